// The ray-traced parallax card (published as TAPro/RayTracingCard): two picture layers behind a
// frame on the front, and a rainbow foil on the back.
#include "plumbline/shader.h"

namespace plumbline::shaders::PL_BUILD {

struct Card {
    static constexpr About about = {
        .id = "card",
        .summary = "A two-sided, animated card with layers at different depths.",
        .author = "TAPro",
        .cull = Cull::Off,
        .hasCorrectedVariant = true};

    Sampler2D _Frame = property::texture("_Frame", "black");
    float4 _FrameTint = property::hdrColor("_FrameTint", {1, 1, 1, 1});
    Sampler2D _ParallaxMap = property::texture("_ParallaxMap", "black");
    float4 _ParallaxMapTint = property::hdrColor("_ParallaxMapTint", {1, 1, 1, 1});
    float _Depth = property::number("_Depth", 0);
    Sampler2D _ParallaxMap2 = property::texture("_ParallaxMap2", "black");
    float4 _ParallaxMap2Tint = property::hdrColor("_ParallaxMap2Tint", {1, 1, 1, 1});
    float _Depth2 = property::number("_Depth2", 0);
    Sampler2D _P2NoiseMap = property::texture("_P2NoiseMap", "white");
    float4 _P2NoiseMapVec = property::vector("_P2NoiseMapVec", {1, 1, 1, 1});
    Sampler2D _BackgroundMap = property::texture("_BackgroundMap", "black");
    float4 _BackgroundTint = property::hdrColor("_BackgroundTint", {1, 1, 1, 1});

    struct Varyings {
        float4 positionCS;
        float2 uv;
        float3 positionWS;
        float3 normalWS;
        float3 tangentWS;
        float3 bitangentWS;
        PL_NAME_VARYINGS(positionCS, uv, positionWS, normalWS, tangentWS, bitangentWS)
    };

    Varyings vert(const Attributes& input) const {
        Varyings output;
        output.positionCS = TransformObjectToHClip(input.positionOS.xyz());
        output.uv = input.uv0;
        output.positionWS = TransformObjectToWorld(input.positionOS.xyz());
        output.normalWS = normalize(mul(input.normalOS, float3x3(UNITY_MATRIX_I_M())));
        output.tangentWS = normalize(mul(float3x3(UNITY_MATRIX_M()), input.tangentOS.xyz()));
        output.bitangentWS = cross(output.normalWS, output.tangentWS) * input.tangentOS.w;
        if (corrected()) output.bitangentWS *= GetOddNegativeScale();  // D32
        return output;
    }

    /// Where the view ray meets a layer's plane.
    static float2 parallaxUV(const Sampler2D& layer, const float2& uv, const float3& viewTS,
                             float depth) {
        const Float cosTheta = dot(viewTS, float3(0.0f, 0.0f, 1.0f));
        const Float viewTSLength = depth / cosTheta;
        const float3 startPoint(TRANSFORM_TEX(uv, layer), 0.0f);
        float3 endPoint = startPoint + viewTS * viewTSLength;
        if (corrected()) {
            endPoint = startPoint - viewTS * viewTSLength;  // D22: depth sinks a layer.
        }
        return endPoint.xy();
    }

    float4 frontFace(const float2& uv, const float3& viewTS) const {
        const float2 parallaxUVP1 = parallaxUV(_ParallaxMap, uv, viewTS, _Depth);
        const float2 parallaxUVP2 = parallaxUV(_ParallaxMap2, uv, viewTS, _Depth2);
        watch("uv", parallaxUVP1);
        const float4 p1 = tex2D(_ParallaxMap, saturate(parallaxUVP1)) * _ParallaxMapTint;
        float4 p2 = tex2D(_ParallaxMap2, saturate(parallaxUVP2));

        const float4 time = _Time();
        Float noise = tex2D(_P2NoiseMap, parallaxUVP2 + float2(0.0f, time.x * 0.8f)).r();
        const Float noise2 =
            tex2D(_P2NoiseMap, parallaxUVP2.yx() - float2(time.x, time.x * 0.9f)).r();
        noise = pow(noise * noise2, _P2NoiseMapVec.x) * _P2NoiseMapVec.y;
        const Float isBright = select(Luminance(p2.rgb()) > 2.0f / 256.0f, 1.0f, 0.0f);
        p2 = p2 * (1.0f + noise * isBright) * _ParallaxMap2Tint;

        const float4 frame = tex2D(_Frame, TRANSFORM_TEX(uv, _Frame));
        const Float wave = sin(uv.y + time.y * 0.5f);
        const float4 shimmering = frame + frame * (wave * wave) * 0.5f;  // D30: pow(wave, 2).

        const float4 color = lerp(p2, p1, p1.a());
        return lerp(color, shimmering * _FrameTint, frame.a());
    }

    float4 backFace(const float2& uv, const float3& N, const float3& T, const float3& V) const {
        const float2 revertUV(1.0f - uv.x, uv.y);
        const float2 backMapUV = TRANSFORM_TEX(revertUV, _BackgroundMap);
        watch("uv", backMapUV);
        const float4 backMap = tex2D(_BackgroundMap, backMapUV) * _BackgroundTint;

        const float3 L = normalize(GetMainLight().direction);
        const float3 H = normalize(V + L * 0.2f + V + T * 0.3f);
        const Float nh = saturate(dot(-N, H));
        const float3 hue = HsvToRgb(float3(uv.y * 5.5f + nh * 5.0f, 1.0f, 1.0f));
        const float4 rainbow(hue, hue.z);
        const Float lum = Luminance(backMap.rgb());
        const Float mask = abs(sin(nh * 10.0f * 3.14f));
        return backMap + mask * pow(nh, 300.0f) * 128.0f * rainbow * lum;
    }

    float4 frag(const Varyings& input) const {
        const float3 T = normalize(input.tangentWS);
        const float3 B = normalize(input.bitangentWS);
        const float3 N = normalize(input.normalWS);
        watch("normal", N);
        float3 V = normalize(GetCameraPositionWS() - input.positionWS);
        if (corrected()) V = normalize(GetWorldSpaceViewDir(input.positionWS));  // D21

        float4 color;
        PL_IF (isFrontFace()) {
            color = frontFace(input.uv, mul(float3x3(T, B, N), V));
        } else {
            color = backFace(input.uv, N, T, V);
        }
        return color;
    }
};

PLUMBLINE_SHADER(Card);

}  // namespace plumbline::shaders::PL_BUILD
