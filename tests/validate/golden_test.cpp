#include "plumbline/validate/golden.h"

#include <cmath>

#include "plumbline/image/image_file.h"
#include "plumbline/validate/catch2.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "validate/pictures.h"

namespace plumbline::test {

TEST_CASE("a missing golden fails, and an update writes only what changed") {
    const TempDir golden;
    Frame frame = flatFrame();
    const GoldenCheck missing = checkGoldens(frame, golden.path(), "wall", {255, 1000});
    CHECK_FALSE(missing.passed());
    CHECK(contains(missing.findings().at(2), "wall.depth-bits.png is missing"));

    CHECK(updateGoldens(frame, golden.path(), "wall").size() == 3);
    CHECK(checkGoldens(frame, golden.path(), "wall").passed());
    CHECK(updateGoldens(frame, golden.path(), "wall").empty());

    frame.color[0] = {1, 1, 1, 1};
    CHECK(updateGoldens(frame, golden.path(), "wall") == std::vector{golden / "wall.color.png"});
}

TEST_CASE("one bit of one depth fails a golden test") {
    const TempDir golden;
    Frame frame = flatFrame();
    updateGoldens(frame, golden.path(), "wall");
    frame.depth[8 + 3] = std::nextafter(0.25f, 0.0f);

    const GoldenCheck check = checkGoldens(frame, golden.path(), "wall");
    CHECK(check.outputs[0].passed());
    CHECK(check.outputs[1].passed());
    CHECK_FALSE(check.outputs[2].passed());
    CHECK(check.worstPixel() == Pixel{3, 1});
    CHECK(check.findings().back() == "would pass with --max-diff 1, or with --max-pixels 1");
    CHECK(checkGoldens(frame, golden.path(), "wall", {.maxDiff = 1}).passed());
}

TEST_CASE("the advised tolerance is the least that passes every output") {
    const TempDir golden;
    Frame frame = flatFrame();
    updateGoldens(frame, golden.path(), "wall");
    for (const int i : {0, 1, 2}) frame.color[i] = fromBytes(14, 20, 30);
    frame.depth[9] += 8.5f / 65535;

    const auto passes = [&](const Tolerance& tolerance) {
        return checkGoldens(frame, golden.path(), "wall", tolerance).passed();
    };
    CHECK(checkGoldens(frame, golden.path(), "wall").findings().back() ==
          "would pass with --max-diff 9, or with --max-pixels 3");
    CHECK((passes({.maxDiff = 9}) && passes({.maxPixels = 3})));
    CHECK_FALSE((passes({.maxDiff = 8}) || passes({.maxPixels = 2})));
}

TEST_CASE("a golden is judged by its pixels, not by its bytes") {
    const TempDir golden;
    updateGoldens(flatFrame(), golden.path(), "wall");
    writeImage(golden / "wall.color.png", flatImage(3, SampleType::Unorm8, fromBytes(10, 20, 30)));
    CHECK(checkGoldens(flatFrame(), golden.path(), "wall").passed());
}

TEST_CASE("a damaged golden is an error, which an update replaces") {
    const TempDir golden;
    updateGoldens(flatFrame(), golden.path(), "wall");
    golden.write("wall.depth.png", "not a picture");
    CHECK(contains(errorOf([&] { checkGoldens(flatFrame(), golden.path(), "wall"); }),
                   "wall.depth.png"));
    CHECK(updateGoldens(flatFrame(), golden.path(), "wall").size() == 1);
}

TEST_CASE("an update that cannot write one golden changes none") {
    const TempDir golden;
    golden.write("wall.color.png", "old");
    std::filesystem::create_directory(golden / "wall.depth-bits.png");
    CHECK(contains(errorOf([&] { updateGoldens(flatFrame(), golden.path(), "wall"); }),
                   "cannot write"));
    CHECK(readFile(golden / "wall.color.png", 100) == "old");
    CHECK(std::distance(std::filesystem::directory_iterator(golden.path()), {}) == 2);
}

TEST_CASE("stale goldens are the pictures that no scene writes") {
    const TempDir golden;
    for (const char* name :
         {"a.color.png", "a.b.color.png", "a.steps.png", "gone.depth.PNG", "README.md"}) {
        golden.write(name, "");
    }
    CHECK(staleGoldens(golden.path(), {"a", "a.b"}) ==
          std::vector{golden / "a.steps.png", golden / "gone.depth.PNG"});
    CHECK(staleGoldens(golden / "none", {"a"}).empty());
}

TEST_CASE("the Catch2 matcher says what differs") {
    const TempDir golden;
    Frame frame = flatFrame();
    updateGoldens(frame, golden.path(), "wall");
    CHECK_THAT(frame, matchesGolden(golden.path(), "wall"));

    frame.color[2] = fromBytes(10, 23, 30);
    CHECK_THAT(frame, matchesGolden(golden.path(), "wall", {.maxDiff = 3}));
    const GoldenMatcher matcher = matchesGolden(golden.path(), "wall");
    CHECK_FALSE(matcher.match(frame));
    CHECK(contains(matcher.describe(), "at 2,0, by 3"));
}

TEST_CASE("a golden whose colour under alpha 0 was rewritten is blamed on an optimiser") {
    const TempDir golden;
    Frame frame = flatFrame();  // Its depth of 0.25 ends in a zero byte.
    frame.depth[3] = 0.3f;
    frame.color[5] = fromBytes(10, 20, 30, 0);
    const auto findingsAfter = [&](const std::string& name, const Vec4& hidden) {
        updateGoldens(frame, golden.path(), "wall");
        const Image image = readImage(golden / name);
        writeImage(golden / name, paintedImage(8, 4, 4, SampleType::Unorm8, [&](int x, int y) {
                       return image.rgba(x, y)[3] == 0 ? hidden : image.rgba(x, y);
                   }));
        return checkGoldens(frame, golden.path(), "wall").findings();
    };
    // The cause comes last, in place of a tolerance.
    CHECK(contains(findingsAfter("wall.color.png", {0, 0, 0, 0}).back(), "optimiser"));
    CHECK(contains(findingsAfter("wall.depth-bits.png", {0, 0, 0, 0}).back(), "optimiser"));
    CHECK(contains(findingsAfter("wall.depth-bits.png", {1, 1, 1, 0}).back(), "optimiser"));
}

TEST_CASE("a true change under alpha 0 is not blamed on an optimiser") {
    const TempDir golden;
    Frame frame = flatFrame();
    frame.color[5] = fromBytes(10, 20, 30, 0);
    frame.depth[0] = 0;
    updateGoldens(frame, golden.path(), "wall");
    frame.color[5] = fromBytes(10, 20, 31, 0);
    frame.depth[0] = 0.5f;
    const GoldenCheck check = checkGoldens(frame, golden.path(), "wall");
    for (const OutputCheck& output : check.outputs) {
        CHECK_FALSE(output.passed());
        CHECK(output.mistakes.empty());
    }
}

TEST_CASE("depth bits pass in the fewer channels that an optimiser leaves") {
    const TempDir golden;
    Frame frame = flatFrame();
    for (float& depth : frame.depth) depth = 0;
    updateGoldens(frame, golden.path(), "wall");
    writeImage(golden / "wall.depth-bits.png", flatImage(2, SampleType::Unorm8, {0, 0, 0, 0}));
    CHECK(checkGoldens(frame, golden.path(), "wall").passed());
}

}  // namespace plumbline::test
