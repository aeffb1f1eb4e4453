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

RenderState stateOf(const ShaderFile& file) { return file.defaultState(file.forward()); }

RenderState stateIn(const std::string& commands, const std::string& properties = "") {
    return stateOf(readSubShader("Pass {\n" + commands + " HLSLPROGRAM ENDHLSL }",
                                 "Properties {" + properties + "}"));
}

/// The code of each pass that is drawn, or a GrabPass's texture.
std::string passesOf(const ShaderFile& file) {
    std::string text;
    for (const ShaderPass& pass : file.passes)
        text += (pass.role == ShaderPass::Role::ForwardAdd ? "+" : "") + spelling(pass.code) +
                pass.grabName + " ";
    return text;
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
    CHECK(spelling(file.forward().code) == "a b c");
    CHECK(stateOf(file).cull == Cull::Off);
    CHECK(stateOf(readSubShader("Cull Front " + std::string(kAnyPass))).cull == Cull::Front);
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
    CHECK(spelling(file.forward().code) == "lit");
    CHECK(spelling(file.shadowCaster.value().code) == "cast");
    CHECK(file.forward().refusal.empty());
    CHECK(file.shadowCaster->refusal.empty());
}

TEST_CASE("URP's ShadowCaster comes by UsePass or Fallback, and culls nothing") {
    const std::string pass(kAnyPass);
    CHECK_FALSE(readSubShader(pass, "Fallback Off").shadowCaster);
    CHECK(readSubShader(pass, "FallBack \"Universal Render Pipeline/Lit\"").shadowCaster);
    CHECK_FALSE(readSubShader(pass, "Fallback \"Hidden/InternalErrorShader\"").shadowCaster);
    CHECK(contains(readSubShader(pass, "Fallback \"My/Own\"").warnings.at(0), "casts no shadow"));
    const ShaderFile file = readSubShader(
        "Cull Back " + pass + " UsePass \"Universal Render Pipeline/Lit/ShadowCaster\"");
    CHECK(file.defaultState(file.shadowCaster.value()).cull == Cull::Off);
}

TEST_CASE("state commands are read in all their forms") {
    using enum BlendFactor;
    CHECK(stateIn("Blend One Zero ZWrite On ZTest LEqual BlendOp Add ColorMask RGBA") ==
          RenderState());
    CHECK(
        stateIn(
            "Blend 1 One One ColorMask 0 1 Fog { Mode Off } Lighting Off AlphaTest Greater 0.5") ==
        RenderState());
    CHECK(stateIn("blend srcalpha one, Zero DstAlpha BlendOp RevSub, Max ZWrite Off ZTest Off "
                  "ColorMask GA Offset -1, 2.5 AlphaToMask True") ==
          RenderState{Cull::Back,
                      false,
                      CompareFunction::Always,
                      {SrcAlpha, One, BlendOp::ReverseSubtract},
                      {Zero, DstAlpha, BlendOp::Max},
                      0b1010,
                      -1,
                      2.5f,
                      {},
                      true});
    const StencilFace front = {CompareFunction::Equal, StencilOp::IncrementWrap, StencilOp::Keep,
                               StencilOp::Invert};
    const StencilFace back = {CompareFunction::Never, StencilOp::IncrementWrap, StencilOp::Zero,
                              StencilOp::Invert};
    CHECK(stateIn("Stencil { Ref 3 WriteMask 7 CompBack Never Comp Equal Pass IncrWrap FailBack "
                  "Zero ZFail Invert }")
              .stencil == Stencil{3, 255, 7, front, back});

    // Unity's mask has red in its highest bit, and a property that does not exist is 0.
    const RenderState state = stateIn("Blend [_A] [_B] ColorMask [_A] Cull [_Gone] ZTest [_Gone]",
                                      R"(_A ("", Float) = 8 _B ("", Int) = 10)");
    CHECK(state == RenderState{Cull::Off,
                               true,
                               CompareFunction::Always,
                               {OneMinusDstAlpha, OneMinusSrcAlpha},
                               {OneMinusDstAlpha, OneMinusSrcAlpha},
                               0b0001});
    CHECK(contains(errorOf([] { stateIn("BlendOp Multiply"); }),
                   "a.shader:4:9: \"Multiply\" is not supported"));
    CHECK(contains(errorOf([] { stateIn("BlendOp [_A]", R"(_A ("", Float) = 21)"); }),
                   "set \"_A\" to 0 to 4"));
    CHECK(contains(errorOf([] { stateIn("ZClip False"); }), "a.shader:4:7: ZClip"));
}

TEST_CASE("state commands are written back with the usual words") {
    const auto textOf = [](const std::string& commands) {
        return readSubShader("Pass {" + commands + " HLSLPROGRAM ENDHLSL }").forward().state.text();
    };
    CHECK(textOf("").empty());
    CHECK(textOf("ztest on zwrite false cull [_Cull] colormask ag") ==
          "ColorMask GA  Cull [_Cull]  ZTest LEqual  ZWrite Off");
    const std::string all =
        "Blend SrcAlpha One, Zero [_A]  BlendOp Min  ColorMask 0  AlphaToMask On  Offset -1, 2.5  "
        "Stencil { Ref 3 Comp Equal ZFailBack DecrWrap }";
    CHECK(textOf(all) == all);
}

TEST_CASE("each pipeline chooses passes by its own rules") {
    const auto pass = [](const std::string& mode, const std::string& code) {
        return "Pass { Tags { \"LightMode\" = \"" + mode + "\" } CGPROGRAM " + code + " ENDCG }\n";
    };
    const ShaderFile builtIn = readSubShader(
        "Tags { \"Queue\" = \"Transparent - 10\" } GrabPass { \"_Behind\" }" + pass("", "a") +
        pass("Deferred", "x") + pass("ForwardBase", "b") + pass("Vertex", "x") +
        pass("ForwardAdd", "c") + "GrabPass {}" + pass("Always", "d"));
    CHECK(builtIn.pipeline == Pipeline::BuiltIn);
    CHECK(builtIn.queue == 2990);
    CHECK(passesOf(builtIn) == "_Behind a b +c _GrabTexture d ");

    const ShaderFile urp = readSubShader(pass("UniversalForward", "b") + pass("", "a") +
                                         pass("UniversalForward", "x") + "GrabPass {}");
    CHECK(urp.pipeline == Pipeline::Universal);
    CHECK(passesOf(urp) == "a b ");
    CHECK(urp.warnings.size() == 2);

    CHECK(builtIn.warnings.empty());
    CHECK(contains(readSubShader(pass("", "a") + pass("Outline", "x")).warnings.at(0),
                   "only a script draws the LightMode \"outline\""));
}

TEST_CASE("ShaderLab that Unity tolerates is read") {
    const ShaderFile file = readShaderLab(R"(Shader "A" {
        Properties { [Gamma] _A ("", Float) = 1; _A ("", Float) = 2 _T ("", any) = "" { TexGen ObjectLinear } }
        Category { Tags { "Queue" = "Overlay+1" } Cull Off BindChannels { Bind "Color", color }
            SubShader { Pass { Name "ONE" CGPROGRAM a ENDCG }; } }
        Dependency "BaseMapShader" = "Diffuse"
        CustomEditorForRenderPipeline "A" "B"
        Fallback "Hidden/X", 1 } })",
                                          {"a.shader"});
    REQUIRE(file.properties.size() == 2);
    CHECK(file.properties[0].isGamma);
    CHECK(file.queue == 4001);
    CHECK(stateOf(file).cull == Cull::Off);
}

TEST_CASE("what is not drawn is refused by name, with the way out") {
    CHECK(contains(readSubShader("Pass { SetTexture [_T] { combine texture } }").forward().refusal,
                   "\"SetTexture\" makes this a fixed-function pass"));
    CHECK(readSubShader("Pass { ColorMask 0 }").forward().refusal.empty());
    CHECK(contains(errorOf([] { readSubShader("UsePass \"My/OUTLINE\""); }),
                   "\"My/OUTLINE\"; copy the pass"));
    CHECK(contains(errorOf([] { readSubShader("Pass { GLSLPROGRAM ENDGLSL }"); }), "GLSL"));
    CHECK(contains(
        errorOf([] { readSubShader("Tags { \"RenderPipeline\" = \"HDRenderPipeline\" }"); }),
        "HDRP"));
}

TEST_CASE("broken ShaderLab is refused at its line and column") {
    const auto subShaderError = [](const std::string& text) {
        return errorOf([&] { readSubShader(text); });
    };
    const auto propertyError = [](const std::string& text) {
        return errorOf([&] { readPropertiesOf(text); });
    };
    CHECK(subShaderError("Pass { HLSLPROGRAM }")
              .starts_with("a.shader:3:8: HLSLPROGRAM has no ENDHLSL"));
    CHECK(subShaderError("/* Pass").starts_with("a.shader:3:1: this comment has no \"*/\""));
    CHECK(contains(subShaderError("Fogg { Mode Off }"), "\"Fogg\" is not supported"));
    CHECK(contains(subShaderError(""), "no pass that a forward renderer draws"));
    CHECK(contains(propertyError("_Sky (\"\", Cone) = \"\" {}"),
                   "a.shader:5:11: the property type \"Cone\""));
    CHECK(contains(propertyError("_A (\"\", Vector) = (1, 2, 3, 4, 5)"), "expected \")\""));
    CHECK(errorOf([] { readShaderLab("", {"a.shader"}); }) ==
          "a.shader:1:1: expected \"Shader\", not the end");
}

}  // namespace plumbline::test
