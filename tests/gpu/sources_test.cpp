// What a user's .shader file may hold, in both modes. Expected values come from HLSL's rules.
#include "shader_under_test.h"

namespace plumbline::test {

TEST_CASE("a property has the material's value, or else the file's default", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest test(shaderText(
        R"(
        half4 _BaseColor; int _Count; float4 _MainTex_ST, _MainTex_TexelSize; sampler2D _MainTex;
        half4 frag() : COLOR {
            return float4(_BaseColor.r, _Count, tex2D(_MainTex, 0.5).b,
                          _MainTex_ST.z + _MainTex_TexelSize.z);
        })",
        R"(_BaseColor ("", Color) = (0.5, 0, 0, 0) _Count ("", Float) = 2.7
           _MainTex ("", 2D) = "gray" {})"));
    test.checkColor({0.5f, 2, 0.5f, 1});
    std::vector<std::string> warnings;
    testRenderer()->render(test.scene, gpu::Mode::Native, &warnings);
    REQUIRE(warnings.size() == 2);
    CHECK(contains(warnings[0], "\"_BaseColor\" has another default in "));
    test.scene.colorSpace = ColorSpace::Linear;
    test.checkColor({0.214f, 2, 0.5f, 1});
    test.material().properties = {
        {"_BaseColor", Vec4{1, 1, 1, 1}},
        {"_MainTex_ST", Vec4{1, 1, 0.25f, 0}},
        {"_MainTex", paintTexture(8, [](double, double) { return grey(0.75); })}};
    test.checkColor({1, 2, 0.75f, 8.25f});
}

TEST_CASE("toggles and the variant choose keywords", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest test(shaderText(
                             R"(
        #pragma shader_feature DEEP
        #pragma multi_compile _MODE_A _MODE_B
        float4 frag() : SV_Target {
            float4 on = 0;
        #ifdef DEEP
            on.r = 1;
        #endif
        #if _MODE_B
            on.g = 1;
        #endif
        #ifdef PLUMBLINE_CORRECTED
            on.b = 1;
        #endif
            return on;
        })",
                             R"([Toggle(DEEP)] _OutputDepth ("", Float) = 1
               [KeywordEnum(A, B)] _Mode ("", Float) = 1)"),
                         "pom_depth");
    test.checkColor({1, 1, 0, 0});
    test.material().properties["_OutputDepth"] = 0.0f;
    test.material().variant = Variant::Corrected;
    test.checkColor({0, 1, 1, 0});
}

TEST_CASE("SV_Position is the pixel's centre, its depth and clip w", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest(shaderText("float4 frag(float4 p : SV_Position) : SV_Target { return p; }"))
        .checkColor({1.5f, 2.5f, 0.5f, 2});
}

TEST_CASE("facing follows the winding, a mirror and Cull", "[.][device]") {
    if (testRenderer() == nullptr) return;
    const std::string code = R"(
        float4 frag(float face : VFACE, bool isFront : SV_IsFrontFace) : SV_Target {
            return float4(face, isFront, 0, 1);
        })";
    // `fill` ignores the transform, so a mirror only swaps which winding is the front.
    for (const std::string cull : {"Off", "Back", "Front", "[_Cull]"}) {
        CAPTURE(cull);
        ShaderUnderTest test(shaderText(code, R"(_Cull ("", Float) = 1)", "Cull " + cull));
        const Vec4 background = test.scene.background;
        test.checkColor(cull == "Off" || cull == "Back" ? Vec4{1, 1, 0, 1} : background);
        test.scene.objects[0].scale = {-1, 1, 1};
        test.checkColor(cull != "Back" ? Vec4{-1, 0, 0, 1} : background);
    }
}

TEST_CASE("render state may come from properties, if they ask for opaque drawing", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest test(
        shaderText("float4 frag() : SV_Target { return 1; }",
                   R"(_Src ("", Float) = 1 _Dst ("", Float) = 0 _OutputDepth ("", Float) = 1)",
                   "Blend [_Src][_Dst] ZWrite [_OutputDepth]"),
        "pom_depth");
    test.checkColor({1, 1, 1, 1});
    test.material().properties["_OutputDepth"] = 0.0f;
    CHECK(contains(test.errorIn(gpu::Mode::Native),
                   "a.shader:3:39: \"ZWrite [_OutputDepth]\" is not supported"));
}

TEST_CASE("integers, scalars and longer vectors convert as in HLSL", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest(shaderText(R"(
        sampler2D _MainTex;
        float4 frag(float4 p : SV_Position) : SV_Target {
            int low = 5, high = 12;
            half3 clamped = clamp(p.xyz, 1, 2) + max(0, p.zzz) + saturate(2) + step(1, p.xyz);
            float white = tex2D(_MainTex, p);
            return float4(lerp(high, low, p.z), clamped.y, pow(2, p.w) + smoothstep(0, 1, p.zz).y,
                          white + normalize(float2(3, 4)).x + 1 / 2 + 0.5.xx.y);
        })"))
        .checkColor({8.5f, 4.5f, 4.5f, 2.1f});
}

TEST_CASE("a shader may use any name that Plumbline's own code uses inside", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest(shaderText(R"(
        float size, weight, offset;
        float position(float x);
        float4 frag(float4 p : SV_Position) : SV_Target { return position(p.x) * 2049.0h - 2048; }
        float position(float x) { return ddx(x); })"))
        .checkColor({1, 1, 1, 1});
}

TEST_CASE("a matrix swizzle reads and writes the elements that it names", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest test(shaderText(R"(
        float4 frag() : SV_Target {
            float2x2 m = 0;
            m._m00_m11 = float2(5, 6);
            return float4(UNITY_MATRIX_M._m03_m13_m23, dot(m._11_22, float2(1, 10)));
        })"));
    test.scene.objects[0].position = {1, 2, 3};
    test.checkColor({1, 2, 3, 65});
}

TEST_CASE("SV_Depth is clamped, and a discarded pixel writes nothing", "[.][device]") {
    if (testRenderer() == nullptr) return;
    const ShaderUnderTest test(shaderText(R"(
        struct Output { float4 color : SV_Target0; float depth : SV_Depth; };
        Output frag(float4 p : SV_Position) {
            if (p.y < 1) discard;
            clip(float2(1, 3 - p.y));
            Output output = {(float4)ddy(p.y), p.x * 0.5 - 0.5};
            return output;
        })"));
    for (const gpu::Mode mode : kBothModes) {
        const Frame frame = test.draw(mode);
        CHECK(std::vector(&frame.depth[4], &frame.depth[8]) ==
              std::vector{0.0f, 0.25f, 0.75f, 1.0f});
        CHECK(frame.colorAt(1, 1) == Vec4{1, 1, 1, 1});
        CHECK(frame.depthAt(2, 0) + frame.depthAt(2, 3) == 0);
    }
}

TEST_CASE("a loop ends at its unroll count, or else at the limit", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest(shaderText(R"(
        static const int kTurns = 2 + 1;
        float4 frag(float4 p : SV_Position) : SV_Target {
            float4 turns = 0;
            [unroll(30)] for (; p.x > 0;) turns.x += 1;
            UNITY_UNROLLX(kTurns) do { turns.y += 1; continue; } while (p.x > 0);
            [unroll] for (int i = 0; i < 4; ++i)
                [unroll(2)] while (true) if (i > 0) turns.z++; else break;
            while (p.x > 0) turns.w += 1;
            return turns;
        })"))
        .checkColor({30, 3, 6, 16384});
}

TEST_CASE("remainders take the dividend's sign", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest(shaderText(R"(
        float4 frag(float4 p : SV_Position) : SV_Target {
            return float4(fmod(-p.y, 2), -p.y % 2, int(-p.y * 2) % 3, int(-p.y));
        })"))
        .checkColor({-0.5f, -0.5f, -2, -2});
}

TEST_CASE("any and all take scalars, vectors and numbers", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest(shaderText(R"(
        float4 frag(float4 p : SV_Position) : SV_Target {
            clip(p.x);
            return float4(any(p.x > 1), all(p.xy > 2), any(float3(0, 0, p.z)), all(int2(p.xz)));
        })"))
        .checkColor({1, 0, 1, 0});
}

TEST_CASE("varyings meet by semantic, with their interpolation modes", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest(shaderText(R"(
        #pragma vertex vert
        struct Inner { float2x2 m; };
        struct Sent {
            float4 position : SV_POSITION;
            float4 perspective : A;
            noperspective float onScreen : B;
            nointerpolation uint first : C;
            Inner inner : TEXCOORD3;
        };
        Sent vert(float3 p : POSITION, float2 uv : TEXCOORD2, uint id : SV_VertexID,
                  half4 white : COLOR) {
            float w = 1 + 2 * uv.x;
            Sent sent = {float4(p.xy * 2, 0.5, 1) * w, uv.xxxx, uv.x, id,
                         {float2x2(1, 2, 3, 4) * white.a}};
            return sent;
        }
        float4 frag(float2 row : TEXCOORD4, nointerpolation uint first : C,
                    noperspective float onScreen : B, float perspective : A) : SV_Target {
            return float4(perspective, onScreen, first, row.x);
        })"))
        .checkColor({(0.375f / 3) / (0.625f / 1 + 0.375f / 3), 0.375f, 3, 3}, {1, 0});
}

TEST_CASE("a geometry stage may emit strips, and nothing past its limit", "[.][device]") {
    if (testRenderer() == nullptr) return;
    const ShaderUnderTest test(shaderText(R"(
        #pragma geometry geom
        struct Corner { float4 position : SV_POSITION; };
        struct Emitted { float4 position : SV_POSITION; nointerpolation float number : NUMBER; };
        void column(inout TriangleStream<Emitted> stream, float left, float number) {
            for (int i = 0; i < 4; ++i) {
                Emitted vertex = {float4(left + (i / 2) * 0.5, (i % 2) * 2 - 1, 0.5, 1), number};
                stream.Append(vertex);
            }
            stream.RestartStrip();
        }
        [maxvertexcount(8)]
        void geom(triangle Corner corners[3], inout TriangleStream<Emitted> stream) {
            column(stream, -1, corners[2].position.w);
            column(stream, 0, 5);
            column(stream, 0.5, 6);
        }
        float4 frag(Emitted input) : SV_Target { return input.number; })"));
    for (const gpu::Mode mode : kBothModes) {
        const Frame frame = test.draw(mode);
        for (int i = 0; i < 16; ++i) CHECK(frame.color[i][0] == Vec4{2, 0, 5, 0}[i % 4]);
    }
}

TEST_CASE("a sampler has its texture's settings, or those that its name spells", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest test(shaderText(R"(
        Texture2D<float4> _MainTex; SAMPLER(sampler_MainTex); SAMPLER(sampler_PointClamp);
        float4 frag() : SV_Target {
            float width, height;
            _MainTex.GetDimensions(width, height);
            return float4(SAMPLE_TEXTURE2D(_MainTex, sampler_MainTex, 1.25).r,
                          SAMPLE_TEXTURE2D_LOD(_MainTex, sampler_PointClamp, 1.25, 0).r,
                          LOAD_TEXTURE2D(_MainTex, int2(0, 3)).g, width);
        })"));
    test.material().properties["_MainTex"] = paintTexture(
        4,
        [](double u, double v) {
            return Vec4{float(u), float(v), 0, 1};
        },
        {}, SampleType::Unorm16);
    test.checkColor({0.25f, 0.875f, 0.875f, 4});
}

TEST_CASE("instancing, stereo and fog leave a shader's values as they are", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest test(shaderText(R"(
        UNITY_INSTANCING_BUFFER_START(Props)
            UNITY_DEFINE_INSTANCED_PROP(float4, _BaseColor)
        UNITY_INSTANCING_BUFFER_END(Props)
        TEXTURE2D_X(_MainTex); SAMPLER(sampler_MainTex);
        float4 frag(float4 p : SV_Position) : SV_Target {
            float2 uv = UnityStereoTransformScreenSpaceTex(p.xy);
            float4 color = UNITY_ACCESS_INSTANCED_PROP(Props, _BaseColor) *
                           SAMPLE_TEXTURE2D_X(_MainTex, sampler_MainTex, uv);
            return float4(MixFogColor(color.rgb, 1, InitializeInputDataFog(p, 1)), color.a);
        })"));
    test.material().properties["_BaseColor"] = Vec4{1, 0, 1, 0.5f};
    test.checkColor({1, 0, 1, 0.5f});
}

TEST_CASE("the sines and cosines of time are those of t/8, t/4, t/2 and t", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest test(shaderText(R"(
        float4 frag() : SV_Target { return float4(_SinTime.xw, _CosTime.z, _TimeParameters.x); })"));
    test.scene.time = 2;
    test.checkColor({0.2474f, 0.9093f, 0.5403f, 2});
}

}  // namespace plumbline::test
