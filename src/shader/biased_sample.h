#pragma once

#include "plumbline/shader/sampling.h"

namespace plumbline::hlsl::inline scalar::lanes {

/// `sampleImplicit`, with `bias` added to its level of detail.
float4 sampleBiased(const Sampler2D& sampler, const float2& uv, const float* layer, float bias,
                    SourceLine site);

}  // namespace plumbline::hlsl::inline scalar::lanes
