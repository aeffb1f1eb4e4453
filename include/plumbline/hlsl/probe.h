// What a tool can see of, and do to, a shader that runs on plain floats. The SIMD builds have none
// of these hooks, so they cost a render nothing.
#pragma once

#include <span>

#include "plumbline/base/types.h"

namespace plumbline {

class Texture;

/// A line of shader source. As a default argument it is the caller's.
struct SourceLine {
    const char* file;
    int line;

    SourceLine(const char* inFile = __builtin_FILE(), int atLine = __builtin_LINE())
        : file(inFile), line(atLine) {}
};

/// Something for which GPUs promise no particular result.
enum class Hazard {
    NotFinite,  ///< NaN reached min, max or saturate; or NaN or infinity, a sample or an output.
    PowOfNegative,        ///< Or pow(0, 0).
    DivergentDerivative,  ///< Reported only where it matters: not for a texture without mips.
    LoopCutOff,
    SineOutOfRange,  ///< Beyond the 100 pi that Direct3D guarantees.
    AmplifiedSine,   ///< No probe hears of it, since it shows only in a fragment's result.
    HalfOverflow,    ///< A finite number is too large for a 16-bit `half`.
    HalfPrecision,   ///< 16-bit halves change the pixel visibly. No probe hears of it either.
};

/// Where a sample's level of detail came from.
enum class LodSource {
    Quad,       ///< The derivatives of its UV.
    Reused,     ///< Inside a loop: the gradients of this texture's last sample outside one.
    Divergent,  ///< The quad was not whole, so the gradients are zero.
    Gradient,   ///< tex2Dgrad.
    Level,      ///< tex2Dlod.
};

struct SampleRequest {
    const Texture* texture = nullptr;
    int property = 0;  ///< In ShaderInfo::properties.
    SourceLine site;
    Vec2 uv = {};
    float layer = 0;
    LodSource source = LodSource::Level;
    Vec2 ddx = {};
    Vec2 ddy = {};
    float lod = 0;  ///< Not yet clamped to the texture's levels.
};

/// Watches one run of a shader.
class Probe {
public:
    virtual ~Probe() = default;

    virtual void onSample(const SampleRequest& /*request*/, const Vec4& /*result*/) {}
    /// An iteration of PL_FOR or PL_WHILE begins. The first is number 1.
    virtual void onLoopTurn(SourceLine /*loop*/, int /*iteration*/) {}
    virtual void onLoopEnd(SourceLine /*loop*/, int /*iterations*/) {}
    /// The shader called `watch`.
    virtual void onValue(const char* /*name*/, std::span<const float> /*value*/, SourceLine) {}
    virtual void onDiscard(SourceLine /*site*/) {}
    virtual void onHazard(Hazard /*hazard*/) {}
};

enum class Transcendental { Exp2, Log2, Sin, Cos };

/// Makes the renderer stray as a GPU may, to find how far a pixel can move. It affects the fragment
/// stage and the rasterizer, in both passes. The functions must be pure.
class Deviation {
public:
    virtual ~Deviation() = default;

    int subPixelBits = 8;               ///< At most 8.
    Vec2 coverageShift = {};            ///< In pixels, added to vertices before they snap.
    Vec2 interpolationShift = {};       ///< In pixels, added to the point of interpolation.
    bool snappedInterpolation = false;  ///< Fit unclipped triangles' planes to snapped vertices.
    bool coarseDerivatives = false;     ///< Those of the quad's top-left pixel, for all four.
    /// A sample inside a loop takes its own derivatives for as long as its quad is whole.
    bool derivativesInLoops = false;

    virtual void adjustVaryings(Pixel /*pixel*/, std::span<float> /*varyings*/) const {}
    /// May change `uv`, `layer` and `lod`.
    virtual void adjustRequest(SampleRequest& /*request*/) const {}
    virtual void adjustSample(const SampleRequest& /*request*/, Vec4& /*result*/) const {}
    virtual float adjustResult(Transcendental /*f*/, float /*x*/, float result) const {
        return result;
    }
};

}  // namespace plumbline
