// A `gpu_source`'s includes, and the mistakes in it.
#include "shader_under_test.h"

namespace plumbline::test {

TEST_CASE("a renderer reads a gpu_source's includes afresh for each scene", "[.][device][quick]") {
    if (testRenderer() == nullptr) return;
    const ShaderUnderTest test(shaderText(R"(
        #include "Assets/Far.hlsl"
        float4 frag() : SV_Target { return kFar; })"));
    test.folder.write("Assets/Far.hlsl", "#define kFar 3");
    test.checkColor({3, 3, 3, 3});
    test.folder.write("Assets/Far.hlsl", "#define kFar 4");
    test.checkColor({4, 4, 4, 4});
    test.folder.write("Assets/Far.hlsl", "\nstatic float kFar = mistake;");
    CHECK(contains(test.errorIn(gpu::Mode::Native), "Far.hlsl:2:21: "));
}

TEST_CASE("mistakes and unsupported HLSL are named, at the user's line", "[.][device]") {
    if (testRenderer() == nullptr) return;
    const auto returning = [](const std::string& value) {
        return "float4 frag(float4 p : SV_Position) : SV_Target { return " + value + "; }";
    };
    const std::pair<std::string, std::string> cases[] = {
        {returning("\n\nTransformWorldToTangent(p.xyz, p.xyz, p.xyz, p.xyz).x"), "a.shader:12:1: "},
        {"#include \"gone.hlsl\"", "a.shader:10:10: "},
        {"#include \"UnityDeferredLibrary.cginc\"",
         "a.shader:10:10: Plumbline has no stand-in for Unity's \"UnityDeferredLibrary.cginc\""},
        {"float4 fragg() : SV_Target { return 0; }",
         "a.shader:6:18: there is no function \"frag\"; did you mean \"fragg\"?"},
        {"Texture2D<uint> _Ids; " + returning("_Ids.Load(0)"), "the type \"Texture2D<uint>\""},
        {"Texture2DMS<float4> _Frame; " + returning("_Frame.Load(0, 0)"), "is a Texture2DMS"},
        {"float4 frag(float2 uv : TEXCOORD0) : SV_Target { return 0; }",
         "\"fill\" has no output \"TEXCOORD0\""},
        {"float4 frag(uint i : SV_PrimitiveID) : SV_Target { return 0; }",
         "\"SV_PRIMITIVEID\" is not supported"},
        {"float frag() : SV_Coverage { return 0; }", "SV_Coverage must be a uint"},
        {"void frag() {}", "no SV_Target output"},
        {returning("float(double(p.x) * double(p.y))"), "\"double\""},
        {"float \xB7\xA8;", "save the file as UTF-8"}};
    for (const auto& [code, expected] : cases) {
        const ShaderUnderTest test(shaderText(code));
        for (const gpu::Mode mode : kBothModes) {
            const std::string message = test.errorIn(mode);
            INFO(code << "\n" << message);
            CHECK(contains(message, expected));
        }
    }
}

TEST_CASE("a uniform that nothing sets is 0, with a warning", "[.][device]") {
    if (testRenderer() == nullptr) return;
    const ShaderUnderTest test(
        shaderText("float _Wind; float4 frag() : SV_Target { return _Wind + 1; }"));
    test.checkColor({1, 1, 1, 1});
    std::vector<std::string> warnings;
    testRenderer()->render(test.scene, gpu::Mode::Native, &warnings);
    REQUIRE(warnings.size() == 1);
    CHECK(contains(warnings[0], "a.shader:10:7: nothing sets the uniform \"_Wind\""));
}

TEST_CASE("a ShadowCaster made of URP's includes casts as a UsePass of it does", "[.][device]") {
    if (testRenderer() == nullptr) return;
    const std::string urp = "#include \"Packages/com.unity.render-pipelines.universal/";
    const std::string forward = R"(Shader "Test" { SubShader { Pass { HLSLPROGRAM
        #pragma vertex vert
        #pragma fragment frag
        #pragma multi_compile _ _MAIN_LIGHT_SHADOWS
        )" + urp + R"(ShaderLibrary/Lighting.hlsl"
        float4 vert(float3 p : POSITION, out float3 world : A) : SV_POSITION {
            world = TransformObjectToWorld(p);
            return TransformWorldToHClip(world);
        }
        float4 frag(float3 world : A) : SV_Target {
            return MainLightRealtimeShadow(TransformWorldToShadowCoord(world));
        }
        ENDHLSL })";
    // A second quad, behind the camera, shades the whole of the first.
    const auto lightWith = [&](const std::string& caster) {
        ShaderUnderTest test(forward + "\n" + caster + "\n} }");
        test.scene.light.direction = Vec3d{0, 0, 1};
        test.scene.light.shadows = Shadows::Hard;
        test.scene.light.shadowResolution = 64;
        test.scene.objects.push_back(test.scene.objects[0]);
        test.scene.objects[1].position = {0, 0, -20};
        return test.draw(gpu::Mode::Native).colorAt(1, 2)[0];
    };
    CHECK(lightWith("") == 1);
    CHECK(lightWith("UsePass \"Universal Render Pipeline/Lit/ShadowCaster\"") == 0);
    const std::string opening = R"(Pass { Tags { "LightMode" = "ShadowCaster" } HLSLPROGRAM
        #pragma vertex ShadowPassVertex
        #pragma fragment ShadowPassFragment
        )" + urp;
    const std::string closing = "\"\n" + urp + "Shaders/ShadowCasterPass.hlsl\"\nENDHLSL }";
    CHECK(lightWith(opening + "Shaders/LitInput.hlsl" + closing) == 0);
    CHECK(lightWith(opening + "ShaderLibrary/SurfaceInput.hlsl" + closing) == 0);
}

}  // namespace plumbline::test
