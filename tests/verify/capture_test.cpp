// Captures need no device.
#include <limits>

#include "plumbline/image/image_file.h"
#include "small_scenes.h"

namespace plumbline::test {
namespace {

void addToRed(Image& image, Pixel corner, int side, int steps) {
    for (int y = corner.y; y < corner.y + side; ++y) {
        for (int x = corner.x; x < corner.x + side; ++x) {
            Vec4 value = image.rgba(x, y);
            value[0] += static_cast<float>(value[0] < 0.5f ? steps : -steps) / 255;
            image.setRgba(x, y, value);
        }
    }
}

}  // namespace

TEST_CASE("the CPU's own picture is identical in every format") {
    const Scene scene = smallScene("pom_depth");
    const Frame frame = render(scene);
    for (const Image& color : {colorImage(frame), floatColorImage(frame), Image()}) {
        for (const Image& depth :
             {depthImage(frame), depthBitsImage(frame), floatDepthImage(frame)}) {
            const Verification result = verifyCapture(scene, {color, depth}, gpu::Mode::Exact);
            CHECK(result.pixels == std::int64_t{96} * 72);
            CHECK(result.differing == 0);
        }
    }
}

TEST_CASE("the pictures that the published HLSL drew pass as captures") {
    for (const std::string name : {"triplanar", "pom_depth_intersect", "card_back", "stochastic"}) {
        const std::string stem = "tests/references/" + name;
        const Verification result =
            verifyCapture(loadScene(sourcePath(stem + ".json")),
                          {readImage(sourcePath(stem + ".color.png")),
                           readImage(sourcePath(stem + ".depth-bits.png"))});
        INFO(name << ": " << linesOf(result.findings));
        CHECK(result.differing > 0);
        CHECK(result.passed());
    }
}

TEST_CASE("a capture of a slightly different material fails, in every format") {
    const Scene scene = smallScene("pom_depth", {"size=[48,36]"});
    const Frame wrong = render(smallScene(
        "pom_depth", {"size=[48,36]", "materials.main.properties._ParallaxIntensity=0.2"}));
    CHECK_FALSE(verifyCapture(scene, {.color = colorImage(wrong)}).passed());
    CHECK_FALSE(verifyCapture(scene, {.color = floatColorImage(wrong)}).passed());
    for (const Image& depth : {depthImage(wrong), depthBitsImage(wrong), floatDepthImage(wrong)}) {
        CHECK_FALSE(verifyCapture(scene, {colorImage(render(scene)), depth}).passed());
    }
}

TEST_CASE("an 8-bit capture may be one step off, but not four") {
    const Scene scene = smallScene("unlit", {"materials.main.properties._MainTex=null"});
    for (const int steps : {1, 4}) {
        Image color = colorImage(render(scene));
        addToRed(color, {10, 10}, 40, steps);
        const Verification result = verifyCapture(scene, {color});
        CHECK(result.differing == 1600);
        CHECK(result.count(steps == 1 ? PixelCause::Rounding : PixelCause::Unexplained) == 1600);
    }
}

TEST_CASE("the budget is a thousandth of the drawn pixels, and the worst pixel is named") {
    const Scene scene = smallScene("unlit");
    const Frame frame = render(scene);
    const auto drawn = std::count_if(frame.depth.begin(), frame.depth.end(),
                                     [](float depth) { return depth > 0; });
    const auto budget = static_cast<int>((drawn + 999) / 1000);

    Image color = colorImage(frame);
    for (int i = 0; i < budget; ++i) addToRed(color, {30 + i, 40}, 1, 60);
    const Verification within = verifyCapture(scene, {color});
    CHECK(within.count(PixelCause::Unexplained) == budget);
    CHECK(within.passed());

    addToRed(color, {51, 33}, 1, 120);
    const Verification over = verifyCapture(scene, {color});
    CHECK_FALSE(over.passed());
    CHECK(over.worst == Pixel{51, 33});
    CHECK(over.causes.sample(51, 33, 0) == static_cast<float>(PixelCause::Unexplained));
}

TEST_CASE("a pass that saw only the background comes with a warning") {
    Scene scene = smallScene("unlit");
    CHECK(verifyCapture(scene, floatCapture(render(scene))).warnings.empty());
    for (Object& object : scene.objects) object.position = {0, 1e5, 0};
    const Verification result = verifyCapture(scene, floatCapture(render(scene)));
    CHECK(result.passed());
    REQUIRE(result.warnings.size() == 1);
    CHECK(result.warnings[0].starts_with("no object is in view"));
}

TEST_CASE("exact mode fails on one bit of colour or depth") {
    const Scene scene = smallScene("unlit");
    for (const bool inDepth : {false, true}) {
        Frame frame = render(scene);
        float& value = inDepth ? frame.depth[36 * 96 + 48] : frame.color[36 * 96 + 48][2];
        value = std::nextafter(value, 2.0f);
        const Verification exact = verifyCapture(scene, floatCapture(frame), gpu::Mode::Exact);
        CHECK_FALSE(exact.passed());
        CHECK(exact.count(PixelCause::Unexplained) == 1);
        CHECK(exact.worst == Pixel{48, 36});
        CHECK(verifyCapture(scene, floatCapture(frame)).count(PixelCause::Rounding) == 1);
    }
}

TEST_CASE("NaN and infinity are unexplained where the shader makes none") {
    const Scene scene = smallScene("unlit");
    Frame frame = render(scene);
    frame.color[36 * 96 + 48][0] = std::numeric_limits<float>::quiet_NaN();
    frame.color[36 * 96 + 50][1] = std::numeric_limits<float>::infinity();
    frame.depth[36 * 96 + 52] = std::numeric_limits<float>::quiet_NaN();
    frame.depth[36 * 96 + 54] = std::numeric_limits<float>::infinity();
    CHECK(verifyCapture(scene, floatCapture(frame)).count(PixelCause::Unexplained) == 4);
}

TEST_CASE("a failed capture's convention mistakes are named") {
    const Scene scene = smallScene("unlit");
    Frame frame = render(scene);
    for (std::ptrdiff_t y = 0; y < frame.height / 2; ++y) {
        const auto row = [&](std::ptrdiff_t at) { return frame.color.begin() + at * frame.width; };
        std::swap_ranges(row(y), row(y + 1), row(frame.height - 1 - y));
    }
    for (float& depth : frame.depth) depth = 1 - depth;
    const Verification result = verifyCapture(scene, {colorImage(frame), depthBitsImage(frame)});
    REQUIRE(result.mistakes.size() == 2);
    CHECK(result.mistakes[0].convention == Convention::FlippedRows);
    CHECK(result.mistakes[1].convention == Convention::ReversedZ);
}

TEST_CASE("a screenshot's alpha is not checked, and a warning says so") {
    const Scene scene = smallScene("unlit", {"materials.main.properties._BaseColor=[1,1,1,0.5]"});
    Frame frame = render(scene);
    for (Vec4& color : frame.color) color[3] = 1;
    const Verification screenshot = verifyCapture(scene, {colorImage(frame)});
    CHECK(screenshot.differing == 0);
    CHECK(contains(linesOf(screenshot.warnings), "alpha was not checked"));
    CHECK_FALSE(verifyCapture(scene, floatCapture(frame)).passed());
}

TEST_CASE("a capture that cannot be judged is refused with the way out") {
    const Scene scene = smallScene("unlit");
    const auto errorFor = [&](const Capture& capture) {
        return errorOf([&] { verifyCapture(scene, capture); });
    };
    CHECK(contains(errorFor({}), "needs a colour image"));
    CHECK(contains(errorFor({Image(64, 48, 3, SampleType::Unorm8)}), "--size 64x48"));
    CHECK(
        contains(errorFor({.depth = Image(96, 72, 1, SampleType::Unorm8)}), "8 bits are too few"));
}

}  // namespace plumbline::test
