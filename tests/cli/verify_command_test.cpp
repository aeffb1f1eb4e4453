// With captures, which need no device.
#include "cli/program.h"
#include "support/catch.h"

namespace plumbline::test {

TEST_CASE("verify passes a right capture and fails a wrong one, with its trace command") {
    const Workspace here;
    here.writeScene("red.json");
    here.writeScene("dull.json", "[0.9, 0, 0, 1]");
    REQUIRE(here.run("render red.json dull.json -o out").status == 0);

    const ProgramRun right = here.run(
        "verify red.json --capture out/red.color.png --capture-depth out/red.depth.png --json");
    CHECK(right.status == 0);
    CHECK(right.number({"pixels"}) == 256);
    CHECK(right.number({"differing"}) == 0);
    CHECK(contains(right.out, R"("detection_limit":{"color":{"median":1.5)"));
    CHECK(contains(right.err, "could have missed a colour error of 1.5/255"));

    const ProgramRun wrong =
        here.run("verify red.json --capture out/dull.color.png --report report --json");
    CHECK(wrong.status == 1);
    CHECK(wrong.number({"differing"}) == 64);
    CHECK(wrong.number({"unexplained"}) == 64);
    CHECK(contains(wrong.err, "trace red.json --pixel "));
    CHECK(contains(here.read("report/index.html"), "data-role=\"causes\""));
}

TEST_CASE("verify refuses a capture that does not fit the scenes") {
    const Workspace here;
    here.writeScene("a.json");
    here.writeScene("b.json");
    REQUIRE(here.run("render a.json -o out --size 8x8").status == 0);
    CHECK(here.run("verify a.json --capture out/a.color.png").status == 2);
    CHECK(here.run("verify a.json --capture out/a.color.png --size 8x8").status == 0);
    CHECK(here.run("verify a.json b.json --capture out/a.color.png --size 8x8").status == 2);
    CHECK(here.run("verify a.json --capture missing.png").status == 2);
}

TEST_CASE("verify exits with 3 when there is no such device") {
    const Workspace here;
    here.writeScene("a.json");
    CHECK(here.run("verify a.json --mode native --device no-such-device").status == 3);
}

}  // namespace plumbline::test
