// URP's own shaders, its pass files and Shader Graph's, on a quad that faces the camera from 2
// away.
#include <sstream>

#include "plumbline/raster/render.h"
#include "support/scene_folder.h"

namespace plumbline::test {
namespace {

const std::string kUrp = "#include \"Packages/com.unity.render-pipelines.universal/";
const std::string kDark = R"("light": {"intensity": 0}, "ambient": [0, 0, 0])";
const std::string kHeadOn = R"("light": {"direction": [0, 0, 1]}, "ambient": [0, 0, 0])";
constexpr float kBackground = 0.25f;

class UrpScene : public SceneFolder {
public:
    /// Gamma space leaves the scene's colours as they are written.
    void check(const std::string& material, const std::string& keys, const Vec4& expected,
               const std::string& objects = R"({"mesh": "quad", "material": "m"})") {
        const Scene scene = load(R"({"version": 2, "size": [3, 3], "color_space": "gamma",
            "background": [0.25, 0.25, 0.25, 0.25],
            "camera": {"position": [0, 0, -2], "near": 0.5, "fov": 5},
            "materials": {"white": {"shader": "Universal Render Pipeline/Simple Lit"}, "m": {)" +
                                 material + "}}, " + keys + R"(, "objects": [)" + objects + "]}");
        const Vec4 color = render(scene).colorAt(1, 1);
        CAPTURE(material, keys, color, expected, warnings);
        for (int c = 0; c < 4; ++c) CHECK(color[c] == Approx(expected[c]).margin(0.001));
        CHECK(warnings.empty());
    }

    void writePass(const std::string& properties, const std::string& code) {
        write("a.shader", "Shader \"A\" { Properties { " + properties +
                              " } SubShader { Pass { Cull Off HLSLPROGRAM\n" + code +
                              "\nENDHLSL } } }");
    }
};

std::string urpMaterial(const std::string& name, const std::string& properties,
                        const std::string& keywords = "") {
    return R"("shader": "Universal Render Pipeline/)" + name + R"(", "properties": {)" +
           properties + R"(}, "keywords": [)" + keywords + "]";
}

Vec4 opaqueGrey(float value) { return {value, value, value, 1}; }

/// What Shader Graph generates, cut down. `surface` sets the members of `graph`.
std::string generatedGraph(const std::string& defines, const std::string& members,
                           const std::string& surface, const std::string& pass) {
    return defines + R"(
        #pragma vertex vert
        #pragma fragment frag
        #define ATTRIBUTES_NEED_NORMAL
        #define VARYINGS_NEED_POSITION_WS
        #define VARYINGS_NEED_NORMAL_WS
        #define VARYINGS_NEED_FOG_AND_VERTEX_LIGHT
        )" +
           kUrp + "ShaderLibrary/ShaderGraphFunctions.hlsl\"" + R"(
        struct Attributes { float3 positionOS : POSITION; float3 normalOS : NORMAL; };
        struct Varyings {
            float4 positionCS : SV_POSITION;
            float3 positionWS : A;
            float3 normalWS : B;
            float4 fogFactorAndVertexLight : C;
        #if defined(SHADER_STAGE_FRAGMENT) && defined(VARYINGS_NEED_CULLFACE)
            FRONT_FACE_TYPE cullFace : FRONT_FACE_SEMANTIC;
        #endif
        };
        typedef Varyings PackedVaryings;
        Varyings PackVaryings(Varyings input) { return input; }
        Varyings UnpackVaryings(Varyings input) { return input; }
        Varyings BuildSurfaceDescriptionInputs(Varyings input) { return input; }
        Attributes BuildVertexDescriptionInputs(Attributes input) { return input; }
        struct VertexDescription { float3 Position, Normal; };
        VertexDescription VertexDescriptionFunction(Attributes input) {
            VertexDescription moved = {input.positionOS + float3(0, 0, 0.5), 0, 0.8, -0.6};
            return moved;
        }
        struct SurfaceDescription { )" +
           members + R"( };
        SurfaceDescription SurfaceDescriptionFunction(Varyings input) {
            SurfaceDescription graph = (SurfaceDescription)0;
            )" +
           surface + "return graph; }\n" + kUrp + "Editor/ShaderGraph/Includes/Varyings.hlsl\"\n" +
           kUrp + "Editor/ShaderGraph/Includes/" + pass + ".hlsl\"";
}

}  // namespace

// Head on, at roughness 1, the highlight is 1 / 6.
TEST_CASE("URP's Lit follows its keywords") {
    UrpScene scene;
    const std::string rough = R"("_Smoothness": 0, "_BaseColor": [0.5, 0.5, 0.5, 0.5])";
    const auto check = [&](const std::string& more, const std::string& keywords, float expected) {
        scene.check(urpMaterial("Lit", rough + more, keywords), kHeadOn, opaqueGrey(expected));
    };
    check("", "", 0.48f + 0.04f / 6);
    check(R"(, "_Metallic": 1)", "", 0.5f / 6);
    check(R"(, "_SpecularHighlights": 0)", "", 0.48f);
    check("", R"("_SPECULAR_SETUP")", 0.4f + 0.2f / 6);
    check("", R"("_ALPHAPREMULTIPLY_ON")", 0.24f + 0.04f / 6);
    check(R"(, "_EmissionColor": [2, 2, 2, 1])", R"("_EMISSION")", 2.48f + 0.04f / 6);
    scene.check(
        urpMaterial("Complex Lit", rough + R"(, "_ClearCoatMask": 1, "_ClearCoatSmoothness": 0)",
                    R"("_CLEARCOAT")"),
        kHeadOn, opaqueGrey(0.48f * 0.96f + 0.04f / 6));
}

TEST_CASE("URP's lights fall off with distance and angle") {
    UrpScene scene;
    const std::string white = urpMaterial("Simple Lit", "");
    const auto lit = [](const std::string& light) {
        return kDark + R"(, "lights": [{"position": [0, 0, -2], "range": 4, )" + light + "}]";
    };
    // (1 - (2 / 4)^4)^2 / 2^2
    scene.check(white, lit(R"("type": "point")"), opaqueGrey(0.21973f));
    // The cosine off the axis is 0.8, which is halfway between those of the two cones.
    scene.check(white, lit(R"("type": "spot", "direction": [3, 0, 4], "spot_angle": 106.26,
                              "inner_spot_angle": 0.001)"),
                opaqueGrey(0.21973f * 0.25f));
    scene.check(white, lit(R"("type": "directional", "direction": [4, 0, 3])"), opaqueGrey(0.6f));
    scene.check(urpMaterial("Simple Lit", "", R"("_SPECULAR_COLOR")"), kHeadOn, opaqueGrey(1.5f));
}

TEST_CASE("URP's fog is measured from the near plane") {
    UrpScene scene;
    const auto fog = [](const std::string& keys) {
        return R"("light": {"intensity": 0}, "ambient": [1, 1, 1], "fog": {"color": [0, 0, 0], )" +
               keys + "}";
    };
    for (const std::string name : {"Unlit", "Baked Lit", "Simple Lit", "Particles/Unlit"}) {
        const std::string white = urpMaterial(name, "");
        scene.check(white, fog(R"("start": 1, "end": 3)"), opaqueGrey(0.75f));
        // URP scales both kinds by density / sqrt(ln 2), so this is 2^(-1.5 / sqrt(ln 2)).
        scene.check(white, fog(R"("mode": "exponential", "density": 1)"), opaqueGrey(0.28684f));
        scene.check(white, fog(R"("density": 1)"), opaqueGrey(0.10540f));
    }
}

TEST_CASE("URP's shaders blend as their properties say") {
    UrpScene scene;
    scene.check(urpMaterial("Unlit", R"("_BaseColor": [1, 0, 0.5, 0.5], "_Surface": 1,
                                        "_SrcBlend": 5, "_DstBlend": 10)"),
                kDark, {0.625f, 0.125f, 0.375f, 0.5f});
    scene.check(urpMaterial("Unlit", R"("_BaseColor": [1, 1, 1, 0.4])", R"("_ALPHATEST_ON")"),
                kDark, {kBackground, kBackground, kBackground, kBackground});
}

TEST_CASE("URP's shadow caster has the material's alpha test") {
    UrpScene scene;
    const auto behindCamera = [&](const std::string& alpha, float expected) {
        scene.check(
            urpMaterial("Lit", R"("_BaseColor": [1, 1, 1, )" + alpha + "]", R"("_ALPHATEST_ON")"),
            R"("ambient": [0, 0, 0], "light": {"direction": [0, 0, 1], "shadows": "hard",
                "shadow_resolution": 64, "shadow_distance": 5})",
            opaqueGrey(expected),
            R"({"mesh": "quad", "material": "white"},
               {"mesh": "quad", "material": "m", "position": [0, 0, -3]})");
    };
    behindCamera("0.6", 0);
    behindCamera("0.4", 1);
}

TEST_CASE("URP's terrain weighs its layers by the control map") {
    UrpScene scene;
    scene.writePass(R"(_Control ("", 2D) = "white" {} _Splat0 ("", 2D) = "white" {}
                       _Splat1 ("", 2D) = "white" {} _Splat2 ("", 2D) = "black" {}
                       _Splat3 ("", 2D) = "white" {})",
                    "#pragma vertex SplatmapVert\n#pragma fragment SplatmapFragment\n"
                    "#define _SPECULARHIGHLIGHTS_OFF\n" +
                        kUrp + "Shaders/Terrain/TerrainLitInput.hlsl\"\n" + kUrp +
                        "Shaders/Terrain/TerrainLitPasses.hlsl\"");
    std::ostringstream globals;
    globals << R"("_NumLayersCount": 4)";
    for (int layer = 0; layer < 4; ++layer) {
        globals << ", \"_DiffuseRemapScale" << layer << "\": [1, " << layer << ", 0, 1]";
        for (const char* name :
             {"MaskMapRemapScale", "MaskMapRemapOffset", "LayerHasMask", "Metallic", "Smoothness"})
            globals << ", \"_" << name << layer << "\": 0";
    }
    // Weights that sum to 4 brighten the result by as much.
    scene.check(R"("shader": "a.shader")", kHeadOn + R"(, "globals": {)" + globals.str() + "}",
                {3 * 0.96f, 4 * 0.96f, 0, 1});
}

TEST_CASE("an edited copy of one of URP's files takes the place of ours") {
    UrpScene scene;
    scene.writePass("", R"(
        #pragma vertex vert
        #pragma fragment frag
        #define UNIVERSAL_SURFACE_DATA_INCLUDED
        struct SurfaceData {
            half sheen;
            half3 albedo, specular, normalTS, emission;
            half metallic, smoothness, occlusion, alpha, clearCoatMask, clearCoatSmoothness;
        };
        )" + kUrp + R"(ShaderLibrary/Lighting.hlsl"
        float4 vert(float3 p : POSITION) : SV_POSITION { return TransformObjectToHClip(p); }
        float4 frag() : SV_Target {
            SurfaceData surface = (SurfaceData)1;
            surface.emission = half3(1, 2, 3);
            return UniversalFragmentBlinnPhong((InputData)0, surface);
        })");
    scene.check(R"("shader": "a.shader")", kDark, {1, 2, 3, 1});
}

TEST_CASE("Shader Graph's generated code runs its vertex and surface functions") {
    UrpScene scene;
    const std::string material = R"("shader": "a.shader")";
    const std::string modern = kUrp + "Editor/ShaderGraph/Includes/ShaderPass.hlsl\"\n";
    scene.writePass(
        "", generatedGraph(
                modern + "#define SHADERPASS SHADERPASS_FORWARD\n"
                         "#define FEATURES_GRAPH_VERTEX\n#define _SPECULARHIGHLIGHTS_OFF",
                "float3 BaseColor, Emission; float Metallic, Smoothness, Occlusion;",
                "graph.BaseColor.r = 1; graph.Emission.g = input.positionWS.z;", "PBRForwardPass"));
    scene.check(material, kHeadOn, {0.96f * 0.6f, 0.5f, 0, 1});

    // A master node's slots, from before URP 10.
    scene.writePass(
        "", generatedGraph("#define SHADERPASS_UNLIT\n#define _SURFACE_TYPE_TRANSPARENT 1",
                           "float3 Color; float Alpha;",
                           "graph.Color = float3(1, 2, 3); graph.Alpha = 0.5;", "UnlitPass"));
    scene.check(material, kDark, {1, 2, 3, 0.5f});

    scene.writePass(
        "", generatedGraph(modern + "#define SHADERPASS SHADERPASS_UNLIT\n"
                                    "#define VARYINGS_NEED_CULLFACE",
                           "float3 BaseColor;",
                           "graph.BaseColor = IS_FRONT_VFACE(input.cullFace, 2, 3);", "UnlitPass"));
    scene.check(material, kDark, opaqueGrey(2));
    scene.check(material, kDark, opaqueGrey(3),
                R"({"mesh": "quad", "material": "m", "rotation": [0, 180, 0]})");
}

}  // namespace plumbline::test
