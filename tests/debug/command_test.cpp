#include "cli/program.h"
#include "plumbline/image/image_file.h"
#include "plumbline/raster/render.h"
#include "plumbline/scene/scene_file.h"
#include "support/catch.h"

namespace plumbline::test {
namespace {

std::string referenceArgument(const std::string& name) {
    return shellCommand({toUtf8(sourcePath("tests/references/" + name + ".json"))});
}

}  // namespace

TEST_CASE("trace --json reads back as the bits of that frame of an animation") {
    const ProgramRun run = Workspace().run("trace " + referenceArgument("card") +
                                           " --size 40x30 --pixel 20,15 --frame 7 --fps 3 --json");
    REQUIRE(run.status == 0);
    Scene scene = loadScene(sourcePath("tests/references/card.json"));
    scene.width = 40;
    scene.height = 30;
    scene.time += 7 / 3.0;
    const Frame frame = render(scene);
    for (int i = 0; i < 4; ++i) {
        CHECK(run.number({"color", std::to_string(i)}) == double{frame.colorAt(20, 15)[i]});
    }
    CHECK(run.number({"depth"}) == double{frame.depthAt(20, 15)});
    CHECK(run.number({"time"}) == scene.time);
    CHECK(run.text({"fragments", "0", "outcome"}) == "won");
    CHECK(run.text({"fragments", "0", "steps", "0", "file"}) == "src/shaders/card.cpp");
}

TEST_CASE("a background pixel has no fragments") {
    const Workspace folder;
    folder.writeScene("a.json");
    CHECK(folder.run("trace a.json --pixel 0,0 --json").length({"fragments"}) == 0);
    CHECK(contains(folder.run("trace a.json --pixel 0,0").out, "the background shows"));
}

TEST_CASE("trace refuses bad usage by name") {
    const Workspace folder;
    folder.writeScene("a.json");
    for (const auto& [arguments, advice] :
         std::map<std::string, std::string>{{"", "--pixel X,Y"},
                                            {"--pixel 3", "X,Y"},
                                            {"--pixel 16,0", "outside the 16x16 frame"},
                                            {"--pixel 8,8 --fragment 1", "no fragment 1"},
                                            {"--pixel 8,8 --object wall", "\"wall\""},
                                            {"--pixel 0,0 --break", "no fragment"},
                                            {"--pixel 8,8 --fps 3", "--frame"},
                                            {"--pixel 8,8 --plot a.png", ".svg"},
                                            {"--pixel 8,8 --plot a.svg", "marched no ray"},
                                            {"--vertex 4", "use 0 to 3"}}) {
        CAPTURE(arguments);
        const ProgramRun run = folder.run("trace a.json " + arguments);
        CHECK(run.status == 2);
        CHECK(contains(run.err, advice));
    }
    CHECK(folder.files(".").size() == 1);
}

TEST_CASE("outside a debugger, --break gives the commands that start one") {
    const Workspace folder;
    folder.writeScene("my wall.json");
    const ProgramRun run = folder.run("trace 'my wall.json' --break --pixel 8,8 --set time=2");
    CHECK(run.status == 2);
    const std::string command = shellCommand({PLUMBLINE_PROGRAM}) +
                                " trace 'my wall.json' --set time=2 --pixel 8,8 --break\n";
    CHECK(contains(run.err, "-ex run --args " + command));
    CHECK(contains(run.err, "-o run -- " + command));
}

TEST_CASE("trace --plot writes an SVG") {
    const Workspace folder;
    CHECK(folder.run("trace " + referenceArgument("rcsm_depth") + " --pixel 128,96 --plot p/r.svg")
              .status == 0);
    CHECK(folder.read("p/r.svg").starts_with("<svg"));
}

TEST_CASE("render --buffers adds its pictures and legends, and changes no other file") {
    const Workspace folder;
    folder.writeScene("a.json");
    folder.run("render a.json -o plain");
    const ProgramRun run = folder.run("render a.json -o out --buffers object,depth --json");
    REQUIRE(run.status == 0);
    CHECK(contains(run.err, "object 0: 64 pixels, the first at 4,4"));
    CHECK(run.number({"scenes", "0", "buffers", "0", "legend", "0", "pixels"}) == 64);
    CHECK(run.number({"scenes", "0", "buffers", "1", "scales", "0", "low"}) == Approx(2));
    CHECK(readImage(folder / "out/a.object.png").width() == 16);

    auto files = folder.files("out");
    CHECK(files.erase("a.object.png") + files.erase("a.depth-view.png") == 2);
    CHECK((files == folder.files("plain")));

    CHECK(folder.run("render a.json -o none --buffers step").status == 2);
    CHECK_FALSE(std::filesystem::exists(folder / "none"));
}

}  // namespace plumbline::test
