#include "cli/program.h"
#include "plumbline/image/image_file.h"
#include "plumbline/validate/outputs.h"
#include "support/catch.h"

namespace plumbline::test {

TEST_CASE("render writes colour and depth, and keeps stdout for JSON") {
    const Workspace work;
    work.writeScene("砖 wall.JSON");
    const ProgramRun quiet = work.run("render '砖 wall.JSON' -o out/deep");
    REQUIRE(quiet.status == 0);
    CHECK(quiet.out.empty());
    CHECK(work.files("out/deep").size() == 3);

    const auto output = [&](const std::string& name) {
        return readImage(work / ("out/deep/砖 wall." + name));
    };
    CHECK(output("color.png").rgba(8, 8) == Vec4{1, 0, 0, 1});
    CHECK(output("depth.png").sample(8, 8, 0) == 13107);  // A fifth of the way from near to far.
    CHECK(output("depth.png").sample(0, 0, 0) == 65535);
    CHECK(depthFromBits(output("depth-bits.png")).sample(8, 8, 0) == Approx(0.8));

    const ProgramRun timed = work.run("render '砖 wall.JSON' -o out/deep --float --json");
    for (const char* stage : {"load", "render", "write"}) {
        CHECK(timed.number({"timings_ms", stage}) > 0);
    }
    CHECK(timed.length({"scenes", "0", "outputs"}) == 5);
    CHECK(work.files("out/deep").contains("砖 wall.depth.exr"));
}

TEST_CASE("--size and --set change the scene") {
    const Workspace work;
    work.writeScene("a.json");
    work.run(
        "render --set background=[0,0,1,1] a.json --size 40x20 -o out "
        "--set materials.paint.properties._BaseColor=[0,1,0,1]");
    const Image image = readImage(work / "out/a.color.png");
    CHECK((image.width() == 40 && image.height() == 20));
    CHECK(image.rgba(0, 0) == Vec4{0, 0, 1, 1});
    CHECK(image.rgba(20, 10) == Vec4{0, 1, 0, 1});
}

TEST_CASE("frame i is the still at the scene's time plus i over fps") {
    const Workspace work;
    work.writeScene("a.json");
    const std::string spinning = "render a.json --set objects.0.spin=[0,0,40] ";
    REQUIRE(work.run(spinning + "--set time=1 --frames 3 --fps 4 -o film").status == 0);
    REQUIRE(work.run(spinning + "--set time=1.5 -o still").status == 0);
    CHECK(work.files("film").size() == 9);
    CHECK(work.read("film/a.0002.color.png") == work.read("still/a.color.png"));
    CHECK(work.read("film/a.0000.color.png") != work.read("still/a.color.png"));
}

TEST_CASE("a batch goes on past a bad scene, and reports in order on any number of threads") {
    const Workspace work;
    for (const char* name : {"s/a.json", "s/d.json", "s/e.json"}) work.writeScene(name);
    work.write("s/b.json", R"({"size": [600, 600], "objects": []})");
    work.write("s/c.json", "{\n  \"objcts\": [], \"size\": [4, 4]}");
    const ProgramRun serial = work.run("render s -o out --threads 1");
    const auto files = work.files("out");
    CHECK(serial.status == 2);
    CHECK(contains(serial.err, "s/c.json:2:3"));
    CHECK(files.size() == 12);

    std::filesystem::remove_all(work / "out");
    CHECK(work.run("render s -o out --threads 3").err == serial.err);
    CHECK((work.files("out") == files));
}

TEST_CASE("scenes that would share an output are refused before anything is written") {
    const Workspace work;
    for (const char* name : {"first.json", "x/wäll.json", "y/wäll.json", "z/WÄLL.json"}) {
        work.writeScene(name);
    }
    for (const std::string other : {"y/wäll.json", "z/WÄLL.json"}) {
        const ProgramRun run = work.run("render first.json x/wäll.json " + other + " -o out");
        CHECK(run.status == 2);
        CHECK(contains(run.err, "x/wäll.json and " + other));
    }
    CHECK_FALSE(std::filesystem::exists(work / "out"));
    CHECK(work.run("render x x/wäll.json ./x -o out").status == 0);
}

TEST_CASE("a write that runs out of room exits with 3 and leaves the old set of outputs") {
    const Workspace work;
    work.writeScene("a.json");
    REQUIRE(work.run("render a.json -o out --float").status == 0);
    const auto before = work.files("out");

    // Room for the three PNG files, which come first, and not for the EXR.
    const ProgramRun run =
        work.shell(R"(ulimit -f 64 && "$P" render a.json -o out --float --size 128x128)");
    CHECK(run.status == 3);
    CHECK(contains(run.err, "a.color.exr: cannot write it"));
    CHECK((work.files("out") == before));
    CHECK(work.run("render a.json -o a.json/out").status == 3);
    if (std::filesystem::exists("/dev/full")) CHECK(work.run("shaders >/dev/full").status == 3);
}

TEST_CASE("a kill in mid-write leaves the old set of outputs") {
    const Workspace work;
    work.writeScene("a.json");
    REQUIRE(work.run("render a.json -o out --float").status == 0);
    const auto before = work.files("out");

    // The program is held still for each look, so the kill lands at the moment that was seen.
    const ProgramRun run = work.shell(R"(
        "$P" render a.json -o out --float --size 1500x1500 & program=$!
        while kill -STOP $program; do
            set -- out/.plumbline-*
            if [ -e "$1" ]; then kill -KILL $program; break; fi
            kill -CONT $program
            sleep 0.001
        done
        wait $program)");
    REQUIRE(run.status == 128 + 9);
    for (const auto& [name, bytes] : before) CHECK((work.read("out/" + name) == bytes));
}

#if defined(__linux__) && !defined(PLUMBLINE_SANITIZED)
TEST_CASE("running out of memory exits with 3 and says so") {
    const Workspace work;
    work.writeScene("a.json");
    const ProgramRun run =
        work.shell(R"(ulimit -v 700000 && "$P" render a.json -o out --size 8192x8192 --threads 1)");
    CHECK(run.status == 3);
    CHECK(contains(run.err, "a.json: out of memory"));
}

TEST_CASE("more threads than a memory cap has room for still give the same files") {
    const Workspace work;
    work.writeScene("a.json");
    REQUIRE(work.run("render a.json -o one --size 256x256 --threads 1").status == 0);
    const ProgramRun run = work.shell(
        R"(ulimit -v 2097152 && "$P" render a.json -o many --size 256x256 --threads 1024)");
    REQUIRE(run.status == 0);
    CHECK((work.files("many") == work.files("one")));
}
#endif

TEST_CASE("bake writes a cone map, and never over its input") {
    const Workspace work;
    Image heights(4, 4, 1, SampleType::Unorm16);
    for (int i = 0; i < 16; ++i) heights.setRgba(i % 4, i / 4, {static_cast<float>(i) / 16});
    CHECK(contains(errorOf([&] { writeImage(work / "h.TGA", heights); }), "end its name in .png"));
    writeImage(work / "h.png", heights);
    CHECK(work.run("bake cones h.png -o ./h.png").status == 2);
    REQUIRE(work.run("bake cones h.png -o c.png --wrap clamp").status == 0);
    CHECK(readImage(work / "c.png").sample(1, 2, 0) == heights.sample(1, 2, 0));
}

}  // namespace plumbline::test
