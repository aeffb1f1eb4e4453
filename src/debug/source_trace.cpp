#include "debug/source_trace.h"

#include <algorithm>
#include <bitset>
#include <limits>

#include "debug/hazards.h"
#include "debug/nan_finder.h"
#include "debug/note_listener.h"
#include "debug/step_log.h"

namespace plumbline {
namespace {

/// Runs the pixel or the vertex once more.
using Rerun = std::function<void(interpreter::WalkListener&)>;

/// What a trace's samples point to.
struct SampledTextures {
    std::shared_ptr<const void> draw;
    BoundTextures bound;
    std::vector<PropertyInfo> properties;  ///< For each texture use.
};

class SourceRecorder final : public NoteListener {
public:
    SourceRecorder(const Narration& narration, const SampledTextures& textures,
                   const std::optional<NanFinder::Finding>& nan, StepLog& log)
        : NoteListener(narration), textures_(textures), nan_(nan), log_(log) {}

    void afterInstruction(ir::Value value, std::span<const std::uint32_t> values) override {
        if (nan_ && ++time_ == nan_->time && !nan_->input) {
            addHere([&] { return NamedValue{nan_->origin.source.operation, {}, ValueRole::Nan}; });
            log_.keepIterations();
        }
        NoteListener::afterInstruction(value, values);
    }

    void onSample(const SampleRequest& request, const Vec4& result) override {
        addHere([&] {
            return TracedSample{
                &textures_.properties[request.property], request,
                footprintOf(*request.texture, request.uv, request.lod, request.layer), result};
        });
    }

    void onDiscard(SourceLine) override {
        if (std::exchange(hasDiscarded_, true)) return;
        addHere([] { return Discard{}; });
        log_.keepIterations();
    }

    void onHazard(Hazard hazard) override {
        // A vector reports once for each component.
        const TraceStep* last = log_.last();
        const Hazard* same = last != nullptr ? std::get_if<Hazard>(&last->event) : nullptr;
        const Place* place = shownPlace();
        if (same != nullptr && *same == hazard && last->line == (place ? place->line : 0)) return;
        addHere([&] { return hazard; });
        if (!hasMet_[static_cast<int>(hazard)]) log_.keepIterations();
        hasMet_.set(static_cast<int>(hazard));
    }

private:
    void onNote(const ir::Note& note, std::span<const std::uint32_t> words) override {
        using enum ir::Note::Of;
        const std::string& file = note.place.source->path;
        const auto mark = [&](ValueRole role) {
            add(&note.place, [&] { return NamedValue{note.name, {}, role}; });
        };
        switch (note.of) {
            case Call: return mark(ValueRole::Call);
            case FoldedCall: return mark(ValueRole::FoldedCall);
            case Return: return mark(ValueRole::Return);
            case LoopStart: return log_.beginLoop();
            case LoopTurn: return log_.beginIteration(file, note.place.line);
            case LoopEnd: return log_.endLoop(file, note.place.line);
            case Folding: return;
            default: add(&note.place, [&] { return valueOfNote(note, words); });
        }
    }

    /// Null for the output, and in folded code that no line of the user's has called.
    const Place* shownPlace() {
        if (running == ir::kNoValue) return nullptr;
        const Place& place = narration().code.placeOf(running);
        const auto [entry, isNew] = isShown_.try_emplace(place.source.get());
        if (isNew) entry->second = narration().shows(place);
        return entry->second ? &place : nullptr;
    }

    template <class Make>
    void addHere(const Make& make) {
        add(shownPlace(), make);
    }

    template <class Make>
    void add(const Place* place, const Make& make) {
        log_.add([&] {
            return place != nullptr ? TraceStep{make(), place->source->path, place->line}
                                    : TraceStep{make()};
        });
    }

    const SampledTextures& textures_;
    const std::optional<NanFinder::Finding>& nan_;
    StepLog& log_;
    std::int64_t time_ = 0;
    bool hasDiscarded_ = false;
    std::bitset<kHazards.size()> hasMet_;
    std::map<const SourceName*, bool> isShown_;
};

std::shared_ptr<const Narration> narrate(const PassDraw& draw, ShaderStage stage,
                                         const TraceOptions& options) {
    return std::make_shared<const Narration>(
        draw.interpreted->program(), stage,
        ir::Narrator::Interest{ShownFiles(*draw.interpreted, options.showsIncludes)});
}

/// A texture that the engine or a global sets has no property of the shader's.
std::vector<PropertyInfo> propertiesOf(const PassDraw& draw, const NarratedDraw& narrated) {
    std::vector<PropertyInfo> properties;
    for (const interpreter::TextureUse& use : narrated.textureUses()) {
        const PropertyInfo* declared = draw.info->findProperty(use.texture->name);
        PropertyInfo& own = properties.emplace_back(declared ? *declared : PropertyInfo());
        own.name = use.texture->name;
        if (declared != nullptr) continue;
        own.type = ir::hasLayers(use.texture->type.object) ? PropertyType::Texture2DArray
                                                           : PropertyType::Texture2D;
    }
    return properties;
}

std::vector<NamedValue> uniformsOf(const PassDraw& draw, const ir::Code& code) {
    std::map<std::string, const ir::Variable*> read;
    for (const ir::UniformWord& word : code.uniforms) {
        if (word.role == ir::UniformWord::Role::Value && word.variable->type.isNumeric())
            read[word.variable->name] = word.variable;
    }
    std::vector<NamedValue> uniforms;
    for (const auto& [name, variable] : read) {
        std::vector<ir::UniformWord> words(variable->type.size(), {variable});
        for (int i = 0; i < std::ssize(words); ++i) words[i].scalar = i;
        uniforms.push_back(typedValue(name, variable->type,
                                      draw.interpreted->uniformsFor(words, draw.draw->uniforms)));
    }
    return uniforms;
}

/// Those that a note may name, with the shader's own first.
std::vector<SourceText> filesOf(const PassDraw& draw, const Narration& narration) {
    std::map<std::string_view, std::shared_ptr<const SourceName>> named;
    for (const ir::Note& note : narration.notes) {
        if (narration.shows(note.place)) named[note.place.source->path] = note.place.source;
    }
    std::vector<SourceText> files;
    for (const auto& [path, source] : named) {
        files.insert(path == draw.info->id ? files.begin() : files.end(),
                     {source->path, {source, &source->text}});
    }
    return files;
}

/// Returns the NaN's finding, which says more than the trace keeps.
template <class Trace>
std::optional<NanFinder::Finding> record(const PassDraw& draw, const NarratedDraw& narrated,
                                         const Rerun& rerun, const TraceOptions& options,
                                         Trace& trace) {
    const Narration& narration = narrated.narration();
    const auto textures = std::make_shared<const SampledTextures>(
        SampledTextures{draw.interpreted, narrated.textures(), propertiesOf(draw, narrated)});
    trace.draw.storage = textures;
    trace.source = SourceDetail{filesOf(draw, narration), uniformsOf(draw, narration.code)};

    NanFinder finder(narration);
    rerun(finder);
    std::optional<NanFinder::Finding> nan = finder.finding();
    if (nan) trace.source->nan = nan->origin;

    // Keeps fewer iterations each time, until the steps fit.
    for (int iterationsAtEachEnd = std::numeric_limits<int>::max();;) {
        StepLog log(options.mostSteps, iterationsAtEachEnd);
        SourceRecorder recorder(narration, *textures, nan, log);
        rerun(recorder);
        const int longest = std::min(iterationsAtEachEnd, log.mostIterations());
        iterationsAtEachEnd = std::max(longest / 8, 1);
        if (log.isFull() && longest > 1) continue;
        trace.steps = log.takeSteps();
        trace.source->missedSteps = log.missedSteps();
        return nan;
    }
}

/// Where one of the triangle's vertices made the NaN in that float of the varyings.
std::optional<NanOrigin> nanOfVarying(const PassDraw& draw, const TraceOptions& options,
                                      const TracedFragment& fragment, std::uint32_t varying) {
    if (draw.interpreted->program().geometry) return std::nullopt;
    const NarratedDraw narrated(narrate(draw, ShaderStage::Vertex, options), draw);
    for (const std::uint32_t vertex : fragment.vertices) {
        NanFinder finder(narrated.narration(), varying);
        narrated.shadeVertex(vertex, finder);
        if (std::optional<NanFinder::Finding> found = finder.finding()) {
            found->origin.vertex = vertex;
            return found->origin;
        }
    }
    return std::nullopt;
}

}  // namespace

void traceSource(const InspectedFragment& fragment, const TraceOptions& options,
                 TracedFragment& trace) {
    const PassDraw& draw = fragment.draw;
    const NarratedDraw narrated(narrate(draw, ShaderStage::Fragment, options), draw);
    QuadRunner runner(true);
    narrated.shadeQuad(quadOf(fragment), runner);
    const Rerun rerun = [&](interpreter::WalkListener& listener) {
        NarratedDraw::replay(runner, fragment.lane, listener);
    };
    const std::optional<NanFinder::Finding> nan = record(draw, narrated, rerun, options, trace);
    if (!nan || !nan->input) return;
    if (std::optional<NanOrigin> earlier = nanOfVarying(draw, options, trace, *nan->input)) {
        earlier->reach = nan->origin.reach;
        trace.source->nan = std::move(earlier);
    }
}

void traceSource(const PassDraw& draw, const TraceOptions& options, VertexTrace& trace) {
    const NarratedDraw narrated(narrate(draw, ShaderStage::Vertex, options), draw);
    const Rerun rerun = [&](interpreter::WalkListener& listener) {
        narrated.shadeVertex(trace.vertex, listener);
    };
    record(draw, narrated, rerun, options, trace);
}

}  // namespace plumbline
