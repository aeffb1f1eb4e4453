#include "raster/inspection.h"

#include <cmath>

namespace plumbline {
namespace {

class InspectingSink final : public QuadSink {
public:
    InspectingSink(const Target& target, const Inspection& inspection)
        : target_(target), inspection_(inspection), runner_(inspection.onlyPixel.has_value()) {}

    void consume(const PassDraw& draw, std::span<const Quad> quads) override {
        const ViewUniforms& view = draw.fragment.inputs.pass->view;
        for (const Quad& quad : quads) {
            bool shaded = false;
            for (int lane = 0; lane < 4; ++lane) {
                const Pixel rasterPixel = {static_cast<int>(quad.x) + lane % 2,
                                           static_cast<int>(quad.y) + lane / 2};
                const Pixel pixel = framePixelOf(rasterPixel, view);
                const bool wanted = inspection_.onlyPixel.value_or(pixel) == pixel;
                if ((quad.lanes >> lane & 1) == 0 || !wanted) continue;
                if (!shaded) runner_.shade(draw.fragment, quad);
                shaded = true;
                merge(draw, *quad.triangle, pixel, rasterPixel, lane);
            }
        }
    }

private:
    void merge(const PassDraw& draw, const Triangle& triangle, Pixel pixel, Pixel rasterPixel,
               int lane) {
        const ShadedPixel& shaded = runner_.pixel(lane);
        const std::ptrdiff_t index = target_.indexOf(rasterPixel.x, rasterPixel.y);
        const float before = std::abs(target_.depth[index]);  // Cleared to -0.
        const bool passes = shaded.testedDepth() >= before;
        if (passes) {
            target_.depth[index] = shaded.testedDepth();
            target_.color[index] = shaded.color;
        }
        const FragmentOutcome outcome = passes             ? FragmentOutcome::Written
                                        : shaded.discarded ? FragmentOutcome::Discarded
                                                           : FragmentOutcome::FailedDepthTest;
        inspection_.onFragment(
            {pixel, rasterPixel, draw, triangle, shaded, before, outcome, runner_, lane});
    }

    Target target_;
    const Inspection& inspection_;
    QuadRunner runner_;
};

}  // namespace

std::unique_ptr<QuadSink> makeInspectingSink(const Target& target, const Inspection& inspection) {
    return std::make_unique<InspectingSink>(target, inspection);
}

}  // namespace plumbline
