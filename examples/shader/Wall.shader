// Bricks that a march carves into a flat surface, with moss in the joints.
Shader "Examples/Wall"
{
    Properties
    {
        _Brick ("Brick", Color) = (0.7, 0.33, 0.22, 1)
        _Courses ("Courses", Float) = 9
        _Relief ("Relief, in courses", Range(0, 1)) = 0.25
        [Toggle(MOSS)] _Mossy ("Mossy", Float) = 1
        _Moss ("Moss", Color) = (0.3, 0.45, 0.12, 1)
    }
    SubShader
    {
        Tags { "RenderPipeline" = "UniversalPipeline" }
        Pass
        {
            HLSLPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma shader_feature_local MOSS
            #pragma multi_compile _ _MAIN_LIGHT_SHADOWS
            #pragma multi_compile _ _SHADOWS_SOFT
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"

            CBUFFER_START(UnityPerMaterial)
            float4 _Brick, _Moss;
            float _Courses, _Relief;
            CBUFFER_END

            struct Varyings
            {
                float4 positionCS : SV_POSITION;
                float2 uv : TEXCOORD0;
                float3 positionWS : TEXCOORD1;
                float3x3 tangentToWorld : TEXCOORD2;
            };

            Varyings vert(float3 position : POSITION, float3 normal : NORMAL,
                          float4 tangent : TANGENT, float2 uv : TEXCOORD0)
            {
                VertexNormalInputs axes = GetVertexNormalInputs(normal, tangent);
                Varyings output;
                output.positionWS = TransformObjectToWorld(position);
                output.positionCS = TransformWorldToHClip(output.positionWS);
                output.uv = uv * _Courses;
                output.tangentToWorld = float3x3(axes.tangentWS, axes.bitangentWS, axes.normalWS);
                return output;
            }

            // Whole numbers at the joints.
            float2 inBricks(float2 uv) { return float2((uv.x + floor(uv.y)) / 2, uv.y); }

            float depthAt(float2 uv)
            {
                float2 toJoint = (0.5 - abs(frac(inBricks(uv)) - 0.5)) * float2(2, 1);
                return 1 - smoothstep(0.04, 0.16, min(toJoint.x, toJoint.y));
            }

            float hash(uint2 cell)
            {
                uint bits = dot(cell, uint2(1597334677u, 3812015801u));
                return ((bits ^ bits >> 15) * 2246822519u >> 16) / 65536.0;
            }

            float4 frag(Varyings input) : SV_Target
            {
                float3 toEye = mul(input.tangentToWorld, GetWorldSpaceViewDir(input.positionWS));
                float3 stride = float3(-toEye.xy / max(toEye.z, 0.5) * _Relief, 1) / 32;
                float3 ray = float3(input.uv, 0);
                while (ray.z < depthAt(ray.xy)) ray += stride;

                float2 slope = float2(depthAt(ray.xy + float2(0.02, 0)),
                                      depthAt(ray.xy + float2(0, 0.02))) - depthAt(ray.xy);
                float3 normal = normalize(mul(float3(slope * _Relief, 0.02), input.tangentToWorld));
                float3 albedo = _Brick.rgb * (0.6 + 0.7 * hash(inBricks(ray.xy) + 8));
                #if MOSS
                albedo = lerp(albedo, _Moss.rgb, smoothstep(0.6, 1, ray.z));
                #endif

                Light sun = GetMainLight(TransformWorldToShadowCoord(input.positionWS));
                float3 direct = LightingLambert(sun.color, sun.direction, normal);
                return float4(albedo * (direct * sun.shadowAttenuation + SampleSH(normal)), 1);
            }
            ENDHLSL
        }
        UsePass "Universal Render Pipeline/Lit/ShadowCaster"
    }
}
