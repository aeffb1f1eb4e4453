Shader "Skybox/Cubemap" {
    Properties {
        _Tex ("Sky", Cube) = "grey" {}
        _Tint ("Half the tint", Color) = (0.5, 0.5, 0.5, 0.5)
        [Gamma] _Exposure ("Exposure", Range(0, 8)) = 1
        _Rotation ("Degrees about y", Range(0, 360)) = 0
    }
    SubShader {
        Tags { "Queue" = "Background" }
        Cull Off ZWrite Off
        Pass {
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #include "UnityCG.cginc"
            samplerCUBE _Tex;
            half4 _Tex_HDR, _Tint;
            float _Exposure, _Rotation;

            // The mesh turns, and takes its directions with it.
            float4 vert(float3 p : POSITION, out float3 direction : TEXCOORD0) : SV_POSITION {
                float s, c;
                sincos(_Rotation * UNITY_PI / 180, s, c);
                direction = p;
                return UnityObjectToClipPos(float3(c * p.x - s * p.z, p.y, s * p.x + c * p.z));
            }

            half4 frag(float3 direction : TEXCOORD0) : SV_Target {
                half3 sky = DecodeHDR(texCUBE(_Tex, direction), _Tex_HDR);
                return half4(sky * _Tint.rgb * unity_ColorSpaceDouble.rgb * _Exposure, 1);
            }
            ENDCG
        }
    }
}
