// The stand-ins for the Built-in pipeline's includes, and Unity's automatic upgrades of CG code.
#include <cmath>

#include "shaderlab/built_in_scene.h"

namespace plumbline::test {
namespace {

using Facts = std::vector<std::pair<std::string, Vec4>>;

/// Each expression is a float4 at the centre, after `before`.
void checkFacts(BuiltInScene& test, const std::string& before, const Facts& facts) {
    std::string code = before + "\nfloat _Fact;\nfloat4 frag() : SV_Target {\n";
    for (std::size_t i = 0; i < facts.size(); ++i)
        code += "if (_Fact == " + std::to_string(i) + ") return " + facts[i].first + ";\n";
    test.write(cgPass(code + "return -1; }"), R"(_Fact ("", Float) = 0)");
    for (std::size_t i = 0; i < facts.size(); ++i) {
        INFO(facts[i].first);
        test.material().properties["_Fact"] = static_cast<float>(i);
        checkNear(test.centre(), facts[i].second);
    }
}

void checkFacts(const std::string& before, const Facts& facts) {
    BuiltInScene test;
    checkFacts(test, before, facts);
}

const std::string kUnityCg = "#include \"UnityCG.cginc\"\n";

/// A pass that shows `value` after the vertex stage has run `transfer`.
std::string lightPass(const std::string& tags, const std::string& variants,
                      const std::string& varyings, const std::string& transfer,
                      const std::string& body) {
    return "Pass { " + tags + " CGPROGRAM\n#pragma vertex vert\n#pragma fragment frag\n#pragma " +
           variants + "\n" + kUnityCg + R"(#include "AutoLight.cginc"
        struct V { float4 pos : SV_POSITION; float3 world : TEXCOORD0; )" +
           varyings + R"( };
        V vert(appdata_base v) {
            V o;
            o.pos = UnityObjectToClipPos(v.vertex);
            o.world = mul(unity_ObjectToWorld, v.vertex).xyz;
            )" +
           transfer + "; return o; }\nfloat4 frag(V i) : SV_Target { " + body + " }\nENDCG }\n";
}

const std::string kBaseTags = R"(Tags { "LightMode" = "ForwardBase" })";

}  // namespace

TEST_CASE("UnityCG goes between spaces") {
    BuiltInScene test;
    test.scene.objects[0].position = {0, 0, 1};
    test.scene.objects[0].scale = {2, 4, 1};
    test.usePerspective(1, 11);
    const float third = 1 / std::sqrt(5.0f);
    checkFacts(test, kUnityCg,
               {{"float4(UnityObjectToViewPos(float3(1, 1, 0)), 0)", {2, 4, -3, 0}},
                {"UnityObjectToClipPos(float4(1, 1, 0, 9))", {2, 4, 0.8f, 3}},
                {"ComputeScreenPos(float4(1, 2, 0.5, 4))", {2.5f, 3, 0.5f, 4}},
                {"ComputeGrabScreenPos(float4(1, 2, 0.5, 4))", {2.5f, 1, 0.5f, 4}},
                {"float4(UnityObjectToWorldDir(float3(1, 1, 0)), 0)", {third, 2 * third, 0, 0}},
                {"float4(UnityObjectToWorldNormal(float3(1, 1, 0)), 0)", {2 * third, third, 0, 0}},
                {"float4(WorldSpaceViewDir(float4(1, 0, 0, 1)), 0)", {-2, 0, -3, 0}},
                {"float4(ObjSpaceViewDir(float4(1, 0, 0, 1)), 0)", {-1, 0, -3, 0}},
                {"float4(WorldSpaceLightDir(1), 0)", {0.6f, 0, -0.8f, 0}},
                {"float4(ObjSpaceLightDir(1), 0)", {0.3f, 0, -0.8f, 0}},
                {"mul(UNITY_MATRIX_IT_MV, float4(1, 1, 1, 0)).xyzz", {0.5f, 0.25f, -1, -1}},
                {"float4(LinearEyeDepth(1), LinearEyeDepth(0), LinearEyeDepth(0.8 / 3), "
                 "Linear01Depth(0))",
                 {1, 11, 3, 1}}});
}

TEST_CASE("UnityCG's encodings") {
    checkFacts(
        kUnityCg,
        {{"float4(UnpackNormal(float4(0.8, 0.5, 0, 1)), 0)", {0.6f, 0, 0.8f, 0}},
         {"float4(UnpackNormal(float4(1, 0.5, 0, 0.8)), 0)", {0.6f, 0, 0.8f, 0}},
         {"float4(UnpackNormalWithScale(float4(0.5, 0.7, 0, 1), 2), 0)", {0, 0.8f, 0.6f, 0}},
         {"float4(GammaToLinearSpaceExact(0.5), LinearToGammaSpaceExact(0.21404114), "
          "GammaToLinearSpaceExact(0.02), LinearToGammaSpaceExact(-1))",
          {kLinearHalf, 0.5f, 0.02f / 12.92f, 0}},
         {"float4(DecodeFloatRGBA(EncodeFloatRGBA(0.3)), DecodeFloatRG(EncodeFloatRG(0.7)), "
          "EncodeFloatRG(0.5))",
          {0.3f, 0.7f, 127 / 255.0f, 0.5f}},
         {"float4(DecodeViewNormalStereo(EncodeViewNormalStereo(float3(0, 0.6, 0.8)).xyxy), 0)",
          {0, 0.6f, 0.8f, 0}},
         {"float4(DecodeHDR(float4(1, 0.5, 0, 0.5), float4(8, 2, 0, 1)), 0)", {2, 1, 0, 0}},
         {"float4(DecodeHDR(UnityEncodeRGBM(float3(3, 2, 1), 8), float4(8, 1, 0, 1)), 0)",
          {3, 2, 1, 0}},
         {"ParallaxOffset(1, 0.2, float3(3, 0, 4)).xyxy", {0.06f / 1.22f, 0, 0.06f / 1.22f, 0}},
         // One light 2 above the point, whose falloff is 1 / (1 + d * d).
         {"float4(Shade4PointLights(0, float4(2, -1, -1, -1), 0, float3(1, 2, 3), 1, 1, 1, 1, 0, "
          "float3(0, 1, 0)), 0)",
          {0.2f, 0.4f, 0.6f, 0}}});
}

TEST_CASE("the Standard BRDFs' terms") {
    constexpr float kPi = 3.14159265f;
    checkFacts(
        R"(#pragma target 3.0
        #define _ALPHAPREMULTIPLY_ON
        #include "UnityPBSLighting.cginc"
        float4 metal(float m) {
            half3 specular;
            half rest;
            half3 diffuse = DiffuseAndSpecularFromMetallic(0.5, m, specular, rest);
            half alpha;
            return float4(PreMultiplyAlpha(diffuse, 0.5, rest, alpha).x, specular.x, rest, alpha);
        }
        static const float3 z = float3(0, 0, 1);
        static const UnityLight above = {1, 1, 1, z, 0};
        static const UnityLight none = {0, 0, 0, z, 0};
        static const UnityIndirect dark = {0, 0, 0, 0, 0, 0};
        static const UnityIndirect sky = {1, 0, 0, 0, 1, 0};)",
        {{"metal(0)", {0.24f, 0.04f, 0.96f, 0.52f}},
         {"metal(1)", {0, 0.5f, 0, 1}},
         {"float4(GGXTerm(1, 0.5), GGXTerm(0.3, 1), SmithJointGGXVisibilityTerm(0.5, 0.25, 1), "
          "FresnelTerm(0.2, 0.5).x)",
          {4 / kPi, 1 / kPi, 0.5f / 0.75f, 0.225f}},
         {"DisneyDiffuse(0, 0, 1, 1).xxxx", {6.25f, 6.25f, 6.25f, 6.25f}},
         // Head on, with roughness a = 0.64: diffuse + specular / (4 a a).
         {"BRDF1_Unity_PBS(half3(0.5, 0, 0), 0.4096, 0.5, 0.2, z, z, above, dark)",
          {0.75f, 0.25f, 0.25f, 1}},
         {"BRDF2_Unity_PBS(half3(0.5, 0, 0), 0.4096, 0.5, 0.2, z, z, above, dark)",
          {0.5f + 0.25f / 1.14f, 0.25f / 1.14f, 0.25f / 1.14f, 1}},
         {"BRDF1_Unity_PBS(0.5, 0.25, 0.75, 0, z, z, none, sky)", {0.5f, 0.125f, 0, 1}},
         {"BRDF3_Unity_PBS(0.5, 0.25, 0.75, 0, z, z, none, sky)", {0.5f, 0.25f, 0, 1}},
         {"float4(BoxProjectedCubemapDirection(float3(2, 2, 1), float3(1, 0, 0), float4(0, 0, 1, "
          "1), -4, 4), 0)",
          {4, 3, 0.5f, 0}}});
}

TEST_CASE("a pass is told its shader model and its LightMode") {
    const std::string probe = R"(
        #define BOTH (defined(UNITY_PASS_FORWARDBASE) && !defined UNITY_PASS_FORWARDADD)
        #if BOTH && UNITY_REVERSED_Z
        #define SEEN 1
        #endif)";
    checkFacts(probe, {{"float4(SHADER_TARGET, SEEN, 0, 0)", {25, 1, 0, 0}}});
    checkFacts("#pragma target 4.5", {{"SHADER_TARGET", {45, 45, 45, 45}}});
    // Below 3.0, Unity ignores a normal map's scale.
    const std::string unpack = "float4(UnpackScaleNormal(float4(0.8, 0.5, 0, 1), 0), 0)";
    const std::string utils = "#include \"UnityStandardUtils.cginc\"\n";
    checkFacts(utils, {{unpack, {0.6f, 0, 0.8f, 0}}});
    checkFacts(utils + "#pragma target 3.0", {{unpack, {0, 0, 1, 0}}});
}

TEST_CASE("old names are upgraded in CG code and in its own includes") {
    BuiltInScene test;
    test.scene.objects[0].position = {0, 0, 1};
    test.folder.write("Assets/A/old.cginc", R"(
        uniform float4x4 _Object2World;
        float4 origin() { return mul(_Object2World, float4(0, 0, 0, 1)); })");
    checkFacts(test, kUnityCg + R"(#include "old.cginc"
        UNITY_INSTANCING_CBUFFER_START(Own)
        UNITY_DEFINE_INSTANCED_PROP(float, _Unused)
        UNITY_INSTANCING_CBUFFER_END
        struct S { float _World2Object2; UNITY_INSTANCE_ID };)",
               {{"origin()", {0, 0, 1, 1}},
                {"mul(_World2Object, float4(0, 0, 0, 1)) * unity_Scale.w", {0, 0, -1, 1}},
                {"UNITY_ACCESS_INSTANCED_PROP(_Fact)", {2, 2, 2, 2}},
                // The upgrade takes w to be 1.
                {"mul(UNITY_MATRIX_MVP, float4(0.25, 0, 0, 7)).xyww", {0.5f, 0, 1, 1}}});
    checkFacts(test, "// UNITY_SHADER_NO_UPGRADE",
               {{"mul(UNITY_MATRIX_MVP, float4(0.25, 0, 0, 7)).xyww", {0.5f, 0, 7, 7}}});
}

TEST_CASE("a user's declaration hides a stand-in's, whichever comes first") {
    const std::string own = R"(
        static const float4 _SpecColor = 7;
        struct appdata_img { float mine; };
        typedef float2 v2f_img;
        float3 UnityWorldSpaceViewDir(half3 p) { return 5; }
        float Luminance(float a, float b) { return a + b; }
        )";
    const std::string include = "#include \"Lighting.cginc\"\n";
    const Facts facts = {
        {"float4(_SpecColor.x, ((appdata_img)3).mine, (v2f_img)4)", {7, 3, 4, 4}},
        {"float4(UnityWorldSpaceViewDir(float3(0, 0, 0)), 0)", {5, 5, 5, 0}},
        {"float4(WorldSpaceViewDir(float4(0, 0, 0, 1)), 0)", {0, 0, -2, 0}},
        {"float4(Luminance(1, 2), Luminance(float3(0, 1, 0)), 0, 0)", {3, 0.45802f, 0, 0}}};
    checkFacts(own + include, facts);
    checkFacts(include + own, facts);
    CHECK(contains(BuiltInScene().write(cgPass("float a; float a;")).error(), "already declared"));
}

TEST_CASE("CG code has the conversions that Unity's precision macros give it") {
    checkFacts(R"(float last(half2 pairs[2]) { return pairs[1].y; }
        static const float2 pairs[2] = {1, 2, 3, 4};)",
               {{"float4(cross(fixed3(1, 0, 0), fixed3(0, 1, 0)), last(pairs))", {0, 0, 1, 4}}});
}

TEST_CASE("a CGPROGRAM may use URP's library, and an HLSLPROGRAM the Built-in one") {
    const std::string stages = R"(
        #pragma vertex vert
        #pragma fragment frag
        float4 vert(float3 p : POSITION) : SV_POSITION { return CLIP(p); }
        fixed4 frag() : SV_Target { return 0.25; })";
    const std::string cg = R"(Pass { CGPROGRAM
        #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
        #define CLIP TransformObjectToHClip)";
    const std::string hlsl =
        "Pass { HLSLPROGRAM\n" + kUnityCg + "#define CLIP UnityObjectToClipPos";
    CHECK(BuiltInScene().write(cg + stages + " ENDCG }").centre()[0] == 0.25f);
    CHECK(BuiltInScene().write(hlsl + stages + " ENDHLSL }").centre()[0] == 0.25f);
}

TEST_CASE("an include is also looked for beside the shader") {
    BuiltInScene test;
    test.folder.write("Assets/A/lib/outer.cginc", "#include \"lib/inner.cginc\"");
    test.folder.write("Assets/A/lib/inner.cginc", "#define INNER 3");
    checkFacts(test, "#include \"lib/outer.cginc\"", {{"INNER", {3, 3, 3, 3}}});
    CHECK(contains(BuiltInScene().write(cgPass("#include \"SpeedTreeCommon.cginc\"")).error(),
                   "CGIncludes folder in the scene's \"include_dirs\""));
}

TEST_CASE("stages link as leniently as Direct3D lets them") {
    BuiltInScene test;
    test.write(R"(Pass { CGPROGRAM
        #pragma vertex vert
        #pragma fragment frag
        float4 vert(float4 p : POSITION, float2 a : TEXCOORD6, float2 b : TEXCOORD6,
                    float2 none : BLENDWEIGHTS, out bool isFront : SV_IsFrontFace,
                    out float2 sum : TEXCOORD0) : POSITION {
            sum = a + 2 * b + none;
            return UnityObjectToClipPos(p);
        }
        float4 frag(float4 wide : TEXCOORD0_centroid, out float4 lost : SV_Target1) : COLOR {
            lost = 9;
            return wide;
        } ENDCG })");
    checkNear(test.centre(), {1.5f, 1.5f, 0, 0});
}

TEST_CASE("a pass that masks every channel needs no colour") {
    BuiltInScene test;
    test.write("Pass { ColorMask 0" +
               cgPass("void frag(out float z : SV_Depth) { z = 1; }").substr(6) +
               cgPass("float4 frag() : SV_Target { return 1; }"));
    // The first pass has put itself in front of the second.
    checkNear(test.centre(), test.scene.background);
}

TEST_CASE("a macro whose include is missing is named, even in a struct") {
    CHECK(contains(BuiltInScene().write(cgPass("struct S { SHADOW_COORDS(1) };")).error(),
                   "unknown macro \"SHADOW_COORDS\""));
}

TEST_CASE("AutoLight's macros find the main light's shadow") {
    const std::string byHand = "return tex2Dproj(_ShadowMapTexture, i._ShadowCoord).r;";
    for (const std::string& body :
         {std::string("return SHADOW_ATTENUATION(i);"), std::string("return LIGHT_ATTENUATION(i);"),
          std::string("UNITY_LIGHT_ATTENUATION(lit, i, i.world) return lit;"), byHand}) {
        for (const Shadows shadows : {Shadows::Hard, Shadows::Soft}) {
            CAPTURE(body, shadows);
            BuiltInScene test;
            test.write(lightPass(kBaseTags, "multi_compile_fwdbase", "SHADOW_COORDS(1)",
                                 "TRANSFER_SHADOW(o)", body),
                       "", "Fallback \"VertexLit\"");
            test.addBlocker();
            test.scene.light.shadows = shadows;
            test.scene.light.shadowStrength = 0.75f;
            test.scene.target =
                shadows == Shadows::Soft ? RenderTarget::Texture : RenderTarget::BackBuffer;
            test.scene.objects[1].position[1] = 0.4;
            const Frame frame = render(test.scene);
            CHECK(frame.colorAt(2, 0)[0] == Approx(0.25).margin(1e-4));
            CHECK(frame.colorAt(2, 4)[0] == Approx(1).margin(1e-4));
        }
    }
}

TEST_CASE("AutoLight's macros give a point light's falloff and a spot's cone") {
    for (const std::string body :
         {"return LIGHT_ATTENUATION(i);", "UNITY_LIGHT_ATTENUATION(lit, i, i.world) return lit;"}) {
        BuiltInScene test;
        test.write(cgPass("float4 frag() : SV_Target { return 0; }") +
                   lightPass(R"(Tags { "LightMode" = "ForwardAdd" } Blend One One)",
                             "multi_compile_fwdadd", "LIGHTING_COORDS(1, 2)",
                             "TRANSFER_VERTEX_TO_FRAGMENT(o)", body));
        // At half its range, a light has 1 / (1 + 25 / 4) of its strength.
        test.scene.lights = {{.position = {0, 0, -1}, .range = 2}};
        CHECK(test.centre()[0] == Approx(1 / 7.25).margin(0.002));
        test.scene.lights[0].type = AdditionalLight::Type::Spot;
        CHECK(test.centre()[0] == Approx(1 / 7.25).margin(0.002));
        CHECK(render(test.scene).colorAt(0, 2)[0] == 0);
    }
}

TEST_CASE("fog thickens with depth, at vertices or at pixels") {
    // Unity measures from the near plane, and scales so that the far plane keeps its distance.
    const double depth = (2 - 1) * 101 / 100.0;
    const std::pair<Fog::Mode, double> modes[] = {
        {Fog::Mode::Linear, 1 - depth / 4},
        {Fog::Mode::Exponential, std::exp(-0.5 * depth)},
        {Fog::Mode::ExponentialSquared, std::exp(-0.25 * depth * depth)}};
    for (const std::string target : {"2.0", "3.0"}) {
        BuiltInScene test;
        test.write(lightPass(kBaseTags, "multi_compile_fog\n#pragma target " + target,
                             "UNITY_FOG_COORDS(1)", "UNITY_TRANSFER_FOG(o, o.pos)",
                             "float4 c = {1, 0, 0, 1}; UNITY_APPLY_FOG(i.fogCoord, c); return c;"));
        test.usePerspective(1, 101);
        for (const auto& [mode, left] : modes) {
            test.scene.fog = Fog{mode, {0, 1, 0}, 0.5, 0, 4};
            checkNear(test.centre(), {float(left), float(1 - left), 0, 1}, 1e-3);
        }
    }
}

TEST_CASE("every one of Unity's includes that has a stand-in compiles") {
    for (const std::string name :
         {"AutoLight", "HLSLSupport", "Lighting", "TerrainEngine", "TerrainSplatmapCommon",
          "Tessellation", "UnityDeprecated", "UnityGBuffer", "UnityInstancing", "UnityMetaPass",
          "UnitySprites", "UnityStandardCoreForward", "UnityStandardParticleInstancing",
          "UnityStandardShadow", "UnityUI"}) {
        INFO(name);
        checkFacts("#include \"" + name + ".cginc\"", {{"1", {1, 1, 1, 1}}});
    }
}

}  // namespace plumbline::test
