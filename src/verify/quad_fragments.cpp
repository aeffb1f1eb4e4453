#include "verify/quad_fragments.h"

#include <algorithm>

#include "raster/interpolation.h"
#include "raster/pass.h"

namespace plumbline::verification {
namespace {

/// Finds a quad in a list.
class QuadIndex {
public:
    QuadIndex(std::span<const Pixel> quads, int width, int height)
        : pitch_((width + 1) / 2), indices_(pitch_ * ((height + 1) / 2), -1) {
        for (std::size_t i = 0; i < quads.size(); ++i) {
            indices_[cellOf(quads[i])] = static_cast<std::int32_t>(i);
        }
    }

    /// -1 if it is not listed.
    std::int32_t find(Pixel quad) const { return indices_[cellOf(quad)]; }

private:
    std::size_t cellOf(Pixel quad) const { return quad.y / 2 * pitch_ + quad.x / 2; }

    std::size_t pitch_;
    std::vector<std::int32_t> indices_;
};

/// A quad belongs to one thread at a time, so the sinks need no lock.
class KeepingSink final : public QuadSink {
public:
    KeepingSink(const QuadIndex& index, const PassDraw* firstDraw,
                std::vector<std::vector<Fragment>>& fragments)
        : index_(index), firstDraw_(firstDraw), fragments_(fragments) {}

    void consume(const PassDraw& draw, std::span<const Quad> quads) override {
        for (const Quad& quad : quads) {
            const std::int32_t at =
                index_.find({static_cast<int>(quad.x), static_cast<int>(quad.y)});
            if (at >= 0)
                fragments_[at].push_back({keep(draw, *quad.triangle), quad.lanes,
                                          draw.format.samples > 1 ? quad.samples : 0});
        }
    }

private:
    const std::shared_ptr<const KeptTriangle>& keep(const PassDraw& draw,
                                                    const Triangle& triangle) {
        const auto order = static_cast<std::uint64_t>(&draw - firstDraw_ + 1) << 40 |
                           std::uint64_t{triangle.index} << 8 | triangle.part;
        if (last_ && last_->order == order) return last_;
        const auto floats = static_cast<std::size_t>(draw.fragment.varyingFloats);
        const std::size_t padded = (floats + 3) / 4 * 4;
        KeptTriangle kept = {&draw, order, triangle.interpolants, std::vector<float>(3 * padded)};
        if (draw.format.samples > 1)
            kept.polygon.assign(triangle.polygon().begin(), triangle.polygon().end());
        const PassDraw* firstPass = &draw;
        while (!firstPass->draw->isFirstPass) --firstPass;
        kept.surface = order - (static_cast<std::uint64_t>(&draw - firstPass) << 40);
        for (std::size_t vertex = 0; vertex < 3; ++vertex) {
            std::copy_n(triangle.vertices[vertex], floats, &kept.varyings[vertex * padded]);
        }
        return last_ = std::make_shared<const KeptTriangle>(std::move(kept));
    }

    const QuadIndex& index_;
    const PassDraw* firstDraw_;
    std::vector<std::vector<Fragment>>& fragments_;
    std::shared_ptr<const KeptTriangle> last_;
};

}  // namespace

float depthAt(const Interpolants& planes, Pixel pixel) {
    const hlsl::float4 plane(planes.depth.perColumn, planes.depth.perRow, planes.depth.atAnchor,
                             0.0f);
    return hlsl::lanes::clampToUnit(
        hlsl::evaluatePlane(plane, static_cast<float>(pixel.x) - planes.anchorX,
                            static_cast<float>(pixel.y) - planes.anchorY));
}

bool areAllOpaque(std::span<const Fragment> fragments) {
    return std::all_of(fragments.begin(), fragments.end(), [](const Fragment& fragment) {
        return fragment.triangle->draw->isOpaque && fragment.triangle->draw->format.isPlain();
    });
}

QuadFragments::QuadFragments(const DrawList& list, const PassUniforms& pass,
                             const Deviation* rasterizer, std::span<const Pixel> quads, int threads,
                             const FrameTextures& copies)
    : draws_(prepareDraws(list, pass, Isa::Scalar, rasterizer, copies)), fragments_(quads.size()) {
    const int width = pass.view.width;
    const int height = pass.view.height;
    const QuadIndex index(quads, width, height);
    Buffer<float> unusedDepth(static_cast<std::size_t>(width) * height);
    const auto makeSink = [&] {
        return std::make_unique<KeepingSink>(index, draws_.data(), fragments_);
    };
    runPass(draws_, {width, height, nullptr, unusedDepth.data()},
            {.threads = threads, .makeInspectingSink = makeSink});

    for (std::size_t i = 0; i < quads.size(); ++i) {
        if (!areAllOpaque(fragments_[i])) continue;
        std::stable_sort(fragments_[i].begin(), fragments_[i].end(),
                         [&](const Fragment& a, const Fragment& b) {
                             return depthAt(a.triangle->interpolants, quads[i]) >
                                    depthAt(b.triangle->interpolants, quads[i]);
                         });
    }
}

bool sameCoverage(std::span<const Fragment> a, std::span<const Fragment> b) {
    return std::is_permutation(a.begin(), a.end(), b.begin(), b.end(),
                               [](const Fragment& x, const Fragment& y) {
                                   return x.triangle->order == y.triangle->order &&
                                          x.lanes == y.lanes && x.samples == y.samples;
                               });
}

}  // namespace plumbline::verification
