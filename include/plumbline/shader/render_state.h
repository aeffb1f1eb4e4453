// How a pass tests and merges its fragments. docs/numerics.md has the rules.
#pragma once

#include <compare>
#include <cstdint>

#include "plumbline/shader/property_kind.h"

namespace plumbline {

/// Unity's render queues. Lower ones are drawn first.
inline constexpr int kGeometryQueue = 2000;
/// Objects in later queues are transparent, and are drawn from back to front.
inline constexpr int kLastOpaqueQueue = 2500;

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
    bool alphaToMask = false;  ///< Without MSAA it does nothing.

    bool blends() const { return color != Blend() || alpha != Blend(); }
    bool usesStencil() const {
        return stencil.front != StencilFace() || stencil.back != StencilFace();
    }
    /// Whether the nearest fragment simply replaces the pixel.
    bool isOpaque() const {
        return writesDepth && depthTest == CompareFunction::LessEqual && colorMask == 0xf &&
               !blends() && !usesStencil();
    }

    friend auto operator<=>(const RenderState&, const RenderState&) = default;
};

// NOLINTEND(modernize-use-nullptr)

}  // namespace plumbline
