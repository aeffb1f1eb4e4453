#include "debug/step_text.h"

#include <algorithm>
#include <cmath>

#include "base/text.h"
#include "base/wording.h"
#include "debug/hazards.h"

namespace plumbline {
namespace {

using Steps = std::span<const TraceStep>;

/// A concise text keeps this many iterations at each end of a loop.
constexpr int kIterationsAtEachEnd = 3;
constexpr int kMostSamplesInClosedCall = 4;

template <class Event>
const Event* eventIn(const TraceStep& step) {
    return std::get_if<Event>(&step.event);
}

const NamedValue* withRole(const TraceStep& step, ValueRole role) {
    const NamedValue* named = eventIn<NamedValue>(step);
    return named != nullptr && named->role == role ? named : nullptr;
}

bool makesNan(Steps steps) {
    return std::any_of(steps.begin(), steps.end(),
                       [](const TraceStep& step) { return withRole(step, ValueRole::Nan); });
}

std::string withoutFolder(const std::string& file) { return file.substr(file.rfind('/') + 1); }

Steps throughDiscard(Steps steps) {
    const auto discard = std::find_if(steps.begin(), steps.end(), eventIn<Discard>);
    return discard == steps.end() ? steps : steps.first(discard - steps.begin() + 1);
}

std::string placeOfStep(const TraceStep& step) {
    if (step.line == 0) return {};
    return withoutFolder(step.file) + ":" + std::to_string(step.line);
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

/// The iterations of the loop that starts at the front of `steps`, each with its LoopTurn first.
std::vector<Steps> iterationsOfLoop(Steps steps) {
    std::vector<Steps> iterations;
    std::size_t begin = 0;
    std::size_t at = 1;
    for (int inner = 0; at < steps.size(); ++at) {
        const LoopTurn* iteration = eventIn<LoopTurn>(steps[at]);
        const LoopEnd* end = eventIn<LoopEnd>(steps[at]);
        if (end != nullptr && end->turns > 0 && inner-- == 0) break;
        if (iteration != nullptr && iteration->turn == 1) ++inner;
        if (iteration == nullptr || inner > 0) continue;
        iterations.push_back(steps.subspan(begin, at - begin));
        begin = at;
    }
    iterations.push_back(steps.subspan(begin, at - begin));
    return iterations;
}

/// What lies between the call at the front of `steps` and its return.
Steps insideOfCall(Steps steps) {
    std::size_t end = 1;
    for (int open = 1; end < steps.size(); ++end) {
        const NamedValue* named = eventIn<NamedValue>(steps[end]);
        if (named != nullptr && beginsCall(named->role)) ++open;
        if (withRole(steps[end], ValueRole::Return) != nullptr && --open == 0) break;
    }
    return steps.subspan(1, end - 1);
}

std::string statementText(const NamedValue& named) {
    if (named.role == ValueRole::Nan) return "NaN is made here, by " + inQuotes(named.name);
    if (named.role == ValueRole::Condition) return named.name + " (" + valueText(named) + ")";
    if (named.role != ValueRole::Result) return named.name + " = " + valueText(named);
    const std::size_t member = named.name.find_first_of(".[");
    return "return " + (member == std::string::npos ? "" : named.name.substr(member) + " = ") +
           valueText(named);
}

std::string sourceText(const NonFiniteSource& source) {
    std::string text = source.arithmetic;
    const bool isEvident = source.line == 0 || source.operation == "constant" ||
                           text.starts_with(source.operation + "(") ||
                           text.find(" " + source.operation + " ") != std::string::npos;
    if (!isEvident) text += " in " + source.operation;
    if (!source.foldedPlace.empty()) text += " (" + withoutFolder(source.foldedPlace) + ")";
    if (source.line == 0) return text;
    return text + " at " + withoutFolder(source.file) + ":" + std::to_string(source.line) + ":" +
           std::to_string(source.column);
}

class StepWriter {
public:
    StepWriter(Steps all, Detail detail) : concise_(detail == Detail::Concise), first_(all.data()) {
        for (const TraceStep& step : all) {
            placeWidth_ = std::max(placeWidth_, placeOfStep(step).size() + 2);
        }
    }

    const std::string& text() const { return text_; }

    void write(Steps steps, int depth) {
        for (std::size_t at = 0; at < steps.size(); ++at) {
            const NamedValue* named = eventIn<NamedValue>(steps[at]);
            if (eventIn<LoopTurn>(steps[at]) != nullptr) {
                at += writeLoop(steps.subspan(at), depth);
            } else if (named != nullptr && beginsCall(named->role)) {
                at += writeCall(steps.subspan(at), depth);
            } else {
                writeStep(steps[at], depth);
            }
        }
    }

private:
    /// Returns how many steps come before the loop's end.
    std::size_t writeLoop(Steps steps, int depth) {
        const std::vector<Steps> iterations = iterationsOfLoop(steps);
        const auto numberOf = [](Steps iteration) {
            return eventIn<LoopTurn>(iteration.front())->turn;
        };
        const int count = numberOf(iterations.back());
        const bool shortened = concise_ && count > 2 * kIterationsAtEachEnd + 1;
        const bool wasRepeating = isRepeating_;
        line(placeOfStep(steps.front()), depth, "loop of " + countText(count, "iteration"));
        ++loops_;
        std::size_t length = 0;
        int lastShown = 0;
        for (const Steps iteration : iterations) {
            length += iteration.size();
            const int number = numberOf(iteration);
            const bool isAtAnEnd =
                number <= kIterationsAtEachEnd || number > count - kIterationsAtEachEnd;
            if (shortened && !isAtAnEnd && !makesNan(iteration)) continue;
            if (number > lastShown + 1) {
                const std::string first = std::to_string(lastShown + 1);
                line("", depth + 1,
                     (number == lastShown + 2
                          ? "iteration " + first
                          : "iterations " + first + " to " + std::to_string(number - 1)) +
                         (count > std::ssize(iterations) ? ": too many to keep" : ": see --all"));
            }
            lastShown = number;
            isRepeating_ = wasRepeating || (concise_ && number > 1);
            line("", depth + 1, "iteration " + std::to_string(number));
            write(iteration.subspan(1), depth + 2);
        }
        --loops_;
        isRepeating_ = wasRepeating;
        return length;
    }

    /// Returns how many steps come before its return. A call that is folded, or that an earlier
    /// iteration has shown, gets one line with its result. Of its steps it keeps only the samples,
    /// discards and hazards.
    std::size_t writeCall(Steps steps, int depth) {
        constexpr std::size_t kLongestArguments = 80;
        const NamedValue& call = *eventIn<NamedValue>(steps.front());
        const Steps inside = insideOfCall(steps);
        const bool isFolded = call.role == ValueRole::FoldedCall;
        const bool isClosed = (isFolded || isRepeating_) && !makesNan(inside);

        Steps body = inside;
        std::string arguments;
        for (; !body.empty() && withRole(body[0], ValueRole::Argument); body = body.subspan(1))
            arguments +=
                (arguments.empty() ? "" : ", ") + statementText(*eventIn<NamedValue>(body[0]));
        if (isFolded || arguments.size() > kLongestArguments) {
            arguments = "...";
            // A stage's are in the table above.
            const bool isStage = depth == 0 && steps.data() == first_ && !body.empty() &&
                                 withRole(body.back(), ValueRole::Result) != nullptr;
            if (!concise_ || !isStage) body = inside;
        }
        std::string words = "call " + call.name + "(" + arguments + ")";
        const NamedValue* result =
            body.empty() ? nullptr : withRole(body.back(), ValueRole::Result);
        if ((isClosed || isFolded) && result != nullptr && result->name == call.name) {
            words += " = " + valueText(*result);
            body = body.first(body.size() - 1);
        }
        line(placeOfStep(steps.front()), depth, words);
        if (!isClosed || isFolded) {
            write(body, depth + 1);
            return inside.size() + 1;
        }
        int samples = 0;
        for (const TraceStep& step : body) {
            const bool isSample = eventIn<TracedSample>(step) != nullptr;
            const bool isAlwaysShown = eventIn<Discard>(step) || eventIn<Hazard>(step);
            if (isAlwaysShown || (isSample && samples++ < kMostSamplesInClosedCall))
                writeStep(step, depth + 1);
        }
        if (samples > kMostSamplesInClosedCall)
            line("", depth + 1,
                 countText(samples - kMostSamplesInClosedCall, "more sample") + ": see --all");
        return inside.size() + 1;
    }

    void writeStep(const TraceStep& step, int depth) {
        const std::string place = placeOfStep(step);
        if (const auto* sample = eventIn<TracedSample>(step)) {
            writeSample(*sample, place, depth);
        } else if (const auto* value = eventIn<NamedValue>(step)) {
            line(place, depth, statementText(*value));
        } else if (const auto* hazard = eventIn<Hazard>(step)) {
            // This one comes with every iteration of a march, and the summary counts it.
            if (concise_ && loops_ > 0 && *hazard == Hazard::DivergentDerivative) return;
            line(place, depth, std::string("HAZARD: ") + infoOf(*hazard).meaning);
        } else if (eventIn<Discard>(step) != nullptr) {
            line(place, depth,
                 concise_ ? "discard" : "discard; the rest only serves the quad's derivatives");
        } else {
            line(place, depth, "loop of 0 iterations");
        }
    }

    void writeSample(const TracedSample& sample, const std::string& place, int depth) {
        const SampleRequest& request = sample.request;
        const bool isArray = sample.property->type != PropertyType::Texture2D;
        const bool isBrief = concise_ && loops_ > 0;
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
    const TraceStep* first_;
    int loops_ = 0;
    bool isRepeating_ = false;  ///< In an iteration after a loop's first, of a concise text.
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

std::string valueText(const NamedValue& named) {
    if (named.integers.empty()) return floatsText(named.value);
    std::string text;
    for (const std::int64_t whole : named.integers) {
        if (!text.empty()) text += ", ";
        text += !named.type.starts_with("bool") ? std::to_string(whole)
                : whole != 0                    ? "true"
                                                : "false";
    }
    return named.integers.size() == 1 ? text : "(" + text + ")";
}

std::string nanText(const NanOrigin& nan) {
    constexpr std::array kReaches = {
        "it reaches a variable, but not the output",
        "it reaches a min, max, saturate or sample, but not the output", "it reaches the output"};
    std::string text = (nan.source.line == 0 ? "from " : "made by ") + sourceText(nan.source);
    if (nan.vertex) text += ", for vertex " + std::to_string(*nan.vertex);
    if (nan.infinity) text += "; the infinity came from " + sourceText(*nan.infinity);
    return text + "; " + kReaches[static_cast<int>(nan.reach)];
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
            if (step.line != 0 && withRole(step, ValueRole::Return) == nullptr)
                lastPlace = placeOfStep(step);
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
