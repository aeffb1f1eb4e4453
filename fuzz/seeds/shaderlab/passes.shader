Shader "Passes" {
    Properties { _Src ("", Float) = 5  _Box ("", Cube) = "" {}  [Gamma] _Fog ("", 3D) = "" {} }
    Category { Fog { Mode Off } SubShader {
        Tags { "Queue" = "Transparent+1" }
        Pass { ColorMask 0  Stencil { Ref 1 Comp Always Pass Replace ZFailBack IncrWrap } }
        GrabPass { "_Behind" }
        Pass {
            Name "Glass"
            Blend [_Src] OneMinusSrcAlpha, One One  BlendOp Add, Max  ZTest GEqual  Offset -1, 1
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            samplerCUBE _Box;
            sampler3D _Fog;
            float4 vert(inout float3 n : NORMAL, float4 p : POSITION) : SV_Position {
                return mul(UNITY_MATRIX_MVP, mul(_Object2World, p));
            }
            fixed4 frag(float3 n : NORMAL) : COLOR { return texCUBE(_Box, n) * tex3D(_Fog, n); }
            ENDCG
        }
        UsePass "Legacy Shaders/VertexLit/SHADOWCASTER"
    } }
}
