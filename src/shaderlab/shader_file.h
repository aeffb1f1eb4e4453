// The ShaderLab around the HLSL: properties, passes and render state.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/token.h"
#include "plumbline/shader/shader_info.h"

namespace plumbline {

struct ShaderProperty {
    PropertyInfo info;
    /// The keyword, or "", that each value from 0 up turns on. A toggle's second entry serves every
    /// value but 0.
    std::vector<std::string> keywords;
    bool isToggle = false;
};

/// From a command such as `ZWrite [_ZWrite]`: the one value of the property that is supported.
struct RequiredValue {
    std::string property;
    float value = 0;
    std::string refusal;  ///< The message for any other.
};

/// From a number of UnityEngine.Rendering.CullMode.
constexpr Cull cullOfMode(float mode) {
    return mode == 0 ? Cull::Off : mode == 1 ? Cull::Front : Cull::Back;
}

struct ShaderPass {
    Place place;
    Tokens code;        ///< Every HLSLINCLUDE block in scope, then the pass's HLSLPROGRAM.
    bool isCg = false;  ///< Those are CGINCLUDE and CGPROGRAM.
    Cull cull = Cull::Back;
    std::string cullProperty;  ///< From `Cull [_Name]`. It replaces `cull`.
    std::vector<RequiredValue> requiredValues;
    /// The message for the first thing in the pass that Plumbline cannot do, or "". It matters only
    /// if the pass is drawn.
    std::string refusal;
};

/// The two passes that a forward renderer with one light draws, from the first SubShader for URP.
struct ShaderFile {
    std::string name;  ///< As in `Shader "Custom/Wall"`.
    std::vector<ShaderProperty> properties;
    ShaderPass forward;
    std::optional<ShaderPass> shadowCaster;

    const ShaderProperty* findProperty(std::string_view name) const;
};

/// `text` is decoded. Throws InputError with the line and column.
ShaderFile readShaderLab(std::string_view text, const SourceName& name);

}  // namespace plumbline
