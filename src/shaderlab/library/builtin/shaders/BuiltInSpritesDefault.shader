Shader "Sprites/Default" {
    Properties {
        _MainTex ("Base", 2D) = "white" {}
        _Color ("Tint", Color) = (1, 1, 1, 1)
        _RendererColor ("Renderer's tint", Color) = (1, 1, 1, 1)
        _Flip ("Flip", Vector) = (1, 1, 1, 1)
        [Toggle] PixelSnap ("Snap to pixels", Float) = 0
    }
    SubShader {
        Tags { "Queue" = "Transparent" }
        Blend One OneMinusSrcAlpha Cull Off ZWrite Off
        Pass {
            CGPROGRAM
            #pragma vertex SpriteVert
            #pragma fragment SpriteFrag
            #pragma multi_compile_local _ PIXELSNAP_ON
            #include "UnitySprites.cginc"
            ENDCG
        }
    }
}
