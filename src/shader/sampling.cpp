// Sampling on plain floats, where a probe may watch and a deviation may interfere.
#include "plumbline/shader/sampling.h"

#include "hlsl/quad_record.h"
#include "shader/biased_sample.h"

namespace plumbline::hlsl::inline scalar::lanes {
namespace {

SampleRequest requestFor(const Sampler2D& sampler, const float2& uv, const float* layer,
                         SourceLine site, LodSource source) {
    return {sampler.binding.texture,
            sampler.property,
            site,
            {uv.x, uv.y},
            layer == nullptr ? 0.0f : *layer,
            source};
}

float4 fulfil(const Sampler2D& sampler, SampleRequest& request) {
    const Invocation& run = invocation();
    if (!isfinite(request.uv[0]) || !isfinite(request.uv[1])) reportHazard(Hazard::NotFinite);
    if (run.deviation != nullptr) run.deviation->adjustRequest(request);
    const float4 texel =
        filterTexture(*sampler.binding.layout, float2(request.uv), &request.lod, &request.layer);
    Vec4 result = {texel.x, texel.y, texel.z, texel.w};
    if (run.deviation != nullptr) run.deviation->adjustSample(request, result);
    if (run.probe != nullptr) run.probe->onSample(request, result);
    return float4(result);
}

float4 fulfilByGradients(const Sampler2D& sampler, SampleRequest& request, float bias = 0) {
    request.lod =
        levelOfDetail(*sampler.binding.layout, float2(request.ddx), float2(request.ddy)) + bias;
    return fulfil(sampler, request);
}

/// `asker` is null for the interpreter, and for a plug-in that was built against release 1.0.
void chooseGradients(const Sampler2D& sampler, SampleRequest& request, const Asker* asker) {
    const auto askQuad = [&] {
        return asker != nullptr ? derivativesOf(request.uv, *asker, sampler.property)
                                : derivativesOf(request.uv, request.site, sampler.property);
    };
    const bool inLoop = invocation().position.loopDepth > 0;
    if (!inLoop || !sampler.remembers) {
        const Derivatives quad = askQuad();
        // Release 1.0 takes a line that comes round again without its quad for a plain loop.
        if (asker != nullptr || quad.wholeQuad || !quad.repeated || !sampler.remembers) {
            request.source = quad.wholeQuad ? LodSource::Quad : LodSource::Divergent;
            request.ddx = sampler.ddx = quad.ddx;
            request.ddy = sampler.ddy = quad.ddy;
            sampler.remembers = !inLoop;
            return;
        }
    }
    if (const Deviation* deviation = invocation().deviation;
        inLoop && deviation != nullptr && deviation->derivativesInLoops) {
        const Derivatives quad = askQuad();
        request.ddx = quad.ddx;
        request.ddy = quad.ddy;
        if (quad.wholeQuad) return;
    }
    request.source = LodSource::Reused;
    request.ddx = sampler.ddx;
    request.ddy = sampler.ddy;
}

float4 sampleInQuad(const Sampler2D& sampler, const float2& uv, const float* layer, float bias,
                    SourceLine site, const Asker* asker) {
    SampleRequest request = requestFor(sampler, uv, layer, site, LodSource::Quad);
    const QuadRecord* quad = invocation().quad;
    const bool mipmapped = sampler.binding.layout->levels > 1;
    if (!mipmapped && (quad == nullptr || !quad->wantsAllGradients)) {
        return fulfil(sampler, request);
    }

    chooseGradients(sampler, request, asker);
    if (mipmapped && request.source != LodSource::Quad) reportHazard(Hazard::DivergentDerivative);
    return fulfilByGradients(sampler, request, bias);
}

}  // namespace

float4 sampleLevel(const Sampler2D& sampler, const float2& uv, const Float* layer, const Float& lod,
                   SourceLine site) {
    SampleRequest request = requestFor(sampler, uv, layer, site, LodSource::Level);
    request.lod = lod;
    return fulfil(sampler, request);
}

float4 sampleGradient(const Sampler2D& sampler, const float2& uv, const Float* layer,
                      const float2& ddx, const float2& ddy, SourceLine site) {
    SampleRequest request = requestFor(sampler, uv, layer, site, LodSource::Gradient);
    request.ddx = {ddx.x, ddx.y};
    request.ddy = {ddy.x, ddy.y};
    return fulfilByGradients(sampler, request);
}

float4 sampleImplicit(const Sampler2D& sampler, const float2& uv, const Float* layer,
                      SourceLine site) {
    return sampleBiased(sampler, uv, layer, 0, site);
}

float4 sampleImplicit(const Sampler2D& sampler, const float2& uv, const Float* layer, CallSite site,
                      float bias) {
    const bool counts = sampler.binding.layout->levels > 1 && invocation().position.loopDepth == 0;
    const Asker asker = {site,
                         sampler.binding.layout->levels > 1 ? __builtin_return_address(0) : nullptr,
                         counts, counts && sampler.remembers};
    return sampleInQuad(sampler, uv, layer, bias, site, &asker);
}

float4 sampleBiased(const Sampler2D& sampler, const float2& uv, const float* layer, float bias,
                    SourceLine site) {
    return sampleInQuad(sampler, uv, layer, bias, site, nullptr);
}

}  // namespace plumbline::hlsl::inline scalar::lanes
