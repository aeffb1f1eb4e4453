Shader "UI/Default" {
    Properties {
        _MainTex ("Base", 2D) = "white" {}
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _Stencil ("Stencil reference", Float) = 0
        _StencilComp ("Stencil test", Float) = 8
        _StencilOp ("Stencil operation", Float) = 0
        _StencilReadMask ("Stencil bits read", Float) = 255
        _StencilWriteMask ("Stencil bits written", Float) = 255
        _ColorMask ("Channels written", Float) = 15
        [Toggle(UNITY_UI_ALPHACLIP)] _UseUIAlphaClip ("Discard clear pixels", Float) = 0
    }
    SubShader {
        Tags { "Queue" = "Transparent" }
        Blend SrcAlpha OneMinusSrcAlpha Cull Off ZWrite Off ColorMask [_ColorMask]
        Stencil {
            Ref [_Stencil] Comp [_StencilComp] Pass [_StencilOp]
            ReadMask [_StencilReadMask] WriteMask [_StencilWriteMask]
        }
        Pass {
            Name "Default"
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_local _ UNITY_UI_CLIP_RECT
            #pragma multi_compile_local _ UNITY_UI_ALPHACLIP
            #include "BuiltInUnlit.cginc"
            #include "UnityUI.cginc"
            half4 _Color;
            float4 _ClipRect;
            half4 frag(Varyings i) : SV_Target {
                half4 color = tex2D(_MainTex, i.uv) * i.color * _Color;
                if (UNITY_UI_CLIP_RECT) color.a *= UnityGet2DClipping(i.objectPos, _ClipRect);
                if (UNITY_UI_ALPHACLIP) clip(color.a - 0.001);
                return color;
            }
            ENDCG
        }
    }
}
