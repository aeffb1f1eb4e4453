#include "plumbline/debug/buffers.h"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <mutex>
#include <set>

#include "base/text.h"
#include "debug/amplified_sine.h"
#include "debug/buffer_names.h"
#include "debug/half_hazards.h"
#include "debug/hazards.h"
#include "debug/mesh_point.h"
#include "debug/value_plane.h"
#include "debug/variable_watch.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// Sums up one run of a shader.
class Tally final : public Probe {
public:
    int iterations = 0;
    int samples = 0;
    float highestLevel = 0;
    std::bitset<kHazards.size()> hazards;
    /// The last value of each name.
    std::vector<std::pair<std::string, PlaneValue>> watched;
    /// Those of a .shader file, by buffer.
    std::map<std::string, PlaneValue> variables;

    void onSample(const SampleRequest& request, const Vec4&) override {
        ++samples;
        const auto last = static_cast<float>(request.texture->levels() - 1);
        if (request.lod > 0) highestLevel = std::max(highestLevel, std::min(request.lod, last));
    }
    void onLoopTurn(SourceLine, int) override { ++iterations; }
    void onValue(const char* name, std::span<const float> value, SourceLine) override {
        for (auto& [known, last] : watched) {
            if (known != name) continue;
            last = PlaneValue(value);
            return;
        }
        watched.emplace_back(name, PlaneValue(value));
    }
    void onDiscard(SourceLine) override { discarded_ = true; }
    void onHazard(Hazard hazard) override {
        if (!discarded_) hazards.set(static_cast<std::size_t>(hazard));
    }

    PlaneValue valueFor(const std::string& buffer) const {
        if (const auto found = variables.find(buffer); found != variables.end())
            return found->second;
        for (const auto& [name, value] : watched) {
            if (bufferNameOfWatch(name) == buffer) return value;
        }
        return {};
    }

private:
    bool discarded_ = false;
};

struct Layer {
    std::string name;
    BufferKind kind;
    ValuePlane plane;
};

/// What a buffer holds for a fragment that has just been written.
PlaneValue valueOf(const Layer& layer, const InspectedFragment& fragment, const Tally& tally) {
    switch (layer.kind) {
        case BufferKind::Steps: return PlaneValue(static_cast<float>(tally.iterations));
        case BufferKind::Samples: return PlaneValue(static_cast<float>(tally.samples));
        case BufferKind::Lod:
            return tally.samples > 0 ? PlaneValue(tally.highestLevel) : PlaneValue();
        case BufferKind::Uv: {
            PlaneValue uv = tally.valueFor(layer.name);
            if (uv.count == 0) uv = PlaneValue(meshPointOf(fragment).uv);
            for (float& part : uv.parts) part -= std::floor(part);
            return uv;
        }
        case BufferKind::Normal: {
            const PlaneValue normal = tally.valueFor(layer.name);
            return normal.count > 0 ? normal : PlaneValue(meshPointOf(fragment).normal);
        }
        case BufferKind::Object: return PlaneValue(static_cast<float>(fragment.draw.draw->object));
        case BufferKind::DepthView: return PlaneValue(fragment.shaded.testedDepth());
        default: return tally.valueFor(layer.name);
    }
}

std::vector<std::string> buffersOfVariables(const std::vector<std::string>& names) {
    std::vector<std::string> buffers;
    for (const std::string& name : names) {
        const BufferKind kind = bufferKindOf(checkedBufferName(name));
        if (kind == BufferKind::Watched || kind == BufferKind::Uv || kind == BufferKind::Normal)
            buffers.push_back(name);
    }
    return buffers;
}

/// Fills the planes, fragment by fragment.
class Collector {
public:
    Collector(const Scene& scene, const std::vector<std::string>& names)
        : colorSpace_(scene.colorSpace),
          quadsPerRow_((scene.width + 1) / 2),
          variables_(buffersOfVariables(names)) {
        const std::size_t pixels = std::size_t(scene.width) * scene.height;
        for (const std::string& given : names) {
            const std::string name = checkedBufferName(given);
            const BufferKind kind = bufferKindOf(name);
            layers_.push_back(
                {name, kind, {scene.width, scene.height, std::vector<PlaneValue>(pixels)}});
            if (kind == BufferKind::Hazards) {
                hazardDepths_.assign(pixels, noHazards());
                sineTests_.resize(quadsPerRow_ * ((scene.height + 1) / 2));
            }
            countsSteps_ = countsSteps_ || kind <= BufferKind::Lod || kind == BufferKind::Hazards;
            wantsNames_ = wantsNames_ || kind == BufferKind::Watched;
        }
    }

    void add(const InspectedFragment& fragment) {
        if (fragment.draw.draw->object == Draw::kSky) return;
        // With MSAA the pictures are of sample 0, as the frame's depth is.
        const bool written =
            (fragment.writtenSamples & 1) != 0 && fragment.draw.state.colorMask != 0;
        Tally tally;
        if (written || wantsNames_) tally.variables = variables_.valuesOf(fragment);
        const bool needsTally = countsSteps_ || !fragment.draw.interpreted;
        if (needsTally && (written || wantsNames_ || !hazardDepths_.empty())) {
            fragment.runner.replay(fragment.lane, fragment.draw.fragment.stage, &tally);
        }
        if (!sineTests_.empty()) tally.hazards[kAmplifiedSine] = amplifiesSine(fragment);
        for (Layer& layer : layers_) {
            PlaneValue& value = layer.plane.at(fragment.pixel);
            if (layer.kind == BufferKind::Overdraw) {
                value = PlaneValue(value.parts[0] + 1);
            } else if (layer.kind == BufferKind::Hazards) {
                noteHazards(fragment, tally, hazardDepths_[&value - layer.plane.values.data()]);
            } else if (written) {
                value = valueOf(layer, fragment, tally);
            }
        }
        if (!wantsNames_) return;
        const std::scoped_lock lock(mutex_);
        for (const auto& [name, value] : tally.watched) watchedNames_.insert(name);
    }

    /// Completes the planes that depend on the finished depth buffer.
    const std::vector<Layer>& finish(const Frame& frame) {
        for (Layer& layer : layers_) {
            for (std::size_t i = 0; i < frame.depth.size(); ++i) {
                PlaneValue& value = layer.plane.values[i];
                if (layer.kind == BufferKind::Hazards) {
                    value = hazardsInFrontOf(frame.depth[i], hazardDepths_[i]);
                } else if (layer.kind == BufferKind::DepthView) {
                    value.parts[0] = static_cast<float>(frame.depthRange.eyeDepth(value.parts[0]));
                }
            }
        }
        return layers_;
    }

    void refuseUnwatched() const {
        std::vector<std::string> known = builtInBufferNames();
        std::set<std::string> buffers = variables_.buffers();
        for (const std::string& name : watchedNames_) buffers.insert(bufferNameOfWatch(name));
        for (const std::string& buffer : buffers) {
            if (std::count(known.begin(), known.end(), buffer) == 0) known.push_back(buffer);
        }
        for (const Layer& layer : layers_) {
            if (std::count(known.begin(), known.end(), layer.name) > 0) continue;
            const bool isMistyped = !nearestName(layer.name, known).empty();
            throw InputError("unknown buffer " + inQuotes(layer.name) +
                             (isMistyped ? didYouMean(layer.name, known) : "") +
                             "\nWith what this frame's shaders watch or assign, the choices are " +
                             listOfChoices(known));
        }
    }

private:
    /// For each hazard, the nearest depth at which a fragment met it.
    using HazardDepths = std::array<float, kHazardsOfFloats>;

    /// The last test in one quad. A triangle's pixels there arrive together, on one thread.
    struct SineTest {
        const PassDraw* draw = nullptr;
        const Triangle* triangle = nullptr;
        std::uint32_t index = 0;
        unsigned lanes = 0;
    };

    bool amplifiesSine(const InspectedFragment& fragment) {
        const auto [x, y] = fragment.rasterPixel;
        SineTest& test = sineTests_[y / 2 * quadsPerRow_ + x / 2];
        if (test.draw != &fragment.draw || test.triangle != &fragment.triangle ||
            test.index != fragment.triangle.index) {
            test = {&fragment.draw, &fragment.triangle, fragment.triangle.index,
                    lanesThatAmplifySine(fragment, colorSpace_)};
        }
        return (test.lanes >> fragment.lane & 1) != 0;
    }

    static HazardDepths noHazards() {
        HazardDepths depths;
        depths.fill(-1);
        return depths;
    }

    static void noteHazards(const InspectedFragment& fragment, const Tally& tally,
                            HazardDepths& depths) {
        const float reach = hazardDepthOf(fragment);
        for (std::size_t i = 0; i < depths.size(); ++i) {
            if (tally.hazards[i]) depths[i] = std::max(depths[i], reach);
        }
    }

    static PlaneValue hazardsInFrontOf(float depth, const HazardDepths& depths) {
        unsigned flags = 0;
        for (std::size_t i = 0; i < depths.size(); ++i) flags |= unsigned{depths[i] >= depth} << i;
        return PlaneValue(static_cast<float>(flags));
    }

    ColorSpace colorSpace_;
    std::size_t quadsPerRow_;
    VariableWatch variables_;
    std::vector<Layer> layers_;
    std::vector<SineTest> sineTests_;
    std::vector<HazardDepths> hazardDepths_;
    bool wantsNames_ = false;
    bool countsSteps_ = false;
    std::mutex mutex_;
    std::set<std::string> watchedNames_;
};

DebugBuffer watchedPicture(const Layer& layer) {
    int parts = 1;
    for (const PlaneValue& value : layer.plane.values) parts = std::max(parts, value.count);
    std::vector<BufferScale> scales(parts);
    BufferScale whole;
    for (int part = 0; part < parts; ++part) {
        scales[part] = layer.plane.range(part);
        whole = {std::min(whole.low, scales[part].low), std::max(whole.high, scales[part].high)};
    }
    // Colours, weights and directions keep their usual look.
    if (parts > 1 && whole.low >= -1 && whole.high <= 1) {
        scales = {{whole.low < 0 ? -1.0f : 0.0f, 1}};
    }
    DebugBuffer buffer = {layer.name, parts > 1 ? "a watched vector, as RGB"
                                                : "a watched number, from violet to yellow"};
    paintValues(layer.plane, scales, buffer);
    return buffer;
}

DebugBuffer objectPicture(const Layer& layer, const Scene& scene) {
    DebugBuffer buffer = {layer.name, "a colour for each object in view"};
    for (std::size_t i = 0; i < scene.objects.size(); ++i) {
        buffer.legend.push_back(
            {"object " + objectLabel(i, scene.objects[i].name), distinctColor(i)});
    }
    paintIndices(layer.plane, buffer);
    std::erase_if(buffer.legend, [](const LegendEntry& entry) { return entry.pixels == 0; });
    return buffer;
}

/// What all of a scene's pictures come from.
struct Drawing {
    const Scene& scene;
    const DrawList& list;
    const Frame& frame;
    int threads;
};

DebugBuffer hazardPicture(Layer layer, const Drawing& drawing) {
    DebugBuffer buffer = {layer.name, "where GPUs promise no particular result"};
    for (const HazardInfo& hazard : kHazards) buffer.legend.push_back({hazard.id, hazard.color});
    const HalfHazards halves(drawing.scene, drawing.list);
    if (halves.arePossible()) {
        const std::vector<std::uint8_t> flags = halves.findInFrame(drawing.frame, drawing.threads);
        for (std::size_t i = 0; i < flags.size(); ++i)
            layer.plane.values[i].parts[0] += static_cast<float>(flags[i]);
    } else {
        buffer.legend.resize(kHazardsOfFloats);
    }
    paintFlags(layer.plane, buffer);
    for (std::size_t i = kHazardsOfFloats; i < buffer.legend.size(); ++i) {
        LegendEntry& entry = buffer.legend[i];
        if (!entry.first) continue;
        entry.place = placeOfHazard(tracePixel(drawing.scene, *entry.first, drawing.threads),
                                    static_cast<Hazard>(i));
    }
    return buffer;
}

DebugBuffer pictureOf(const Layer& layer, const Drawing& drawing) {
    const auto scaled = [&](const std::string& meaning, BufferScale scale) {
        DebugBuffer buffer = {layer.name, meaning};
        paintValues(layer.plane, {scale}, buffer);
        return buffer;
    };
    const auto heat = [&](const std::string& what) {
        return scaled(what + ", from violet to yellow", {0, layer.plane.range().high});
    };
    switch (layer.kind) {
        case BufferKind::Steps: return heat("loop iterations");
        case BufferKind::Samples: return heat("texture samples");
        case BufferKind::Lod: return heat("the highest mip level sampled");
        case BufferKind::Overdraw: return heat("fragments, hidden and discarded ones too");
        case BufferKind::Uv: return scaled("the fractions of u and v, as red and green", {0, 1});
        case BufferKind::Normal: return scaled("the normal, as RGB", {-1, 1});
        case BufferKind::Object: return objectPicture(layer, drawing.scene);
        case BufferKind::Hazards: return hazardPicture(layer, drawing);
        case BufferKind::Watched: return watchedPicture(layer);
        case BufferKind::DepthView: break;
    }
    DebugBuffer buffer = {layer.name, "eye depth, from white to dark grey"};
    paintDistances(layer.plane, buffer);
    return buffer;
}

}  // namespace

std::vector<DebugBuffer> renderBuffers(const Scene& scene, const std::vector<std::string>& names,
                                       const BufferOptions& options) {
    if (names.empty()) return {};
    const DrawList list = makeDrawList(scene);
    Collector collector(scene, names);
    const Frame frame = renderInspected(
        list, {.onFragment = [&](const InspectedFragment& fragment) { collector.add(fragment); },
               .threads = options.threads,
               .progress = options.progress});
    if (!options.allowUnwatched) collector.refuseUnwatched();

    std::vector<DebugBuffer> buffers;
    for (const Layer& layer : collector.finish(frame))
        buffers.push_back(pictureOf(layer, {scene, list, frame, options.threads}));
    return buffers;
}

}  // namespace plumbline
