#include "debug/step_text.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "base/wording.h"
#include "debug/hazards.h"

namespace plumbline {
namespace {

using Steps = std::span<const TraceStep>;

/// A concise text keeps this many turns at each end of a loop.
constexpr std::size_t kTurnsAtEachEnd = 3;

template <class Event>
const Event* eventIn(const TraceStep& step) {
    return std::get_if<Event>(&step.event);
}

Steps throughDiscard(Steps steps) {
    const auto discard = std::find_if(steps.begin(), steps.end(), eventIn<Discard>);
    return discard == steps.end() ? steps : steps.first(discard - steps.begin() + 1);
}

std::string placeOfStep(const TraceStep& step) {
    if (step.line == 0) return {};
    return step.file.substr(step.file.rfind('/') + 1) + ":" + std::to_string(step.line);
}

std::string textureText(const Texture& texture) {
    std::string text = texture.name().empty() ? "" : inQuotes(texture.name()) + ", ";
    text += sizeText(texture.width(), texture.height());
    text += texture.levels() == 1 ? ", no mips" : ", " + countText(texture.levels(), "mip");
    return text + (texture.isSrgb() ? ", sRGB" : "");
}

std::string lodText(const SampleRequest& request) {
    const std::string lod = "lod " + shortestText(request.lod);
    const std::string gradients =
        ": ddx " + floatsText(request.ddx) + ", ddy " + floatsText(request.ddy);
    switch (request.source) {
        case LodSource::Quad: return lod + ", from the quad" + gradients;
        case LodSource::Reused: return lod + ", reused from before the loop" + gradients;
        case LodSource::Gradient: return lod + ", from the shader's gradients" + gradients;
        case LodSource::Divergent: return lod + ": no gradients, since the quad has split up";
        case LodSource::Level: break;
    }
    return lod + ", given by the shader";
}

/// The turns of the loop that starts at the front of `steps`, each with its LoopTurn first.
std::vector<Steps> turnsOfLoop(Steps steps) {
    std::vector<Steps> turns;
    std::size_t begin = 0;
    std::size_t at = 1;
    for (int inner = 0; at < steps.size(); ++at) {
        const LoopTurn* turn = eventIn<LoopTurn>(steps[at]);
        const LoopEnd* end = eventIn<LoopEnd>(steps[at]);
        if (end != nullptr && end->turns > 0 && inner-- == 0) break;
        if (turn != nullptr && turn->turn == 1) ++inner;
        if (turn == nullptr || inner > 0) continue;
        turns.push_back(steps.subspan(begin, at - begin));
        begin = at;
    }
    turns.push_back(steps.subspan(begin, at - begin));
    return turns;
}

class StepWriter {
public:
    StepWriter(Steps all, Detail detail) : concise_(detail == Detail::Concise) {
        for (const TraceStep& step : all) {
            placeWidth_ = std::max(placeWidth_, placeOfStep(step).size() + 2);
        }
    }

    const std::string& text() const { return text_; }

    void write(Steps steps, int depth) {
        for (std::size_t at = 0; at < steps.size(); ++at) {
            if (eventIn<LoopTurn>(steps[at]) != nullptr) {
                at += writeLoop(steps.subspan(at), depth);
            } else {
                writeStep(steps[at], depth);
            }
        }
    }

private:
    /// Returns how many steps come before the loop's end.
    std::size_t writeLoop(Steps steps, int depth) {
        const std::vector<Steps> turns = turnsOfLoop(steps);
        const bool shortened = concise_ && turns.size() > 2 * kTurnsAtEachEnd + 1;
        line(placeOfStep(steps.front()), depth, "loop of " + countText(std::ssize(turns), "turn"));
        std::size_t length = 0;
        for (std::size_t i = 0; i < turns.size(); ++i) {
            length += turns[i].size();
            if (!shortened || i < kTurnsAtEachEnd || i >= turns.size() - kTurnsAtEachEnd) {
                line("", depth + 1, "turn " + std::to_string(i + 1));
                write(turns[i].subspan(1), depth + 2);
            } else if (i == kTurnsAtEachEnd) {
                line("", depth + 1,
                     "turns " + std::to_string(i + 1) + " to " +
                         std::to_string(turns.size() - kTurnsAtEachEnd) + ": see --all");
            }
        }
        return length;
    }

    void writeStep(const TraceStep& step, int depth) {
        const std::string place = placeOfStep(step);
        if (const auto* sample = eventIn<TracedSample>(step)) {
            writeSample(*sample, place, depth);
        } else if (const auto* value = eventIn<NamedValue>(step)) {
            line(place, depth, value->name + " = " + floatsText(value->value));
        } else if (const auto* hazard = eventIn<Hazard>(step)) {
            // This one comes with every turn of a march, and the summary counts it.
            if (concise_ && depth > 0 && *hazard == Hazard::DivergentDerivative) return;
            line(place, depth, std::string("HAZARD: ") + infoOf(*hazard).meaning);
        } else if (eventIn<Discard>(step) != nullptr) {
            line(place, depth,
                 concise_ ? "discard" : "discard; the rest only serves the quad's derivatives");
        } else {
            line(place, depth, "loop of 0 turns");
        }
    }

    void writeSample(const TracedSample& sample, const std::string& place, int depth) {
        const SampleRequest& request = sample.request;
        const bool isArray = sample.property->type != PropertyType::Texture2D;
        const bool isBrief = concise_ && depth > 0;
        std::string where = floatsText(request.uv);
        if (isArray) where += ", layer " + shortestText(request.layer);
        if (isBrief && request.texture->levels() > 1) {
            where += request.source == LodSource::Reused ? ", reused lod " : ", lod ";
            where += shortestText(request.lod);
        }
        line(
            place, depth,
            "sample " + sample.property->name + " at " + where + " = " + floatsText(sample.result));
        if (isBrief) return;
        line("", depth + 1, textureText(*request.texture));
        line("", depth + 1, lodText(request));
        for (const WeightedTexel& texel : sample.texels) {
            const std::string layer = isArray ? "layer " + std::to_string(texel.layer) + " " : "";
            line("", depth + 1,
                 layer + "mip " + std::to_string(texel.level) + " texel " +
                     padded(pixelText({texel.x, texel.y}), 9) + " " +
                     padded(shortestText(texel.weight), 13) + " x " + floatsText(texel.value));
        }
    }

    void line(const std::string& place, int depth, const std::string& words) {
        text_ += "    " + padded(place, placeWidth_ + std::size_t{2} * depth) + words + "\n";
    }

    bool concise_;
    std::size_t placeWidth_ = 0;
    std::string text_;
};

}  // namespace

std::string floatsText(std::span<const float> floats) {
    std::string text;
    for (const float value : floats) {
        // The sign of a NaN means nothing, and depends on the processor.
        text += (text.empty() ? "" : ", ") + (std::isnan(value) ? "NaN" : shortestText(value));
    }
    return floats.size() == 1 ? text : "(" + text + ")";
}

std::string padded(std::string text, std::size_t width) {
    text.resize(std::max(text.size(), width), ' ');
    return text;
}

std::string stepsText(Steps steps, Detail detail) {
    if (steps.empty()) return {};
    if (detail == Detail::Concise) steps = throughDiscard(steps);
    std::vector<std::string> files;
    std::string heading = "  steps";
    for (const TraceStep& step : steps) {
        if (step.line == 0 || std::count(files.begin(), files.end(), step.file) > 0) continue;
        heading += (files.empty() ? ", in " : ", ") + step.file;
        files.push_back(step.file);
    }
    StepWriter writer(steps, detail);
    writer.write(steps, 0);
    return heading + "\n" + writer.text();
}

std::string hazardsText(Steps steps) {
    std::string text;
    for (const HazardInfo& kind : kHazards) {
        int count = 0;
        std::string where;
        std::string lastPlace;
        for (const TraceStep& step : throughDiscard(steps)) {
            const Hazard* hazard = eventIn<Hazard>(step);
            if (step.line != 0) lastPlace = placeOfStep(step);
            if (hazard == nullptr || &infoOf(*hazard) != &kind || count++ > 0) continue;
            if (!lastPlace.empty()) where = (step.line != 0 ? " at " : " after ") + lastPlace;
        }
        if (count == 0) continue;
        text.append("  hazard    ").append(kind.meaning);
        if (count > 1) text += ", " + countText(count, "time") + (where.empty() ? "" : ", first");
        text += where + "\n";
    }
    return text;
}

}  // namespace plumbline
