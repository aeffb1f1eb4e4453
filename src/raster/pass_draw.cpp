#include "raster/pass_draw.h"

#include "hlsl/invocation_scope.h"
#include "raster/interpreted_draw.h"

namespace plumbline {
namespace {

Isa widestBuild(const RegisteredShader& shader, Isa limit) {
    Isa widest = Isa::Scalar;
    for (const Isa isa : availableIsas()) {
        if (isa <= limit && shader.build(isaName(isa)) != nullptr) widest = isa;
    }
    return widest;
}

class DrawPreparer {
public:
    DrawPreparer(const DrawList& list, const PassUniforms& pass, Isa isa,
                 const Deviation* deviation)
        : list_(list), pass_(pass), isa_(isa), deviation_(deviation) {}

    std::optional<PassDraw> prepare(const Draw& draw) {
        const BoundMaterial& material = list_.materials[draw.material];
        const ViewUniforms& view = pass_.view;
        PassDraw prepared;
        prepared.draw = &draw;
        prepared.info = material.shader;
        prepared.setup = {view.width,        view.height,
                          Cull::Off,         hasAnticlockwiseFronts(draw, view),
                          view.isShadowPass, deviation_};
        prepared.fragment.inputs = {&pass_, &draw.uniforms, material.properties.data(),
                                    material.material->variant == Variant::Corrected};
        prepared.fragment.deviation = deviation_;
        const bool isDrawn =
            material.file ? addInterpreter(material, prepared) : addKernel(prepared);
        return isDrawn ? std::optional(std::move(prepared)) : std::nullopt;
    }

private:
    bool addKernel(PassDraw& prepared) const {
        const RegisteredShader& shader = *findRegisteredShader(prepared.info->id);
        const Kernel& kernel = *shader.scalar;
        const InvocationScope scope({.draw = &prepared.fragment.inputs});
        const DrawTraits traits = kernel.traits();
        const bool shadowPass = pass_.view.isShadowPass;
        if (shadowPass && traits.shadowCasting == ShadowCasting::None) return false;

        prepared.shader = &shader;
        prepared.varyings = shader.info.varyings;
        if (!shadowPass) prepared.setup.cull = shader.info.cull;
        if (shadowPass && traits.shadowCasting == ShadowCasting::Mesh) {
            prepared.vertex = kernel.shadowVertex;
            prepared.vertexFloats = prepared.fragment.varyingFloats = 4;
            return true;
        }

        const Isa lanes = widestBuild(shader, isa_);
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

    bool addInterpreter(const BoundMaterial& material, PassDraw& prepared) {
        const bool shadowPass = pass_.view.isShadowPass;
        if (material.file->pass(shadowPass) == nullptr) return false;
        std::shared_ptr<const InterpretedMaterial>& shared = materials_[&material];
        if (!shared)
            shared = std::make_shared<const InterpretedMaterial>(material, list_.colorSpace, pass_,
                                                                 resampled_);
        prepared.interpreted =
            std::make_shared<const InterpretedDraw>(shared, prepared.draw->uniforms, pass_, isa_);

        const CpuProgram& program = shared->program();
        prepared.varyings = program.varyings;
        prepared.setup.cull = shared->cull();
        prepared.vertexFloats = program.vertexFloats;
        prepared.emittedVertices = program.geometry ? program.maxVertices : 0;
        prepared.discards = program.discards;
        FragmentProgram& fragment = prepared.fragment;
        fragment.inputs.interpreted = &prepared.interpreted->fragment().stage();
        fragment.stage = prepared.interpreted->fragment().fragmentStage();
        fragment.varyingFloats = program.groups.end;
        fragment.firstLinear = program.groups.firstLinear;
        fragment.firstFlat = program.groups.firstFlat;
        fragment.writesDepth = program.writesDepth;
        if (!shadowPass || !prepared.resolvesEarly()) prepared.shadeQuads = quadShaderFor(isa_);
        return true;
    }

    const DrawList& list_;
    const PassUniforms& pass_;
    Isa isa_;
    const Deviation* deviation_;
    std::map<const BoundMaterial*, std::shared_ptr<const InterpretedMaterial>> materials_;
    InterpretedMaterial::Resampled resampled_;
};

}  // namespace

std::optional<PassDraw> prepareDraw(const DrawList& list, const Draw& draw,
                                    const PassUniforms& pass, Isa isa, const Deviation* deviation) {
    return DrawPreparer(list, pass, isa, deviation).prepare(draw);
}

std::vector<PassDraw> prepareDraws(const DrawList& list, const PassUniforms& pass, Isa isa,
                                   const Deviation* deviation) {
    DrawPreparer preparer(list, pass, isa, deviation);
    std::vector<PassDraw> draws;
    for (const Draw& draw : list.draws) {
        if (auto prepared = preparer.prepare(draw)) draws.push_back(std::move(*prepared));
    }
    return draws;
}

}  // namespace plumbline
