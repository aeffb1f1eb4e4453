#include "verify/judged_frame.h"

#include "hlsl/quad_record.h"
#include "raster/frame_drawing.h"

namespace plumbline::verification {

JudgedFrame::JudgedFrame(const Scene& inScene, const Frame& inReference,
                         const Observation& inObservation, const VerifyOptions& inOptions,
                         const GpuPrecision& precision)
    : scene(inScene),
      reference(inReference),
      observation(inObservation),
      options(inOptions),
      list(makeDrawList(scene)),
      shadowMap(drawShadowMap(list, options.render.isa, threads(), nullptr)),
      settings{
          {precision}, list.colorPass, list.background, list.colorSpace, targetFormatOf(scene)} {
    if (!shadowMap.empty()) settings.pass.shadow.map = shadowMap.data();
    settings.model.copies = makeFrameCopies({list, settings.pass, options.render.isa}, threads());
}

std::vector<Pixel> JudgedFrame::quadsWith(const std::function<bool(Pixel)>& test) const {
    std::vector<Pixel> quads;
    for (int y = 0; y < reference.height; y += 2) {
        for (int x = 0; x < reference.width; x += 2) {
            for (int lane = 0; lane < 4; ++lane) {
                const Pixel at = pixelOf({x, y}, lane);
                if (!holds(at) || !test(at)) continue;
                quads.push_back({x, y});
                break;
            }
        }
    }
    return quads;
}

PixelValue valueAt(const Frame& frame, Pixel pixel) {
    const auto [r, g, b, a] = frame.colorAt(pixel.x, pixel.y);
    return {r, g, b, a, frame.depthAt(pixel.x, pixel.y)};
}

std::vector<Pixel> sampleOf(std::vector<Pixel> pixels, std::size_t most) {
    if (pixels.size() <= most) return pixels;
    std::vector<Pixel> sample;
    for (std::size_t i = 0; i < most; ++i) {
        const std::size_t first = i * pixels.size() / most;
        const std::size_t end = (i + 1) * pixels.size() / most;
        const std::uint64_t random = extendPath(extendPath(0, i), 0) >> 32;
        sample.push_back(pixels[first + random % (end - first)]);
    }
    return sample;
}

}  // namespace plumbline::verification
