// Shallow water for URP. The camera's opaque texture shows what is under it, bent by the ripples. The
// depth texture says how much water is in the way, and the sky's cube is reflected.
Shader "Examples/Water"
{
    Properties
    {
        _Deep ("Deep Color", Color) = (0.02, 0.3, 0.38, 1)
        _Absorption ("Absorption per Metre", Vector) = (1.6, 0.42, 0.36, 0)
        _Refraction ("Refraction", Range(0, 1)) = 0.5
    }

    SubShader
    {
        Tags { "RenderPipeline" = "UniversalPipeline" "Queue" = "Transparent" }

        Pass
        {
            HLSLPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/DeclareDepthTexture.hlsl"
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/DeclareOpaqueTexture.hlsl"

            float3 _Deep, _Absorption;
            float _Refraction;

            float4 vert(float3 position : POSITION, out float3 positionWS : TEXCOORD0) : SV_POSITION {
                positionWS = TransformObjectToWorld(position);
                return TransformWorldToHClip(positionWS);
            }

            // The slope of a sum of waves, and in z how much they focus the light. Waves finer than
            // `blur` are left out.
            float3 Ripples(float2 place, float blur) {
                float3 sum = 0;
                for (int wave = 0; wave < 8; ++wave) {
                    float2 heading = float2(cos(2.4 * wave), sin(2.4 * wave));
                    float frequency = 3 * pow(1.3, wave);
                    float phase = dot(place + 0.04 * sum.yx, heading) * frequency + _Time.y * sqrt(frequency);
                    sum += float3(heading * cos(phase), sin(phase)) * saturate(1 - 0.5 * blur * frequency);
                }
                return sum;
            }

            float EyeDepthAt(float2 uv) { return LinearEyeDepth(SampleSceneDepth(uv), _ZBufferParams); }

            float4 frag(float4 pixel : SV_POSITION, float3 positionWS : TEXCOORD0) : SV_Target {
                float blur = length(fwidth(positionWS.xz));
                float2 slope = 0.022 * Ripples(positionWS.xz, blur).xy;
                float3 normal = normalize(float3(-slope.x, 1, -slope.y));
                float3 view = GetWorldSpaceNormalizeViewDir(positionWS);
                float surface = LinearEyeDepth(positionWS, UNITY_MATRIX_V);

                // The bent ray must not land on something that is in front of the water.
                float2 uv = GetNormalizedScreenSpaceUV(pixel);
                float2 bent = uv + slope * _Refraction * saturate(EyeDepthAt(uv) - surface) / surface;
                uv = EyeDepthAt(bent) > surface ? bent : uv;

                float3 underwater = (positionWS - GetCameraPositionWS()) * (EyeDepthAt(uv) / surface - 1);
                float focus = Ripples(1.7 * (positionWS + underwater).xz, blur).z;
                float caustics = 1 + 0.7 * exp(-2 * abs(focus)) * saturate(-4 * underwater.y);
                float3 color = lerp(_Deep, SampleSceneColor(uv) * caustics, exp(-_Absorption * length(underwater)));

                float3 sky = GlossyEnvironmentReflection(reflect(-view, normal), 0, 1);
                color = lerp(color, sky, F_Schlick(0.02, saturate(dot(normal, view))));
                Light sun = GetMainLight();
                color += LightingSpecular(sun.color, sun.direction, normal, view, 1, 900);
                float foam = smoothstep(0.03, 0, 0.1 * slope.x - underwater.y);
                return float4(lerp(color, 0.8, 0.5 * foam), 1);
            }
            ENDHLSL
        }
    }
}
