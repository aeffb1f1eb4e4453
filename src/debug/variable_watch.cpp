#include "debug/variable_watch.h"

#include <algorithm>

#include "debug/buffer_names.h"
#include "debug/note_listener.h"

namespace plumbline {
namespace {

/// "uv", and "frag_uv" for the one in that function.
std::array<std::string, 2> buffersOf(const std::string& name, const ir::Function* function) {
    return {bufferNameOfWatch(name),
            function != nullptr ? bufferNameOfWatch(function->name + "." + name) : ""};
}

class LastValues final : public NoteListener {
public:
    LastValues(const Narration& narration, const std::vector<std::string>& buffers)
        : NoteListener(narration), buffers_(buffers) {}

    std::map<std::string, PlaneValue> values;

private:
    void onNote(const ir::Note& note, std::span<const std::uint32_t> words) override {
        const NamedValue named = valueOfNote(note, words);
        for (const std::string& buffer : buffersOf(named.name, note.function)) {
            if (std::find(buffers_.begin(), buffers_.end(), buffer) == buffers_.end()) continue;
            int& outermost = depths_.try_emplace(buffer, note.depth).first->second;
            if (note.depth > outermost) continue;
            outermost = note.depth;
            values[buffer] = PlaneValue(named.value);
        }
    }

    const std::vector<std::string>& buffers_;
    std::map<std::string, int> depths_;
};

/// A quad's pixels arrive together, so each thread keeps the last quad that it shaded.
QuadRunner& shadedQuad(const std::shared_ptr<const NarratedDraw>& draw,
                       const InspectedFragment& fragment) {
    thread_local struct {
        std::weak_ptr<const NarratedDraw> draw;
        std::tuple<const Triangle*, std::uint32_t, float, float> place;
        int lane = 0;
        QuadRunner runner;
    } last;
    const Quad quad = quadOf(fragment);
    const std::tuple place = {quad.triangle, fragment.triangle.index, quad.x, quad.y};
    if (last.draw.lock() != draw || last.place != place || fragment.lane <= last.lane)
        draw->shadeQuad(quad, last.runner);
    last.draw = draw;
    last.place = place;
    last.lane = fragment.lane;
    return last.runner;
}

}  // namespace

std::shared_ptr<const NarratedDraw> VariableWatch::narrated(const PassDraw& draw) {
    const std::scoped_lock lock(mutex_);
    if (const auto found = draws_.find(draw.interpreted); found != draws_.end())
        return found->second;
    const CpuProgram& program = draw.interpreted->program();
    std::shared_ptr<const Narration>& narration = narrations_[&program];
    if (!narration) {
        const auto mayBeWanted = [&](const ir::Note& note) {
            const std::size_t varying = note.name.find("[]");
            if (varying == std::string::npos) known_.insert(bufferNameOfWatch(note.name));
            for (const std::string& own : buffersOf(note.name.substr(0, varying), note.function)) {
                for (const std::string& buffer : buffers_) {
                    if (buffer == own) known_.insert(own);
                    if (buffer == own ||
                        (varying != std::string::npos && buffer.starts_with(own + "_")))
                        return true;
                }
            }
            return false;
        };
        narration = std::make_shared<const Narration>(
            program, ShaderStage::Fragment,
            ir::Narrator::Interest{ShownFiles(*draw.interpreted, false), mayBeWanted});
    }
    return draws_[draw.interpreted] = narration->notes.empty()
                                          ? nullptr
                                          : std::make_shared<const NarratedDraw>(narration, draw);
}

std::map<std::string, PlaneValue> VariableWatch::valuesOf(const InspectedFragment& fragment) {
    if (buffers_.empty() || !fragment.draw.interpreted) return {};
    const std::shared_ptr<const NarratedDraw> draw = narrated(fragment.draw);
    if (!draw || fragment.outcome != FragmentOutcome::Written) return {};

    LastValues listener(draw->narration(), buffers_);
    if (draw->narration().takesDerivatives) {
        NarratedDraw::replay(shadedQuad(draw, fragment), fragment.lane, listener);
    } else {
        draw->shadeAlone(fragment, listener);
    }
    const std::scoped_lock lock(mutex_);
    for (const auto& [buffer, value] : listener.values) known_.insert(buffer);
    return std::move(listener.values);
}

std::set<std::string> VariableWatch::buffers() const {
    const std::scoped_lock lock(mutex_);
    return known_;
}

}  // namespace plumbline
