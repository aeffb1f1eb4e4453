// probe_shader.cpp in HLSL. The cases are numbered in probe_cases.h.
Shader "Tests/Probe"
{
    Properties
    {
        _Case ("", Integer) = 0
        _Input ("", 2D) = "black" {}
        _MainTex ("", 2D) = "white" {}
        _Other ("", 2D) = "white" {}
    }
    SubShader
    {
        Pass
        {
            HLSLPROGRAM
            #pragma vertex vert
            #pragma fragment frag

            int _Case;
            sampler2D _Input;
            sampler2D _MainTex;
            sampler2D _Other;
            float4 _Input_TexelSize;

            float4 vert(float4 positionOS : POSITION) : SV_POSITION {
                return float4(positionOS.xy * 2.0, 0.5, 1.0);
            }

            float4 geometry(float4 v) {
                float3 a = v.xyz;
                float3 b = v.wxy;
                float3x3 m = float3x3(a, b, cross(a, b));
                return float4(mul(m, normalize(b)).z, mul(a, m).y, distance(a, b), reflect(a, b).x);
            }

            float slopeUnlessNegative(float4 v) {
                if (v.y < 0) return 7;
                return ddy(v.x);
            }

            float4 divergentDerivatives(float4 v) {
                float4 result = 0;
                if (v.z > 0) result.x = ddx(v.x);
                else result.x = fwidth(v.w);
                for (int i = 0; i < v.w; ++i) {
                    result.y += ddx(v.x);
                    if (v.z > 2) break;
                }
                result.z = slopeUnlessNegative(v);
                result.w = ddy(ddx(v.x * v.y));
                return result;
            }

            float red(sampler2D map, float2 uv) { return tex2D(map, uv).r; }

            float4 samplesInLoops(float4 v, float2 pixel) {
                float4 result = 0;
                if (v.y > -0.5) result.x = red(_MainTex, pixel * 0.05);
                for (int i = 0; i < v.w; ++i) {
                    result.y += red(_MainTex, pixel * 0.3);
                    result.z += red(_Other, pixel * 0.1);
                }
                result.w = red(_MainTex, pixel * 0.2);
                return result;
            }

            float4 parts(float4 v) {
                float whole, exponent;
                float rest = modf(v.x, whole);
                float mantissa = frexp(min(abs(v.y), 1e30), exponent);
                return float4(rest, mad(whole, v.z, degrees(v.w)), mantissa, radians(exponent));
            }

            float4 optics(float4 v) {
                float4x4 m = float4x4(v, v.yzwx, v * v, float4(1, 2, 3, 4));
                return float4(refract(v.xy, v.zw, v.y).x, faceforward(v.xy, v.yz, v.zw).y,
                              lit(v.x, v.y, v.z).z + dst(v, v * v).y, determinant(m));
            }

            float4 bits(float4 v) {
                int x = asint(clamp(v.x, -1e30, 1e30));
                return float4(f32tof16(v.x), f16tof32(x >> 9),
                              countbits(x) + (reversebits(x) & 0xffff),
                              firstbithigh(x) * 64.0 + firstbitlow(x));
            }

            float4 frag(float4 position : SV_POSITION, out float depth : SV_Depth) : SV_Target {
                float2 pixel = position.xy;
                float4 v = tex2Dlod(_Input, float4(pixel * _Input_TexelSize.xy, 0, 0));
                float a = v.x, b = v.y, c = v.z;
                depth = position.z;
                switch (_Case) {
                    case 0: return float4(a / b, sqrt(a), rsqrt(a), a * b + a * c);
                    case 1: return float4(min(a, b), max(a, b), saturate(a), clamp(a, b, c));
                    case 2: return float4(frac(a), round(a), fmod(a, b), sign(a) * step(b, c) * c);
                    case 3: return float4(exp2(a), log2(a), pow(a, b), exp(a) + log(b));
                    case 4: return float4(sin(a), cos(a), tan(a), sin(a * 1000));
                    case 5: return float4(lerp(a, b, c), smoothstep(a, b, c), (a + b) - a, -a);
                    case 6: return geometry(v);
                    case 7: return float4(a + 0, a * 0, 0 - a / 3.0, 0.3 * 0.7 * 1.1 * a);
                    case 8: return tex2Dlod(_MainTex, float4(v.xy, 0, c));
                    case 9: return divergentDerivatives(v);
                    case 10: return samplesInLoops(v, pixel);
                    case 12: return float4(atan2(a, b), asin(a), acos(a), atan(a));
                    case 13: return float4(sinh(a), cosh(a), tanh(a), log10(a) + ldexp(b, c));
                    case 14: return parts(v);
                    case 15: return optics(v);
                    case 16: return bits(v);
                    default: break;
                }
                clip(b);
                depth = c;
                return float4(ddx(v.xy), ddy(v.xy));
            }
            ENDHLSL
        }
    }
}
