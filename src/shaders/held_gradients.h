// The fix that D27 and D29 share: a UV that jumps from pixel to pixel says nothing about the size
// of the pixel, so every sample takes the gradients of the UV that the shader started from.
#pragma once

#include "plumbline/shader.h"

namespace plumbline::shaders::PL_BUILD {

class HeldGradients {
protected:
    /// The corrected variant calls this before its first `sample`.
    void holdGradientsOf(const float2& uv) const {
        ddx_ = ddx(uv);
        ddy_ = ddy(uv);
    }

    /// tex2D, as published.
    PL_INLINE float4 sample(const Sampler2D& texture, const float2& uv,
                            SourceLine site = {}) const {
        return corrected() ? tex2Dgrad(texture, uv, ddx_, ddy_, site) : tex2D(texture, uv, site);
    }

private:
    mutable float2 ddx_;
    mutable float2 ddy_;
};

}  // namespace plumbline::shaders::PL_BUILD
