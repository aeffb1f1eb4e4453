#include <limits>

#include "base/json.h"
#include "base/printable.h"
#include "cli/program.h"
#include "plumbline/base/isa.h"
#include "plumbline/shader/shader_info.h"
#include "support/catch.h"

namespace plumbline::test {

TEST_CASE("every command's help has examples") {
    const Workspace work;
    for (const std::string command : {"", "render", "compare", "test", "verify", "trace",
                                      "translate", "bake", "shaders", "devices"}) {
        const ProgramRun run = work.run(command + " --help");
        CHECK(run.status == 0);
        CHECK(contains(run.out, "Examples:"));
    }
    CHECK(work.run("--version").out.starts_with("plumbline " PLUMBLINE_VERSION_TEXT "\n"));
}

TEST_CASE("bad usage exits with 2, names its cause, and still prints one JSON object") {
    const Workspace work;
    work.writeScene("a.json");
    const std::map<std::string, std::string> causes = {
        {"", "name a command"},
        {"rendr", R"(did you mean "render"?)"},
        {"render a.json", "-o DIR is required"},
        {"render a.json -o out --sise 4x4", R"(did you mean "--size"?)"},
        {"render a.json -o out -size 4x4", R"(unknown option "-size"; did you mean "--size"?)"},
        {"render a.json -o out --float=maybe", R"(--float: expected "false" or "true")"},
        {"render a.json -o out --size 4", "WxH"},
        {"render a.json -o out --size 99999x4", "16384"},
        {"render a.json -o out --size 16384x16384", "over the limit"},
        {"render a.json -o out --isa mmx", "avx2"},
        {"render a.json -o out --threads -1", "--threads"},
        {"render a.json -o out --frames 2 --fps 0", "above 0"},
        {"render a.json -o out --device x", "--gpu"},
        {"render a.json -o out --plugin none.so", "none.so"},
        {"render a.json -o out --set camera.fvo=3", "fov"},
        {"render none.json -o out", "no such file"},
        {"compare a.png b.png --max-diff nan", "--max-diff"},
        {"test a.json --golden out --shard 0/2", "--shard"},
        {"test a.json --golden out --shard 3/2", "--shard"},
        {"compare a.png b.png c.png", R"(unexpected argument "c.png")"},
        {"bake cakes a.png -o b.png", "cones"},
        {"shaders unlt", R"(did you mean "unlit"?)"}};
    for (const auto& [arguments, cause] : causes) {
        const ProgramRun run = work.run(arguments + " --json");
        INFO(arguments << ": " << run.err);
        CHECK(run.status == 2);
        CHECK(contains(run.err, cause));
        CHECK(contains(run.text({"error"}), cause));
    }
    CHECK_FALSE(std::filesystem::exists(work / "out"));
}

TEST_CASE("an option's value is the rest of its word, or else the whole next word") {
    const Workspace work;
    work.writeScene("a.json");
    CHECK(work.run("render -oone --float=false a.json").status == 0);
    CHECK(work.files("one").size() == 3);
    CHECK(work.run("render --float a.json --output=x=y").status == 0);
    CHECK(work.files("x=y").size() == 5);
    CHECK(work.run("render a.json -o unused -o --float").status == 0);
    CHECK(work.files("--float").size() == 3);
    CHECK(contains(work.run("render a.json -o").err, "--output needs a value"));
}

TEST_CASE("a file's name is taken as it is written") {
    const Workspace work;
    work.writeScene("[a,b]/one.json");
    work.writeScene("-two.json");
    CHECK(work.run("render '[a,b]' --output='[c,d]' -- -two.json").status == 0);
    CHECK(work.files("[c,d]").size() == 6);
}

TEST_CASE("an instruction set that the machine lacks exits with 3") {
    const Workspace work;
    work.writeScene("a.json");
    const ProgramRun run = work.run(std::string("render a.json -o out --isa ") +
                                    (widestIsa() == Isa::Neon ? "avx2" : "neon"));
    CHECK(run.status == 3);
    CHECK(contains(run.err, "scalar"));
}

TEST_CASE("shaders --json describes every shader") {
    const Workspace work;
    CHECK(work.run("shaders --json").length({"shaders"}) == allShaders().size());
    const ProgramRun one = work.run("shaders unlit --json");
    CHECK(one.text({"shaders", "0", "id"}) == "unlit");
    CHECK(one.length({"shaders", "0", "properties"}) == findShader("unlit")->properties.size());
    CHECK(contains(work.run("shaders unlit").out, "_BaseColor"));
}

TEST_CASE("JSON output is valid whatever it holds, and floats read back exactly") {
    const Json json = Json::object({{"nan", std::numeric_limits<float>::quiet_NaN()},
                                    {"low", -std::numeric_limits<float>::infinity()},
                                    {"tenth", 0.1f}});
    const ProgramRun run = {0, json.dump(), ""};
    CHECK(Json("a\xff\n").dump() == "\"a\uFFFD\\n\"");
    CHECK(run.text({"nan"}) == "NaN");
    CHECK(run.text({"low"}) == "-Infinity");
    CHECK(run.number({"tenth"}) == double{0.1f});
}

TEST_CASE("a quoted command comes back from the shell word for word") {
    CHECK(Workspace()
              .shell(shellCommand({"printf", "[%s]", "a b", "it's", "$HOME `x` *", "", "砖"}))
              .out == "[a b][it's][$HOME `x` *][][砖]");
}

TEST_CASE("a quoted command with control characters is safe to show, and still runs") {
    const std::string word = "-\x1b[2J\n%s \\n 'x' \"$y\" \xc2\x9b\xff砖\t1";
    const std::string command = shellCommand({"printf", "[%s]", word});
    CHECK(printable(command) == command);
    CHECK(Workspace().shell(command).out == "[" + word + "]");
    CHECK(Workspace().shell(shellCommand({"printf", "[%s]", "a\n"})).out == "[a\n]");
}

TEST_CASE("no control character in a file's name reaches the terminal") {
    const Workspace work;
    const std::string name = "a\x1b[2J\r\a\x7f\xc2\x9b\t\nz";
    const std::string shown = R"(a\x1b[2J\x0d\x07\x7f\u009b\x09\x0az)";
    work.writeScene("good/" + name + ".json");
    work.write("broken/" + name + ".json", R"({"size": )");
    work.write("other/" + name + ".json", "[]");
    work.write("stale/" + name + ".png", "not a picture");
    for (const char* command :
         {"render good -o out --buffers uv", "render broken -o out", "render other -o out",
          "render good broken -o out", "test good --golden stale",
          "test good --golden golden --update", "test good --golden golden --size 8x8",
          "compare stale/* stale/*", "trace broken/* --pixel 1,1", "render good -o stale/*"}) {
        const ProgramRun run = work.run(std::string(command) + " --json");
        CAPTURE(command, printable(run.err));
        CHECK(contains(run.err, shown));
        CHECK(printableLines(run.err) == run.err);
        CHECK_FALSE(contains(run.err, "\t\nz"));
        CHECK(printable(run.out.substr(0, run.out.size() - 1)) + "\n" == run.out);
    }
    CHECK(work.run("render good -o out --json").text({"scenes", "0", "name"}) == name);
}

}  // namespace plumbline::test
