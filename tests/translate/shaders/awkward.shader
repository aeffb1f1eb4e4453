// Text and names that mean something else in C++. This line ends in a trigraph ??/
/* A block comment: // #error "not code" and a backslash \
   #error nor this */
Shader "Awkward ??/ */ \ ' end"
{
    Properties
    {
        _MainTex ("", 2D) = "white" {}
        [Toggle(EOF)] _Wet ("", Float) = 0
        [KeywordEnum(New, Delete, Two Words)] _Mode ("", Float) = 0
        [Gamma] linux ("", Range(0, 1)) = 0.5
    }
    SubShader
    {
        Pass
        {
            HLSLPROGRAM
            #pragma vertex vertexStage
            #pragma fragment sent
            #pragma shader_feature EOF
            #pragma multi_compile _MODE_NEW _MODE_DELETE _MODE_TWO_WORDS
            #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"

            sampler2D _MainTex;
            float linux;
            float _Weights[3];
            static const float M_PI = 3.14159, INFINITY = 2, PL_IF = 3, __x = 4;

            struct Float {
                float4 NAN : SV_POSITION;
                float2 errno : TEXCOORD0;  // A field */ with "quotes" ??/
                nointerpolation int select : TEXCOORD1;
            };

            Float vertexStage(float4 mesh : POSITION, float2 std : TEXCOORD0, uint id : SV_VertexID) {
                Float Float = {TransformObjectToHClip(mesh.xyz), std, id % 3};
                return Float;
            }

            float Luminance(float3 NULL) { return NULL.g; }
            float raised(float base, float power) { return pow(base, power); }

            // The next line is empty, and this one ends in a backslash \

            float4 sent(Float and) : SV_Target {
                float length = length(and.errno), assert = frac(length * M_PI);
                float and_ = 1, toFloat = and.select;  /* two */ /* comments \ */
                {
                    float length = length * INFINITY;
                    assert += length;
                }
            #if defined(EOF)
                float2 either = and.errno.yx;
            #else
                float either = PL_IF;
            #endif
            #if defined(_MODE_TWO_WORDS)
                if (assert > 1.5) return __x;
            #elif defined(_MODE_NEW)
                and_ = linux;
            #endif
                // One of these multiplies, so its base may be negative.
                float powers = raised(-assert, 2) + raised(assert, linux * 4);
                return float4(powers + _Weights[and.select], either.x * and_,
                              Luminance(tex2D(_MainTex, and.errno).rgb), toFloat);
            }
            ENDHLSL
        }
    }
}
