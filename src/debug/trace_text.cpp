#include <algorithm>

#include "base/text.h"
#include "base/wording.h"
#include "debug/hazards.h"
#include "debug/mesh_point.h"
#include "debug/step_text.h"

namespace plumbline {
namespace {

std::string tableText(const std::string& heading, const std::vector<NamedValue>& values) {
    std::size_t width = 0;
    for (const NamedValue& value : values) width = std::max(width, value.name.size() + 2);
    std::string text = "  " + heading + "\n";
    for (const NamedValue& value : values) {
        text += "    " + padded(value.name, width) + floatsText(value.value) + "\n";
    }
    return text;
}

std::string numberOf(float value) { return floatsText({&value, 1}); }

const char* faceText(bool frontFace) { return frontFace ? "front face" : "back face"; }

std::string fateText(const PixelTrace& trace, std::size_t index) {
    const auto wasWritten = [&](std::size_t other) {
        const FragmentFate fate = trace.fragments[other].fate;
        return fate == FragmentFate::Won || fate == FragmentFate::Overwritten;
    };
    std::size_t other = index;
    switch (trace.fragments[index].fate) {
        case FragmentFate::Won: return "won";
        case FragmentFate::Discarded: return "discarded";
        case FragmentFate::Overwritten:
            while (!wasWritten(++other)) {
            }
            return "overwritten by fragment " + std::to_string(other);
        case FragmentFate::FailedDepthTest: break;
    }
    // Nothing fails against the cleared depth, so an earlier fragment was written.
    while (other > 0 && !wasWritten(other)) --other;
    return "failed the depth test, behind fragment " + std::to_string(other);
}

std::string fragmentText(const PixelTrace& trace, std::size_t index) {
    const TracedFragment& fragment = trace.fragments[index];
    const auto& [a, b, c] = fragment.vertices;
    std::string text = "\nFragment " + std::to_string(index) + ": " + fateText(trace, index) + "\n";
    text += "  " + drawText(fragment.draw) + "\n";
    text += "  triangle  " + std::to_string(fragment.triangle) + ", " +
            faceText(fragment.frontFace) + ", vertices " + std::to_string(a) + " " +
            std::to_string(b) + " " + std::to_string(c) + " weighted " +
            floatsText(fragment.barycentrics) + "\n";
    if (fragment.fate != FragmentFate::Discarded) {
        text += "  colour    " + floatsText(fragment.color) + "\n";
        text += "  depth     " + numberOf(fragment.depth) + ", tested against " +
                numberOf(fragment.depthBefore) + "\n";
    }
    if (fragment.amplifiesSine) {
        text.append("  hazard    ").append(kHazards[kAmplifiedSine].meaning).append("\n");
    }
    return text + hazardsText(fragment.steps) + tableText("varyings", fragment.varyings);
}

std::string outcomeText(const PixelTrace& trace) {
    std::string text = "Pixel " + pixelText(trace.pixel) + ": " +
                       countText(std::ssize(trace.fragments), "fragment") + ", and " +
                       (trace.winner ? "fragment " + std::to_string(*trace.winner) + " won"
                                     : "the background shows");
    text += "\n  colour    " + floatsText(trace.color) + ", in the PNG";
    for (const int byte : trace.pngColor) text += " " + std::to_string(byte);
    text += "\n  depth     " + numberOf(trace.depth) + ", an eye depth of " +
            numberOf(static_cast<float>(trace.eyeDepth)) + "\n";
    for (const CulledTriangle& culled : trace.culled) {
        text += "  culled    the " + std::string(faceText(culled.frontFace)) + " of triangle " +
                std::to_string(culled.triangle) + " of object " +
                objectLabel(culled.draw.object, culled.draw.objectName) + "\n";
    }
    return text;
}

}  // namespace

std::string drawText(const TracedDraw& draw) {
    return "object " + objectLabel(draw.object, draw.objectName) + ", material " +
           inQuotes(draw.material) + ", " + draw.shader +
           (draw.variant == Variant::Corrected ? " (corrected)" : " (published)");
}

std::string traceText(const PixelTrace& trace, std::optional<std::size_t> chosen, Detail detail) {
    std::string text = outcomeText(trace);
    for (std::size_t index = 0; index < trace.fragments.size(); ++index) {
        const std::vector<TraceStep>& steps = trace.fragments[index].steps;
        text += fragmentText(trace, index);
        if (detail == Detail::Everything || index == chosen) {
            text += stepsText(steps, detail);
        } else if (!steps.empty()) {
            text += "  steps: see --fragment " + std::to_string(index) + "\n";
        }
    }
    return text;
}

std::string traceText(const VertexTrace& trace, Detail detail) {
    return "Vertex " + std::to_string(trace.vertex) + "\n  " + drawText(trace.draw) + "\n" +
           hazardsText(trace.steps) + tableText("attributes", trace.attributes) +
           stepsText(trace.steps, detail) + tableText("outputs", trace.outputs);
}

}  // namespace plumbline
