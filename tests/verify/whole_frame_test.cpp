// What a verdict says about the frame as a whole: its detection limit, and its diagnoses.
#include <cmath>

#include "plumbline/scene/mesh_shapes.h"
#include "raster/inspection.h"
#include "small_scenes.h"

namespace plumbline::test {
namespace {

using Names = std::vector<std::string>;

Names diagnosesOf(const Verification& result) {
    Names names;
    for (const Diagnosis& diagnosis : result.diagnoses) names.push_back(diagnosis.name);
    return names;
}

/// Its slopes are differences of 8-bit texels, so it amplifies a filter's legal rounding.
Scene brickBall(Names overrides = {}) {
    overrides.emplace_back("size=[96,72]");
    return loadScene(sourcePath("scenes/bump.json"), {.overrides = overrides});
}

/// A GPU whose filter rounds its results to 8 bits, and whose levels of detail run a little low.
struct RoundingGpu final : Deviation {
    void adjustRequest(SampleRequest& request) const override { request.lod -= 0.06f; }
    void adjustSample(const SampleRequest& request, Vec4& result) const override {
        if (request.texture->isSrgb()) return;
        for (float& value : result) value = std::round(value * 255) / 255;
    }
};

Frame drawnBy(const Deviation& gpu, const Scene& scene) {
    return renderInspected(makeDrawList(scene), {.deviation = &gpu});
}

Frame averageOf(const std::vector<Frame>& frames) {
    Frame sum = frames.front();
    for (std::size_t i = 0; i < sum.color.size(); ++i) {
        sum.color[i] = {};
        for (const Frame& frame : frames) {
            for (int c = 0; c < 4; ++c) {
                sum.color[i][c] += frame.color[i][c] / static_cast<float>(frames.size());
            }
        }
    }
    return sum;
}

/// Each sample has its own coverage, and its own shading too if it `supersamples`.
Frame antiAliased(const Scene& scene, const std::vector<Vec2>& samples, bool supersamples) {
    std::vector<Frame> frames;
    for (const auto& [x, y] : samples) {
        Deviation gpu;
        gpu.coverageShift = {-x, -y};
        if (supersamples) gpu.interpolationShift = {x, y};
        frames.push_back(drawnBy(gpu, scene));
    }
    return averageOf(frames);
}

/// An unlit quad that fills the frame, with a ramp from black to white along u.
Scene rampAt(const Vec4& tiling) {
    Scene scene;
    scene.width = scene.height = 48;
    scene.colorSpace = ColorSpace::Gamma;
    scene.camera.orthographicSize = 0.5;
    const auto ramp = paintTexture(64, [](double u, double) { return grey(u); });
    addObject(scene, quadMesh(),
              {.shader = "unlit", .properties = {{"_MainTex", ramp}, {"_MainTex_ST", tiling}}});
    return scene;
}

}  // namespace

TEST_CASE("a setting that is off fails and is named, though each pixel could be legal",
          "[.][whole_frame]") {
    const std::string key = "materials.subject.properties._Scale=";
    for (const std::string value : {"4.6", "3.4"}) {
        const Frame wrong = render(brickBall({key + value}));
        for (const Image& color : {floatColorImage(wrong), colorImage(wrong)}) {
            const Verification result = verifyCapture(brickBall(), {color});
            INFO(linesOf(result.findings));
            CHECK_FALSE(result.passed());
            REQUIRE(diagnosesOf(result) == Names{"systematic_error"});
            CHECK(contains(result.diagnoses[0].description, key + value.substr(0, 2)));
            CHECK(result.count(PixelCause::Unexplained) == result.charged);
            CHECK_FALSE(result.detectionLimit.has_value());
        }
    }
}

TEST_CASE("a systematic error shows through a GPU's rounding, which alone passes",
          "[.][whole_frame]") {
    const RoundingGpu gpu;
    CHECK(verifyCapture(brickBall(), floatCapture(drawnBy(gpu, brickBall()))).passed());
    const Frame wrong = drawnBy(gpu, brickBall({"materials.subject.properties._Scale=4.5"}));
    CHECK_FALSE(verifyCapture(brickBall(), floatCapture(wrong)).passed());
}

TEST_CASE("a pass says how large an error it could have missed, and warns of a large one") {
    // A flat colour may err only by the format's slack: a quarter of a step, or one and a half.
    const Scene flat = smallScene("unlit", {"materials.main.properties._MainTex=null"});
    const Frame frame = render(flat);
    const Verification floats = verifyCapture(flat, floatCapture(frame));
    CHECK(floats.detectionLimit.value().color.value().widestTenth == Approx(0.25).margin(0.01));
    CHECK(floats.detectionLimit.value().depth.value().widestTenth < 0.001f);
    CHECK(floats.warnings.empty());
    const Verification bytes = verifyCapture(flat, {colorImage(frame)});
    CHECK(contains(bytes.findings.back(), "could have missed a colour error of 1.5/255"));
    CHECK(contains(bytes.findings.back(), "any error in depth"));
    CHECK(contains(verifyCapture(flat, floatCapture(frame), gpu::Mode::Exact).findings.back(),
                   "no error could have been missed"));
    CHECK(contains(verifyCapture(flat, {colorImage(frame)}, gpu::Mode::Exact).findings.back(),
                   "a colour error of 1/255"));

    const Verification bumpy = verifyCapture(brickBall(), floatCapture(render(brickBall())));
    CHECK(bumpy.passed());
    CHECK(contains(linesOf(bumpy.warnings), "this pass is weak"));
}

TEST_CASE("an error of twice the detection limit fails, and one of half of it passes") {
    const Scene scene = smallScene("unlit", {"color_space=gamma"});
    const DetectionLimit::Spread limit =
        verifyCapture(scene, floatCapture(render(scene))).detectionLimit.value().color.value();
    const auto unexplainedShareAt = [&](float steps) {
        Frame frame = render(scene);
        for (std::size_t i = 0; i < frame.color.size(); ++i) {
            if (frame.depth[i] > 0) frame.color[i][1] += steps / 255;
        }
        const Verification result = verifyCapture(scene, floatCapture(frame));
        return static_cast<double>(result.count(PixelCause::Unexplained)) /
               static_cast<double>(result.differing);
    };
    CHECK(unexplainedShareAt(2 * limit.widestTenth) > 0.9);
    CHECK(unexplainedShareAt(limit.median / 2) < 0.5);
}

TEST_CASE("anti-aliasing is named, of any kind", "[.][whole_frame]") {
    const std::vector<Vec2> two = {{0.25f, 0.25f}, {-0.25f, -0.25f}};
    const std::vector<Vec2> four = {
        {-0.125f, -0.375f}, {0.375f, -0.125f}, {-0.375f, 0.125f}, {0.125f, 0.375f}};
    const std::vector<Vec2> grid = {
        {-0.25f, -0.25f}, {0.25f, -0.25f}, {-0.25f, 0.25f}, {0.25f, 0.25f}};
    for (const Scene& scene : {smallScene("unlit", {"color_space=gamma"}), brickBall()}) {
        for (const Frame& frame : {antiAliased(scene, two, false), antiAliased(scene, four, false),
                                   antiAliased(scene, grid, true)}) {
            CHECK(diagnosesOf(verifyCapture(scene, {colorImage(frame)})) == Names{"anti_aliasing"});
        }
    }
}

TEST_CASE("16-bit varyings are named, whether all of them are halves or one") {
    // Halves from 128 to 256 lie an eighth apart, and from 16 to 32 a 64th.
    struct Phone final : Deviation {
        bool roundsV = false;
        void adjustVaryings(Pixel, std::span<float> varyings) const override {
            varyings[4] = std::round(varyings[4] * 8) / 8;
            if (roundsV) varyings[5] = std::round(varyings[5] * 64) / 64;
        }
    } phone;
    Scene scene = rampAt({1, 1, 200, 20});
    phone.roundsV = true;
    CHECK(diagnosesOf(verifyCapture(scene, {colorImage(drawnBy(phone, scene))})) ==
          Names{"half_varyings"});

    scene.materials.begin()->second.properties["_MainTex"] =
        paintTexture(64, [](double u, double v) { return grey((u + v) / 2); });
    scene.materials.begin()->second.properties["_MainTex_ST"] = Vec4{1, 1, 200, 600};
    phone.roundsV = false;
    CHECK(diagnosesOf(verifyCapture(scene, {colorImage(drawnBy(phone, scene))})) ==
          Names{"half_varyings"});
}

TEST_CASE("other faults are not taken for anti-aliasing or for halves") {
    const auto diagnosesFor = [](const Scene& scene, const Scene& drawn) {
        const Verification result = verifyCapture(scene, {colorImage(render(drawn))});
        CHECK_FALSE(result.passed());
        return diagnosesOf(result);
    };
    // Half a half's step, which is what rounding toward zero does on average.
    CHECK(diagnosesFor(rampAt({1, 1, 200, 0}), rampAt({1, 1, 199.9375f, 0})).empty());
    const Scene scene = smallScene("unlit");
    for (const char* change : {"materials.main.properties._BaseColor=[0.8,0.8,0.8,1]",
                               "camera.fov=50", "objects.0.position=[0.01,0,0]"}) {
        CAPTURE(change);
        CHECK(diagnosesFor(scene, smallScene("unlit", {change})).empty());
    }
}

TEST_CASE("a texture of odd height is explained and diagnosed in upright pixels",
          "[.][whole_frame]") {
    const auto ball = [](const std::string& scale) {
        Scene scene = brickBall({"target=texture", "materials.subject.properties._Scale=" + scale});
        scene.height = 71;
        scene.camera.position[1] += 0.2;  // So that the picture is not its own mirror image.
        return scene;
    };
    const Scene scene = ball("4");
    Frame rounded = drawnBy(RoundingGpu(), scene);
    const Verification legal = verifyCapture(scene, floatCapture(rounded));
    CHECK(legal.differing > 1000);
    CHECK(legal.passed());
    CHECK(legal.detectionLimit.value().depth.value().widestTenth < 0.001f);

    // Row 0 shares its quad with a row that lies outside the frame.
    rounded.color[5][0] += 0.5f;
    const Verification spoiled = verifyCapture(scene, floatCapture(rounded));
    CHECK(spoiled.charged == legal.charged + 1);
    CHECK(spoiled.worst == Pixel{5, 0});
    CHECK(spoiled.causes.sample(5, 0, 0) == static_cast<float>(PixelCause::Unexplained));

    CHECK(diagnosesOf(verifyCapture(scene, floatCapture(render(ball("4.6"))))) ==
          Names{"systematic_error"});
    const Frame blended = antiAliased(
        scene, {{-0.125f, -0.375f}, {0.375f, -0.125f}, {-0.375f, 0.125f}, {0.125f, 0.375f}}, false);
    CHECK(diagnosesOf(verifyCapture(scene, {colorImage(blended)})) == Names{"anti_aliasing"});
}

}  // namespace plumbline::test
