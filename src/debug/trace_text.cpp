#include <algorithm>
#include <bit>

#include "base/text.h"
#include "base/wording.h"
#include "debug/hazards.h"
#include "debug/mesh_point.h"
#include "debug/step_text.h"
#include "plumbline/shader/shader_file.h"
#include "shaderlab/render_state.h"

namespace plumbline {
namespace {

std::string tableText(const std::string& heading, const std::vector<NamedValue>& values) {
    std::size_t width = 0;
    for (const NamedValue& value : values) width = std::max(width, value.name.size() + 2);
    std::string text = "  " + heading + "\n";
    for (const NamedValue& value : values) {
        text += "    " + padded(value.name, width) + valueText(value) + "\n";
    }
    return text;
}

std::string numberOf(float value) { return floatsText({&value, 1}); }

const char* faceText(bool frontFace) { return frontFace ? "front face" : "back face"; }

std::string samplesText(unsigned samples) {
    std::string text;
    for (; samples != 0; samples &= samples - 1)
        text += " " + std::to_string(std::countr_zero(samples));
    return text.empty() ? " none" : text;
}

/// Nothing for an opaque pass whose colour is stored as it is.
std::string mergeText(const TracedFragment& fragment) {
    const RenderState& state = fragment.draw.state;
    if (fragment.fate == FragmentFate::Discarded) return "";
    if (state.isOpaque() && floatsText(fragment.colorAfter) == floatsText(fragment.color))
        return "";
    std::string text = state.isOpaque() ? "" : "  state     " + shaderLabText(state) + "\n";
    if (state.usesStencil()) {
        text += "  stencil   " + std::to_string(fragment.stencilBefore) + " becomes " +
                std::to_string(fragment.stencilAfter) + "\n";
    }
    if (!wroteColor(fragment)) return text;
    return text + "  pixel     " + floatsText(fragment.colorBefore) + " becomes " +
           floatsText(fragment.colorAfter) + "\n";
}

std::string nanLine(const std::optional<SourceDetail>& source) {
    return source && source->nan ? "  NaN       " + nanText(*source->nan) + "\n" : "";
}

/// With what a .shader file adds before and after them.
std::string sourceStepsText(const std::vector<TraceStep>& steps,
                            const std::optional<SourceDetail>& source, Detail detail) {
    std::string text = stepsText(steps, detail);
    if (!source) return text;
    if (detail == Detail::Everything && !source->uniforms.empty())
        text.insert(0, tableText("uniforms", source->uniforms));
    if (source->missedSteps > 0)
        text += "    and " + countText(source->missedSteps, "more step") + ", too many to keep\n";
    if (source->files.empty()) text += "  all of its code is Unity's: see --includes\n";
    return text;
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
    if (!trace.samples.empty()) {
        text += "  samples   covered" + samplesText(fragment.coveredSamples) + ", written" +
                samplesText(fragment.writtenSamples) + "\n";
    }
    if (fragment.fate != FragmentFate::Discarded) {
        text += "  colour    " + floatsText(fragment.color) + "\n";
        text += "  depth     " + numberOf(fragment.depth) +
                (trace.samples.empty() ? ", tested against " : "; sample 0 held ") +
                numberOf(fragment.depthBefore) + "\n";
    }
    text += mergeText(fragment);
    if (fragment.amplifiesSine) {
        text.append("  hazard    ").append(kHazards[kAmplifiedSine].meaning).append("\n");
    }
    return text + hazardsText(fragment.steps) + nanLine(fragment.source) +
           tableText("varyings", fragment.varyings);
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
    for (std::size_t i = 0; i < trace.samples.size(); ++i) {
        text += "  sample " + std::to_string(i) + "  " + floatsText(trace.samples[i].color) +
                " at depth " + numberOf(trace.samples[i].depth) + "\n";
    }
    if (const std::optional<HalfEffect>& half = trace.half) {
        text += "  half      with 16 bits it is " + floatsText(half->float16) + ", and with 32 " +
                floatsText(half->float32) + "; " +
                (half->line != 0 ? "the rounding at " + half->file + ":" +
                                       std::to_string(half->line) + " does most"
                                 : "the cause is in a shadow, or in what another pixel drew") +
                "\n";
    }
    for (const CulledTriangle& culled : trace.culled) {
        text += "  culled    the " + std::string(faceText(culled.frontFace)) + " of triangle " +
                std::to_string(culled.triangle) + " of object " +
                objectLabel(culled.draw.object, culled.draw.objectName) + "\n";
    }
    return text;
}

}  // namespace

std::string fateText(const PixelTrace& trace, std::size_t index) {
    const std::vector<TracedFragment>& fragments = trace.fragments;
    std::size_t other = index + 1;
    switch (fragments[index].fate) {
        case FragmentFate::Won:
            return fragments[index].draw.state.blends() ? "blended last" : "won";
        case FragmentFate::Discarded: return "discarded";
        case FragmentFate::Masked: return "passed, and its ColorMask is 0";
        case FragmentFate::FailedStencilTest: return "failed the stencil test";
        case FragmentFate::ShowsThrough:
            if (!trace.samples.empty())
                return "shows in samples" + samplesText(fragments[index].shownSamples);
            while (!wroteColor(fragments[other])) ++other;
            return "shows through fragment " + std::to_string(other);
        case FragmentFate::Overwritten:
            for (unsigned left = fragments[index].writtenSamples;; ++other) {
                const RenderState& state = fragments[other].draw.state;
                if (!state.blends() && state.colorMask == 0xf)
                    left &= ~fragments[other].writtenSamples;
                if (left == 0) break;
            }
            return "overwritten by fragment " + std::to_string(other);
        case FragmentFate::FailedDepthTest: break;
    }
    const bool wantsNearer = fragments[index].draw.state.depthTest <= CompareFunction::LessEqual;
    for (other = index; other-- > 0;) {
        const bool passed =
            (fragments[other].writtenSamples & fragments[index].coveredSamples) != 0;
        if (!passed || !fragments[other].draw.state.writesDepth) continue;
        return "failed the depth test, " + std::string(wantsNearer ? "behind" : "against") +
               " fragment " + std::to_string(other);
    }
    return "failed the depth test, against the cleared depth";
}

std::string drawText(const TracedDraw& draw) {
    if (draw.object == Draw::kSky) return "the sky";
    std::string text = "object " + objectLabel(draw.object, draw.objectName) + ", material " +
                       inQuotes(draw.material) + ", " + draw.shader +
                       (draw.variant == Variant::Corrected ? " (corrected)"
                        : isShaderFile(draw.shader)        ? ""
                                                           : " (published)");
    if (draw.pass > 0) text += ", pass " + std::to_string(draw.pass);
    if (!draw.lights.empty()) text += draw.lights.size() == 1 ? ", light" : ", lights";
    for (const std::size_t light : draw.lights) text += " " + std::to_string(light);
    return text;
}

std::string traceText(const PixelTrace& trace, std::optional<std::size_t> chosen, Detail detail) {
    std::string text = outcomeText(trace);
    for (std::size_t index = 0; index < trace.fragments.size(); ++index) {
        const std::vector<TraceStep>& steps = trace.fragments[index].steps;
        text += fragmentText(trace, index);
        if (detail == Detail::Everything || index == chosen) {
            text += sourceStepsText(steps, trace.fragments[index].source, detail);
        } else if (!steps.empty()) {
            text += "  steps: see --fragment " + std::to_string(index) + "\n";
        }
    }
    return text;
}

std::string traceText(const VertexTrace& trace, Detail detail) {
    return "Vertex " + std::to_string(trace.vertex) + "\n  " + drawText(trace.draw) + "\n" +
           hazardsText(trace.steps) + nanLine(trace.source) +
           tableText("attributes", trace.attributes) +
           sourceStepsText(trace.steps, trace.source, detail) + tableText("outputs", trace.outputs);
}

}  // namespace plumbline
