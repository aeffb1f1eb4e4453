#include "plumbline/debug/buffers.h"

#include "debug/board.h"
#include "plumbline/debug/trace.h"
#include "plumbline/scene/scene_file.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

constexpr Rgb8 kBlack = {0, 0, 0};
constexpr Rgb8 kColdest = {68, 1, 84};
constexpr Rgb8 kHalfHot = {33, 145, 140};
constexpr Rgb8 kHottest = {253, 231, 37};

DebugBuffer bufferOf(const Scene& scene, const std::string& name) {
    return renderBuffers(scene, {name}).at(0);
}

Rgb8 rgbAt(const DebugBuffer& buffer, int x, int y) {
    const std::uint8_t* pixel = buffer.image.row<std::uint8_t>(y) + std::size_t{4} * x;
    return {pixel[0], pixel[1], pixel[2]};
}

std::vector<std::int64_t> legendCounts(const DebugBuffer& buffer) {
    std::vector<std::int64_t> counts(buffer.legend.size());
    for (std::size_t i = 0; i < counts.size(); ++i) counts[i] = buffer.legend[i].pixels;
    return counts;
}

/// A second quad, 1 m behind the first and 4 pixels to its right.
Scene twoQuads() {
    Scene scene = boardWith({"unlit"});
    Object& far = addObject(scene, quadMesh(), {"unlit"});
    far.position = {0.5, 0, 1};
    far.name = "far";
    return scene;
}

}  // namespace

TEST_CASE("each hazard marks the columns where u causes it, and no others") {
    struct Case {
        int mode;
        Hazard hazard;
        int firstColumn;
        int columns;
    };
    for (const Case& test :
         {Case{1, Hazard::NotFinite, 4, 2},            // u < 0.25
          Case{3, Hazard::DivergentDerivative, 6, 1},  // Its quad has u = 0.4375.
          Case{4, Hazard::LoopCutOff, 7, 5},           // 8 u > 3
          Case{6, Hazard::SineOutOfRange, 10, 2}}) {   // 400 u > 100 pi
        CAPTURE(test.mode);
        const DebugBuffer buffer = bufferOf(boardWith(troubleIn(test.mode)), "hazards");
        const auto index = static_cast<std::size_t>(test.hazard);
        std::vector<std::int64_t> expected(6);
        expected[index] = std::int64_t{8} * test.columns;
        CHECK(legendCounts(buffer) == expected);
        CHECK(buffer.legend[index].first == Pixel{test.firstColumn, 4});
        for (int x = 0; x < 16; ++x) {
            const bool marked = x >= test.firstColumn && x < test.firstColumn + test.columns;
            CHECK(rgbAt(buffer, x, 8) == (marked ? buffer.legend[index].color : kBlack));
        }
    }
}

TEST_CASE("a sine is a hazard where a hash amplifies it, though it is within its range") {
    const Scene scene = boardWith(troubleIn(9));
    const DebugBuffer buffer = bufferOf(scene, "hazards");
    CHECK(legendCounts(buffer) == std::vector<std::int64_t>{0, 0, 0, 0, 0, 24});
    CHECK(buffer.legend[5].label == "amplified_sine");
    CHECK(buffer.legend[5].first == Pixel{9, 4});  // u > 0.625, which cuts a quad.
    CHECK(tracePixel(scene, {9, 8}).fragments.at(0).amplifiesSine);
    CHECK_FALSE(tracePixel(scene, {8, 8}).fragments.at(0).amplifiesSine);
}

TEST_CASE("pow of a negative counts, and so does the NaN that it outputs") {
    CHECK(legendCounts(bufferOf(boardWith(troubleIn(2)), "hazards")) ==
          std::vector<std::int64_t>{32, 32, 0, 0, 0, 0});
}

TEST_CASE("a sample in a loop is a hazard only with mips, and hides no rarer one") {
    Material material = troubleIn(4);
    material.properties["_MainTex"] = rampTexture(32);
    const DebugBuffer buffer = bufferOf(boardWith(material), "hazards");
    CHECK(legendCounts(buffer) == std::vector<std::int64_t>{0, 0, 64, 40, 0, 0});
    CHECK(rgbAt(buffer, 4, 8) == buffer.legend[2].color);
    CHECK(rgbAt(buffer, 11, 8) == buffer.legend[3].color);
}

TEST_CASE("a hazard counts before a discard, but not after one or behind another object") {
    // Two columns have the hazard: in the upper four rows, and then in the two left uncovered.
    CHECK(bufferOf(boardWith(troubleIn(7)), "hazards").legend[4].pixels == 8);

    Scene scene = boardWith(troubleIn(6));
    addObject(scene, quadMesh(), {"unlit"}).position = {0, 0.25, -0.5};
    CHECK(bufferOf(scene, "hazards").legend[4].pixels == 4);
    std::swap(scene.objects[0], scene.objects[1]);
    CHECK(bufferOf(scene, "hazards").legend[4].pixels == 4);
}

TEST_CASE("steps and samples are heat maps from zero to their greatest count") {
    const auto buffers = renderBuffers(boardWith(troubleIn(5)), {"steps", "samples"});
    CHECK(buffers[0].scales.at(0).low == 0);
    CHECK(buffers[0].scales.at(0).high == 8);
    CHECK(rgbAt(buffers[0], 7, 8) == kHalfHot);
    CHECK(rgbAt(buffers[0], 11, 8) == kHottest);
    CHECK(rgbAt(buffers[0], 3, 8) == kBlack);
    CHECK(buffers[1].scales.at(0).high == 9);
    CHECK(rgbAt(bufferOf(boardWith({"unlit"}), "steps"), 8, 8) == kColdest);
}

TEST_CASE("lod is log2 of the texels to a pixel, within the texture's levels") {
    const auto highest = [](int size, float tiling) {
        const Material material = {
            "unlit",
            Variant::Published,
            {{"_MainTex", rampTexture(size)}, {"_MainTex_ST", Vec4{tiling, tiling, 0, 0}}}};
        return bufferOf(boardWith(material), "lod").scales.at(0).high;
    };
    CHECK(highest(32, 1) == 2);
    CHECK(highest(4, 1) == 0);
    CHECK(highest(4, 1024) == 2);
}

TEST_CASE("uv and normal are the shader's if it watches them, and else the mesh's") {
    // u = 9/16 and v = 7/16.
    CHECK(rgbAt(bufferOf(boardWith(troubleIn(0)), "uv"), 8, 8) == Rgb8{143, 112, 0});
    const Material tiled = {"unlit", Variant::Published, {{"_MainTex_ST", Vec4{2, 1, 0, 0}}}};
    CHECK(rgbAt(bufferOf(boardWith(tiled), "uv"), 8, 8) == Rgb8{32, 112, 0});

    // Turned by 30 degrees, the normal is (-0.5, 0, -0.866).
    Scene scene = boardWith({"unlit"});
    scene.objects[0].rotation = {0, 30, 0};
    CHECK(rgbAt(bufferOf(scene, "normal"), 8, 8) == Rgb8{64, 128, 17});
}

TEST_CASE("object, overdraw and depth-view show two overlapping quads") {
    const auto buffers = renderBuffers(twoQuads(), {"object", "overdraw", "depth"});
    CHECK(legendCounts(buffers[0]) == std::vector<std::int64_t>{64, 32});
    CHECK(buffers[0].legend[1].label == "object 1 \"far\"");
    CHECK(rgbAt(buffers[0], 13, 8) == buffers[0].legend[1].color);
    CHECK(rgbAt(buffers[0], 9, 8) != buffers[0].legend[1].color);

    CHECK(buffers[1].scales.at(0).high == 2);
    CHECK(rgbAt(buffers[1], 5, 8) == kHalfHot);
    CHECK(rgbAt(buffers[1], 9, 8) == kHottest);

    CHECK(buffers[2].name == "depth-view");
    CHECK(buffers[2].scales.at(0).low == Approx(2));
    CHECK(buffers[2].scales.at(0).high == Approx(3));
    CHECK(rgbAt(buffers[2], 9, 8) == Rgb8{255, 255, 255});
    CHECK(rgbAt(buffers[2], 13, 8) == Rgb8{32, 32, 32});
    CHECK(rgbAt(buffers[2], 0, 0) == kBlack);
}

TEST_CASE("a watched value has a buffer, under a name that is safe for a file") {
    const auto buffers = renderBuffers(boardWith(troubleIn(0)), {"watch-depth", "two_words"});
    CHECK(buffers[0].scales.at(0).low == 1 / 16.0f);
    CHECK(buffers[0].scales.at(0).high == 15 / 16.0f);
    CHECK(rgbAt(buffers[0], 4, 8) == kColdest);
    CHECK(rgbAt(buffers[0], 11, 8) == kHottest);
    CHECK(rgbAt(buffers[1], 8, 8) == Rgb8{143, 112, 0});
}

TEST_CASE("a long vector has a scale for each channel") {
    // Seen head on, the view in the relief's space is 2 m over the relief's depth.
    const Scene scene =
        boardWith({"pom_depth", Variant::Published, {{"_ParallaxIntensity", 0.25f}}});
    const std::vector<BufferScale> scales = bufferOf(scene, "viewTS").scales;
    REQUIRE(scales.size() == 3);
    CHECK(scales[0].low == Approx(-7 / 16.0));
    CHECK(scales[1].high == Approx(7 / 16.0));
    CHECK(scales[2].low == Approx(8));
}

TEST_CASE("an unknown buffer gets a suggestion and the list") {
    const Scene scene = boardWith(troubleIn(0));
    const std::string message = errorOf([&] { bufferOf(scene, "hazard"); });
    CHECK(contains(message, "did you mean \"hazards\"?"));
    CHECK(contains(message, "\"overdraw\""));
    CHECK(contains(message, "\"two_words\""));
    CHECK(rgbAt(renderBuffers(scene, {"later"}, {.allowUnwatched = true})[0], 8, 8) == kBlack);
}

TEST_CASE("a list of buffers cannot name another file") {
    CHECK(parseBufferNames("uv, depth,uv") == std::vector<std::string>{"uv", "depth-view"});
    for (const char* list : {"", "uv,", "a/b", "color", "Depth", "depth-bits", "a.b", "n,N"}) {
        CAPTURE(list);
        CHECK(errorOf([&] { parseBufferNames(list); }) != "(no error)");
    }
}

TEST_CASE("buffers have the same bytes for any number of threads") {
    Scene scene = loadScene(sourcePath("tests/references/pom_depth_intersect.json"));
    scene.width = 61;
    scene.height = 47;
    std::vector<std::string> names = builtInBufferNames();
    names.emplace_back("viewTS");
    const auto alone = renderBuffers(scene, names, {.threads = 1});
    const auto shared = renderBuffers(scene, names, {.threads = 7});
    for (std::size_t i = 0; i < names.size(); ++i) {
        CAPTURE(names[i]);
        CHECK((alone[i].image == shared[i].image));
        CHECK(legendCounts(alone[i]) == legendCounts(shared[i]));
    }
}

}  // namespace plumbline::test
