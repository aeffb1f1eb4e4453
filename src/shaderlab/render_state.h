// How a pass tests and merges its fragments, and the ShaderLab commands that say so.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "compiler/token.h"
#include "plumbline/shader/shader_info.h"

namespace plumbline {

// These have the numbers of UnityEngine.Rendering's enums, which is how properties give them.

/// As ShaderLab means it: for depth, Less is nearer; for a stencil, the reference is on the left.
enum class CompareFunction : std::uint8_t {
    Never = 1,
    Less,
    Equal,
    LessEqual,
    Greater,
    NotEqual,
    GreaterEqual,
    Always
};

enum class BlendFactor : std::uint8_t {
    Zero,
    One,
    DstColor,
    SrcColor,
    OneMinusDstColor,
    SrcAlpha,
    OneMinusSrcColor,
    DstAlpha,
    OneMinusDstAlpha,
    SrcAlphaSaturate,
    OneMinusSrcAlpha,
};

enum class BlendOp : std::uint8_t { Add, Subtract, ReverseSubtract, Min, Max };

enum class StencilOp : std::uint8_t {
    Keep,
    Zero,
    Replace,
    IncrementSaturate,
    DecrementSaturate,
    Invert,
    IncrementWrap,
    DecrementWrap
};

// NOLINTBEGIN(modernize-use-nullptr): clang-tidy 14 misreads a defaulted <=>.

struct Blend {
    BlendFactor source = BlendFactor::One;
    BlendFactor destination = BlendFactor::Zero;
    BlendOp op = BlendOp::Add;

    friend auto operator<=>(const Blend&, const Blend&) = default;
};

struct StencilFace {
    CompareFunction test = CompareFunction::Always;
    StencilOp onPass = StencilOp::Keep;
    StencilOp onFail = StencilOp::Keep;
    StencilOp onDepthFail = StencilOp::Keep;

    friend auto operator<=>(const StencilFace&, const StencilFace&) = default;
};

struct Stencil {
    std::uint8_t reference = 0;
    std::uint8_t readMask = 255;
    std::uint8_t writeMask = 255;
    StencilFace front = {};
    StencilFace back = {};

    friend auto operator<=>(const Stencil&, const Stencil&) = default;
};

struct RenderState {
    Cull cull = Cull::Back;
    bool writesDepth = true;
    CompareFunction depthTest = CompareFunction::LessEqual;
    Blend color = {};
    Blend alpha = {};
    std::uint8_t colorMask = 0xf;  ///< Bit 0 is red, and bit 3 alpha.
    /// Positive is away from the camera.
    float offsetFactor = 0;
    float offsetUnits = 0;
    Stencil stencil = {};
    bool alphaToMask = false;

    friend auto operator<=>(const RenderState&, const RenderState&) = default;
};

// NOLINTEND(modernize-use-nullptr)

/// Render state as a block of ShaderLab writes it, where each setting is a number or a property.
class StateCommands {
public:
    /// Takes the arguments of `command`, and returns false if it sets no state.
    bool read(const Token& command, TokenCursor& in);
    /// Takes from an enclosing block what this one does not say.
    void inherit(const StateCommands& outer);
    /// Throws InputError for a value that is not supported.
    RenderState resolve(const std::function<float(const std::string& property)>& valueOf) const;

private:
    struct Argument {
        Place place;
        float number = 0;
        std::string property = {};
    };
    using Words = std::map<std::string, int>;

    static Argument readArgument(TokenCursor& in, const Words& words);
    void readBlend(TokenCursor& in);
    void readBlendOp(TokenCursor& in);
    void readColorMask(TokenCursor& in);
    void readStencil(TokenCursor& in);

    std::map<std::string, Argument> settings_;
};

}  // namespace plumbline
