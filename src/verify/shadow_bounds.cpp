#include "verify/shadow_bounds.h"

#include <algorithm>
#include <cmath>

#include "base/parallel.h"
#include "base/system.h"
#include "plumbline/hlsl/matrix.h"
#include "verify/quad_renderer.h"
#include "verify/rasterizers.h"

namespace plumbline::verification {
namespace {

/// For the rounding of a receiver's own depth in the map.
constexpr float kReceiverDepthError = 0x1p-21f;

hlsl::float3 worldPositionAt(Pixel pixel, const Frame& frame, const ViewUniforms& view) {
    const auto distance = static_cast<float>(frame.eyeDepthAt(pixel.x, pixel.y));
    const auto fromCentre = [&](int at, int size) {
        const float share = static_cast<float>(2 * at + 1 - size) / static_cast<float>(size);
        return view.orthographic ? share : share * distance;
    };
    const hlsl::float3 inView(fromCentre(pixel.x, frame.width) / view.projection[0][0],
                              -fromCentre(pixel.y, frame.height) / std::abs(view.projection[1][1]),
                              -distance);
    return hlsl::float3(view.position) + mul(inView, hlsl::float3x3(hlsl::float4x4(view.view)));
}

/// In texels: the widest filter's radius, and how far a relief moves its lookup along its normal.
int lookupReach(const PassUniforms& pass) {
    const float texelsPerUnit =
        pass.view.projection[0][0] / 2 * static_cast<float>(pass.view.width);
    const float lift = std::min(1.5f * std::abs(pass.shadow.normalBias) * texelsPerUnit, 32.0f);
    return (pass.shadow.mode == Shadows::Soft ? 4 : 1) + static_cast<int>(std::ceil(lift));
}

/// In a cascade's own texels.
std::vector<Pixel> shadowQuadsUnder(std::span<const Pixel> pixels, const Frame& frame,
                                    const ViewUniforms& camera, const PassUniforms& cascade) {
    const int size = cascade.view.width;
    const int reach = lookupReach(cascade);
    const int pitch = (size + 1) / 2;
    std::vector<bool> listed(static_cast<std::size_t>(pitch) * pitch);
    std::vector<Pixel> quads;
    for (const Pixel pixel : pixels) {
        const hlsl::float4 at =
            0.5f + 0.5f * mul(hlsl::float4x4(cascade.view.viewProjection),
                              hlsl::float4(worldPositionAt(pixel, frame, camera), 1.0f));
        if (!(at.x > 0 && at.x < 1 && at.y > 0 && at.y < 1)) continue;
        const auto column = static_cast<int>(at.x * static_cast<float>(size));
        const auto row = static_cast<int>((1 - at.y) * static_cast<float>(size));
        for (int y = std::max(row - reach, 0) / 2; y <= std::min(row + reach, size - 1) / 2; ++y) {
            const int last = std::min(column + reach, size - 1) / 2;
            for (int x = std::max(column - reach, 0) / 2; x <= last; ++x) {
                auto isListed = listed[static_cast<std::size_t>(y) * pitch + x];
                if (!isListed) quads.push_back({2 * x, 2 * y});
                isListed = true;
            }
        }
    }
    return quads;
}

/// `list` has the cascade's casters for its draws.
void widenBounds(ShadowBounds& bounds, const DrawList& list, const ShadowCascade& cascade,
                 std::span<const Pixel> quads, const GpuModel& model, int threads) {
    const PassUniforms& pass = cascade.pass;
    const int size = pass.view.width;
    int run = 0;
    for (const Deviation& rasterizer : perturbedRasterizers(model.precision)) {
        const QuadFragments fragments(list, pass, &rasterizer, quads, threads);
        parallelFor(quads.size(), threads, [&](std::size_t index, int) {
            const system::ShaderFloatMode floatMode;
            const PerturbedGpu gpu(model, {.filter = true, .lod = true, .snapping = true}, run);
            QuadRenderer renderer(quads[index], {}, pass);
            renderer.draw(fragments.of(index), 0b1111, gpu);
            for (int lane = 0; lane < 4; ++lane) {
                const auto [x, y] = pixelOfLane(quads[index], lane);
                if (x >= size || y >= size) continue;
                const std::size_t texel =
                    static_cast<std::size_t>(cascade.corner.y + y) * pass.shadow.size +
                    cascade.corner.x + x;
                const float depth = renderer.lane(lane).value[kDepthChannel];
                bounds.nearest[texel] =
                    std::max(bounds.nearest[texel], depth + kReceiverDepthError);
                bounds.furthest[texel] =
                    std::min(bounds.furthest[texel], depth - kReceiverDepthError);
            }
        });
        ++run;
    }
}

}  // namespace

ShadowBounds boundShadowMap(const DrawList& list, const Buffer<float>& map, const Frame& reference,
                            std::span<const Pixel> pixels, const GpuModel& model, int threads) {
    ShadowBounds bounds = {map, map};
    DrawList casters = list;
    for (const ShadowCascade& cascade : list.cascades) {
        casters.draws = cascade.casters;
        widenBounds(bounds, casters, cascade,
                    shadowQuadsUnder(pixels, reference, list.colorPass.view, cascade.pass), model,
                    threads);
    }
    return bounds;
}

}  // namespace plumbline::verification
