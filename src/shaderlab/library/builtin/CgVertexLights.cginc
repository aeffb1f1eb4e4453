// The part of UnityCG.cginc for ambient harmonics, and for lights that are shaded at vertices.

#define UNITY_SHOULD_SAMPLE_SH \
    (defined(LIGHTPROBE_SH) && !defined(UNITY_PASS_FORWARDADD) && !defined(UNITY_PASS_SHADOWCASTER))

// The harmonics are packed as in Peter-Pike Sloan, 2008, "Stupid Spherical Harmonics Tricks".
half3 SHEvalLinearL0L1(half4 n) {
    return half3(dot(unity_SHAr, n), dot(unity_SHAg, n), dot(unity_SHAb, n));
}

half3 SHEvalLinearL2(half4 n) {
    half4 products = half4(n.x * n.y, n.y * n.z, n.z * n.z, n.z * n.x);
    return half3(dot(unity_SHBr, products), dot(unity_SHBg, products), dot(unity_SHBb, products)) +
           unity_SHC.rgb * (n.x * n.x - n.y * n.y);
}

half3 PlumblineToColorSpace(half3 light) {
    return IsGammaSpace() ? LinearToGammaSpace(light) : light;
}

half3 ShadeSH9(half4 n) { return PlumblineToColorSpace(SHEvalLinearL0L1(n) + SHEvalLinearL2(n)); }
half3 ShadeSH12Order(half4 n) { return PlumblineToColorSpace(SHEvalLinearL0L1(n)); }
half3 ShadeSH3Order(half4 n) { return PlumblineToColorSpace(SHEvalLinearL2(n)); }

// Each component of a float4 is one light.
float3 Shade4PointLights(float4 lightX, float4 lightY, float4 lightZ, float3 color0, float3 color1,
                         float3 color2, float3 color3, float4 falloff, float3 position,
                         float3 normal) {
    float4 x = lightX - position.x, y = lightY - position.y, z = lightZ - position.z;
    float4 squared = max(x * x + y * y + z * z, 1e-6);
    float4 cosine = max((x * normal.x + y * normal.y + z * normal.z) * rsqrt(squared), 0);
    float4 lit = cosine * (1 / (1 + squared * falloff));
    return color0 * lit.x + color1 * lit.y + color2 * lit.z + color3 * lit.w;
}

// How much of one of a Vertex pass's lights reaches a point of view space, and from where.
float PlumblineVertexLight(int index, float3 viewPos, bool mayBeSpot, out float3 direction) {
    float3 toLight = unity_LightPosition[index].xyz - viewPos * unity_LightPosition[index].w;
    float squared = max(dot(toLight, toLight), 1e-6);
    direction = toLight * rsqrt(squared);
    half4 shape = unity_LightAtten[index];
    float inCone = (max(dot(direction, unity_SpotDirection[index].xyz), 0) - shape.x) * shape.y;
    return 1 / (1 + squared * shape.z) * (mayBeSpot ? saturate(inCone) : 1);
}

float3 ShadeVertexLightsFull(float4 vertex, float3 normal, int count, bool mayBeSpot) {
    float3 viewPos = UnityObjectToViewPos(vertex);
    float3 viewNormal = normalize(mul((float3x3)UNITY_MATRIX_IT_MV, normal));
    float3 sum = UNITY_LIGHTMODEL_AMBIENT.rgb;
    for (int i = 0; i < count; ++i) {
        float3 direction;
        float reach = PlumblineVertexLight(i, viewPos, mayBeSpot, direction);
        sum += unity_LightColor[i].rgb * (max(dot(viewNormal, direction), 0) * reach);
    }
    return sum;
}

float3 ShadeVertexLights(float4 vertex, float3 normal) {
    return ShadeVertexLightsFull(vertex, normal, 4, false);
}

struct v2f_vertex_lit {
    float2 uv : TEXCOORD0;
    fixed4 diff : COLOR0;
    fixed4 spec : COLOR1;
};

fixed4 VertexLight(v2f_vertex_lit lit, sampler2D map) {
    fixed4 texel = tex2D(map, lit.uv);
    return texel * lit.diff + fixed4(lit.spec.rgb * texel.a, 0);
}
