// The rasterizer's inner loops, for one SIMD instruction set. Each has a plain form beside its
// caller, which gives the same bits and serves `Isa::Scalar`.
#pragma once

#include "plumbline/base/isa.h"
#include "raster/setup.h"
#include "raster/shading.h"
#include "raster/target.h"

namespace plumbline {

/// As `projectVertex`, for vertices that lie `stride` floats apart.
using VertexProjector = void(const float* vertices, std::ptrdiff_t stride, int count,
                             const SetupRules& rules, ProjectedVertex* out);
/// As `fitPlanes`, for each triangle's own vertices. It keeps their `facing`.
using PlaneFitter = void(Triangle* const* triangles, int count, const SetupRules& rules);

enum class DepthUse { None, Test, TestAndWrite };

/// One band of a target without MSAA, and its tags.
struct BandPixels {
    int top;
    int width;
    float* depths;  ///< Of row `top`.
    std::ptrdiff_t depthPitch;
    std::uint32_t* tags;
    std::ptrdiff_t tagPitch;
};

/// As PixelTags::claimRow for all the triangle's rows in a band, which must be kMostVectorLanes
/// wide. Returns the box of what the triangle covers there.
using PixelClaimer = PixelBounds(const Triangle& triangle, const BandPixels& band,
                                 std::uint32_t tag);
inline constexpr int kMostVectorLanes = 16;

/// As Blender::blend, for the `lanes` of each quad in turn. `colors` has four for each quad.
using QuadBlender = void(const RenderState& state, const TargetFormat& format, const Quad* quads,
                         int count, const Vec4* colors, const Target& target);

struct LaneRoutines {
    QuadShader* shadeQuads;
    VertexProjector* projectVertices;
    PlaneFitter* fitPlanes;
    PixelClaimer* claimPixels[3];  ///< By DepthUse.
    QuadBlender* blendQuads;
};

/// Null for plain floats.
const LaneRoutines* laneRoutinesFor(Isa isa);

}  // namespace plumbline
