#include <algorithm>
#include <bit>

#include "debug/board.h"
#include "debug/step_recorder.h"
#include "debug/trace_report.h"
#include "plumbline/base/files.h"
#include "plumbline/debug/buffers.h"
#include "plumbline/scene/scene_file.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

std::array<std::uint32_t, 5> bitsOf(const Vec4& color, float depth) {
    return std::bit_cast<std::array<std::uint32_t, 5>>(
        std::array{color[0], color[1], color[2], color[3], depth});
}

/// Pixels that something covers, that nothing won, and that lie beside one that was won; and those
/// neighbours.
std::vector<Pixel> discardEdges(const Scene& scene, const Frame& frame) {
    const Image overdraw = renderBuffers(scene, {"overdraw"})[0].image;
    std::vector<Pixel> pixels;
    for (int y = 0; y < scene.height; ++y) {
        for (int x = 0; x < scene.width; ++x) {
            const int beside = x ^ 1;
            if (frame.depthAt(x, y) > 0 || overdraw.sample(x, y, 2) == 0) continue;
            if (frame.depthAt(beside, y) > 0) pixels.insert(pixels.end(), {{x, y}, {beside, y}});
        }
    }
    return pixels;
}

/// Returns how many fragments were discarded.
int checkTraceEqualsFrame(const Scene& scene, const Frame& frame, Pixel pixel) {
    CAPTURE(pixel.x, pixel.y);
    const auto expected = bitsOf(frame.colorAt(pixel.x, pixel.y), frame.depthAt(pixel.x, pixel.y));
    const PixelTrace trace = tracePixel(scene, pixel, 1);
    CHECK(bitsOf(trace.color, trace.depth) == expected);
    int discarded = 0;
    for (std::size_t i = 0; i < trace.fragments.size(); ++i) {
        const TracedFragment& optimised = trace.fragments[i];
        const TracedFragment plain = debugFragment(scene, pixel, i);
        CHECK(bitsOf(plain.color, plain.depth) == bitsOf(optimised.color, optimised.depth));
        CHECK(plain.steps.size() == optimised.steps.size());
        if (i == trace.winner) {
            CHECK(bitsOf(optimised.color, std::clamp(optimised.depth, 0.0f, 1.0f)) == expected);
        }
        discarded += optimised.fate == FragmentFate::Discarded;
    }
    return discarded;
}

/// Returns how many discarded fragments it met at an edge.
int checkSomePixels(const std::string& file, Variant variant, Random& random) {
    CAPTURE(file, variant);
    static const std::shared_ptr<AssetCache> assets = makeAssetCache();
    Scene scene = loadScene(sourcePath(file), {.cache = assets});
    scene.width = 64;
    scene.height = 48;
    scene.light.shadowResolution = 32;
    for (auto& [name, material] : scene.materials) material.variant = variant;
    const Frame frame = render(scene, {.threads = 1});
    const std::vector<Pixel> edges = discardEdges(scene, frame);
    int discarded = 0;
    for (int i = 0; i < 12; ++i) {
        checkTraceEqualsFrame(scene, frame, {random.integer(8, 55), random.integer(6, 41)});
        if (edges.empty()) continue;
        const Pixel edge = edges[random.integer(0, static_cast<int>(edges.size()) - 1)];
        discarded += checkTraceEqualsFrame(scene, frame, edge);
    }
    return discarded;
}

}  // namespace

TEST_CASE("traces equal rendered pixels for every shader and variant, at discard edges too") {
    Random random(5);
    int shaders = 0;
    for (const ShaderInfo* shader : allShaders()) {
        const std::string& id = shader->id;
        if (id == "trouble") continue;
        ++shaders;
        for (const Variant variant : {Variant::Published, Variant::Corrected}) {
            CAPTURE(id, variant);
            // The first kind has mips and shadows, and the second shows the edges of its quads.
            checkSomePixels("scenes/" + id + ".json", variant, random);
            const int discarded =
                checkSomePixels("tests/references/" + id + ".json", variant, random);
            if (id.starts_with("parallax_")) CHECK(discarded > 0);
        }
    }
    CHECK(shaders == 20);
}

TEST_CASE("a pixel's history has each fragment in draw order, with its fate") {
    Scene scene = emptyBoard();
    addObject(scene, quadMesh(), {"unlit"}).position = {0, 0, 1};
    addObject(scene, quadMesh(), troubleIn(7)).position = {0, 0, -0.5};
    addObject(scene, quadMesh(), {"unlit"}).name = "near";
    addObject(scene, quadMesh(), {"unlit"}).position = {0, 0, 2};
    addObject(scene, quadMesh(), {"unlit"}).rotation = {0, 180, 0};
    const PixelTrace trace = tracePixel(scene, {10, 9});

    REQUIRE(trace.fragments.size() == 4);
    CHECK(trace.fragments[0].fate == FragmentFate::Overwritten);
    CHECK(trace.fragments[1].fate == FragmentFate::Discarded);
    CHECK(trace.fragments[2].fate == FragmentFate::Won);
    CHECK(trace.fragments[3].fate == FragmentFate::FailedDepthTest);
    CHECK(trace.winner == 2U);
    CHECK(trace.fragments[2].depthBefore == Approx(0.6));
    CHECK(trace.depth == Approx(0.8));
    CHECK(trace.eyeDepth == Approx(2));
    REQUIRE(trace.culled.size() == 1);
    CHECK(trace.culled[0].draw.object == 4);
    CHECK_FALSE(trace.culled[0].frontFace);

    const std::string text = traceText(trace, trace.winner, Detail::Concise);
    CHECK(contains(text, "Fragment 0: overwritten by fragment 2"));
    CHECK(contains(text, "Fragment 3: failed the depth test, behind fragment 2"));
    CHECK(contains(text, "object 2 \"near\""));
}

TEST_CASE("a fragment has its triangle, its weights and its named varyings") {
    // u = 13/16 and v = 5/16, in the triangle (0, 0), (1, 1), (1, 0).
    const TracedFragment fragment = tracePixel(boardWith({"unlit"}), {10, 9}).fragments.at(0);
    CHECK(fragment.triangle == 0);
    CHECK(fragment.frontFace);
    CHECK(fragment.vertices == std::array<std::uint32_t, 3>{0, 3, 1});
    CHECK(fragment.barycentrics == Vec3{3 / 16.0f, 5 / 16.0f, 8 / 16.0f});
    CHECK(fragment.varyings.at(1).name == "uv");
    CHECK(fragment.varyings.at(1).value == std::vector{13 / 16.0f, 5 / 16.0f});

    const auto unnamed = tracePixel(boardWith(troubleIn(0)), {10, 9}).fragments.at(0).varyings;
    CHECK(unnamed.at(1).name == "floats[4]");
    CHECK(unnamed.at(1).value == fragment.varyings[1].value);
}

TEST_CASE("a sample has its gradients, level, texels and weights") {
    const Scene scene = boardWith({"unlit", Variant::Published, {{"_MainTex", rampTexture(32)}}});
    const std::vector<TraceStep> steps = tracePixel(scene, {10, 9}).fragments.at(0).steps;
    CHECK(steps.back().file == "src/shaders/unlit.cpp");
    const TracedSample sample = eventsOf<TracedSample>(steps).at(0);
    CHECK(sample.property->name == "_MainTex");
    CHECK(sample.request.source == LodSource::Quad);
    CHECK(sample.request.ddx == Vec2{0.125f, 0});
    CHECK(sample.request.ddy == Vec2{0, -0.125f});
    CHECK(sample.request.lod == 2);
    // Level 2 has a texel for each pixel.
    REQUIRE(sample.texels.size() == 4);
    const WeightedTexel& texel = sample.texels[0];
    CHECK(std::array{texel.level, texel.x, texel.y} == std::array{2, 6, 2});
    CHECK(texel.weight == 1);
    CHECK(sample.result == Vec4{13 / 16.0f, 5 / 16.0f, 0, 1});
}

TEST_CASE("a loop's iterations are counted, and its cut-off has the loop's line") {
    const Scene scene = boardWith(troubleIn(4));
    const std::vector<TraceStep> steps = tracePixel(scene, {10, 9}).fragments.at(0).steps;
    CHECK(eventsOf<LoopTurn>(steps).size() == 3);
    CHECK(eventsOf<LoopEnd>(steps).at(0).turns == 3);
    CHECK(eventsOf<TracedSample>(steps).back().request.source == LodSource::Reused);
    REQUIRE(eventsOf<Hazard>(steps) == std::vector{Hazard::LoopCutOff});
    // A sample, then three iterations with a sample each.
    CHECK(std::holds_alternative<Hazard>(steps.at(7).event));
    CHECK(steps[7].line == steps[1].line);
}

TEST_CASE("a concise text leaves out the middle of a long loop, and nests loops") {
    const Scene scene = boardWith(troubleIn(8));
    const PixelTrace trace = tracePixel(scene, {11, 9});
    const std::string concise = traceText(trace, 0, Detail::Concise);
    CHECK(contains(concise, "  loop of 2 iterations"));
    CHECK(contains(concise, "      loop of 8 iterations"));
    CHECK(contains(concise, "iterations 4 to 5: see --all"));
    CHECK(contains(concise, "iteration 8\n"));
    CHECK_FALSE(contains(concise, "iteration 4\n"));
    CHECK(contains(concise, "  depth = 0.9375\n"));
    CHECK(contains(traceText(trace, 0, Detail::Everything), "iteration 4\n"));
}

TEST_CASE("a vertex's trace has its attributes, steps and outputs") {
    const Scene scene = boardWith(troubleIn(0));
    for (const VertexTrace& trace : {traceVertex(scene, 0, 1), debugVertex(scene, 0, 1)}) {
        CHECK(trace.attributes.at(0).value == std::vector{0.5f, -0.5f, 0.0f, 1.0f});
        CHECK(eventsOf<NamedValue>(trace.steps).at(0).value == std::vector{1.0f, 0.0f});
        CHECK(trace.outputs.at(0).value[0] == 0.5f);
        CHECK(trace.outputs.at(0).value[2] == Approx(0.8));
    }
}

TEST_CASE("what a scene lacks is refused, with the range that it has") {
    const Scene scene = boardWith({"unlit"});
    CHECK(contains(errorOf([&] { tracePixel(scene, {16, 0}); }), "to 15,15"));
    CHECK(contains(errorOf([&] { tracePixel(scene, {0, -1}); }), "outside the 16x16 frame"));
    CHECK(contains(errorOf([&] { traceVertex(scene, 0, 4); }), "no vertex 4; use 0 to 3"));
    CHECK(contains(errorOf([&] { traceVertex(scene, 1, 0); }), "no object 1"));
    CHECK(contains(errorOf([&] { debugFragment(scene, {0, 0}, 0); }), "no fragment 0"));
}

TEST_CASE("a vertex of an object that only casts shadows is refused for that reason") {
    Scene scene = boardWith({"unlit"});
    scene.objects[0].castShadows = CastShadows::ShadowsOnly;
    CHECK(contains(errorOf([&] { traceVertex(scene, 0, 0); }), "only casts shadows"));
}

TEST_CASE("source paths start at their project") {
    CHECK(readableSourcePath("/opt/plumbline/src/shaders/card.cpp") == "src/shaders/card.cpp");
    CHECK(readableSourcePath("../src/shaders/card.cpp") == "src/shaders/card.cpp");
    CHECK(readableSourcePath("../water/./foam.cpp") == "water/foam.cpp");
    CHECK(readableSourcePath(toUtf8(std::filesystem::current_path() / "a/b.cpp")) == "a/b.cpp");
}

}  // namespace plumbline::test
