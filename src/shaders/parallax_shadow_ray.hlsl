// The second march of the two self-shadowing parallax shaders, from the hit towards the light.
#ifndef PLUMBLINE_PARALLAX_SHADOW_RAY_INCLUDED
#define PLUMBLINE_PARALLAX_SHADOW_RAY_INCLUDED

#include "parallax_march.hlsl"

struct ShadowRay {
    float layers;
    float stepDepth;
    float2 stepUV;
    Layer at;
};

ShadowRay AimAtLight(float3 light, float2 uv, float depth) {
    ShadowRay ray;
    ray.layers = lerp(30.0, 15.0, Facing(light));
    ray.stepDepth = 1.0 / ray.layers;
    ray.stepUV = _HeightScale * light.xy / light.z / ray.layers;
    ray.at.depth = depth - ray.stepDepth;
    ray.at.uv = uv + ray.stepUV;
    ray.at.mapDepth = DepthOutsideLoop(ray.at.uv);
    return ray;
}

void Climb(inout ShadowRay ray) {
    ray.at.depth -= ray.stepDepth;
    ray.at.uv += ray.stepUV;
    ray.at.mapDepth = DepthAt(ray.at.uv);
}

#endif
