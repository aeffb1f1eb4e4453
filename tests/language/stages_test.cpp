// What passes into, between and out of a shader's stages, by Direct3D's rules.
#include "back_ends.h"

namespace plumbline::test {

TEST_CASE("SV_Position is the pixel's centre, its depth and clip w") {
    FileUnderTest(shaderText("float4 frag(float4 p : SV_Position) : SV_Target { return p; }"))
        .checkColor({1.5f, 2.5f, 0.5f, 2});
}

TEST_CASE("facing follows the winding, a mirror and Cull") {
    const std::string code = R"(
        float4 frag(float face : VFACE, bool isFront : SV_IsFrontFace) : SV_Target {
            return float4(face, isFront, 0, 1);
        })";
    // `fill` ignores the transform, so a mirror only swaps which winding is the front.
    for (const std::string cull : {"Off", "Back", "Front", "[_Cull]"}) {
        CAPTURE(cull);
        FileUnderTest test(shaderText(code, R"(_Cull ("", Float) = 1)", "Cull " + cull));
        const Vec4 background = test.scene.background;
        test.checkColor(cull == "Off" || cull == "Back" ? Vec4{1, 1, 0, 1} : background);
        test.scene.objects[0].scale = {-1, 1, 1};
        test.checkColor(cull != "Back" ? Vec4{-1, 0, 0, 1} : background);
    }
}

TEST_CASE("a uniform matrix has its translation in its last column") {
    FileUnderTest test(shaderText(R"(
        float4 frag() : SV_Target { return UNITY_MATRIX_M._m03_m13_m23_m33; })"));
    test.scene.objects[0].position = {1, 2, 3};
    test.checkColor({1, 2, 3, 1});
}

TEST_CASE("SV_Depth is clamped, and a discarded pixel writes nothing") {
    const FileUnderTest test(shaderText(R"(
        struct Output { float4 color : SV_Target0; float depth : SV_Depth; };
        Output frag(float4 p : SV_Position) {
            if (p.y < 1) discard;
            clip(float2(1, 3 - p.y));
            Output output = {(float4)ddy(p.y), p.x * 0.5 - 0.5};
            return output;
        })"));
    for (const BackEnd& backEnd : backEnds()) {
        CAPTURE(backEnd.name);
        const Frame frame = backEnd.draw(test.scene);
        CHECK(std::vector(&frame.depth[4], &frame.depth[8]) ==
              std::vector{0.0f, 0.25f, 0.75f, 1.0f});
        CHECK(frame.colorAt(1, 1) == Vec4{1, 1, 1, 1});
        CHECK(frame.depthAt(2, 0) + frame.depthAt(2, 3) == 0);
    }
}

TEST_CASE("varyings meet by semantic, with their interpolation modes") {
    FileUnderTest(shaderText(R"(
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

TEST_CASE("a geometry stage may emit strips, and nothing past its limit") {
    const FileUnderTest test(shaderText(R"(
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
    for (const BackEnd& backEnd : backEnds()) {
        CAPTURE(backEnd.name);
        const Frame frame = backEnd.draw(test.scene);
        for (int i = 0; i < 16; ++i) CHECK(frame.color[i][0] == Vec4{2, 0, 5, 0}[i % 4]);
    }
}

TEST_CASE("a sampler has its texture's settings, or those that its name spells") {
    FileUnderTest test(shaderText(R"(
        Texture2D<float4> _MainTex; SAMPLER(sampler_MainTex); SAMPLER(sampler_PointClamp);
        float4 frag() : SV_Target {
            float width, height;
            _MainTex.GetDimensions(width, height);
            return float4(SAMPLE_TEXTURE2D(_MainTex, sampler_MainTex, 1.25).r,
                          SAMPLE_TEXTURE2D_LOD(_MainTex, sampler_PointClamp, 1.25, 0).r,
                          LOAD_TEXTURE2D(_MainTex, int2(0, 3)).g, width);
        })",
                                  R"(_MainTex ("", 2D) = "" {})"));
    test.material().properties["_MainTex"] = paintTexture(
        4,
        [](double u, double v) {
            return Vec4{float(u), float(v), 0, 1};
        },
        {}, SampleType::Unorm16);
    test.checkColor({0.25f, 0.875f, 0.875f, 4});
}

TEST_CASE("the sines and cosines of time are those of t/8, t/4, t/2 and t") {
    FileUnderTest test(shaderText(R"(
        float4 frag() : SV_Target { return float4(_SinTime.xw, _CosTime.z, _TimeParameters.x); })"));
    test.scene.time = 2;
    test.checkColor({0.247404f, 0.9092974f, 0.5403023f, 2});
}

TEST_CASE("a vertex stage may loop, index and sample, with each vertex going its own way") {
    FileUnderTest test(shaderText(R"(
        #pragma vertex vert
        sampler2D _MainTex;
        float4 vert(float3 p : POSITION, float2 uv : TEXCOORD0, out float2 sent : A) : SV_POSITION {
            float steps[3] = {1, 2, 5};
            sent = float2(0, tex2Dlod(_MainTex, float4(uv, 0, 0)).r);
            for (int i = 0; i < 1 + 2 * uv.x; ++i) sent.x += steps[i];
            return float4(p.xy * 2, 0.5, 1);
        }
        float4 frag(float2 sent : A) : SV_Target { return sent.xyxy; })",
                                  R"(_MainTex ("", 2D) = "" {})"));
    test.material().properties["_MainTex"] = flatTexture(0.25);
    test.checkColor({1 + 7 * 0.375f, 0.25f, 1 + 7 * 0.375f, 0.25f});
}

TEST_CASE("a material's keywords win over its toggles") {
    FileUnderTest test(shaderText(
        R"(
        #pragma shader_feature DEEP
        #pragma multi_compile _MODE_A _MODE_B
        #pragma multi_compile_local _ EXTRA
        float4 frag() : SV_Target {
            float4 on = 0;
        #ifdef DEEP
            on.r = 1;
        #endif
        #if _MODE_B
            on.g = 1;
        #endif
        #ifdef EXTRA
            on.b = 1;
        #endif
            return on;
        })",
        R"([Toggle(DEEP)] _Deep ("", Float) = 1 [KeywordEnum(A, B)] _Mode ("", Float) = 1)"));
    test.checkColor({1, 1, 0, 0});
    test.material().properties["_Deep"] = 0.0f;
    test.material().keywords = {"EXTRA", "_MODE_A"};
    test.checkColor({0, 0, 1, 0});
}

TEST_CASE("a ShadowCaster's own fragment function cuts holes in the shadow") {
    const std::string vertex = R"(
        #pragma vertex vert
        #pragma fragment frag
        #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"
        float4 vert(float3 p : POSITION, out float3 world : A) : SV_POSITION {
            world = TransformObjectToWorld(p);
            return TransformWorldToHClip(world);
        })";
    FileUnderTest test("Shader \"Test\" { SubShader { Pass { HLSLPROGRAM" + vertex + R"(
        #pragma multi_compile _ _MAIN_LIGHT_SHADOWS
        float4 frag(float3 world : A) : SV_Target {
            return MainLightRealtimeShadow(TransformWorldToShadowCoord(world));
        }
        ENDHLSL }
        Pass { Tags { "LightMode" = "ShadowCaster" } HLSLPROGRAM)" +
                       vertex + R"(
        void frag(float3 world : A) { clip(float2(world.x, -world.z - 1)); }
        ENDHLSL } } })");
    // A second quad, behind the camera, keeps its right half.
    test.scene.light.direction = Vec3d{0, 0, 1};
    test.scene.light.shadows = Shadows::Hard;
    test.scene.light.shadowResolution = 64;
    test.scene.objects.push_back(test.scene.objects[0]);
    test.scene.objects[1].position = {0, 0, -20};
    test.checkColor({1, 1, 1, 1}, {1, 2});
    test.checkColor({0, 0, 0, 0}, {2, 2});
}

}  // namespace plumbline::test
