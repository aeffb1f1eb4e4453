#include "raster/kernel_draw.h"

#include "hlsl/invocation_scope.h"

namespace plumbline {
namespace {

Isa widestBuild(const RegisteredShader& shader, Isa limit) {
    Isa widest = Isa::Scalar;
    for (const Isa isa : availableIsas()) {
        if (isa <= limit && shader.build(isaName(isa)) != nullptr) widest = isa;
    }
    return widest;
}

}  // namespace

bool bindKernel(const PassInputs& inputs, PassDraw& prepared) {
    const RegisteredShader& shader = *findRegisteredShader(prepared.info->id);
    const Kernel& kernel = *shader.scalar;
    const InvocationScope scope({.draw = &prepared.fragment.inputs});
    const DrawTraits traits = kernel.traits();
    const bool shadowPass = inputs.pass.view.isShadowPass;
    if (shadowPass && traits.shadowCasting == ShadowCasting::None) return false;

    prepared.shader = &shader;
    prepared.varyings = shader.info.varyings;
    if (shadowPass && traits.shadowCasting == ShadowCasting::Mesh) {
        prepared.vertex = kernel.shadowVertex;
        prepared.vertexFloats = prepared.fragment.varyingFloats = 4;
        return true;
    }

    const Isa lanes = widestBuild(shader, inputs.isa);
    prepared.vertex = kernel.vertex;
    prepared.vertexFloats = kernel.vertexFloats;
    prepared.triangle = kernel.triangle;
    prepared.emittedVertices = kernel.triangle != nullptr ? 3 : 0;
    prepared.fragment.stage = shader.build(isaName(lanes))->fragment;
    prepared.fragment.varyingFloats = kernel.varyingFloats;
    prepared.fragment.writesDepth = traits.writesDepth;
    prepared.shadeQuads = quadShaderFor(lanes);
    prepared.discards = traits.discards;
    return true;
}

}  // namespace plumbline
