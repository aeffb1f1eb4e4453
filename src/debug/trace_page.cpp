// A trace as one HTML page. All that comes from the user goes in as JSON, which the page's script
// turns into text nodes.
#include <map>

#include "base/printable.h"
#include "debug/hazards.h"
#include "debug/page_template.h"
#include "debug/step_text.h"
#include "debug/trace_report.h"

namespace plumbline {
namespace {

std::string_view pagePart(std::string_view name) {
    static const std::map<std::string_view, std::string_view> kFiles = {
#include "plumbline_debug_files.inc"
    };
    return kFiles.at(name);
}

/// JSON has "<" only inside strings, and without one nothing can end or confuse a script element.
std::string scriptSafe(const std::string& json) {
    std::string safe;
    for (const char c : printableJson(json)) {
        if (c == '<') {
            safe += "\\u003c";
        } else {
            safe += c;
        }
    }
    return safe;
}

class PageData {
public:
    void addRun(const std::string& label, const TracedDraw& draw,
                const std::optional<SourceDetail>& source, Json trace) {
        runs_.push(
            trace.set("label", printable(label))
                .set("draw", printable(drawText(draw)))
                .set("nan_text", source && source->nan ? printable(nanText(*source->nan)) : ""));
        if (!source) return;
        for (const SourceText& file : source->files) files_.try_emplace(file.path, file.text);
    }

    std::string page(Json heading) const {
        Json files = Json::array();
        for (const auto& [path, text] : files_) {
            files.push(Json::object(
                {{"path", path}, {"shown", printable(path)}, {"text", printableLines(*text)}}));
        }
        Json hazards = Json::object();
        for (const HazardInfo& hazard : kHazards) hazards.set(hazard.id, hazard.meaning);
        heading.set("runs", runs_).set("files", files).set("hazards", hazards);

        std::string script(pagePart("timeline.js"));
        script.append(pagePart("source.js")).append(pagePart("stepper.js"));
        return fillSlots(pagePart("trace.html"), {{"style", std::string(pagePart("trace.css"))},
                                                  {"script", script},
                                                  {"data", scriptSafe(heading.dump())}});
    }

private:
    Json runs_ = Json::array();
    std::map<std::string, std::shared_ptr<const std::string>> files_;
};

}  // namespace

std::string tracePage(const PixelTrace& trace, std::size_t chosen, ColorSpace colorSpace) {
    PageData data;
    for (std::size_t i = 0; i < trace.fragments.size(); ++i) {
        const TracedFragment& fragment = trace.fragments[i];
        data.addRun("Fragment " + std::to_string(i) + ": " + fateText(trace, i), fragment.draw,
                    fragment.source, traceJson(fragment));
    }
    return data.page(Json::object({{"title", "Pixel " + pixelText(trace.pixel)},
                                   {"png_color", Json::array(trace.pngColor)},
                                   {"is_gamma", colorSpace != ColorSpace::Linear},
                                   {"chosen", chosen}}));
}

std::string tracePage(const VertexTrace& trace) {
    const std::string title = "Vertex " + std::to_string(trace.vertex);
    PageData data;
    data.addRun(title, trace.draw, trace.source, traceJson(trace));
    return data.page(Json::object({{"title", title}, {"chosen", 0}}));
}

}  // namespace plumbline
