#include "debug/step_recorder.h"

#include <cmath>
#include <map>
#include <mutex>

#include "plumbline/base/files.h"

namespace plumbline {
namespace {

/// Describes a texture that is not the material's, by its own name. The result lasts for ever.
const PropertyInfo& propertyFor(const Texture& texture) {
    static std::mutex mutex;
    static std::map<std::pair<std::string, TextureShape>, PropertyInfo> known;
    const TextureShape shape = texture.settings().shape;
    const std::lock_guard lock(mutex);
    const auto [entry, isNew] = known.try_emplace({texture.name(), shape});
    if (isNew) {
        entry->second.name = texture.name();
        entry->second.type = shape == TextureShape::Cube     ? PropertyType::TextureCube
                             : shape == TextureShape::Volume ? PropertyType::Texture3D
                                                             : PropertyType::Texture2D;
    }
    return entry->second;
}

}  // namespace

void StepRecorder::onSample(const SampleRequest& request, const Vec4& result) {
    const Texture& texture = *request.texture;
    const bool lostItsQuad =
        request.source == LodSource::Reused || request.source == LodSource::Divergent;
    if (!std::isfinite(request.uv[0]) || !std::isfinite(request.uv[1])) {
        blame(Hazard::NotFinite, request.site);
    }
    if (lostItsQuad && texture.levels() > 1) blame(Hazard::DivergentDerivative, request.site);
    add({TracedSample{request.property == kNoProperty ? &propertyFor(texture)
                                                      : &shader_.properties[request.property],
                      request, footprintOf(texture, request.uv, request.lod, request.layer),
                      result}},
        request.site);
}

void StepRecorder::onLoopTurn(SourceLine loop, int iteration) { add({LoopTurn{iteration}}, loop); }

void StepRecorder::onLoopEnd(SourceLine loop, int iterations) {
    blame(Hazard::LoopCutOff, loop);
    add({LoopEnd{iterations}}, loop);
}

void StepRecorder::onValue(const char* name, std::span<const float> value, SourceLine site) {
    add({NamedValue{name, {value.begin(), value.end()}}}, site);
}

void StepRecorder::onDiscard(SourceLine site) { add({Discard{}}, site); }

void StepRecorder::onHazard(Hazard hazard) {
    // A vector reports once for each component.
    const Hazard* last = steps_.empty() ? nullptr : std::get_if<Hazard>(&steps_.back().event);
    if (last == nullptr || *last != hazard) steps_.emplace_back().event = hazard;
}

void StepRecorder::add(TraceStep&& step, SourceLine site) {
    step.file = readableSourcePath(site.file);
    step.line = site.line;
    steps_.push_back(std::move(step));
}

void StepRecorder::blame(Hazard hazard, SourceLine site) {
    for (std::size_t i = steps_.size(); i-- > 0;) {
        const Hazard* met = std::get_if<Hazard>(&steps_[i].event);
        if (met == nullptr) return;
        if (*met != hazard) continue;
        steps_[i].file = readableSourcePath(site.file);
        steps_[i].line = site.line;
        return;
    }
}

std::string readableSourcePath(std::string_view file) {
    const std::filesystem::path path = pathFromUtf8(file).lexically_normal();
    std::string text = toUtf8(path);
    for (const std::string_view folder : {"/src/shaders/", "/include/plumbline/"}) {
        if (const std::size_t at = text.rfind(folder); at != std::string::npos) {
            return text.substr(at + 1);
        }
    }
    // A relative path starts at a build folder, which is usually inside its project.
    while (text.starts_with("../")) text.erase(0, 3);
    if (path.is_relative()) return text;
    std::error_code unknown;
    const std::string fromHere =
        toUtf8(path.lexically_relative(std::filesystem::current_path(unknown)));
    return fromHere.empty() || fromHere.starts_with("../") ? text : fromHere;
}

}  // namespace plumbline
