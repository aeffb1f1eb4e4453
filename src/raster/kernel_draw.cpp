#include "raster/kernel_draw.h"

#include "base/text.h"
#include "hlsl/invocation_scope.h"
#include "raster/compiled_stages.h"
#include "scene/shader_outline.h"

namespace plumbline {
namespace {

Isa widestBuild(const RegisteredShader& shader, Isa limit) {
    Isa widest = Isa::Scalar;
    for (const Isa isa : availableIsas()) {
        if (isa <= limit && shader.build(isaName(isa)) != nullptr) widest = isa;
    }
    return widest;
}

bool bindStages(const RegisteredShader& shader, const PassInputs& inputs, PassDraw& prepared) {
    const Kernel& kernel = *shader.scalar;
    const InvocationScope scope({.draw = &prepared.fragment.inputs});
    const DrawTraits traits = kernel.traits();
    const bool shadowPass = inputs.pass.view.isShadowPass;
    if (shadowPass && traits.shadowCasting == ShadowCasting::None) return false;

    prepared.shader = &shader;
    prepared.varyings = shader.info.varyings;
    const Isa lanes = widestBuild(shader, inputs.isa);
    const Kernel& onLanes = *shader.build(isaName(lanes));
    const Kernel& forVertices = onLanes.vertex != nullptr ? onLanes : kernel;
    if (shadowPass && traits.shadowCasting == ShadowCasting::Mesh) {
        prepared.vertex = forVertices.shadowVertex;
        prepared.vertexFloats = prepared.fragment.varyingFloats = 4;
        return true;
    }

    prepared.vertex = forVertices.vertex;
    prepared.vertexFloats = kernel.vertexFloats;
    prepared.triangle = kernel.triangle;
    prepared.emittedVertices = kernel.triangle != nullptr ? 3 : 0;
    prepared.fragment.stage = onLanes.fragment;
    prepared.fragment.varyingFloats = kernel.varyingFloats;
    prepared.fragment.writesDepth = traits.writesDepth;
    prepared.fragment.usesCoverage = shader.info.usesCoverage;
    prepared.shadeQuads = quadShaderFor(lanes);
    prepared.discards = traits.discards;
    return true;
}

PassVariant variantOf(const MaterialBinding& binding, const Draw& draw, const PassUniforms& pass) {
    return binding.variant(pass.view.isShadowPass ? std::nullopt : std::optional(draw.pass),
                           pass.shadow.map != nullptr ? pass.shadow.mode : Shadows::None,
                           draw.lights);
}

const ShaderPass& passOf(const ShaderFile& file, const PassVariant& variant) {
    return variant.isShadowPass ? *file.shadowCaster : file.passes[*variant.pass];
}

void bindPassStages(const RegisteredShader& pass, const std::shared_ptr<const BoundValues>& values,
                    Isa isa, PassDraw& prepared) {
    const PassKernel& kernel = pass.passKernel();
    FragmentProgram& fragment = prepared.fragment;
    const auto own = BoundValues::forObject(values, prepared.draw->uniforms);
    prepared.namedValues = own;
    fragment.inputs.uniforms = own->uniforms();
    fragment.inputs.properties = own->properties();

    const InvocationScope scope({.draw = &fragment.inputs});
    if (kernel.isRefused != nullptr && kernel.isRefused()) {
        throw InputError("the pass " + inQuotes(kernel.about->name) + " of the shader " +
                         inQuotes(kernel.id) +
                         " did not compile with the keywords that this scene turns on; render its "
                         ".shader file to see why");
    }
    const DrawTraits traits = kernel.traits();
    const VaryingLayout layout = kernel.layOut();
    if (layout.end > kMaxVaryingFloats) {
        throw InputError("the pass " + inQuotes(kernel.about->name) + " of the shader " +
                         inQuotes(kernel.id) + " has over 128 floats of varyings");
    }
    const Isa lanes = widestBuild(pass, isa);
    prepared.shader = &pass;
    prepared.varyings = pass.info.varyings;
    prepared.vertex = kernel.vertex;
    prepared.strips = kernel.strips;
    prepared.vertexFloats =
        kernel.strips != nullptr ? kernel.vertexFloats : paddedFloats(layout.end);
    prepared.emittedVertices = kernel.maxVertexCount;
    prepared.shadeQuads = quadShaderFor(lanes);
    prepared.discards = traits.discards;
    fragment.stage = lanes == Isa::Scalar ? kernel.fragment : pass.build(isaName(lanes))->fragment;
    fragment.varyingFloats = layout.end;
    fragment.firstLinear = layout.firstLinear;
    fragment.firstFlat = layout.firstFlat;
    fragment.writesDepth = traits.writesDepth;
    fragment.usesCoverage = pass.info.usesCoverage;
}

}  // namespace

bool KernelBinder::bind(PassDraw& prepared) {
    const RegisteredShader& shader = *findRegisteredShader(prepared.info->id);
    if (shader.withPasses == nullptr) return bindStages(shader, inputs_, prepared);

    const Draw& draw = *prepared.draw;
    const ShaderOutline& outline = *outlineOf(shader.info);
    if (inputs_.pass.view.isShadowPass && !outline.file.shadowCaster) return false;
    const auto [entry, isNew] = shared_.try_emplace(uniformsKeyOf(draw));
    Shared& shared = entry->second;
    if (isNew) {
        const BoundMaterial& material = inputs_.list.materials[draw.material];
        const MaterialBinding binding(material, outline.file, *inputs_.list.environment);
        const PassVariant variant = variantOf(binding, draw, inputs_.pass);
        const ShaderPass& pass = passOf(outline.file, variant);
        if (!pass.refusal.empty()) throw InputError(pass.refusal);
        shared.pass = &outline.kernelsOf(variant);
        shared.state = binding.state(pass);
        shared.values = std::make_shared<const BoundValues>(
            *shared.pass, material, binding, variant,
            inputs_.engineValuesFor(draw, lightingOf(pass)), inputs_.list.environment, resampled_);
    }
    if (inputs_.pass.view.isShadowPass) prepared.state = shared.state;
    bindPassStages(*shared.pass, shared.values, inputs_.isa, prepared);
    return true;
}

PassDraw withCompiledStages(const PassDraw& interpreted, const DrawList& list,
                            const std::filesystem::path& quietLibrary,
                            const std::filesystem::path& debugLibrary) {
    const RegisteredShader& pass = loadPassToDebug(quietLibrary, debugLibrary);
    const Draw& draw = *interpreted.draw;
    const BoundMaterial& material = list.materials[draw.material];
    const PassInputs inputs = {list, *interpreted.fragment.inputs.pass, Isa::Scalar, nullptr,
                               interpreted.copies};
    const MaterialBinding binding(material, material.file->file(), *list.environment);
    const PassVariant variant = variantOf(binding, draw, inputs.pass);
    const Lighting lighting = lightingOf(material.file->pass(variant));
    TextureResampler resampled;

    PassDraw compiled = interpreted;
    compiled.interpreted = nullptr;
    compiled.fragment.inputs.interpreted = nullptr;
    compiled.fragment.inputMemory = nullptr;
    bindPassStages(pass,
                   std::make_shared<const BoundValues>(pass, material, binding, variant,
                                                       inputs.engineValuesFor(draw, lighting),
                                                       list.environment, resampled),
                   Isa::Scalar, compiled);
    compiled.varyings = interpreted.varyings;
    return compiled;
}

}  // namespace plumbline
