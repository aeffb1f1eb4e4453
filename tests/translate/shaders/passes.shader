// Several passes, with state from properties, a grab, and the Built-in pipeline's lights.
Shader "Passes"
{
    Properties
    {
        _MainTex ("", 2D) = "white" {}
        _Cube ("", Cube) = "" {}
        _Volume ("", 3D) = "" {}
        [Toggle] _Wet ("", Float) = 0
        _Mode ("", Int) = 0
    }
    SubShader
    {
        Tags { "Queue" = "AlphaTest" }

        CGINCLUDE
        #include "UnityCG.cginc"
        sampler2D _MainTex;
        ENDCG

        Pass
        {
            Cull [_Mode]
            Stencil { Ref 3 Pass Replace }
            CGPROGRAM
            #pragma vertex vert_img
            #pragma fragment frag
            samplerCUBE _Cube;
            sampler3D _Volume;
            fixed4 frag(v2f_img i) : SV_Target {
                clip(tex2D(_MainTex, i.uv).rg - 0.1);
                return texCUBE(_Cube, float3(i.uv, 1)) + tex3D(_Volume, i.uv.xyx) * i.uv.x;
            }
            ENDCG
        }

        GrabPass {}

        Pass
        {
            Blend SrcAlpha OneMinusSrcAlpha, One One
            ColorMask RBA
            ZWrite [_Wet]
            Offset -1, -1
            Stencil { Ref 3 Comp Equal }
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            #pragma multi_compile_fog
            #pragma shader_feature _WET_ON
            sampler2D _GrabTexture;
            struct v2f {
                float4 pos : SV_POSITION;
                float4 grab : TEXCOORD0;
                UNITY_FOG_COORDS(1)
            };
            v2f vert(appdata_base v) {
                v2f o;
                o.pos = UnityObjectToClipPos(v.vertex);
                o.grab = ComputeGrabScreenPos(o.pos);
                UNITY_TRANSFER_FOG(o, o.pos);
                return o;
            }
            fixed4 frag(v2f i) : SV_Target {
                fixed4 color = fixed4(tex2Dproj(_GrabTexture, i.grab + 0.05).bgr, 0.5);
            #if _WET_ON
                color.rgb *= 0.5;
            #endif
                UNITY_APPLY_FOG(i.fogCoord, color);
                return color;
            }
            ENDCG
        }

        Pass
        {
            Tags { "LightMode" = "ForwardAdd" }
            Blend One One
            CGPROGRAM
            #pragma vertex vert_img
            #pragma fragment frag
            #pragma multi_compile_fwdadd_fullshadows
            fixed4 frag(v2f_img i) : SV_Target {
            #ifdef POINT
                return 0.125;
            #else
                return 0.25;
            #endif
            }
            ENDCG
        }

        CGPROGRAM
        #pragma surface surf Lambert addshadow alphatest:_Cutoff
        struct Input { float2 uv_MainTex; };
        void surf(Input IN, inout SurfaceOutput o) {
            o.Albedo = tex2D(_MainTex, IN.uv_MainTex).rgb;
            o.Alpha = IN.uv_MainTex.y - 0.6;
        }
        ENDCG
    }
}
