#include "raster/pass_draw.h"

#include "raster/interpreted_draw.h"
#include "raster/kernel_draw.h"

namespace plumbline {
namespace {

class DrawPreparer {
public:
    explicit DrawPreparer(const PassInputs& inputs)
        : inputs_(inputs), view_(inputs.pass.view), kernels_(inputs) {
        if (!view_.isShadowPass && !inputs.isDepthTexture)
            format_ = targetFormatOf(inputs.list.environment->scene);
    }

    std::optional<PassDraw> prepare(const Draw& draw) {
        const BoundMaterial& material = inputs_.list.materials[draw.material];
        PassDraw prepared;
        prepared.draw = &draw;
        prepared.info = material.shader;
        if (inputs_.deviation == nullptr) prepared.routines = laneRoutinesFor(inputs_.isa);
        prepared.state = view_.isShadowPass ? RenderState{Cull::Off} : draw.state;
        prepared.fragment.inputs = {&inputs_.pass, &draw.uniforms, material.properties.data(),
                                    material.material->variant == Variant::Corrected};
        prepared.fragment.deviation = inputs_.deviation;
        const auto copies = inputs_.copies.first(std::min(inputs_.copies.size(), draw.copies));
        prepared.copies.assign(copies.begin(), copies.end());
        if (!(material.file ? bindInterpreter(material, prepared) : kernels_.bind(prepared)))
            return std::nullopt;

        const RenderState& state = prepared.state;
        prepared.setup = {view_.width,
                          view_.height,
                          state.cull,
                          hasAnticlockwiseFronts(draw, view_),
                          view_.isShadowPass,
                          inputs_.deviation,
                          state.offsetFactor,
                          state.offsetUnits,
                          reachOfSamples(format_.samples)};
        prepareSamples(prepared);
        prepared.isOpaque = state.isOpaque();
        if (view_.isShadowPass && prepared.resolvesEarly()) prepared.shadeQuads = nullptr;
        return prepared;
    }

private:
    void prepareSamples(PassDraw& prepared) const {
        FragmentProgram& fragment = prepared.fragment;
        prepared.format = format_;
        fragment.samples = format_.samples;
        prepared.discards |= fragment.usesCoverage;
        if (format_.samples == 1) return;
        prepared.discards |= prepared.state.alphaToMask;
        int at = 0;
        for (const VaryingInfo& varying : prepared.varyings) {
            fragment.hasCentroids |= varying.isCentroid;
            for (int i = 0; i < varying.floats && at < fragment.varyingFloats; ++i)
                fragment.isCentroid[at++] = varying.isCentroid;
        }
    }

    bool bindInterpreter(const BoundMaterial& material, PassDraw& prepared) {
        const Draw& draw = *prepared.draw;
        if (material.file->pass(view_.isShadowPass) == nullptr) return false;
        std::shared_ptr<const InterpretedMaterial>& shared = materials_[uniformsKeyOf(draw)];
        if (!shared)
            shared = std::make_shared<const InterpretedMaterial>(draw, inputs_, resampler_);
        prepared.interpreted = std::make_shared<const InterpretedDraw>(shared, draw.uniforms,
                                                                       inputs_.pass, inputs_.isa);

        const CpuProgram& program = shared->program();
        prepared.varyings = program.varyings;
        if (view_.isShadowPass) prepared.state = shared->state();
        prepared.vertexFloats = program.vertexFloats;
        prepared.emittedVertices = program.geometry ? program.maxVertices : 0;
        prepared.discards = program.discards;
        prepared.shadeQuads = quadShaderFor(inputs_.isa);
        FragmentProgram& fragment = prepared.fragment;
        fragment.inputs.interpreted = &prepared.interpreted->fragment().stage();
        fragment.stage = prepared.interpreted->fragment().engine().fragment;
        fragment.inputMemory = prepared.interpreted->fragment().engine().fragmentInputs;
        fragment.varyingFloats = program.groups.end;
        fragment.firstLinear = program.groups.firstLinear;
        fragment.firstFlat = program.groups.firstFlat;
        fragment.writesDepth = program.writesDepth;
        fragment.usesCoverage = program.source->links.usesCoverage();
        return true;
    }

    const PassInputs& inputs_;
    const ViewUniforms& view_;
    TargetFormat format_;
    KernelBinder kernels_;
    std::map<UniformsKey, std::shared_ptr<const InterpretedMaterial>> materials_;
    std::shared_ptr<TextureResampler> resampler_ = std::make_shared<TextureResampler>();
};

}  // namespace

std::vector<PassDraw> prepareDraws(std::span<const Draw> draws, const PassInputs& inputs) {
    DrawPreparer preparer(inputs);
    std::vector<PassDraw> prepared;
    for (const Draw& draw : draws) {
        if (auto own = preparer.prepare(draw)) prepared.push_back(std::move(*own));
    }
    return prepared;
}

}  // namespace plumbline
