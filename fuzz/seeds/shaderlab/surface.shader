Shader "Surface" {
    Properties { _MainTex ("", 2D) = "white" {}  _Cutoff ("", Float) = 0.5 }
    SubShader {
        CGPROGRAM
        #pragma surface surf Flat vertex:move finalcolor:tint alphatest:_Cutoff addshadow
        sampler2D _MainTex;
        struct Input { float2 uv_MainTex; float3 viewDir, worldRefl; float own; INTERNAL_DATA };
        void move(inout appdata_full v, out Input o) { o.own = v.vertex.x; }
        void tint(Input IN, SurfaceOutput o, inout fixed4 color) { color *= IN.own; }
        half4 LightingFlat(SurfaceOutput s, half3 light, half atten) { return s.Albedo.rgbr * atten; }
        void surf(Input IN, inout SurfaceOutput o) {
            o.Albedo = tex2D(_MainTex, IN.uv_MainTex) + WorldReflectionVector(IN, o.Normal);
            o.Normal = IN.viewDir;
        }
        ENDCG
    }
    Fallback "Diffuse"
}
