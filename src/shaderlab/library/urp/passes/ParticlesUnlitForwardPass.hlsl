// The pass of URP's Particles/Unlit shader. The includer has declared the material, as
// ParticlesUnlitInput.hlsl does.
#ifndef UNIVERSAL_PARTICLES_UNLIT_FORWARD_PASS_INCLUDED
#define UNIVERSAL_PARTICLES_UNLIT_FORWARD_PASS_INCLUDED
#include "Particles.hlsl"

VaryingsParticle vertParticleUnlit(AttributesParticle input) {
    VertexPositionInputs vertex = GetVertexPositionInputs(input.positionOS.xyz);
    VaryingsParticle output = (VaryingsParticle)0;
    output.clipPos = vertex.positionCS;
    output.projectedPosition = vertex.positionNDC;
    output.positionWS = float4(vertex.positionWS, ComputeFogFactor(vertex.positionCS.z));
    VertexNormalInputs frame = GetVertexNormalInputs(input.normalOS, input.tangentOS);
    half3 view = GetWorldSpaceNormalizeViewDir(vertex.positionWS);
#if defined(_NORMALMAP)
    output.normalWS = half4(frame.normalWS, view.x);
    output.tangentWS = half4(frame.tangentWS, view.y);
    output.bitangentWS = half4(frame.bitangentWS, view.z);
#else
    output.normalWS = frame.normalWS;
    output.viewDirWS = view;
#endif
    output.color = input.color;
    output.texcoord = input.texcoords.xy;
#if defined(_FLIPBOOKBLENDING_ON)
    output.texcoord2AndBlend = float3(input.texcoords.zw, input.texcoordBlend);
#endif
    return output;
}

half4 fragParticleUnlit(VaryingsParticle input) : SV_Target {
    float2 uv = input.texcoord;
    float3 next = input.texcoord2AndBlend;
    half4 color = SampleAlbedo(uv, next, _BaseColor, input.color, input.projectedPosition, _BaseMap,
                               sampler_BaseMap);
#if defined(_DISTORTION_ON)
    color.rgb = Distortion(color, SampleNormalTS(uv, next, _BumpMap, sampler_BumpMap),
                           _DistortionStrengthScaled, _DistortionBlend, input.projectedPosition);
#endif
#if defined(_EMISSION)
    color.rgb += BlendTexture(_EmissionMap, sampler_EmissionMap, uv, next).rgb * _EmissionColor.rgb;
#endif
    return half4(MixFog(color.rgb, InitializeInputDataFog(float4(input.positionWS.xyz, 1), 0)),
                 OutputAlpha(color.a, IsSurfaceTypeTransparent(_Surface)));
}

#endif
