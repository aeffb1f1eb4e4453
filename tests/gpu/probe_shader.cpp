// probe.shader in C++. Each pixel tries out one part of the language on its texel of _Input.
#include "plumbline/shader.h"
#include "probe_cases.h"

namespace plumbline::shaders::PL_BUILD {

struct Probe : Discards {
    static constexpr About about = {.id = "probe"};

    int _Case = property::integer("_Case", 0);
    Sampler2D _Input = property::texture("_Input", "black");
    Sampler2D _MainTex = property::texture("_MainTex", "white");
    Sampler2D _Other = property::texture("_Other", "white");

    struct Varyings {
        float4 positionCS;
    };

    Varyings vert(const Attributes& input) const {
        return {float4(input.positionOS.xy() * 2.0f, 0.5f, 1.0f)};
    }

    static float4 geometry(const float4& v) {
        const float3 a = v.xyz();
        const float3 b(v.w, v.x, v.y);
        const float3x3 m(a, b, cross(a, b));
        return {mul(m, normalize(b)).z, mul(a, m).y, distance(a, b), reflect(a, b).x};
    }

    static float slopeUnlessNegative(const float4& v) {
        if (v.y < 0.0f) return 7.0f;
        return ddy(v.x);
    }

    static float4 divergentDerivatives(const float4& v) {
        float4 result;
        PL_IF (v.z > 0.0f) {
            result.x = ddx(v.x);
        } else {
            result.x = fwidth(v.w);
        }
        PL_FOR (int i = 0, static_cast<float>(i) < v.w, ++i) {
            result.y += ddx(v.x);
            PL_BREAK_IF(v.z > 2.0f);
        }
        result.z = slopeUnlessNegative(v);
        result.w = ddy(ddx(v.x * v.y));
        return result;
    }

    float4 samplesInLoops(const float4& v, const float2& pixel) const {
        float4 result;
        PL_IF (v.y > -0.5f) {
            result.x = tex2D(_MainTex, pixel * 0.05f).r();
        }
        PL_FOR (int i = 0, static_cast<float>(i) < v.w, ++i) {
            result.y += tex2D(_MainTex, pixel * 0.3f).r();
            result.z += tex2D(_Other, pixel * 0.1f).r();
        }
        result.w = tex2D(_MainTex, pixel * 0.2f).r();
        return result;
    }

    static float4 parts(const float4& v) {
        float whole = 0;
        float exponent = 0;
        const float rest = modf(v.x, whole);
        const float mantissa = frexp(min(abs(v.y), 1e30f), exponent);
        return {rest, mad(whole, v.z, degrees(v.w)), mantissa, radians(exponent)};
    }

    static float4 optics(const float4& v) {
        const float4x4 m(v, float4(v.y, v.z, v.w, v.x), v * v, float4(1.0f, 2.0f, 3.0f, 4.0f));
        const float2 zw(v.z, v.w);
        return {refract(v.xy(), zw, v.y).x, faceforward(v.xy(), float2(v.y, v.z), zw).y,
                lit(v.x, v.y, v.z).z + dst(v, v * v).y, determinant(m)};
    }

    static float4 bits(const float4& v) {
        const int x = asint(clamp(v.x, -1e30f, 1e30f));
        return {toFloat(f32tof16(v.x)), f16tof32(x >> 9),
                toFloat(countbits(x) + (reversebits(x) & 0xffff)),
                toFloat(firstbithigh(x)) * 64.0f + toFloat(firstbitlow(x))};
    }

    float4 frag(const Varyings& input, Float& depth) const {
        const float2 pixel = input.positionCS.xy();
        const float4 v = tex2Dlod(_Input, pixel * property::texelSize(_Input).xy(), 0.0f);
        const float a = v.x;
        const float b = v.y;
        const float c = v.z;
        depth = input.positionCS.z;
        switch (_Case) {
            case kArithmetic: return {a / b, sqrt(a), rsqrt(a), a * b + a * c};
            case kSelection: return {min(a, b), max(a, b), saturate(a), clamp(a, b, c)};
            case kRounding: return {frac(a), round(a), fmod(a, b), sign(a) * step(b, c) * c};
            case kExponentials: return {exp2(a), log2(a), pow(a, b), exp(a) + log(b)};
            case kTrigonometry: return {sin(a), cos(a), tan(a), sin(a * 1000.0f)};
            case kBlends: return {lerp(a, b, c), smoothstep(a, b, c), (a + b) - a, -a};
            case kGeometry: return geometry(v);
            case kConstants: return {a + 0.0f, a * 0.0f, 0.0f - a / 3.0f, 0.3f * 0.7f * 1.1f * a};
            case kSampleAtInput: return tex2Dlod(_MainTex, v.xy(), c);
            case kDivergentDerivatives: return divergentDerivatives(v);
            case kSamplesInLoops: return samplesInLoops(v, pixel);
            case kAngles: return {atan2(a, b), asin(a), acos(a), atan(a)};
            case kHyperbolics: return {sinh(a), cosh(a), tanh(a), log10(a) + ldexp(b, c)};
            case kParts: return parts(v);
            case kOptics: return optics(v);
            case kBits: return bits(v);
            default: break;
        }
        clip(b);
        depth = c;
        return {ddx(v.xy()), ddy(v.xy())};
    }
};

PLUMBLINE_SHADER(Probe);

}  // namespace plumbline::shaders::PL_BUILD
