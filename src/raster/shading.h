// Running the fragment stage on a list of quads.
#pragma once

#include "plumbline/base/isa.h"
#include "plumbline/hlsl/intrinsics.h"
#include "plumbline/hlsl/probe.h"
#include "plumbline/shader/kernel.h"
#include "raster/sample_pattern.h"
#include "raster/triangle.h"

namespace plumbline {

/// The most quads in one call. A multiple of every build's batch.
inline constexpr int kQuadsPerCall = 64;

/// The depth of a discarded pixel. It fails every depth test.
inline constexpr float kDiscardedDepth = -1;

/// What a stage that does not write SV_Coverage leaves there. One that does leaves at most 0xff.
inline constexpr unsigned kNoCoverageOutput = ~0U;

/// Among a stage's inputs, past its varyings and its face, the samples that are covered.
inline constexpr int kCoverageAt = kMaxVaryingFloats + 1;

struct FragmentProgram {
    DrawInputs inputs;
    FragmentStage* stage = nullptr;
    int varyingFloats = 0;
    bool writesDepth = false;
    const Deviation* deviation = nullptr;  ///< Only the scalar build obeys it.
    /// Where the `noperspective` varyings start, and the flat ones. Both are multiples of four.
    int firstLinear = kMaxVaryingFloats;
    int firstFlat = kMaxVaryingFloats;

    int samples = 1;
    bool usesCoverage = false;
    bool hasCentroids = false;  ///< Never with one sample.
    bool isCentroid[kMaxVaryingFloats] = {};

    /// If set, says where a stage on SIMD lanes wants its inputs.
    void* (*inputMemory)(const DrawInputs& draw) = nullptr;
};

/// What each of a quad's lanes has of its triangle, whether hidden or not.
struct QuadCoverage {
    QuadCoverage(const Quad& quad, int samples);

    unsigned masks[4];
    float centroidX[4];  ///< Whole numbers are the pixels' centres.
    float centroidY[4];
};

/// Four entries a quad. NaN colours are canonical, and depths are clamped to 0 to 1.
struct ShadedQuads {
    alignas(64) Vec4 colors[4 * kQuadsPerCall];
    alignas(64) float depths[4 * kQuadsPerCall];
    alignas(64) unsigned coverages[4 * kQuadsPerCall];  ///< Only if the program uses coverage.
};

/// Returns false if the shader left a PL_IF by a jump, which SIMD lanes cannot follow.
using QuadShader = bool(const FragmentProgram& program, const Quad* quads, int count,
                        ShadedQuads& out);

QuadShader* quadShaderFor(Isa isa);

namespace hlsl::inline PL_LANES {

PL_INLINE float4 withCanonicalNan(const float4& color) {
    const Float nan = asfloat(Int(0x7fc00000));
    return {select(isnan(color.x), nan, color.x), select(isnan(color.y), nan, color.y),
            select(isnan(color.z), nan, color.z), select(isnan(color.w), nan, color.w)};
}

PL_INLINE Float depthToTest(const Float& depth, const Bool& discarded) {
    return select(discarded, Float(kDiscardedDepth), lanes::clampToUnit(depth));
}

}  // namespace hlsl::inline PL_LANES
}  // namespace plumbline
