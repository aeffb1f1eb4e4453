// Relief that writes its own depth. zznewclear13's POMShader.shader and RCSMShader.shader are the
// same but for `parallax`, so all the rest is here, in their order. D14 and the like are the
// defects that docs/shaders.md describes.
#pragma once

#include "plumbline/shader.h"
#include "shaders/held_gradients.h"

namespace plumbline::shaders::PL_BUILD {

/// `March` derives from this and adds `float2 parallax(uv, view, Float& len)` and `map()`, the
/// texture whose red is the height.
template <class March>
struct ReliefDepth : HeldGradients {
    bool _OutputDepth = property::toggle("_OutputDepth", true);
    float4 _BaseColor = property::color("_BaseColor", {1, 1, 1, 1});
    Sampler2D _MainTex = property::texture("_MainTex", "white");
    float4 _MainTex_ST = property::tiling(_MainTex);
    Sampler2D _NormalMap = property::texture("_NormalMap", "bump");
    float _NormalIntensity = property::range("_NormalIntensity", {0, 2}, 1);
    float _ParallaxIntensity = property::number("_ParallaxIntensity", 1);
    float _ParallaxIteration = property::layerCount("_ParallaxIteration", 15);

    bool writesDepth() const { return _OutputDepth; }
    bool castsOwnShadow() const { return corrected(); }

    struct v2g {
        float4 positionCS;
        float3 positionOS;
        float3 positionWS;
        float4 tangentOS;
        float3 bitangentOS;
        float3 normalOS;
        float2 texcoord;
    };

    struct g2f {
        float4 positionCS;
        float2 uv;
        float4 tbnWSPos[3];   // The world frame, and the world position in w.
        float4 tbnOSView[3];  // The object frame, and the world view vector in w.
        float2 uvScale;
        PL_NAME_VARYINGS(positionCS, uv, tbnWSPos[0], tbnWSPos[1], tbnWSPos[2], tbnOSView[0],
                         tbnOSView[1], tbnOSView[2], uvScale)
    };

    v2g vert(const Attributes& input) const {
        v2g output;
        const VertexPositionInputs vpi = GetVertexPositionInputs(input.positionOS.xyz());
        output.positionCS = vpi.positionCS;
        output.positionOS = input.positionOS.xyz();
        output.positionWS = vpi.positionWS;
        output.normalOS = input.normalOS;
        output.tangentOS = input.tangentOS;
        output.bitangentOS = cross(input.normalOS, input.tangentOS.xyz()) * input.tangentOS.w *
                             GetOddNegativeScale();
        output.texcoord = input.uv0;
        return output;
    }

    void geom(const v2g (&IN)[3], g2f (&tristream)[3]) const {
        const float3 camWS = GetCameraPositionWS();

        const float3 posDiff01 = IN[1].positionOS - IN[0].positionOS;
        const float3 posDiff02 = IN[2].positionOS - IN[0].positionOS;
        const float3 tangentOS0 = IN[0].tangentOS.xyz();
        const float3 bitangentOS0 = IN[1].bitangentOS;  // D15: vertex 1's, as published.

        const float2 uvDiff01 = IN[1].texcoord - IN[0].texcoord;
        const float2 uvDiff02 = IN[2].texcoord - IN[0].texcoord;
        float2 uvScale;
        uvScale.x = select(uvDiff01.x != 0.0f, dot(posDiff01, tangentOS0) / uvDiff01.x,
                           dot(posDiff02, tangentOS0) / uvDiff02.x);
        uvScale.y = select(uvDiff01.y != 0.0f, dot(posDiff01, bitangentOS0) / uvDiff01.y,
                           dot(posDiff02, bitangentOS0) / uvDiff02.y);

        for (int i = 0; i < 3; ++i) {
            const v2g& input = IN[i];
            g2f& output = tristream[i];

            const VertexNormalInputs vni = GetVertexNormalInputs(input.normalOS, input.tangentOS);
            float3 viewWS = camWS - input.positionWS;
            if (corrected()) viewWS = GetWorldSpaceViewDir(input.positionWS);  // D21
            if (IsShadowPass()) viewWS = -GetViewForwardDir();
            output.positionCS = input.positionCS;
            output.uv = input.texcoord;
            output.tbnWSPos[0] = float4(vni.tangentWS, input.positionWS.x);
            output.tbnWSPos[1] = float4(vni.bitangentWS, input.positionWS.y);
            output.tbnWSPos[2] = float4(vni.normalWS, input.positionWS.z);
            output.tbnOSView[0] = float4(input.tangentOS.xyz(), viewWS.x);
            output.tbnOSView[1] = float4(input.bitangentOS, viewWS.y);
            output.tbnOSView[2] = float4(input.normalOS, viewWS.z);
            output.uvScale = uvScale;

            if (corrected()) {  // D16: the triangle's own dP/du and dP/dv, or zero if it has none.
                const Float J = uvDiff01.x * uvDiff02.y - uvDiff02.x * uvDiff01.y;
                const float3 dPdu = (posDiff01 * uvDiff02.y - posDiff02 * uvDiff01.y) / J;
                const float3 dPdv = (posDiff02 * uvDiff01.x - posDiff01 * uvDiff02.x) / J;
                output.tbnOSView[0] = float4(select(J != 0.0f, dPdu, float3(0.0f)), viewWS.x);
                output.tbnOSView[1] = float4(select(J != 0.0f, dPdv, float3(0.0f)), viewWS.y);
                output.uvScale = float2(1.0f);
            }
        }
    }

    static Float spvDet2x2(const Float& a1, const Float& a2, const Float& b1, const Float& b2) {
        return a1 * b2 - b1 * a2;
    }

    /// The adjugate over the determinant. A singular matrix comes back as it is (D20).
    static float3x3 spvInverse(const float3x3& m, Float& det) {
        float3x3 adj;
        adj[0][0] = spvDet2x2(m[1][1], m[1][2], m[2][1], m[2][2]);
        adj[0][1] = -spvDet2x2(m[0][1], m[0][2], m[2][1], m[2][2]);
        adj[0][2] = spvDet2x2(m[0][1], m[0][2], m[1][1], m[1][2]);
        adj[1][0] = -spvDet2x2(m[1][0], m[1][2], m[2][0], m[2][2]);
        adj[1][1] = spvDet2x2(m[0][0], m[0][2], m[2][0], m[2][2]);
        adj[1][2] = -spvDet2x2(m[0][0], m[0][2], m[1][0], m[1][2]);
        adj[2][0] = spvDet2x2(m[1][0], m[1][1], m[2][0], m[2][1]);
        adj[2][1] = -spvDet2x2(m[0][0], m[0][1], m[2][0], m[2][1]);
        adj[2][2] = spvDet2x2(m[0][0], m[0][1], m[1][0], m[1][1]);
        det = (adj[0][0] * m[0][0]) + (adj[0][1] * m[1][0]) + (adj[0][2] * m[2][0]);
        return select(det != 0.0f, adj * (1.0f / det), m);
    }

    float4 frag(const g2f& input, Float& depth) const {
        const float3 tos = input.tbnOSView[0].xyz() * input.uvScale.x;
        const float3 bos = input.tbnOSView[1].xyz() * input.uvScale.y;
        const float3 nos = input.tbnOSView[2].xyz() * _ParallaxIntensity;
        const float3x3 t2wOS(tos.x, bos.x, nos.x,  //
                             tos.y, bos.y, nos.y,  //
                             tos.z, bos.z, nos.z);

        const float3 viewWS(input.tbnOSView[0].w, input.tbnOSView[1].w, input.tbnOSView[2].w);
        const float3 viewOS = mul(float3x3(UNITY_MATRIX_I_M()), viewWS);
        Float det = 0.0f;
        float3 viewTS = mul(spvInverse(t2wOS, det), viewOS);
        Bool noRelief = corrected() && det == 0.0f;  // D20
        const float3 nws = input.tbnWSPos[2].xyz();
        // Marching a face from behind would move it towards the light, past the lit faces' relief.
        if (IsShadowPass()) noRelief = noRelief || dot(viewWS, nws) <= 0.0f;
        viewTS = select(noRelief, float3(0.0f, 0.0f, 1.0f), viewTS);
        watch("viewTS", viewTS);

        const Float z = max(abs(viewTS.z), 1e-5f) * select(viewTS.z >= 0.0f, 1.0f, -1.0f);
        Float len = 0.0f;
        const float2 startUV = input.uv * _MainTex_ST.xy() + _MainTex_ST.zw();
        if (corrected()) holdGradientsOf(startUV);  // D29
        const float2 uv =
            march().parallax(startUV, viewTS * float3(_MainTex_ST.xy(), 1.0f) / z, len);
        watch("hit", float3(uv, len));
        watch("uv", uv);

        const float3 positionWS(input.tbnWSPos[0].w, input.tbnWSPos[1].w, input.tbnWSPos[2].w);
        float3 posWS = positionWS;
        if (_OutputDepth) {
            const float3 offsetTS = -viewTS * select(noRelief, 0.0f, len / z);
            const float3 offsetOS = mul(t2wOS, offsetTS);
            posWS = positionWS + mul(float3x3(UNITY_MATRIX_M()), offsetOS);
            const float4 posCS = mul(UNITY_MATRIX_VP(), float4(posWS, 1.0f));
            depth = select(noRelief, input.positionCS.z, posCS.z / posCS.w);
        }
        if (IsShadowPass()) return {};

        const float4 mainTex = sample(_MainTex, uv) * _BaseColor;
        const float3 normalTS =
            normalize(UnpackNormalScale(sample(_NormalMap, uv), _NormalIntensity));

        const float3 tws = input.tbnWSPos[0].xyz();
        const float3 bws = input.tbnWSPos[1].xyz();
        const float3 n = normalize(mul(normalTS, float3x3(tws, bws, nws)));
        watch("normal", n);
        const Light mainLight = GetMainLight();
        Float ndotl = max(0.0f, dot(n, mainLight.direction));
        if (corrected() && passUniforms().shadow.map != nullptr) {
            ndotl *= OwnDepthShadow(posWS, _OutputDepth ? reliefNormal(input, uv) : normalize(nws));
        }

        const float3 color = mainTex.rgb() * mainLight.color * ndotl;
        const Float alpha = mainTex.a();
        return {color, alpha};
    }

private:
    const March& march() const { return static_cast<const March&>(*this); }

    Float depthAt(const float2& uv) const { return 1.0f - sample(march().map(), uv).r(); }

    /// The normal of the surface that the shadow map holds, from the slopes of the heights.
    float3 reliefNormal(const g2f& input, const float2& uv) const {
        const float2 texel = property::texelSize(march().map()).xy();
        const float2 across(texel.x, 0.0f);
        const float2 up(0.0f, texel.y);
        const float2 drop{depthAt(uv + across) - depthAt(uv - across),
                          depthAt(uv + up) - depthAt(uv - up)};
        const float2 slope = drop * _MainTex_ST.xy() / (2.0f * texel);
        const float3 meshNormal = input.tbnOSView[2].xyz();
        const float3 relief = meshNormal * _ParallaxIntensity;
        const float3 alongU = input.tbnOSView[0].xyz() * input.uvScale.x - relief * slope.x;
        const float3 alongV = input.tbnOSView[1].xyz() * input.uvScale.y - relief * slope.y;
        const float3 normal = cross(alongU, alongV);
        const Float side = dot(normal, meshNormal);
        return TransformObjectToWorldNormal(
            select(side != 0.0f, select(side < 0.0f, -normal, normal), meshNormal));
    }
};

}  // namespace plumbline::shaders::PL_BUILD
