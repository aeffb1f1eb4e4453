#include "raster/inspection.h"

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
        const PixelState before = target_.read(index);
        PixelState after = before;
        const FragmentOutcome outcome =
            shaded.discarded ? FragmentOutcome::Discarded
                             : mergeFragment(draw.state, triangle.interpolants.facing > 0,
                                             shaded.color, shaded.testedDepth(), after);
        // A depth of -0 must go on marking the background.
        if (outcome == FragmentOutcome::Written || !draw.isOpaque) target_.write(index, after);
        inspection_.onFragment(
            {pixel, rasterPixel, draw, triangle, shaded, before, after, outcome, runner_, lane});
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
