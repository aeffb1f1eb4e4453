// What a `gpu_source` takes from its material and its C++ shader, in both modes.
#include "shader_under_test.h"

namespace plumbline::test {

TEST_CASE("a property has the material's value, or else the file's default", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest test(shaderText(
        R"(
        half4 _BaseColor; int _Count; float4 _MainTex_ST, _MainTex_TexelSize; sampler2D _MainTex;
        half4 frag(float4 p : SV_Position) : COLOR {
            if (p.x < 1) return float4(_MainTex_ST.xz, _MainTex_TexelSize.xz);
            return float4(_BaseColor.r, _Count, tex2D(_MainTex, 0.5).b, 1);
        })",
        R"(_BaseColor ("", Color) = (0.5, 0, 0, 0) _Count ("", Float) = 2.7
           _MainTex ("", 2D) = "gray" {})"));
    const Pixel ofTiling = {0, 0};
    test.checkColor({0.5f, 2, 0.5f, 1});
    test.checkColor({1, 0, 1, 1}, ofTiling);
    std::vector<std::string> warnings;
    testRenderer()->render(test.scene, gpu::Mode::Native, &warnings);
    REQUIRE(warnings.size() == 2);
    CHECK(contains(warnings[0], "\"_BaseColor\" has another default in "));
    test.scene.colorSpace = ColorSpace::Linear;
    test.checkColor({0.214f, 2, 0.214f, 1});
    test.material().properties = {
        {"_BaseColor", Vec4{1, 1, 1, 1}},
        {"_MainTex_ST", Vec4{1, 1, 0.25f, 0}},
        {"_MainTex", paintTexture(8, [](double, double) { return grey(0.75); })}};
    test.checkColor({1, 2, 0.75f, 1});
    test.checkColor({1, 0.25f, 0.125f, 8}, ofTiling);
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

TEST_CASE("a gpu_source's render state may come from properties", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest test(
        shaderText("float4 frag() : SV_Target { return 1; }",
                   R"(_Src ("", Float) = 1 _Dst ("", Float) = 0 _OutputDepth ("", Float) = 1)",
                   "Blend [_Src][_Dst] ZWrite [_OutputDepth]"),
        "pom_depth");
    test.checkColor({1, 1, 1, 1});
    CHECK(test.draw(gpu::Mode::Native).depthAt(1, 1) > 0);
    test.material().properties["_OutputDepth"] = 0.0f;
    for (const gpu::Mode mode : kBothModes) CHECK(test.draw(mode).depthAt(1, 1) == 0);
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

TEST_CASE("a gpu_source may hold what FXC would refuse", "[.][device]") {
    if (testRenderer() == nullptr) return;
    ShaderUnderTest(shaderText(R"(
        float neverCalled() { return noSuchFunction(1); }
        float fallsThrough(int x) {
            float sum = 0;
            switch (x) { case 1: sum += 1; case 2: sum += 2; }
            if (x > 0) return sum;
        }
        float4 frag(float4 p : SV_Position) : SV_Target { return fallsThrough(p.x); })"))
        .checkColor({3, 3, 3, 3});
}

}  // namespace plumbline::test
