// Cube maps as shaders see them. This is the C++ side of the compiler's prelude/volumes.hlsl,
// operation for operation.
#pragma once

#include "plumbline/shader/sampling.h"

namespace plumbline::hlsl::inline PL_LANES {

struct SamplerCube : Sampler2D {
    using Sampler2D::Sampler2D;
};

namespace lanes {

/// The face that a direction meets. A tie goes to z, and then to y.
struct CubeFace {
    Bool isZ;
    Bool isY;  ///< Unless `isZ`.
    Bool isNegative;

    PL_INLINE explicit CubeFace(const float3& direction)
        : isZ(abs(direction.z) >= abs(direction.x) && abs(direction.z) >= abs(direction.y)),
          isY(abs(direction.y) >= abs(direction.x)),
          isNegative(byAxis(direction.x, direction.y, direction.z) < 0.0f) {}

    PL_INLINE Float byAxis(const Float& x, const Float& y, const Float& z) const {
        return select(isZ, z, select(isY, y, x));
    }
    PL_INLINE Float layer() const {
        return byAxis(0.0f, 2.0f, 4.0f) + select(isNegative, Float(1.0f), Float(0.0f));
    }
    /// A vector as (right, up, outwards) on it.
    PL_INLINE float3 of(const float3& v) const {
        const float3 mirrored(select(isNegative, -v.x, v.x), select(isNegative, -v.y, v.y),
                              select(isNegative, -v.z, v.z));
        return {byAxis(-mirrored.z, v.x, mirrored.x), byAxis(v.y, -mirrored.z, v.y),
                byAxis(mirrored.x, mirrored.y, mirrored.z)};
    }
};

}  // namespace lanes

/// SAMPLE_TEXTURECUBE_LOD.
PL_INLINE float4 texCUBElod(const SamplerCube& sampler, const float3& direction, const Float& lod,
                            SourceLine site = {}) {
    const lanes::CubeFace face(direction);
    const float3 at = face.of(direction);
    const Float layer = face.layer();
    return lanes::sampleLevel(sampler, at.xy() / at.z * 0.5f + 0.5f, &layer, lod, site);
}

}  // namespace plumbline::hlsl::inline PL_LANES
