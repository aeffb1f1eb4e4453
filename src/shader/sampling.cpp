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

void chooseGradients(const Sampler2D& sampler, SampleRequest& request) {
    const bool inLoop = invocation().position.loopDepth > 0;
    if (!inLoop || !sampler.remembers) {
        const Derivatives quad = derivativesOf(request.uv, request.site, sampler.property);
        // A line that comes round again without its quad is in a plain, unmarked loop.
        if (quad.wholeQuad || !quad.repeated || !sampler.remembers) {
            request.source = quad.wholeQuad ? LodSource::Quad : LodSource::Divergent;
            request.ddx = sampler.ddx = quad.ddx;
            request.ddy = sampler.ddy = quad.ddy;
            sampler.remembers = !inLoop;
            return;
        }
    }
    if (const Deviation* deviation = invocation().deviation;
        inLoop && deviation != nullptr && deviation->derivativesInLoops) {
        const Derivatives quad = derivativesOf(request.uv, request.site, sampler.property);
        request.ddx = quad.ddx;
        request.ddy = quad.ddy;
        if (quad.wholeQuad) return;
    }
    request.source = LodSource::Reused;
    request.ddx = sampler.ddx;
    request.ddy = sampler.ddy;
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

float4 sampleBiased(const Sampler2D& sampler, const float2& uv, const float* layer, float bias,
                    SourceLine site) {
    SampleRequest request = requestFor(sampler, uv, layer, site, LodSource::Quad);
    const QuadRecord* quad = invocation().quad;
    const bool mipmapped = sampler.binding.layout->levels > 1;
    if (!mipmapped && (quad == nullptr || !quad->wantsAllGradients)) {
        return fulfil(sampler, request);
    }

    chooseGradients(sampler, request);
    if (mipmapped && request.source != LodSource::Quad) reportHazard(Hazard::DivergentDerivative);
    return fulfilByGradients(sampler, request, bias);
}

}  // namespace plumbline::hlsl::inline scalar::lanes
