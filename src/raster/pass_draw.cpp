#include "raster/pass_draw.h"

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

std::optional<PassDraw> prepareDraw(const DrawList& list, const Draw& draw,
                                    const PassUniforms& pass, Isa isa, const Deviation* deviation) {
    const BoundMaterial& material = list.materials[draw.material];
    const RegisteredShader& shader = *findRegisteredShader(material.shader->id);
    const Kernel& kernel = *shader.scalar;
    const DrawInputs inputs = {&pass, &draw.uniforms, material.properties.data(),
                               material.material->variant == Variant::Corrected};
    const InvocationScope scope({.draw = &inputs});
    const DrawTraits traits = kernel.traits();
    const bool shadowPass = pass.view.isShadowPass;
    if (shadowPass && traits.shadowCasting == ShadowCasting::None) return std::nullopt;

    PassDraw prepared;
    prepared.draw = &draw;
    prepared.shader = &shader;
    prepared.setup = {pass.view.width,
                      pass.view.height,
                      shadowPass ? Cull::Off : shader.info.cull,
                      draw.uniforms.oddNegativeScale < 0,
                      shadowPass,
                      deviation};
    prepared.fragment.inputs = inputs;
    if (shadowPass && traits.shadowCasting == ShadowCasting::Mesh) {
        prepared.vertex = kernel.shadowVertex;
        prepared.vertexFloats = prepared.fragment.varyingFloats = 4;
        return prepared;
    }

    const Isa lanes = widestBuild(shader, isa);
    prepared.vertex = kernel.vertex;
    prepared.vertexFloats = kernel.vertexFloats;
    prepared.triangle = kernel.triangle;
    prepared.fragment = {inputs, shader.build(isaName(lanes))->fragment, kernel.varyingFloats,
                         traits.writesDepth, deviation};
    prepared.shadeQuads = quadShaderFor(lanes);
    prepared.discards = traits.discards;
    return prepared;
}

std::vector<PassDraw> prepareDraws(const DrawList& list, const PassUniforms& pass, Isa isa,
                                   const Deviation* deviation) {
    std::vector<PassDraw> draws;
    for (const Draw& draw : list.draws) {
        if (auto prepared = prepareDraw(list, draw, pass, isa, deviation)) {
            draws.push_back(*prepared);
        }
    }
    return draws;
}

}  // namespace plumbline
