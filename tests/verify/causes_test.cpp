// The CPU simulates a GPU with one known error, which must be given as the cause. An error that no
// specification allows must fail.
#include <cmath>
#include <functional>

#include "plumbline/scene/mesh_shapes.h"
#include "raster/inspection.h"
#include "small_scenes.h"

namespace plumbline::test {
namespace {

struct SimulatedGpu : Deviation {
    std::function<void(SampleRequest&)> request = [](SampleRequest&) {};
    std::function<void(Vec4&)> sample = [](Vec4&) {};
    float sineError = 0;

    void adjustRequest(SampleRequest& asked) const override { request(asked); }
    void adjustSample(const SampleRequest&, Vec4& result) const override { sample(result); }
    float adjustResult(Transcendental function, float, float result) const override {
        return function == Transcendental::Sin ? result + sineError : result;
    }
};

Verification verifySimulated(const Scene& scene, const SimulatedGpu& gpu,
                             const GpuPrecision& precision = {},
                             const VerifyOptions& options = {}) {
    Capture capture = floatCapture(renderInspected(makeDrawList(scene), {.deviation = &gpu}));
    capture.precision = precision;
    return verifyCapture(scene, capture, gpu::Mode::Native, options);
}

SimulatedGpu gpuThatRoundsTo(float fullScale) {
    SimulatedGpu gpu;
    gpu.sample = [=](Vec4& result) {
        for (float& value : result) value = std::round(value * fullScale) / fullScale;
    };
    return gpu;
}

/// An unlit, tilted quad of minified noise. The texture is float, so its filter is precise.
Scene minifiedNoise() {
    Random random(7);
    const auto noise = [&](double, double) { return grey(random.real(0, 1)); };
    Scene scene;
    scene.width = scene.height = 48;
    scene.colorSpace = ColorSpace::Gamma;
    Object& quad =
        addObject(scene, quadMesh(),
                  {.shader = "unlit",
                   .properties = {{"_MainTex", paintTexture(64, noise, {.mipmaps = true})}}});
    quad.rotation = {50, 0, 35};
    quad.scale = {1.5, 1.5, 1.5};
    return scene;
}

Scene withMipmappedHeights(std::vector<std::string> overrides = {}) {
    overrides.insert(overrides.end(), {"size=[48,36]", "textures.height.mipmaps=true",
                                       "textures.height.filter=trilinear"});
    return smallScene("pom_depth", overrides);
}

}  // namespace

TEST_CASE("a filter may round to the texture's 8 bits, but not to 6") {
    const Scene scene = smallScene("normal_map", {"color_space=gamma"});
    const Verification eight = verifySimulated(scene, gpuThatRoundsTo(255));
    CHECK(eight.count(PixelCause::Unexplained) == 0);
    CHECK(eight.count(PixelCause::FilterPrecision) > eight.differing / 2);
    CHECK_FALSE(verifySimulated(scene, gpuThatRoundsTo(63)).passed());
}

TEST_CASE("a GPU that is known to filter precisely may not round") {
    const Verification result =
        verifySimulated(smallScene("normal_map", {"color_space=gamma"}), gpuThatRoundsTo(255),
                        {.sampler = SamplerKind::Precise});
    CHECK_FALSE(result.passed());
    CHECK(result.tooManyAtypical());
    CHECK(result.count(PixelCause::Unexplained) >= result.atypical);
}

TEST_CASE("a rounded height that ends a march on another layer is a march step") {
    const Verification result =
        verifySimulated(smallScene("parallax_steep", {"color_space=gamma"}), gpuThatRoundsTo(255));
    CHECK(result.passed());
    CHECK(result.count(PixelCause::MarchStep) > 20);
}

TEST_CASE("a level of detail may be as coarse as the GPU says, but not biased") {
    const auto biased = [](float bias) {
        SimulatedGpu gpu;
        gpu.request = [=](SampleRequest& request) { request.lod += bias; };
        return gpu;
    };
    const Verification coarse = verifySimulated(minifiedNoise(), biased(-0.06f));
    CHECK(coarse.passed());
    CHECK(coarse.count(PixelCause::Lod) > coarse.differing / 2);
    CHECK_FALSE(verifySimulated(minifiedNoise(), biased(0.06f), {.mipmapBits = 8}).passed());
    CHECK_FALSE(verifySimulated(minifiedNoise(), biased(-0.5f)).passed());
}

TEST_CASE("a GPU may measure a footprint by the sum of its components") {
    SimulatedGpu gpu;
    gpu.request = [](SampleRequest& request) {
        const auto sum = [](const Vec2& v) { return std::abs(v[0]) + std::abs(v[1]); };
        request.lod = std::log2(64 * std::max(sum(request.ddx), sum(request.ddy)));
    };
    const Verification result = verifySimulated(minifiedNoise(), gpu);
    CHECK(result.passed());
    CHECK(result.count(PixelCause::Lod) > result.differing / 2);
}

TEST_CASE("coarse snapping moves edges, which only a GPU that reports it may do") {
    SimulatedGpu gpu;
    gpu.subPixelBits = 4;
    gpu.snappedInterpolation = true;
    const Verification reported = verifySimulated(minifiedNoise(), gpu, {.subPixelBits = 4});
    CHECK(reported.count(PixelCause::Unexplained) == 0);
    CHECK(reported.count(PixelCause::Edge) > 0);
    CHECK_FALSE(verifySimulated(minifiedNoise(), gpu).passed());
}

TEST_CASE("a shadow map's edges move with the rasterizer too") {
    Scene scene = smallScene("triplanar", {"light.shadows=hard", "light.shadow_resolution=64"});
    scene.materials.at("main").properties.clear();
    for (Object& object : scene.objects) object.materials = {"main"};
    addObject(scene, planeMesh(), {.shader = "triplanar"}).position = {0, -1, 0};
    SimulatedGpu gpu;
    gpu.subPixelBits = 4;
    const Verification result = verifySimulated(scene, gpu, {.subPixelBits = 4});
    CHECK(result.count(PixelCause::Unexplained) == 0);

    Scene shifted = scene;
    shifted.light.shadowNormalBias = 3;
    CHECK_FALSE(verifyCapture(scene, floatCapture(render(shifted))).passed());
}

TEST_CASE("a level of detail in a divergent loop is undefined, and is shown") {
    SimulatedGpu gpu;
    gpu.derivativesInLoops = true;
    gpu.request = [](SampleRequest& request) {
        if (request.source == LodSource::Reused) request.lod += 3;
    };
    const Verification result = verifySimulated(withMipmappedHeights(), gpu);
    CHECK(result.passed());
    CHECK(result.count(PixelCause::Undefined) > 20);
    CHECK(contains(linesOf(result.warnings), "GPUs do not define"));
}

TEST_CASE("an undefined level of detail does not explain a wrong colour") {
    const Scene darker =
        withMipmappedHeights({"materials.main.properties._BaseColor=[0.96,0.95,0.9,0.95]"});
    CHECK_FALSE(verifyCapture(withMipmappedHeights(), floatCapture(render(darker))).passed());
}

TEST_CASE("chaotic pixels count against the budget if they are many") {
    const Scene scene = withMipmappedHeights();
    Frame frame = render(scene);
    for (Vec4& color : frame.color) color = {1, 0, 1, 1};
    const Verification result = verifyCapture(scene, floatCapture(frame));
    CHECK(result.unbounded > 0);
    CHECK(result.charged == result.pixels);
}

TEST_CASE("a sine hash on a rough sine is unbounded, and passes only if that is allowed") {
    SimulatedGpu gpu;
    gpu.sineError = 2e-4f;
    const Scene scene = smallScene("stochastic_cheap", {"size=[48,36]"});
    const Verification strict = verifySimulated(scene, gpu);
    CHECK_FALSE(strict.passed());
    CHECK(strict.unbounded > strict.differing / 2);
    CHECK(verifySimulated(scene, gpu, {}, {.allowUnbounded = true}).passed());

    const Verification notHashed = verifySimulated(smallScene("card"), gpu);
    CHECK(notHashed.passed());
    CHECK(notHashed.count(PixelCause::Undefined) == 0);
}

TEST_CASE("a pixel that met NaN cannot be checked, and passes only if that is allowed") {
    Scene scene = minifiedNoise();
    // Its normal is NaN wherever the view is along the surface's.
    scene.materials.begin()->second = {.shader = "stylized_rock"};
    scene.objects[0].rotation = {};
    scene.camera.orthographicSize = 1;
    Frame frame = render(scene);
    for (std::size_t i = 0; i < frame.color.size(); ++i) {
        if (frame.depth[i] > 0) frame.color[i] = grey(0.25);
    }
    const Verification result = verifyCapture(scene, floatCapture(frame));
    CHECK(result.count(PixelCause::Undefined) == std::int64_t{36} * 36);
    CHECK(result.unbounded == std::int64_t{36} * 36);
    CHECK_FALSE(result.passed());

    const Verification allowed =
        verifyCapture(scene, floatCapture(frame), gpu::Mode::Native, {.allowUnbounded = true});
    CHECK(allowed.passed());
    CHECK(contains(linesOf(allowed.warnings), "left 1296 pixels (56.25%) unchecked"));
}

TEST_CASE("causes do not depend on the number of threads") {
    const auto causesOn = [](int threads) {
        return verifySimulated(smallScene("parallax_relief", {"size=[47,35]"}),
                               gpuThatRoundsTo(100), {}, {.render = {.threads = threads}})
            .causes;
    };
    CHECK(causesOn(1) == causesOn(7));
}

}  // namespace plumbline::test
