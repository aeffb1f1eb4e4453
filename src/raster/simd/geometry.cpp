// Projection and the plane equations, with a vertex or a triangle in each lane.
#include <cstring>

#include "hlsl/transposes.h"
#include "raster/planes.h"
#include "raster/simd/routines.h"

namespace plumbline::hlsl::inline PL_LANES {
namespace {

/// As `outsidePlanes`.
PL_INLINE Int planesOutside(const float4& p) {
    const auto bit = [](const Float& distance, int plane) __attribute__((always_inline)) {
        return select(distance < 0.0f, Int(1 << plane), Int(0));
    };
    return bit(p.w - p.z, 0) | bit(p.z, 1) | bit(p.w + p.x, 2) | bit(p.w - p.x, 3) |
           bit(p.w + p.y, 4) | bit(p.w - p.y, 5);
}

PL_INLINE std::int32_t wordInLane(const Int& words, int lane) {
    std::int32_t word = 0;
    std::memcpy(&word, reinterpret_cast<const std::int32_t*>(&words) + lane, sizeof word);
    return word;
}

}  // namespace

[[gnu::flatten]] void projectVertices(const float* vertices, std::ptrdiff_t stride, int count,
                                      const SetupRules& rules, ProjectedVertex* out) {
    for (; count > 0; count -= kLanes) {
        alignas(Float) std::byte loaded[sizeof(float4)];
        lanes::recordsToLanes(vertices, stride, count, 4, loaded);
        const auto& p = *reinterpret_cast<const float4*>(loaded);
        const float2 screen = setup::toScreen(p, rules);
        const Int x = setup::snapCoordinate(screen.x, rules.width, kSubPixelBits);
        const Int y = setup::snapCoordinate(screen.y, rules.height, kSubPixelBits);
        const Bool isFinite = isfinite(p.x) && isfinite(p.y) && isfinite(p.z) && isfinite(p.w);
        const Int outside = select(isFinite, planesOutside(p), Int(static_cast<int>(kNotFinite)));
        for (int lane = 0; lane < count && lane < kLanes; ++lane, vertices += stride) {
            *out++ = {vertices,
                      {wordInLane(x, lane), wordInLane(y, lane)},
                      static_cast<unsigned>(wordInLane(outside, lane))};
        }
    }
}

[[gnu::flatten]] void fitPlanesOnLanes(Triangle* const* triangles, int count,
                                       const SetupRules& rules) {
    for (; count > 0; count -= kLanes, triangles += kLanes) {
        Triangle* inLane[kLanes];
        alignas(Float) float facing[kLanes];
        for (int lane = 0; lane < kLanes; ++lane) {
            inLane[lane] = triangles[lane < count ? lane : count - 1];
            facing[lane] = inLane[lane]->interpolants.facing;
        }
        alignas(Float) std::byte positions[3][sizeof(float4)];
#pragma GCC unroll 1
        for (int i = 0; i < 3; ++i)
            lanes::loadToLanes([&](int lane) { return inLane[lane]->vertices[i]; }, positions[i]);

        const setup::Planes planes =
            setup::fitPlanes(*reinterpret_cast<const float4(*)[3]>(positions),
                             PL_EACH(lanes::hn::Load(
                                 lanes::kFloats, facing + std::ptrdiff_t{i} * lanes::kVectorLanes)),
                             rules);
#pragma GCC unroll 1
        for (std::ptrdiff_t first = 0; first < 16; first += 4) {
            lanes::storeFromLanes(reinterpret_cast<const Float*>(&planes) + first, [&](int lane) {
                return reinterpret_cast<float*>(&inLane[lane]->interpolants) + first;
            });
        }
    }
}

}  // namespace plumbline::hlsl::inline PL_LANES
