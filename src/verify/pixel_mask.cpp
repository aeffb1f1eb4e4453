#include "verify/pixel_mask.h"

#include <algorithm>
#include <map>

#include "base/wording.h"
#include "plumbline/base/error.h"
#include "verify/quad_fragments.h"

namespace plumbline::verification {
namespace {

std::uint8_t& at(Image& judged, Pixel pixel) { return judged.row<std::uint8_t>(pixel.y)[pixel.x]; }

/// A pixel on an outline is partly background, so it would fail if the capture's is another.
void leaveOutOutlines(const Scene& scene, const std::vector<Pixel>& pixels, int threads,
                      Image& judged) {
    DrawList list = makeDrawList(scene);
    list.copies.clear();
    const auto rasterPixelOf = [&](Pixel pixel) {
        return framePixelOf(pixel, list.colorPass.view);
    };
    std::map<std::pair<int, int>, std::size_t> indices;
    std::vector<Pixel> quads;
    for (const Pixel pixel : pixels) {
        const auto [x, y] = rasterPixelOf(pixel);
        if (indices.try_emplace({x / 2, y / 2}, quads.size()).second)
            quads.push_back({x & ~1, y & ~1});
    }
    const QuadFragments fragments(list, list.colorPass, nullptr, quads, threads);
    for (const Pixel pixel : pixels) {
        const auto [x, y] = rasterPixelOf(pixel);
        unsigned covered = 0;
        for (const Fragment& fragment : fragments.of(indices.at({x / 2, y / 2})))
            covered |= fragment.samplesOf(y % 2 * 2 + x % 2);
        if (covered != allSamples(scene.msaa)) at(judged, pixel) = 0;
    }
}

/// Depth alone would miss objects that write none. So the scene is drawn on black and on white, and
/// a pixel is background only if nothing changes it in either.
void leaveOutBackground(Scene scene, const RenderOptions& options, Image& judged) {
    if (scene.sky) scene.sky->visible = false;
    scene.colorFormat = ColorFormat::Float32;
    scene.background = {0, 0, 0, 0};
    const Frame onBlack = render(scene, options);
    scene.background = {1, 1, 1, 1};
    const Frame onWhite = render(scene, options);

    std::vector<Pixel> showingBackground;
    for (int y = 0; y < scene.height; ++y) {
        for (int x = 0; x < scene.width; ++x) {
            if (onBlack.depthAt(x, y) <= 0 && onBlack.colorAt(x, y) == Vec4{0, 0, 0, 0} &&
                onWhite.colorAt(x, y) == Vec4{1, 1, 1, 1}) {
                at(judged, {x, y}) = 0;
            } else if (scene.msaa > 1 && onBlack.colorAt(x, y) != onWhite.colorAt(x, y)) {
                showingBackground.push_back({x, y});
            }
        }
    }
    if (!showingBackground.empty())
        leaveOutOutlines(scene, showingBackground, options.threads, judged);
}

}  // namespace

Image judgedPixelsOf(const Scene& scene, const VerifyOptions& options) {
    const Image& mask = options.mask;
    const bool hasImage = mask.width() > 0;
    if (!hasImage && !options.masksBackground) return {};
    if (hasImage && (mask.width() != scene.width || mask.height() != scene.height)) {
        throw InputError("the mask is " + sizeText(mask.width(), mask.height()) +
                         ", but the scene is " + sizeText(scene.width, scene.height) +
                         "; paint it at that size");
    }
    Image judged(scene.width, scene.height, 1, SampleType::Unorm8);
    for (int y = 0; y < scene.height; ++y) {
        for (int x = 0; x < scene.width; ++x) {
            const Vec4 color = hasImage ? mask.rgba(x, y) : Vec4{1, 1, 1, 1};
            at(judged, {x, y}) = color[0] != 0 || color[1] != 0 || color[2] != 0 ? 255 : 0;
        }
    }
    if (options.masksBackground)
        leaveOutBackground(scene, {options.render.threads, options.render.isa}, judged);

    const auto* first = judged.row<std::uint8_t>(0);
    if (std::any_of(first, first + std::int64_t{scene.width} * scene.height, std::identity()))
        return judged;
    throw InputError(
        options.masksBackground
            ? "no object is in view, so the mask leaves no pixel to judge; look at the camera"
            : "the mask is black all over, so it leaves no pixel to judge; paint white what is to "
              "be judged");
}

}  // namespace plumbline::verification
