// Surface shaders: what `#pragma surface` asks for, and the passes that Unity generates for it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/token.h"

namespace plumbline {

struct SurfaceOptions {
    enum class Blending { Opaque, Fade, Premultiplied, DecalBlend, DecalAdd };

    Token surface;
    Token lighting;  ///< Its function's name, without "Lighting".
    std::optional<Token> vertex = {};
    std::optional<Token> finalColor = {};
    std::optional<Token> cutoff = {};  ///< The uniform that `alphatest` names.
    Blending blending = Blending::Opaque;
    bool keepsAlpha = false;
    bool addsShadow = false;
    bool receivesShadows = true;
    bool hasAmbient = true;
    bool hasFog = true;
    bool hasForward = true;
    bool hasForwardAdd = true;
    bool halfAsView = false;
    std::optional<Token> tessellation = {};

    bool isPhysicallyBased() const { return lighting.isOneOf({"Standard", "StandardSpecular"}); }
};

/// `code` stands directly in a SubShader, and begins at `place`. Throws InputError.
SurfaceOptions readSurfaceOptions(TokenSpan code, const Place& place);

struct SurfacePass {
    std::string name;
    std::string lightMode;
    std::string state;  ///< ShaderLab's commands, such as "Blend One One ZWrite Off".
};

std::vector<SurfacePass> surfacePasses(const SurfaceOptions& options);

}  // namespace plumbline
