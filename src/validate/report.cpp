#include "validate/report.h"

#include <algorithm>
#include <map>
#include <string_view>

#include "base/quote.h"
#include "debug/page_template.h"
#include "validate/gallery.h"
#include "validate/markup.h"

namespace plumbline {
namespace {

constexpr std::array kVerdicts = {Verdict::Error, Verdict::Failed, Verdict::Updated,
                                  Verdict::Passed, Verdict::Skipped};

std::string_view pageFile(std::string_view name) {
    static const std::map<std::string_view, std::string_view> files = {
#include "plumbline_validate_files.inc"
    };
    return files.at(name);
}

std::string caseHtml(const ReportCase& result) {
    const std::string verdict = verdictName(result.verdict);
    const std::string picture = !result.picture.empty()     ? jpegDataUrl(result.picture)
                                : !result.thumbnail.empty() ? pngDataUrl(result.thumbnail)
                                                            : "";
    const std::string thumbnail = picture.empty()
                                      ? markupText("span", "thumbnail", "")
                                      : R"(<img class="thumbnail" alt="" src=")" + picture + "\">";
    const std::string summary =
        thumbnail + markupText("h2", "", result.name) +
        markupText("span", "gist", result.findings.empty() ? "" : result.findings.front()) +
        markupText("span", "badge", verdict);

    std::string body = markupList("findings", result.findings);
    for (const ReportView& view : result.views) body += view.html;
    if (result.lacksViews && result.verdict == Verdict::Failed) {
        body += markupText("p", "note",
                           "The page has no room for more comparisons. Test this file alone to see "
                           "its own.");
    }
    if (!result.command.empty()) {
        body += markupElement("p", markupAttribute("class", "command"),
                              markupText("code", "", result.command));
    }
    const bool open =
        result.verdict == Verdict::Error ||
        (result.verdict == Verdict::Failed && (result.file.empty() || !result.views.empty()));
    return markupElement("details",
                         markupAttribute("class", "case " + verdict) + (open ? " open" : ""),
                         markupElement("summary", "", summary) +
                             markupElement("div", markupAttribute("class", "body"), body));
}

/// The gallery says all that there is to say of the rest.
bool needsRow(const ReportCase& result) {
    return result.file.empty() || !result.views.empty() || result.verdict == Verdict::Failed ||
           (result.verdict == Verdict::Error && !result.isUndrawable);
}

std::string asideHtml(std::string_view title, std::string_view remark, const std::string& body) {
    return markupElement("aside", "",
                         markupText("h2", "", title) + markupText("p", "", remark) + body);
}

std::string tallyOf(const Report& report, Verdict verdict) {
    const auto count = report.count(verdict);
    if (count == 0) return {};
    return std::to_string(count) + " " + verdictName(verdict) +
           (verdict == Verdict::Error && count > 1 ? "s" : "");
}

}  // namespace

std::ptrdiff_t Report::count(Verdict verdict) const {
    return std::count_if(cases.begin(), cases.end(),
                         [&](const ReportCase& result) { return result.verdict == verdict; });
}

std::string verdictName(Verdict verdict) {
    constexpr std::array kNames = {"error", "failed", "updated", "passed", "skipped"};
    return kNames.at(static_cast<std::size_t>(verdict));
}

std::string reportTally(const Report& report) {
    std::string text;
    for (const Verdict verdict : kVerdicts) {
        const std::string tally = tallyOf(report, verdict);
        if (!tally.empty()) text += (text.empty() ? "" : ", ") + tally;
    }
    return text.empty() ? "no scenes" : text;
}

std::string reportHtml(const Report& report) {
    std::map<std::string_view, std::string> slots = {
        {"title", escapeMarkup(report.title)},
        {"tally", reportTally(report)},
        {"expected", escapeMarkup(report.expectedLabel)},
        {"actual", escapeMarkup(report.actualLabel)},
        {"facts", markupList("facts", report.facts)},
        {"style", std::string(pageFile("report.css")).append(pageFile("gallery.css"))},
        {"script", std::string(pageFile("png.js"))
                       .append(pageFile("viewer.js"))
                       .append(pageFile("gallery.js"))},
        {"badges", ""},
        {"cases", ""},
        {"undrawable", ""},
        {"gallery", galleryHtml(report.cases)},
        {"notes", ""}};
    for (const Verdict verdict : kVerdicts) {
        const std::string tally = tallyOf(report, verdict);
        if (tally.empty()) continue;
        slots["badges"] += markupText("span", "badge " + verdictName(verdict), tally);
        for (const ReportCase& result : report.cases) {
            if (result.verdict == verdict && needsRow(result)) slots["cases"] += caseHtml(result);
        }
    }
    if (!report.skipList.empty()) {
        slots["undrawable"] = asideHtml(
            "Files that cannot be drawn",
            "To leave them out, put these lines in a file, and name that with --skip-list.",
            markupElement("div", markupAttribute("class", "command skip-list"),
                          markupText("code", "", report.skipList)));
    }
    if (!report.warnings.empty()) {
        slots["notes"] +=
            asideHtml("Warnings", "One of each kind. A picture opens to show its own.",
                      markupList("warnings", report.warnings));
    }
    if (!report.staleGoldens.empty()) {
        slots["notes"] += asideHtml("Stale goldens", "No scene uses these files.",
                                    markupList("stale", report.staleGoldens));
    }
    return fillSlots(pageFile("report.html"), slots);
}

}  // namespace plumbline
