#include "cli/program.h"
#include "debug/shader_board.h"
#include "debug/trace_report.h"

namespace plumbline::test {
namespace {

/// What page_checks.js expects.
std::string pageOfAwkwardShader() {
    const TempDir folder;
    const std::string code =
        "// </script><img src=x onerror=\"window.wasRun=1\"><!-- {{script}} &amp; \xE2\x80\xAE" +
        std::string(R"(
sampler2D _MainTex; float twice(float x) { return 2 * x; }
float4 frag(V input) : SV_Target {
    float sum = input.uv.x;
    for (int i = 0; i < 3; ++i)
        sum = twice(sum);
    float4 texel = tex2D(_MainTex, input.uv);
    return float4(sum, sqrt(_Zero - 1), 0.1, 1);
})");
    Scene scene = boardWith({toUtf8(folder.write("<b>&{{data}}'.shader", boardShader(code)))});
    scene.objects[0].name = "</script><b>";
    return tracePage(tracePixel(scene, ShaderBoard::kPixel), 0, scene.colorSpace);
}

}  // namespace

TEST_CASE("a trace's page holds no markup of the user's, and loads nothing") {
    const std::string page = pageOfAwkwardShader();
    for (const char* part : {"<img", "<b>", "<!--", "\xE2\x80\xAE", "http:", "https:"})
        CHECK_FALSE(contains(page, part));
    CHECK(contains(page, "default-src 'none'"));
}

TEST_CASE("trace writes a page, and gives a .shader file's values as JSON") {
    const Workspace folder;
    folder.writeScene("a.json");
    folder.write("a.shader", boardShader(R"(float4 frag(V input) : SV_Target {
    uint big = 4294967295u; return 1; })"));
    const std::string trace = R"(trace a.json --set 'materials.paint={"shader": "a.shader"}' )";
    const ProgramRun run = folder.run(trace + "--pixel 6,6 --html out/a.html --json");
    CAPTURE(run.out, run.err);
    CHECK(run.text({"html"}) == "out/a.html");
    CHECK(contains(folder.read("out/a.html"), "uint big = 4294967295u;"));
    const auto step = [](const char* index, const char* key) {
        return std::vector<std::string>{"fragments", "0", "steps", index, key};
    };
    CHECK(run.text(step("0", "type")) == "call");
    CHECK(run.text(step("3", "type")) == "value");
    CHECK(run.text(step("3", "name")) == "big");
    CHECK(run.text(step("3", "file")) == "a.shader");
    CHECK(run.number(step("3", "line")) == 11);
    CHECK(run.number({"fragments", "0", "steps", "3", "value", "0"}) == 4294967295.0);

    CHECK(folder.run(trace + "--vertex 0 --html v.html").status == 0);
    CHECK(contains(folder.read("v.html"), "Vertex 0"));
    CHECK(contains(folder.run(trace + "--pixel 6,6 --html a.shader").err, "should end in .html"));
    CHECK(contains(folder.run(trace + "--pixel 6,6 --ray uv").err, "need --plot"));
}

TEST_CASE("a trace's page steps forwards and backwards in a browser", "[.browser]") {
    const TempDir folder;
    const std::string checks = readFile(sourcePath("tests/debug/page_checks.js"), 1 << 20);
    // The checks quote the awkward comment, which must not end their own element.
    std::string script;
    for (const char c : checks) script += c == '<' ? std::string("\\x3c") : std::string(1, c);
    const auto page =
        folder.write("index.html", pageOfAwkwardShader() + "<script>" + script + "</script>");
    const std::string command = shellCommand(
        {"sh", toUtf8(sourcePath("tests/validate/open_in_chromium.sh")), toUtf8(page)});
    REQUIRE(std::system(command.c_str()) == 0);

    const std::string dom = readFile(folder / "index.html.dom", 1 << 20);
    const std::size_t title = dom.find("<title>") + 7;
    CHECK(dom.substr(title, dom.find("</title>") - title) == "all checks passed");
}

}  // namespace plumbline::test
