// A shader that tries out the language. Each pixel's input is its texel of _Input.
#include "language_shaders.h"

#define PL_VERTICES_ON_LANES
#include "plumbline/shader.h"

namespace plumbline::shaders::PL_BUILD {

struct Language : Discards {
    static constexpr About about = {.id = "language"};

    int _Case = property::integer("_Case", 0);
    Sampler2D _Input = property::texture("_Input", "black");
    Sampler2D _MainTex = property::texture("_MainTex", "white");

    struct Varyings {
        float4 positionCS;
    };

    /// Fills the frame with Unity's quad.
    Varyings vert(const Attributes& input) const {
        return {float4(input.positionOS.xy() * 2.0f, 0.5f, 1.0f)};
    }

    static Float asNumber(const Bool& b) { return select(b, 1.0f, 0.0f); }

    static float4 branches(const Float& a) {
        float4 result;
        PL_IF (a < 2.0f) {
            result.x = 1.0f;
            PL_IF (a < 1.0f) {
                result.y = 1.0f;
            }
            result.z = 1.0f;
        } else PL_IF (a < 3.0f) {
            result.x = 2.0f;
        } else {
            result.x = 3.0f;
        }
        result.w = a;
        return result;
    }

    static float4 loops(const Float& a) {
        float4 result;
        PL_WHILE (result.x < a) {
            result.x += 1.0f;
        }
        unroll(3);
        PL_WHILE (result.y < a) {
            result.y += 1.0f;
        }
        PL_FOR (int i = 0, i < 4, ++i) {
            PL_FOR (int j = 0, true, ++j) {
                PL_IF (static_cast<float>(j) >= a) {
                    PL_BREAK_IF(true);
                }
                result.z += 1.0f;
            }
        }
        PL_WHILE (a > 4.0f) {
            result.w += 1.0f;
        }
        return result;
    }

    static Float slope(const Float& a) { return ddx(a); }

    static float4 divergentDerivatives(const float4& in) {
        float4 result;
        PL_IF (in.y > 0.0f) {
            result.x = slope(in.x);
        }
        result.y = slope(in.x);
        PL_FOR (int i = 0, static_cast<float>(i) < in.z, ++i) {
            result.z += slope(in.x);
        }
        result.w = ddy(slope(in.x * in.w));
        return result;
    }

    float4 sampleInLoop(const float4& in, const float2& pixel) const {
        float4 result;
        result.x = tex2D(_MainTex, pixel * 0.125f).r();
        PL_FOR (int i = 0, static_cast<float>(i) < in.x, ++i) {
            result.y = tex2D(_MainTex, pixel * 0.5f).r();
        }
        result.z = tex2D(_MainTex, pixel * 0.25f).r();
        PL_IF (in.y > 0.0f) {
            result.w = tex2D(_MainTex, pixel * 0.25f).r();
        }
        return result;
    }

    float4 frag(const Varyings& input) const {
        const float2 pixel = input.positionCS.xy();
        const float4 in = tex2Dlod(_Input, pixel * property::texelSize(_Input).xy(), 0.0f);
        const Float a = in.x;
        const Float b = in.y;
        switch (_Case) {
            case kMinMax: return {min(a, b), max(a, b), saturate(a), sign(a)};
            case kRounding: return {frac(a), round(a), floor(a), a * b};
            case kTranscendentals: return {sin(a), log2(a), exp2(a), pow(a, b)};
            case kComparisons:
                return {asNumber(a != b), asNumber(a == b), asNumber(a < b), asNumber(a >= b)};
            case kBranches: return branches(a);
            case kLoops: return loops(a);
            case kDerivatives: return {ddx(in.xy()), ddy(in.xy())};
            case kDivergentDerivatives: return divergentDerivatives(in);
            case kSampleInLoop: return sampleInLoop(in, floor(pixel));
            case kDiscard: clip(b); return float4(ddx(a));
            case kSampleAtInput: return tex2Dlod(_MainTex, in.xy(), in.z);
            default: break;
        }
        PL_IF (a > 0.0f) {
            return float4(a);
        }
        return {};
    }
};

PLUMBLINE_SHADER(Language);

/// Each vertex halves its colour's red for as long as that is above 1.
struct Halving {
    static constexpr About about = {.id = "halving"};

    struct Varyings {
        float4 positionCS;
        float3 color;
    };

    Varyings vert(const Attributes& input) const {
        Float red = input.color.x;
        PL_WHILE (red > 1.0f) {
            red *= 0.5f;
        }
        return {float4(input.positionOS.xy(), 0.5f, 1.0f), {red, input.color.w, input.uv3.y}};
    }

    float4 frag(const Varyings& input) const { return {input.color, 1.0f}; }
};

PLUMBLINE_SHADER(Halving);

}  // namespace plumbline::shaders::PL_BUILD
