#include <set>

#include "cli/program.h"
#include "plumbline/image/image_file.h"
#include "support/catch.h"

namespace plumbline::test {

TEST_CASE("goldens are missing, then approved, then catch a change") {
    const Workspace work;
    work.writeScene("s/it's <a>.json");
    const std::string test = "test s --golden g --set ambient=[0,0,0] ";
    CHECK(work.run(test).status == 1);
    CHECK_FALSE(std::filesystem::exists(work / "g"));
    CHECK(work.run(test + "--update --json").number({"updated"}) == 1);
    CHECK(work.run(test).status == 0);

    work.writeScene("s/it's <a>.json", "[1, 0.2, 0, 1]");
    const auto approved = work.files("g");
    const ProgramRun run = work.run(test + "--report r --junit r/junit.xml --json");
    CHECK(run.status == 1);
    CHECK(contains(run.err, "64 of 256 pixels differ (25%); the worst, at 4,4, by 51"));
    CHECK(contains(run.err, "would pass with --max-diff 51, or with --max-pixels 64"));
    CHECK(contains(run.err, R"(trace 's/it'\''s <a>.json' --set 'ambient=[0,0,0]' --pixel 4,4)"));
    CHECK(work.shell(run.text({"scenes", "0", "trace"}) + " --json").number({"color", "0"}) == 1);
    CHECK(run.number({"scenes", "0", "outputs", "0", "differing"}) == 64);
    CHECK(contains(work.read("r/index.html"), "it&#39;s &lt;a&gt;"));
    CHECK(contains(work.read("r/junit.xml"), "<failure message=\"color: 64 of 256"));
    CHECK((work.files("g") == approved));

    CHECK(work.run(test + "--max-diff 51").status == 0);
    CHECK(work.run(test + "--max-pixels 64").status == 0);
    CHECK(work.run(test + "--max-diff 50 --max-pixels 63").status == 1);
}

TEST_CASE("a change in depth alone fails") {
    const Workspace work;
    work.writeScene("a.json");
    work.run("test a.json --golden g --update");
    const ProgramRun run = work.run("test a.json --golden g --set objects.0.position=[0,0,0.5]");
    CHECK(run.status == 1);
    CHECK(contains(run.err, "depth: 64 of 256"));
    CHECK_FALSE(contains(run.err, "color:"));
}

TEST_CASE("shards cover each scene once, and agree on what is stale") {
    const Workspace work;
    for (const char* name : {"s/a.json", "s/b.JSON", "s/c.json", "s/sub/d.json", "s/sub/e.json"}) {
        work.writeScene(name);
    }
    work.write("s/limits.json", R"({"a": {"share": 1}})");
    work.write("s/.hidden/a.json", "{");
    REQUIRE(work.run("test s --golden g --update").status == 0);
    work.write("g/gone.color.png", "");

    std::multiset<std::string> tested;
    for (const std::string shard : {"1/3", "2/3", "3/3"}) {
        const ProgramRun run = work.run("test s --golden g --json --shard " + shard);
        CHECK(run.status == 0);
        CHECK(run.length({"stale"}) == 1);
        CHECK(run.text({"stale", "0"}) == "g/gone.color.png");
        for (std::size_t i = 0; i < run.length({"scenes"}); ++i) {
            tested.insert(run.text({"scenes", std::to_string(i), "name"}));
        }
    }
    CHECK(tested == std::multiset<std::string>{"a", "b", "c", "d", "e"});
    CHECK(work.run("test s --golden g --shard 9/9").status == 0);
    CHECK(work.run("test s/a.json --golden g --json").length({"stale"}) == 1);
    CHECK(work.run("test s/sub/d.json --golden g --json").length({"stale"}) == 1);
}

TEST_CASE("a damaged scene is an error in the results, and keeps its goldens") {
    const Workspace work;
    work.writeScene("s/a.json");
    work.writeScene("s/b.json");
    work.run("test s --golden g --update");
    const auto approved = work.files("g");
    for (const char* damaged : {"", "{}", "{ not json", R"({"materials": {}})"}) {
        work.write("s/a.json", damaged);
        const ProgramRun run = work.run("test s --golden g --update --junit j.xml --json");
        CHECK(run.status == 2);
        CHECK((run.number({"errors"}) == 1 && run.number({"passed"}) == 1));
        CHECK(contains(work.read("j.xml"), "<error "));
        CHECK((work.files("g") == approved));
    }
    CHECK(work.run("test g --golden g").status == 2);
}

TEST_CASE("compare gives its counts, draws the difference and names a flip") {
    const Workspace work;
    work.writeScene("a.json");
    work.run("render a.json -o high --float --set objects.0.position=[0,0.5,0]");
    work.run("render a.json -o low --float --set objects.0.position=[0,-0.5,0]");
    CHECK(work.run("compare high/a.color.png high/a.color.png").status == 0);

    const ProgramRun run = work.run("compare high/a.color.png low/a.color.png --diff d.png --json");
    CHECK(run.status == 1);
    CHECK(run.number({"pixels"}) == 256);
    CHECK(run.number({"differing"}) == 128);
    CHECK(run.number({"max_diff"}) == 255);
    CHECK(run.text({"conventions", "0", "name"}) == "flipped_rows");
    CHECK(readImage(work / "d.png").sample(8, 2, 0) == 255);

    CHECK(work.run("compare high/a.depth.png low/a.depth.png --json").number({"max_diff"}) ==
          65535 - 13107);
    CHECK(work.run("compare high/a.color.png low/a.color.png --max-pixels 128").status == 0);
    CHECK(work.run("compare high/a.color.png d.png --diff d.png").status == 2);
    CHECK(work.run("compare high/a.color.png a.json").status == 2);
}

TEST_CASE("test and compare name an optimiser's clearing, and advise no tolerance for it") {
    const Workspace work;
    work.writeScene("a.json", "[1, 0, 0, 0]");
    REQUIRE(work.run("render a.json -o out").status == 0);
    REQUIRE(
        work.run("render a.json -o golden --set 'materials.paint.properties._BaseColor=[0,0,0,0]'")
            .status == 0);
    for (const std::string command :
         {"test a.json --golden golden", "compare golden/a.color.png out/a.color.png"}) {
        const ProgramRun run = work.run(command + " --json");
        CHECK(run.status == 1);
        CHECK(contains(run.out, "hidden_color"));
        CHECK_FALSE(contains(run.err, "would pass"));
    }
}

}  // namespace plumbline::test
