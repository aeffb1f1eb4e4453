// Blending whole rows of quads at once. A partly covered quad goes pixel by pixel.
#include "raster/simd/routines.h"

namespace plumbline::hlsl::inline PL_LANES {

[[gnu::flatten]] void blendQuads(const RenderState& state, const TargetFormat& format,
                                 const Quad* quads, int count, const Vec4* colors,
                                 const Target& to) {
    constexpr int kPixels = lanes::kVectorLanes < 8 ? 1 : 2;
    using Row = float __attribute__((vector_size(kPixels * sizeof(Vec4))));
    const BlenderOf<Row> rowBlender(state, format);
    const Blender pixelBlender(state, format);
    const Target target = to;
    for (const Quad* quad = quads; quad < quads + count; ++quad, colors += 4) {
        Vec4* corner =
            target.color + target.indexOf(static_cast<int>(quad->x), static_cast<int>(quad->y));
        const auto held = [&](int lane) -> Vec4& {
            return corner[lane / 2 * target.pitch() + lane % 2];
        };
        if (quad->lanes == 0b1111) {
#pragma GCC unroll 2
            for (int lane = 0; lane < 4; lane += kPixels)
                rowBlender.blend(colors[lane], held(lane));
            continue;
        }
        for (unsigned left = quad->lanes; left != 0; left &= left - 1)
            pixelBlender.blend(colors[std::countr_zero(left)], held(std::countr_zero(left)));
    }
}

}  // namespace plumbline::hlsl::inline PL_LANES
