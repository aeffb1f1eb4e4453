// The fragment stage on SIMD lanes. A batch may mix quads of different triangles, so small
// triangles leave no lanes idle.
#include <cstring>

#include "hlsl/transposes.h"
#include "plumbline/shader/samples.h"
#include "plumbline/shader/stages.h"
#include "raster/interpolation.h"
#include "raster/simd/routines.h"

namespace plumbline::hlsl::inline PL_LANES {
namespace {

using namespace lanes;

constexpr int kQuadsPerVector = kVectorLanes / 4;
constexpr int kQuadsPerBatch = kLanes / 4;

/// Gives all four lanes of each quad the four floats at `address(quad)`.
template <class Address>
PL_INLINE float4 loadPerQuad(const Address& address) {
    const Float blocks = PL_EACH(loadBlocks(kFloats, i * kQuadsPerVector, address));
    return {PL_EACH(hn::Broadcast<0>(blocks.v[i])), PL_EACH(hn::Broadcast<1>(blocks.v[i])),
            PL_EACH(hn::Broadcast<2>(blocks.v[i])), PL_EACH(hn::Broadcast<3>(blocks.v[i]))};
}

/// The source of triangle data when each quad has its own triangle.
struct TrianglePerQuad {
    const Quad* quads;

    PL_INLINE float4 plane(Plane Interpolants::*member) const {
        return loadPerQuad(
            [&](int i) { return &(quads[i].triangle->interpolants.*member).perColumn; });
    }
    PL_INLINE float4 varyings(int vertex, int first) const {
        return loadPerQuad([&](int i) { return quads[i].triangle->vertices[vertex] + first; });
    }
};

PL_INLINE Float inEveryQuad(const float (&four)[4]) {
    return PL_EACH(hn::LoadDup128(kFloats, four));
}

PL_INLINE Bool interpolateBatch(const Quad* quads, const FragmentProgram& program, void* varyings) {
    alignas(16) static constexpr float kColumns[4] = {0, 1, 0, 1};
    alignas(16) static constexpr float kRows[4] = {0, 0, 1, 1};
    const float4 corner = loadPerQuad([&](int i) { return &quads[i].x; });
    const Float x = corner.x + inEveryQuad(kColumns);
    const Float y = corner.y + inEveryQuad(kRows);
    // A triangle's quads are never split up.
    if (quads[0].triangle == quads[kQuadsPerBatch - 1].triangle) {
        return interpolate(OneTriangle{*quads[0].triangle}, x, y, program, varyings);
    }
    return interpolate(TrianglePerQuad{quads}, x, y, program, varyings);
}

/// Moves the `centroid` varyings, and writes the two `coverageMasks` from kCoverageAt on.
[[gnu::noinline]] void addCoverage(const FragmentProgram& program, const Quad* quads,
                                   Float* inputs) {
    alignas(Float) float x[kLanes];
    alignas(Float) float y[kLanes];
    auto* masks = reinterpret_cast<unsigned char*>(inputs + kCoverageAt);
    bool isMoved = false;
    for (std::ptrdiff_t i = 0; i < kQuadsPerBatch; ++i) {
        const QuadCoverage coverage(quads[i], program.samples);
        std::memcpy(masks + i * sizeof coverage.masks, coverage.masks, sizeof coverage.masks);
        std::memcpy(x + 4 * i, coverage.centroidX, sizeof coverage.centroidX);
        std::memcpy(y + 4 * i, coverage.centroidY, sizeof coverage.centroidY);
        for (const unsigned mask : coverage.masks)
            isMoved |= mask != 0 && mask != (1U << program.samples) - 1;
    }
    std::memset(masks + sizeof(Float), 0xff, sizeof(Float));
    if (!program.hasCentroids || !isMoved) return;
    interpolateCentroids(
        TrianglePerQuad{quads}, PL_EACH(hn::Load(kFloats, x + std::ptrdiff_t{i} * kVectorLanes)),
        PL_EACH(hn::Load(kFloats, y + std::ptrdiff_t{i} * kVectorLanes)), program, inputs);
}

/// Notes what SV_Coverage kept, and discards the pixels that it left without a sample.
[[gnu::noinline]] void applyCoverage(const void* masks, int samples, float* depths,
                                     unsigned* coverages) {
    std::memcpy(coverages, masks, sizeof(Float));
    for (int i = 0; i < kLanes; ++i) {
        if ((coverages[i] & ((1U << samples) - 1)) == 0) depths[i] = kDiscardedDepth;
    }
}

[[gnu::noinline]] void makeNansCanonical(float4& color) {
    const float4 canonical = withCanonicalNan(color);
    new (&color) float4(canonical);
}

PL_INLINE bool shadeBatch(const FragmentProgram& program, const Quad* quads, void* varyings,
                          float* colors, float* depths, unsigned* coverages) {
    auto* inputs = static_cast<Float*>(varyings);
    const Bool frontFace = interpolateBatch(quads, program, varyings);
    if (program.usesCoverage || program.hasCentroids) [[unlikely]]
        addCoverage(program, quads, inputs);
    const Float& rasterDepth = inputs[2];
    // The stage constructs the rest.
    alignas(Float) unsigned char result[sizeof(FragmentOutput)];
    auto& output = *reinterpret_cast<FragmentOutput*>(result);
    new (&output.frontFace) Bool(frontFace);
    new (&output.depth) Float(rasterDepth);
    if (program.usesCoverage) [[unlikely]]
        coverageMasks() = inputs + kCoverageAt;
    program.stage(program.inputs, varyings, &output);

    const float4& c = output.color;
    // A sum is NaN if any of its terms is.
    if (any(isnan((c.x + c.y) + (c.z + c.w)))) [[unlikely]]
        makeNansCanonical(output.color);
    const Float depth =
        depthToTest(program.writesDepth ? output.depth : rasterDepth, output.discarded);
#pragma GCC unroll 4
    for (std::ptrdiff_t i = 0; i < kVectors; ++i) {
        hn::StoreInterleaved4(c.x.v[i], c.y.v[i], c.z.v[i], c.w.v[i], kFloats,
                              colors + i * 4 * kVectorLanes);
        hn::Store(depth.v[i], kFloats, depths + i * kVectorLanes);
    }
    if (program.usesCoverage) [[unlikely]] {
        coverageMasks() = nullptr;
        applyCoverage(inputs + kCoverageAt + 1, program.samples, depths, coverages);
    }
    return !output.jumpedOutOfBranch;
}

}  // namespace

[[gnu::flatten]] bool shadeQuads(const FragmentProgram& program, const Quad* quads, int count,
                                 ShadedQuads& out) {
    bool followed = true;
    alignas(Float) unsigned char ownInputs[(kCoverageAt + 2) * sizeof(Float)];
    void* inputs = program.inputMemory != nullptr ? program.inputMemory(program.inputs) : ownInputs;
    Quad padded[kQuadsPerBatch];
    for (int first = 0; first < count; first += kQuadsPerBatch) {
        // The last batch is filled up with copies of its last quad.
        const Quad* batch = quads + first;
        if (count - first < kQuadsPerBatch) {
            for (int i = 0; i < kQuadsPerBatch; ++i) {
                padded[i] = quads[first + i < count ? first + i : count - 1];
            }
            batch = padded;
        }
        const int pixel = 4 * first;
        followed &= shadeBatch(program, batch, inputs, out.colors[pixel].data(), &out.depths[pixel],
                               &out.coverages[pixel]);
    }
    return followed;
}

}  // namespace plumbline::hlsl::inline PL_LANES
