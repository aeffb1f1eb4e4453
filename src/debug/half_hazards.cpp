#include "debug/half_hazards.h"

#include <algorithm>
#include <mutex>

#include "debug/half_blame.h"
#include "raster/samples.h"

namespace plumbline {
namespace {

/// In 8-bit steps. A pixel that changes by more has changed visibly.
constexpr double kMostHalfRounding = 4;
/// Of one pixel's fragments. Each is lowered about twenty times.
constexpr std::size_t kMostBlamedFragments = 8;

/// Immediates count too, since rounding a constant to a half changes only its bits.
bool haveSameCode(const interpreter::Program* a, const interpreter::Program* b) {
    const auto opAndImmediate = [](const ir::Instruction& one) {
        return std::pair(one.op, one.immediate);
    };
    return std::ranges::equal(a->code().instructions, b->code().instructions, {}, opAndImmediate,
                              opAndImmediate);
}

bool hasHalves(const DrawList& list) {
    const Shadows shadows = list.shadowPass ? list.colorPass.shadow.mode : Shadows::None;
    std::set<std::size_t> used;
    for (const Draw& draw : list.draws) {
        if (draw.object != Draw::kSky) used.insert(draw.material);
    }
    for (const std::size_t index : used) {
        const BoundMaterial& material = list.materials[index];
        if (!material.file) continue;
        const MaterialBinding binding(material, material.file->file(), *list.environment);
        for (auto& [variant, lights] : binding.allVariants(shadows)) {
            const auto own = material.file->cpuProgram(variant).stages();
            variant.hasFloat16 = !variant.hasFloat16;
            if (!std::ranges::equal(own, material.file->cpuProgram(variant).stages(), haveSameCode))
                return true;
        }
    }
    return false;
}

/// Runs each vertex that a fragment asks about once. Safe to share between threads.
class VertexOverflows {
public:
    bool reach(const InspectedFragment& fragment) {
        const PassDraw& draw = fragment.draw;
        const std::scoped_lock lock(mutex_);
        std::shared_ptr<const Narration>& narration = narrations_[&draw.interpreted->program()];
        if (!narration) {
            narration = std::make_shared<const Narration>(
                draw.interpreted->program(), ShaderStage::Vertex,
                ir::Narrator::Interest{[](const SourceName&) { return false; }});
        }
        DrawVertices& own = draws_.try_emplace(draw.draw, narration, draw).first->second;
        const auto corners = std::span(draw.draw->mesh->indices)
                                 .subspan(std::size_t{3} * fragment.triangle.index, 3);
        return std::any_of(corners.begin(), corners.end(), [&](std::uint32_t vertex) {
            std::optional<bool>& overflows = own.overflows[vertex];
            if (!overflows) {
                OverflowListener listener;
                own.narrated.shadeVertex(vertex, listener);
                overflows = listener.overflow.has_value();
            }
            return *overflows;
        });
    }

private:
    struct DrawVertices {
        DrawVertices(std::shared_ptr<const Narration> narration, const PassDraw& draw)
            : narrated(std::move(narration), draw), overflows(draw.draw->mesh->positions.size()) {}

        NarratedDraw narrated;
        std::vector<std::optional<bool>> overflows;
    };

    std::mutex mutex_;
    std::map<const CpuProgram*, std::shared_ptr<const Narration>> narrations_;
    std::map<const Draw*, DrawVertices> draws_;
};

auto findHazard(const std::vector<TraceStep>& steps, Hazard hazard) {
    return std::find_if(steps.begin(), steps.end(), [&](const TraceStep& step) {
        const Hazard* met = std::get_if<Hazard>(&step.event);
        return met != nullptr && *met == hazard;
    });
}

/// Before the first step on its line, or else before all. A run with 16 bits has its own overflows.
void insertHazard(std::vector<TraceStep>& steps, Hazard hazard, const Place& place) {
    const TraceStep added = {hazard, place.source->path, place.line};
    const auto isOnLine = [&](const TraceStep& step) {
        return step.line == added.line && step.file == added.file;
    };
    if (const auto own = findHazard(steps, hazard); own != steps.end()) {
        if (isOnLine(*own)) return;
        if (own->line == 0) steps.erase(own);
    }
    const auto at = std::find_if(steps.begin(), steps.end(), isOnLine);
    steps.insert(at != steps.end() ? at : steps.begin(), added);
}

bool isHidden(FragmentFate fate) {
    return fate != FragmentFate::Won && fate != FragmentFate::ShowsThrough;
}

}  // namespace

HalfHazards::HalfHazards(const Scene& scene, const DrawList& list) : list_(list) {
    const auto isFile = [&](const Draw& draw) {
        return draw.object != Draw::kSky && list.materials[draw.material].file;
    };
    if (std::none_of(list.draws.begin(), list.draws.end(), isFile)) return;
    other_ = scene;
    other_.half =
        scene.half == HalfPrecision::Float16 ? HalfPrecision::Float32 : HalfPrecision::Float16;
    try {
        otherList_ = makeDrawList(other_);
        // Only the precision is to change, and not which form of a shader runs.
        for (std::size_t i = 0; i < list.materials.size(); ++i)
            otherList_.materials[i].file = list.materials[i].file;
        arePossible_ = hasHalves(list);
    } catch (const InputError&) {
        // A shader that compiles in just one precision can still be debugged in that.
    }
}

std::vector<std::uint8_t> HalfHazards::findInFrame(const Frame& own, int threads) const {
    std::vector<float> overflowDepths(own.depth.size(), -1);
    VertexOverflows vertices;
    const auto watch = [&](const InspectedFragment& fragment) {
        if (!fragment.draw.interpreted || fragment.draw.draw->object == Draw::kSky) return;
        OverflowListener listener;
        fragment.runner.replay(fragment.lane, fragment.draw.fragment.stage, &listener);
        if (!listener.overflow && !vertices.reach(fragment)) return;
        float& depth = overflowDepths[std::size_t(own.width) * fragment.pixel.y + fragment.pixel.x];
        depth = std::max(depth, hazardDepthOf(fragment));
    };
    const Frame narrow = renderInspected(isFloat16() ? list_ : otherList_,
                                         {.onFragment = watch, .threads = threads});
    const Frame wide = isFloat16() ? renderInspected(otherList_, {.threads = threads}) : Frame();

    std::vector<std::uint8_t> flags(own.depth.size());
    for (std::size_t i = 0; i < flags.size(); ++i) {
        const double change =
            changeBetween(narrow.color[i], (isFloat16() ? wide : own).color[i], own.colorSpace);
        if (overflowDepths[i] >= narrow.depth[i])
            flags[i] |= 1 << static_cast<int>(Hazard::HalfOverflow);
        if (change > kMostHalfRounding) flags[i] |= 1 << static_cast<int>(Hazard::HalfPrecision);
    }
    return flags;
}

void HalfHazards::addTo(PixelTrace& trace, const TraceOptions& options) const {
    using Visit = std::function<void(const InspectedFragment&, std::size_t)>;
    const auto draw = [&](const DrawList& list, const Visit& visit) {
        std::size_t index = 0;
        const Inspection inspection = {
            .onFragment = [&](const InspectedFragment& fragment) { visit(fragment, index++); },
            .onlyPixel = trace.pixel,
            .threads = options.threads};
        return renderInspected(list, inspection).colorAt(trace.pixel.x, trace.pixel.y);
    };
    std::size_t otherFragments = 0;
    const Vec4 other =
        draw(otherList_, [&](const InspectedFragment&, std::size_t) { ++otherFragments; });
    const bool hasChanged = changeBetween(trace.color, other, list_.colorSpace) > kMostHalfRounding;

    HalfBlamer blamer(list_.colorSpace, options.showsIncludes);
    std::optional<HalfBlamer::Blame> worst;
    std::optional<std::size_t> culprit;
    const auto weigh = [&](const InspectedFragment& fragment, bool hidden) {
        const std::optional<HalfBlamer::Blame> blame = blamer.worstRounding(fragment, hidden);
        const bool isWorse = blame && (!worst || blame->change > worst->change);
        if (isWorse) worst = blame;
        return isWorse;
    };
    draw(list_, [&](const InspectedFragment& fragment, std::size_t index) {
        if (fragment.draw.draw->object == Draw::kSky) return;
        TracedFragment& traced = trace.fragments[index];
        if (const std::optional<Place> place = blamer.firstOverflow(fragment))
            insertHazard(traced.steps, Hazard::HalfOverflow, *place);
        const bool isLate = index + kMostBlamedFragments >= trace.fragments.size();
        if (hasChanged && (isLate || index == trace.winner) &&
            weigh(fragment, isHidden(traced.fate)))
            culprit = index;
    });
    if (!hasChanged) return;
    // The triangle that is to blame may miss the pixel in this precision.
    if (otherFragments > trace.fragments.size() || !worst) {
        draw(otherList_, [&](const InspectedFragment& fragment, std::size_t index) {
            if (index + kMostBlamedFragments >= otherFragments && weigh(fragment, true))
                culprit.reset();
        });
    }
    trace.half = {isFloat16() ? trace.color : other, isFloat16() ? other : trace.color};
    if (!worst) return;
    trace.half->file = worst->place.source->path;
    trace.half->line = worst->place.line;
    if (culprit) insertHazard(trace.fragments[*culprit].steps, Hazard::HalfPrecision, worst->place);
}

void HalfHazards::addTo(VertexTrace& trace, const PassDraw& draw,
                        const TraceOptions& options) const {
    HalfBlamer blamer(list_.colorSpace, options.showsIncludes);
    if (const std::optional<Place> place = blamer.firstOverflow(draw, trace.vertex))
        insertHazard(trace.steps, Hazard::HalfOverflow, *place);
}

float hazardDepthOf(const InspectedFragment& fragment) {
    const float rasterDepth = depthAtSample(fragment.triangle.interpolants, fragment.rasterPixel, 0,
                                            fragment.draw.format.samples);
    return fragment.draw.fragment.writesDepth ? std::max(fragment.shaded.testedDepth(), rasterDepth)
                                              : rasterDepth;
}

std::string placeOfHazard(const PixelTrace& trace, Hazard hazard) {
    const auto text = [](const auto& at) {
        return at.line == 0 ? "" : at.file + ":" + std::to_string(at.line);
    };
    if (hazard == Hazard::HalfPrecision) return trace.half ? text(*trace.half) : "";
    std::string place;
    for (std::size_t i = 0; i < trace.fragments.size(); ++i) {
        const std::vector<TraceStep>& steps = trace.fragments[i].steps;
        const auto step = findHazard(steps, hazard);
        if (step != steps.end() && (place.empty() || i == trace.winner)) place = text(*step);
    }
    return place;
}

}  // namespace plumbline
