#include "debug/narration.h"

#include <algorithm>
#include <bit>

#include "base/system.h"
#include "hlsl/invocation_scope.h"
#include "plumbline/base/files.h"
#include "plumbline/gpu/twins.h"

namespace plumbline {
namespace {

bool isInside(const std::string& file, const std::filesystem::path& folder) {
    std::error_code unknown;
    const auto whole = [&](const std::filesystem::path& path) {
        return std::filesystem::absolute(path, unknown).lexically_normal();
    };
    const std::filesystem::path rest = whole(pathFromUtf8(file)).lexically_relative(whole(folder));
    return !rest.empty() && *rest.begin() != "..";
}

BoundTextures numbered(BoundTextures textures) {
    int next = 0;
    for (interpreter::BoundTexture& texture : textures.bindings) texture.property = next++;
    return textures;
}

/// As CpuProgram::vertex takes them.
std::vector<float> vertexInputsOf(const PassDraw& draw, std::uint32_t vertex) {
    std::vector<float> inputs;
    for (const MeshAttribute attribute : draw.interpreted->program().attributes) {
        const Vec4 value = attributeOf(*draw.draw->mesh, attribute, vertex);
        inputs.insert(inputs.end(), value.begin(), value.end());
    }
    inputs.push_back(std::bit_cast<float>(vertex));
    return inputs;
}

}  // namespace

ShownFiles::ShownFiles(const InterpretedDraw& draw, bool showsIncludes)
    : shader_(draw.shader().info().id), showsIncludes_(showsIncludes) {
    // A folder that holds the shader itself is the user's, whatever else it holds.
    for (const std::filesystem::path& folder : draw.variant().includeDirs) {
        if (!isInside(shader_, folder)) unityFolders_.push_back(folder);
    }
}

bool ShownFiles::operator()(const SourceName& file) const {
    if (showsIncludes_) return true;
    // A bundled shader's HLSL source runs in its place where halves have 16 bits.
    if (file.isEmbedded)
        return gpu::twinFiles().contains(
            std::string_view(file.path).substr(kEmbeddedFolder.size()));
    const auto isInUnityPackage = [](const std::string& path) {
        return ("/" + path).find("/com.unity.") != std::string::npos;
    };
    if (isInUnityPackage(file.path) && !isInUnityPackage(shader_)) return false;
    return std::none_of(unityFolders_.begin(), unityFolders_.end(),
                        [&](const auto& folder) { return isInside(file.path, folder); });
}

Narration::Narration(const CpuProgram& program, ShaderStage stage, ir::Narrator::Interest interest)
    : showsFile(interest.showsFile) {
    ir::Narrator narrator(std::move(interest));
    code = stage == ShaderStage::Vertex ? program.narrateVertex(narrator)
                                        : program.narrateFragment(narrator);
    notes = narrator.takeNotes();
    for (const ir::Op op : {ir::Op::Ddx, ir::Op::Ddy, ir::Op::Sample})
        takesDerivatives |= code.find(op) != ir::kNoValue;
}

bool Narration::shows(const Place& place) const {
    return place.source && !place.isMachinery() && showsFile(*place.source);
}

NarratedDraw::NarratedDraw(std::shared_ptr<const Narration> narration, const PassDraw& draw)
    : narration_(std::move(narration)),
      draw_(draw),
      uses_(interpreter::textureUsesOf(narration_->code)),
      textures_(numbered(draw.interpreted->texturesFor(uses_))),
      walker_(narration_->code,
              draw.interpreted->uniformsFor(narration_->code.uniforms, draw.draw->uniforms),
              textures_.bindings, draw.fragment.inputs.pass->shadow),
      program_(draw.fragment) {
    program_.stage = interpreter::Walker::runFragment;
    program_.inputs.interpreted = &walker_;
}

void NarratedDraw::shadeQuad(const Quad& quad, QuadRunner& runner) const {
    runner.shade(program_, quad);
}

ShadedPixel NarratedDraw::replay(QuadRunner& runner, int lane,
                                 interpreter::WalkListener& listener) {
    return runner.replay(lane, interpreter::Walker::runFragment, &listener);
}

void NarratedDraw::shadeAlone(const InspectedFragment& fragment,
                              interpreter::WalkListener& listener) const {
    float outputs[interpreter::kFragmentOutputs];
    const InvocationScope scope({.probe = &listener});
    walker_.run(fragment.runner.varyings(fragment.lane).data(),
                fragment.triangle.interpolants.facing > 0, outputs);
}

std::vector<float> NarratedDraw::shadeVertex(std::uint32_t vertex,
                                             interpreter::WalkListener& listener) const {
    std::vector<float> outputs(draw_.vertexFloats);
    const system::ShaderFloatMode floatMode;
    const InvocationScope scope({.probe = &listener});
    walker_.run(vertexInputsOf(draw_, vertex).data(), true, outputs.data());
    return outputs;
}

Quad quadOf(const InspectedFragment& fragment) {
    return {static_cast<float>(fragment.rasterPixel.x & ~1),
            static_cast<float>(fragment.rasterPixel.y & ~1), &fragment.triangle, 0b1111};
}

}  // namespace plumbline
