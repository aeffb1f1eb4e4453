// The texture of textures.hlsl, through a sampler2D.
sampler2D _Chart;

float red(sampler2D map, float2 uv) { return tex2D(map, uv).r; }

void cases() {
    float2 moving = 0.25 + (pixel - 0.5) * 0.5;
    SHOW(tex2D(_Chart, V(float2(0.375, 0.625))));  // = 1 2 0 1
    SHOW(tex2D(_Chart, V(float4(0.375, 0.625, 7, 9))).rg);  // = 1 2
    SHOW(red(_Chart, moving));  // = 0.5
    SHOW(tex2Dlod(_Chart, V(float4(0.125, 0.125, 0, 2))).r);  // = 1.5
    SHOW(tex2Dbias(_Chart, float4(moving, 0, 1)).r);  // = 1.5
    SHOW(tex2Dproj(_Chart, V(float4(0.75, 1.25, 0, 2))).rg);  // = 1 2
    SHOW(tex2Dgrad(_Chart, 0.25, V(float2(0, 0.5)), 0).r);  // = 0.5
    SHOW(tex2D(_Chart, 0.25, V(float2(0, 1)), 0).r);  // = 1.5
}
