#include "base/text.h"
#include "shaderlab/shader_file.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

constexpr std::string_view kAnyPass = "Pass { HLSLPROGRAM ENDHLSL }";

ShaderFile readSubShader(const std::string& subShader, const std::string& after = "") {
    return readShaderLab("Shader \"A\" {\nSubShader {\n" + subShader + "\n}" + after + "}",
                         {"a.shader"});
}

ShaderFile readPropertiesOf(const std::string& properties) {
    return readSubShader(std::string(kAnyPass), "Properties {\n" + properties + "}");
}

}  // namespace

TEST_CASE("properties keep their types and defaults") {
    const ShaderFile file = readPropertiesOf(R"shader(
        [Header(1) Don't touch)] [Space(10)]
        _Depth ("Depth", Range(-1, 1)) = -.25
        _Layers ("Layers", int) = 12
        _Tint ("Tint", Color) = (1, 0.5, 0)
        [HDR] _Glow ("Glow", Color) = (2, 3, 4, 5)
        [NoScaleOffset] _Normal ("法线", 2D) = "bump" {}
        _Stack ("Stack", 2DArray) = "" {})shader");
    const auto info = [&](const char* name) { return file.findProperty(name)->info; };
    CHECK(info("_Depth").defaultValue[0] == -0.25f);
    CHECK(info("_Layers").type == PropertyType::Int);
    CHECK(info("_Tint").defaultValue == Vec4{1, 0.5f, 0, 1});
    CHECK(info("_Glow").type == PropertyType::HdrColor);
    CHECK(info("_Normal").defaultValue == Vec4{0.5f, 0.5f, 1, 1});
    CHECK(info("_Stack").type == PropertyType::Texture2DArray);
    CHECK(info("_Stack").defaultTexture == "gray");
}

TEST_CASE("toggles and enums name their keywords as Unity does") {
    const ShaderFile file = readPropertiesOf(R"shader(
        [Toggle] _Fancy ("", Float) = 0
        [Toggle(OUTPUT_DEPTH)] _Depth ("", Float) = 0
        [ToggleOff] _Shine ("", Float) = 0
        [KeywordEnum(None, Add Twice)] _Mode ("", Float) = 0)shader");
    using Names = std::vector<std::string>;
    CHECK(file.properties[0].keywords == Names{"", "_FANCY_ON"});
    CHECK(file.properties[1].keywords == Names{"", "OUTPUT_DEPTH"});
    CHECK(file.properties[2].keywords == Names{"_SHINE_OFF", ""});
    CHECK(file.properties[3].keywords == Names{"_MODE_NONE", "_MODE_ADD_TWICE"});
}

TEST_CASE("a pass gets every HLSLINCLUDE in scope, wherever it stands, and the innermost Cull") {
    const ShaderFile file =
        readSubShader("Cull Front Pass { cull off HLSLPROGRAM c ENDHLSL } HLSLINCLUDE b ENDHLSL",
                      "HLSLINCLUDE a ENDHLSL");
    CHECK(spelling(file.forward.code) == "a b c");
    CHECK(file.forward.cull == Cull::Off);
    CHECK(readSubShader("Cull Front " + std::string(kAnyPass)).forward.cull == Cull::Front);
}

TEST_CASE("only the forward and shadow passes of the first SubShader for URP are drawn") {
    const ShaderFile file = readShaderLab(R"(Shader "A" {
        SubShader { Tags { "RenderPipeline" = "HDRenderPipeline" } Pass { HLSLPROGRAM hd ENDHLSL } }
        SubShader {
            Pass { Tags { "LightMode" = "Meta" } Blend One One HLSLPROGRAM meta ENDHLSL }
            Pass { Tags { "LightMode" = "ShadowCaster" } ColorMask 0 HLSLPROGRAM cast ENDHLSL }
            Pass { Tags { "LightMode" = "UniversalForward" } HLSLPROGRAM lit ENDHLSL }
        } })",
                                          {"a.shader"});
    CHECK(spelling(file.forward.code) == "lit");
    CHECK(spelling(file.shadowCaster.value().code) == "cast");
    CHECK(file.forward.refusal.empty());
    CHECK(file.shadowCaster->refusal.empty());
}

TEST_CASE("URP's ShadowCaster comes by UsePass or Fallback, and culls nothing") {
    const std::string pass(kAnyPass);
    CHECK_FALSE(readSubShader(pass, "Fallback Off").shadowCaster);
    CHECK(readSubShader(pass, "FallBack \"Universal Render Pipeline/Lit\"").shadowCaster);
    CHECK_FALSE(readSubShader(pass, "Fallback \"Hidden/InternalErrorShader\"").shadowCaster);
    CHECK(contains(readSubShader(pass, "Fallback \"Diffuse\"").shadowCaster.value().refusal,
                   "Diffuse"));
    const ShaderFile file = readSubShader(
        "Cull Back " + pass + " UsePass \"Universal Render Pipeline/Lit/ShadowCaster\"");
    CHECK(file.shadowCaster.value().cull == Cull::Off);
}

TEST_CASE("render state that Plumbline lacks is refused by name, at its line") {
    for (const std::string command :
         {"Blend SrcAlpha OneMinusSrcAlpha", "ZWrite Off", "ZTest Always", "ColorMask RGB",
          "Offset -1, -1", "AlphaToMask On", "ZWrite [_ZWrite]", "BlendOp Sub"}) {
        const std::string refusal =
            readSubShader("Pass {\n" + command + "\nHLSLPROGRAM ENDHLSL }").forward.refusal;
        CAPTURE(refusal);
        CHECK(refusal.starts_with("a.shader:4:1: \"" + command + "\" is not supported"));
    }
    const auto refusalOf = [](const std::string& text) {
        return readSubShader(text).forward.refusal;
    };
    CHECK(contains(refusalOf("Pass { Stencil { Ref 1 } HLSLPROGRAM ENDHLSL }"), "Stencil"));
    CHECK(contains(refusalOf("GrabPass {} Pass { HLSLPROGRAM ENDHLSL }"), "GrabPass"));
    CHECK(contains(refusalOf("UsePass \"My/OUTLINE\" Pass { HLSLPROGRAM ENDHLSL }"), "My/OUTLINE"));
    CHECK(refusalOf("Pass { Blend One Zero ZWrite On ZTest LEqual HLSLPROGRAM ENDHLSL }").empty());
}

TEST_CASE("broken ShaderLab is refused at its line and column") {
    const std::string pass(kAnyPass);
    const auto subShaderError = [](const std::string& text) {
        return errorOf([&] { readSubShader(text); });
    };
    const auto propertyError = [](const std::string& text) {
        return errorOf([&] { readPropertiesOf(text); });
    };
    CHECK(subShaderError("Pass { HLSLPROGRAM }")
              .starts_with("a.shader:3:8: HLSLPROGRAM has no ENDHLSL"));
    CHECK(subShaderError("/* Pass").starts_with("a.shader:3:1: this comment has no \"*/\""));
    CHECK(contains(subShaderError(pass + "\n" + pass), "a.shader:4:1: a second forward pass"));
    CHECK(contains(subShaderError("Fog { Mode Off }"), "\"Fog\" is not supported"));
    CHECK(contains(subShaderError(""), "no pass that URP draws"));
    CHECK(contains(propertyError("_Sky (\"\", Cone) = \"\" {}"),
                   "a.shader:5:11: the property type \"Cone\""));
    CHECK(contains(propertyError("_A (\"\", Float) = 1 _A (\"\", Float) = 2"), "declared twice"));
    CHECK(contains(propertyError("_A (\"\", Vector) = (1, 2, 3, 4, 5)"), "expected \")\""));
    CHECK(errorOf([] { readShaderLab("", {"a.shader"}); }) ==
          "a.shader:1:1: expected \"Shader\", not the end");
}

}  // namespace plumbline::test
