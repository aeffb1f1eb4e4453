// The forward and shadow passes of URP's terrain. The includer has declared the material, as
// TerrainLitInput.hlsl does. A half4 here often holds one number for each layer.
#ifndef UNIVERSAL_TERRAIN_LIT_PASSES_INCLUDED
#define UNIVERSAL_TERRAIN_LIT_PASSES_INCLUDED
#include "ForwardInputData.hlsl"

#define PLUMBLINE_EACH(name, suffix) name##0 suffix, name##1 suffix, name##2 suffix, name##3 suffix

struct Attributes {
    float4 positionOS : POSITION;
    float3 normalOS : NORMAL;
    float2 texcoord : TEXCOORD0;
};

struct Varyings {
    float4 uvMainAndLM : TEXCOORD0;
    float4 uvSplat01 : TEXCOORD1;
    float4 uvSplat23 : TEXCOORD2;
    half3 normal : TEXCOORD3;
    half3 tangent : TEXCOORD4;
    half3 bitangent : TEXCOORD5;
    half4 fogFactorAndVertexLight : TEXCOORD6;
    float3 positionWS : TEXCOORD7;
    half3 vertexSH : TEXCOORD8;
    half3 viewDir : TEXCOORD9;
    float4 clipPos : SV_POSITION;
};

// A terrain's mesh has no tangents, since its v always runs along z.
Varyings SplatmapVert(Attributes input) {
    VertexPositionInputs vertex = GetVertexPositionInputs(input.positionOS.xyz);
    VertexNormalInputs frame =
        GetVertexNormalInputs(input.normalOS, float4(cross(float3(0, 0, 1), input.normalOS), 1));
    float2 uv = input.texcoord;
    Varyings output = {uv, uv,
                       TRANSFORM_TEX(uv, _Splat0), TRANSFORM_TEX(uv, _Splat1),
                       TRANSFORM_TEX(uv, _Splat2), TRANSFORM_TEX(uv, _Splat3),
                       frame.normalWS, frame.tangentWS, frame.bitangentWS,
                       0, VertexLighting(vertex.positionWS, frame.normalWS),
                       vertex.positionWS, SampleSHVertex(frame.normalWS),
                       GetWorldSpaceNormalizeViewDir(vertex.positionWS), vertex.positionCS};
    return output;
}

void InitializeInputData(Varyings input, half3 normalTS, out InputData inputData) {
#if defined(_NORMALMAP)
    input.normal = mul(normalTS, half3x3(-input.tangent, input.bitangent, input.normal));
#endif
    inputData = PlumblineInputData(input.clipPos, input.positionWS, input.normal, input.vertexSH,
                                   input.fogFactorAndVertexLight.yzw);
#if defined(_NORMALMAP)
    inputData.viewDirectionWS = input.viewDir;  // URP does not normalise it again.
#endif
}

// A row for each layer.
#define PLUMBLINE_SAMPLE_LAYERS(name, uv01, uv23)                 \
    half4x4(SAMPLE_TEXTURE2D(name##0, sampler##name##0, uv01.xy), \
            SAMPLE_TEXTURE2D(name##1, sampler##name##0, uv01.zw), \
            SAMPLE_TEXTURE2D(name##2, sampler##name##0, uv23.xy), \
            SAMPLE_TEXTURE2D(name##3, sampler##name##0, uv23.zw))

// A mask holds metalness, occlusion, height and smoothness.
void ComputeMasks(out half4 masks[4], half4 hasMask, Varyings input) {
    half4x4 texels = 0.5;
#if defined(_MASKMAP)
    texels = PLUMBLINE_SAMPLE_LAYERS(_Mask, input.uvSplat01, input.uvSplat23);
#endif
    half4x4 scales = {PLUMBLINE_EACH(_MaskMapRemapScale, )};
    half4x4 offsets = {PLUMBLINE_EACH(_MaskMapRemapOffset, )};
    for (int i = 0; i < 4; ++i)
        masks[i] = lerp(0.5, texels[i], hasMask[i]) * scales[i] + offsets[i];
}

// Only the layers near the highest one show.
void HeightBasedSplatModify(inout half4 weights, half4 masks[4]) {
    half4 heights = half4(masks[0].b, masks[1].b, masks[2].b, masks[3].b) * weights;
    half highest = max(max(heights.x, heights.y), max(heights.z, heights.w));
    weights *= max(heights + max(_HeightTransition, 1e-5) - highest, 0) + 1e-6;
    weights /= max(dot(weights, 1), 1e-6);
}

void NormalMapMix(float4 uv01, float4 uv23, half4 weights, inout half3 normalTS) {
#if defined(_NORMALMAP)
    half4x4 texels = PLUMBLINE_SAMPLE_LAYERS(_Normal, uv01, uv23);
    half4 scales = {PLUMBLINE_EACH(_NormalScale, )};
    half3 sum = half3(0, 0, 1e-5);
    for (int i = 0; i < 4; ++i) sum += weights[i] * UnpackNormalScale(texels[i], scales[i]);
    normalTS = normalize(sum);
#endif
}

void SplatmapMix(float4 uv, float4 uv01, float4 uv23, inout half4 weights, out half total,
                 out half4 albedo, out half4 smoothness, inout half3 normalTS) {
    half4x4 texels = PLUMBLINE_SAMPLE_LAYERS(_Splat, uv01, uv23);
    half4x4 tints = {PLUMBLINE_EACH(_DiffuseRemapScale, )};
    half4 alphas = texels._14_24_34_44;
    smoothness = alphas * half4(PLUMBLINE_EACH(_Smoothness, ));
#if !defined(_TERRAIN_BLEND_HEIGHT)
    // A layer whose tint has an alpha of 0 thins out, as scattered stones do, and does not fade.
    half4 densities = saturate((alphas + weights - 1) * 20) + 0.001 * weights;
    if (_NumLayersCount <= 4) weights = lerp(densities, weights, tints._14_24_34_44);
#endif
    total = dot(weights, 1);
#if defined(TERRAIN_SPLAT_ADDPASS)
    if (total <= 0.005) discard;
#endif
    weights /= total + HALF_MIN;
    albedo = half4(mul(weights, texels * tints).rgb, dot(alphas, 1));
    NormalMapMix(uv01, uv23, weights, normalTS);
}

// Further passes add four layers each, so only the first brings the fog's colour.
void SplatmapFinalColor(inout half4 color, half fogFactor) {
#if defined(TERRAIN_SPLAT_ADDPASS)
    color.rgb = MixFogColor(color.rgb * color.a, 0, fogFactor);
#else
    color.rgb = MixFog(color.rgb * color.a, fogFactor);
#endif
}

SurfaceData PlumblineBlendLayers(Varyings input) {
    half4 hasMask = {PLUMBLINE_EACH(_LayerHasMask, )};
    half4 masks[4];
    ComputeMasks(masks, hasMask, input);

    // The control map's outer texels lie on the terrain's edges.
    float2 controlUV = Remap01ToHalfTexelCoord(input.uvMainAndLM.xy, _Control_TexelSize.zw);
    half4 weights = _Control.Sample(sampler_Control, controlUV);
    SurfaceData surface = PlumblineSurface(0, dot(weights, 1));
#if defined(_TERRAIN_BLEND_HEIGHT)
    if (_NumLayersCount <= 4) HeightBasedSplatModify(weights, masks);
#endif
    half total;
    half4 albedo, smoothness;
    SplatmapMix(input.uvMainAndLM, input.uvSplat01, input.uvSplat23, weights, total, albedo,
                smoothness, surface.normalTS);

    half4x4 masked = transpose(half4x4(masks[0], masks[1], masks[2], masks[3]));
    half4 occlusion = half4(PLUMBLINE_EACH(_MaskMapRemapScale, .g)) +
                      half4(PLUMBLINE_EACH(_MaskMapRemapOffset, .g));
    surface.albedo = albedo.rgb;
    surface.metallic = dot(weights, lerp(half4(PLUMBLINE_EACH(_Metallic, )), masked[0], hasMask));
    surface.occlusion = dot(weights, lerp(occlusion, masked[1], hasMask));
    surface.smoothness = dot(weights, lerp(smoothness, masked[3], hasMask));
    return surface;
}

void SplatmapFragment(Varyings input, out half4 color : SV_Target) {
#if defined(_ALPHATEST_ON)
    ClipHoles(input.uvMainAndLM.xy);
#endif
#if defined(TERRAIN_SPLAT_BASEPASS)
    SurfaceData surface;
    InitializeStandardLitSurfaceData(input.uvMainAndLM.xy, surface);
    surface.normalTS = half3(0, 0, 1);
#else
    SurfaceData surface = PlumblineBlendLayers(input);
#endif
    InputData inputData;
    InitializeInputData(input, surface.normalTS, inputData);
    color = UniversalFragmentPBR(inputData, surface);
    SplatmapFinalColor(color, inputData.fogCoord);
    color.a = 1;
}

float3 _LightDirection;

struct AttributesLean {
    float4 position : POSITION;
    float3 normalOS : NORMAL;
    float2 texcoord : TEXCOORD0;
};

struct VaryingsLean {
    float4 clipPos : SV_POSITION;
    float2 texcoord : TEXCOORD0;
};

VaryingsLean ShadowPassVertex(AttributesLean input) {
    float3 positionWS =
        ApplyShadowBias(TransformObjectToWorld(input.position.xyz),
                        TransformObjectToWorldNormal(input.normalOS), _LightDirection);
    VaryingsLean output = {ApplyShadowClamping(TransformWorldToHClip(positionWS)), input.texcoord};
    return output;
}

half4 ShadowPassFragment(VaryingsLean input) : SV_Target {
#if defined(_ALPHATEST_ON)
    ClipHoles(input.texcoord);
#endif
    return 0;
}

#endif
