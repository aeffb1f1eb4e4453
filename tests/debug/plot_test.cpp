#include "debug/board.h"
#include "debug/ray_section.h"
#include "debug/trace_report.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

/// A level floor at 0.45 of a relief that is 0.2 deep, seen from `degrees` off its normal.
Scene sunkenFloor(double degrees) {
    Scene scene = boardWith({"pom_depth",
                             Variant::Corrected,
                             {{"_HeightMap", flatTexture(0.55)},
                              {"_ParallaxIntensity", 0.2f},
                              {"_ParallaxIteration", 10.0f}}});
    scene.objects[0].rotation = {0, degrees, 0};
    return scene;
}

RaySection sectionOf(const TracedFragment& fragment) { return RaySection(findMarch(fragment, {})); }

}  // namespace

TEST_CASE("a section has the steps and the hit where geometry puts them") {
    const Scene scene = sunkenFloor(45);
    const PixelTrace trace = tracePixel(scene, {8, 8});
    const RaySection section = sectionOf(trace.fragments.at(0));
    REQUIRE(section.steps().size() == 6);
    for (const SectionPoint& step : section.steps()) {
        CHECK(step.depth == Approx(0.1 * step.number));
        CHECK(step.along == Approx(0.02 * step.number).margin(1e-6));
    }
    CHECK(section.hit()->depth == Approx(0.45));
    CHECK(section.hit()->along == Approx(0.09));
    CHECK(section.surfaceDepth(0.05) == Approx(0.45));
}

TEST_CASE("a hit behind the entry point does not turn the section round") {
    const Scene scene = sunkenFloor(45);
    TracedFragment fragment = tracePixel(scene, {8, 8}).fragments.at(0);
    const Vec3 entry = sectionOf(fragment).steps()[0].watched;
    const Vec3 last = sectionOf(fragment).steps()[5].watched;
    const float behind = entry[0] - 10 * (last[0] - entry[0]);
    fragment.steps.push_back({NamedValue{"hit", {behind, entry[1], -5}}});
    const RaySection section = sectionOf(fragment);
    CHECK(section.steps()[5].along == Approx(0.1));
    CHECK(section.hit()->along == Approx(-1));
}

TEST_CASE("a depth map is not turned over, as a height map is") {
    const Scene scene =
        boardWith({"parallax_steep", Variant::Published, {{"_DepthMap", flatTexture(0.25)}}});
    CHECK(sectionOf(tracePixel(scene, {8, 8}).fragments.at(0)).surfaceDepth(0) == 0.25);
}

TEST_CASE("a plot keeps the user's text as text, and draws a vertical ray") {
    Scene scene = sunkenFloor(0);
    scene.objects[0].name = "<b>&";
    const std::string svg = rayPlot(tracePixel(scene, {8, 8}).fragments.at(0), {8, 8});
    CHECK(contains(svg, "&lt;b&gt;&amp;"));
    CHECK(contains(svg, "step 5: "));
    CHECK_FALSE(contains(svg, "<b>"));
    CHECK_FALSE(contains(svg, "nan"));
}

TEST_CASE("a shader without a ray is told what a plot needs") {
    const Scene scene = boardWith({"unlit"});
    const PixelTrace trace = tracePixel(scene, {8, 8});
    CHECK(contains(errorOf([&] { rayPlot(trace.fragments.at(0), {8, 8}); }), "watch(\"ray\""));
}

}  // namespace plumbline::test
