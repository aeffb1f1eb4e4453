#include "validate/report.h"

#include <algorithm>
#include <map>
#include <string_view>

#include "base/quote.h"
#include "validate/markup.h"

namespace plumbline {
namespace {

constexpr std::array kVerdicts = {Verdict::Error, Verdict::Failed, Verdict::Updated,
                                  Verdict::Passed};

std::string_view pageFile(std::string_view name) {
    static const std::map<std::string_view, std::string_view> files = {
#include "plumbline_validate_files.inc"
    };
    return files.at(name);
}

/// Replaces each {{name}} in one pass, so that nothing a user wrote is taken for a slot.
std::string fillSlots(std::string_view page, const std::map<std::string_view, std::string>& slots) {
    std::string filled;
    for (std::size_t open = page.find("{{"); open != page.npos; open = page.find("{{")) {
        const std::size_t close = page.find("}}", open);
        filled += page.substr(0, open);
        filled += slots.at(page.substr(open + 2, close - open - 2));
        page.remove_prefix(close + 2);
    }
    return filled.append(page);
}

std::string listHtml(std::string_view className, const std::vector<std::string>& lines) {
    std::string items;
    for (const std::string& line : lines) items += markupText("li", "", line);
    return lines.empty() ? "" : markupElement("ul", markupAttribute("class", className), items);
}

std::string caseHtml(const ReportCase& result) {
    const std::string verdict = verdictName(result.verdict);
    const std::string thumbnail =
        result.thumbnail.empty()
            ? markupText("span", "thumbnail", "")
            : R"(<img class="thumbnail" alt="" src=")" + pngDataUrl(result.thumbnail) + "\">";
    const std::string summary =
        thumbnail + markupText("h2", "", result.name) +
        markupText("span", "gist", result.findings.empty() ? "" : result.findings.front()) +
        markupText("span", "badge", verdict);

    std::string body = listHtml("findings", result.findings);
    for (const ReportView& view : result.views) body += view.html;
    if (!result.command.empty()) {
        body += markupElement("p", markupAttribute("class", "command"),
                              markupText("code", "", result.command));
    }
    const bool open = result.verdict == Verdict::Error || result.verdict == Verdict::Failed;
    return markupElement("details",
                         markupAttribute("class", "case " + verdict) + (open ? " open" : ""),
                         markupElement("summary", "", summary) +
                             markupElement("div", markupAttribute("class", "body"), body));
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
    constexpr std::array kNames = {"error", "failed", "updated", "passed"};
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
        {"facts", listHtml("facts", report.facts)},
        {"style", std::string(pageFile("report.css"))},
        {"script", std::string(pageFile("png.js")).append(pageFile("viewer.js"))},
        {"badges", ""},
        {"cases", ""},
        {"stale", ""}};
    for (const Verdict verdict : kVerdicts) {
        const std::string tally = tallyOf(report, verdict);
        if (tally.empty()) continue;
        slots["badges"] += markupText("span", "badge " + verdictName(verdict), tally);
        for (const ReportCase& result : report.cases) {
            if (result.verdict == verdict) slots["cases"] += caseHtml(result);
        }
    }
    if (!report.staleGoldens.empty()) {
        slots["stale"] = markupElement("aside", "",
                                       markupText("h2", "", "Stale goldens") +
                                           markupText("p", "", "No scene uses these files.") +
                                           listHtml("stale", report.staleGoldens));
    }
    return fillSlots(pageFile("report.html"), slots);
}

}  // namespace plumbline
