#include "validate/report.h"

#include <cstdlib>
#include <limits>

#include "base/quote.h"
#include "plumbline/base/files.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "validate/markup.h"
#include "validate/pictures.h"

namespace plumbline::test {
namespace {

/// What browser_checks.js expects. Pixel 5,2 differs in each view.
Report reportForBrowser() {
    const auto view = [](const std::string& title, int channels, SampleType type,
                         const Vec4& before, const Vec4& after, ViewOptions options) {
        const Image expected = flatImage(channels, type, before);
        Image actual = expected;
        actual.setRgba(5, 2, after);
        options.worst = Pixel{5, 2};
        return makeReportView(title, expected, actual, options);
    };
    CauseMap causes = {{{"edge", "on an edge", {0, 200, 255}}, {"unexplained", "", {255, 0, 0}}},
                       flatImage(1, SampleType::Unorm8, {})};
    causes.labels.row<std::uint8_t>(2)[5] = 1;
    const float nan = std::numeric_limits<float>::quiet_NaN();
    const Image photo = paintedImage(64, 32, 4, SampleType::Unorm8, [](int x, int y) {
        return fromBytes(static_cast<float>(x * y % 256), static_cast<float>(x),
                         static_cast<float>(7 * y));
    });

    ReportCase failure = {.name = "<img src=x onerror=\"document.title='run'\">",
                          .verdict = Verdict::Failed,
                          .command = "plumbline trace a.json --pixel 5,2"};
    failure.views = {
        view("clear", 4, SampleType::Unorm8, fromBytes(10, 20, 30, 0), fromBytes(200, 20, 30, 0),
             {}),
        view("deep", 1, SampleType::Unorm16, {32768 / 65535.0f}, {32769 / 65535.0f},
             {.display = Display::Depth}),
        view("floats", 4, SampleType::Float32, {0.1f, 2.5f, -1e-9f, 1}, {nan, 2.5f, -1e-9f, 1},
             {.display = Display::LinearColor, .causes = &causes}),
        makeReportView("new", {}, photo)};
    const auto tile = [&](const std::string& name, Verdict verdict) {
        return ReportCase{.name = name,
                          .verdict = verdict,
                          .file = name + ".mat",
                          .picture = makeGalleryPicture(photo)};
    };
    return {.title = "Tests",
            .cases = {{.name = "fine"},
                      failure,
                      tile("Stone/Wall", Verdict::Updated),
                      tile("Stone/Floor", Verdict::Passed),
                      tile("<i>Wall", Verdict::Passed)}};
}

}  // namespace

TEST_CASE("a report lists errors, then failures, then the rest") {
    const Report report = {.title = "Tests",
                           .cases = {{.name = "was-fine"},
                                     {.name = "was-wrong", .verdict = Verdict::Failed},
                                     {.name = "was-broken", .verdict = Verdict::Error}},
                           .staleGoldens = {"gone.color.png"}};
    const std::string html = reportHtml(report);
    CHECK(html.find("was-broken") < html.find("was-wrong"));
    CHECK(html.find("was-wrong") < html.find("was-fine"));
    CHECK(contains(html, "gone.color.png"));
    CHECK_FALSE(contains(html, "http:"));
    CHECK_FALSE(contains(html, "https:"));
    CHECK(reportTally(report) == "1 error, 1 failed, 1 passed");
    CHECK(contains(reportJunit(report), R"(tests="3" failures="1" errors="1" time="0.000")"));
}

TEST_CASE("a user's text stays text in both reports") {
    const std::string odd = "<x>&\"'{{script}}\x01\xff";
    const std::string escaped = "&lt;x&gt;&amp;&quot;&#39;{{script}}\uFFFD\uFFFD";
    Report report = {odd, {odd}, odd, odd, {{odd, Verdict::Failed, {odd}, odd}}, {odd}, {odd}, odd};
    report.cases.push_back({.name = odd + "/" + odd,
                            .verdict = Verdict::Skipped,
                            .findings = {odd},
                            .file = odd,
                            .picture = odd,
                            .shaders = {odd},
                            .warnings = {odd}});
    for (const std::string& text : {reportHtml(report), reportJunit(report)}) {
        CHECK(contains(text, escaped));
        CHECK_FALSE(contains(text, "<x>"));
    }
}

TEST_CASE("data URLs hold the base 64 of RFC 4648's examples") {
    CHECK(pngDataUrl("foob") == "data:image/png;base64,Zm9vYg==");
    CHECK(pngDataUrl("fooba") == "data:image/png;base64,Zm9vYmE=");
    CHECK(pngDataUrl("foobar") == "data:image/png;base64,Zm9vYmFy");
}

TEST_CASE("the report's viewer works in a browser", "[.browser]") {
    const TempDir folder;
    const std::string checks = readFile(sourcePath("tests/validate/browser_checks.js"), 1 << 20);
    const auto page = folder.write(
        "index.html", reportHtml(reportForBrowser()) + "<script>" + checks + "</script>");
    const std::string command = shellCommand(
        {"sh", toUtf8(sourcePath("tests/validate/open_in_chromium.sh")), toUtf8(page)});
    REQUIRE(std::system(command.c_str()) == 0);

    const std::string dom = readFile(folder / "index.html.dom", 1 << 20);
    const std::size_t title = dom.find("<title>") + 7;
    CHECK(dom.substr(title, dom.find("</title>") - title) == "all checks passed");
}

}  // namespace plumbline::test
