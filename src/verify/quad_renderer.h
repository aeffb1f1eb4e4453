// Draws one quad from its kept fragments, exactly or with a simulated GPU's errors.
#pragma once

#include "verify/perturbed_gpu.h"
#include "verify/quad_fragments.h"
#include "verify/value_range.h"

namespace plumbline::verification {

/// How one run of a pixel went.
struct RunSummary {
    int iterations = 0;   ///< Of all its loops.
    bool metNan = false;  ///< Or a power that has no defined value.
};

/// What a quad's shaders use, and so which errors can matter to it.
struct FeatureUse {
    bool texture = false;
    bool mipmaps = false;
    bool undefinedLod = false;
    bool sine = false;
    bool centroid = false;
};

/// Shades one quad's fragments and merges them. Not for two threads at once.
class QuadRenderer {
public:
    struct Lane {
        PixelValue value = {};
        const KeptTriangle* winner = nullptr;  ///< The last to write. Null for the background.
        std::uint64_t writers = 0;             ///< A hash of the triangles that decide the value.
    };

    /// `pass` replaces the uniforms with which the fragments were made.
    QuadRenderer(Pixel quad, const Vec4& background, const PassUniforms& pass,
                 const TargetFormat& format = {})
        : quad_(quad), background_(background), pass_(&pass), format_(format) {}

    /// Only `lanes` are drawn. The deviation may be null, and must outlive calls of `summaryOf`.
    void draw(std::span<const Fragment> fragments, unsigned lanes, const Deviation* deviation);
    void draw(std::span<const Fragment> fragments, unsigned lanes, const PerturbedGpu& gpu);

    /// Draws without a deviation, and notes what the shaders of all its fragments use.
    FeatureUse findFeatures(std::span<const Fragment> fragments, unsigned lanes);

    const Lane& lane(int index) const { return lanes_[index]; }
    /// Of the fragment that won the lane when it was last drawn.
    RunSummary summaryOf(int index);

private:
    void drawAll(std::span<const Fragment> fragments, unsigned lanes);
    static void keepNearest(const KeptTriangle& kept, const ShadedPixel& shaded, Lane& lane);
    void drawInOrder(std::span<const Fragment> fragments, unsigned lanes);
    void shadeLanes(const KeptTriangle& kept, unsigned lanes);
    Triangle place(const KeptTriangle& kept) const;
    void shade(const KeptTriangle& kept);
    float rasterDepth(const KeptTriangle& kept, int lane) const;
    bool isHidden(const KeptTriangle& kept, unsigned lanes) const;

    Pixel quad_;
    Vec4 background_;
    const PassUniforms* pass_;
    TargetFormat format_;
    const Deviation* deviation_ = nullptr;
    const PerturbedGpu* gpu_ = nullptr;
    Probe* featureProbe_ = nullptr;

    std::array<Lane, 4> lanes_;
    FragmentProgram program_;
    QuadRunner runner_;
    const KeptTriangle* inRunner_ = nullptr;
};

}  // namespace plumbline::verification
