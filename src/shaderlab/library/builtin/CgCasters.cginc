// The part of UnityCG.cginc for ShadowCaster passes. Every shadow map holds plain depth.

#define SHADOWS_CUBE_IN_DEPTH_TEX
float4 UnityEncodeCubeShadowDepth(float depth) { return depth; }
float UnityDecodeCubeShadowDepth(float4 texel) { return texel.r; }

// Moves a vertex inwards, by the normal bias times the sine of its angle to the light.
float4 UnityClipSpaceShadowCasterPos(float4 vertex, float3 normal) {
    float4 worldPos = mul(unity_ObjectToWorld, vertex);
    if (unity_LightShadowBias.z != 0) {
        float3 worldNormal = UnityObjectToWorldNormal(normal);
        float cosine = dot(worldNormal, normalize(UnityWorldSpaceLightDir(worldPos.xyz)));
        worldPos.xyz -=
            worldNormal * (unity_LightShadowBias.z * sqrt(saturate(1 - cosine * cosine)));
    }
    return mul(UNITY_MATRIX_VP, worldPos);
}

float4 UnityClipSpaceShadowCasterPos(float3 vertex, float3 normal) {
    return UnityClipSpaceShadowCasterPos(float4(vertex, 1), normal);
}

// Moves it away from the light, and flattens what is nearer than the near plane onto that.
float4 UnityApplyLinearShadowBias(float4 clipPos) {
    float depth = clipPos.z + clamp(unity_LightShadowBias.x / clipPos.w, -1, 0);
    clipPos.z = lerp(depth, min(depth, clipPos.w), unity_LightShadowBias.y);
    return clipPos;
}

#define V2F_SHADOW_CASTER_NOPOS
#define V2F_SHADOW_CASTER_NOPOS_IS_EMPTY
#define V2F_SHADOW_CASTER UNITY_POSITION(pos)

#define TRANSFER_SHADOW_CASTER_NOPOS(to, clipPos) \
    clipPos = UnityApplyLinearShadowBias(UnityClipSpaceShadowCasterPos(v.vertex, v.normal));
#define TRANSFER_SHADOW_CASTER_NOPOS_LEGACY(to, clipPos) \
    clipPos = UnityApplyLinearShadowBias(UnityObjectToClipPos(v.vertex.xyz));
#define TRANSFER_SHADOW_CASTER_NORMALOFFSET(to) TRANSFER_SHADOW_CASTER_NOPOS(to, to.pos)
#define TRANSFER_SHADOW_CASTER(to) TRANSFER_SHADOW_CASTER_NOPOS_LEGACY(to, to.pos)
#define SHADOW_CASTER_FRAGMENT(from) return 0;
