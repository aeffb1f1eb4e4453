// What a Unity project's settings, cameras, lights and materials make of a scene.
#if PLUMBLINE_WITH_YAML

#include "load/asset_cache.h"
#include "load/unity_project_folder.h"
#include "plumbline/raster/render.h"

namespace plumbline::test {
namespace {

std::string cameraAt(double z, const std::string& fields = "") {
    return gameObject(100, "Eye", 0, "m_LocalPosition: {x: 0, y: 0, z: " + std::to_string(z) + "}",
                      "m_TagString: MainCamera") +
           component(20, 102, "Camera", fields + ";field of view: 90");
}

std::string lightOf(std::int64_t id, const std::string& fields) {
    return gameObject(id, "Lamp") +
           component(108, id + 2, "Light", fields + ";m_Type: 1;m_Intensity: 1");
}

/// Its colour says which SubShader is drawn, and with which keywords.
constexpr std::string_view kReportingShader = R"(Shader "Reporting" {
    Properties { [Toggle(_GREEN)] _Green ("", Float) = 0 }
    HLSLINCLUDE
    #pragma vertex vert
    #pragma fragment frag
    #pragma shader_feature _GREEN
    float4 vert(float2 p : POSITION) : SV_Position { return float4(p * 4, 0.5, 1); }
    float4 tell(float red) {
    #ifdef _GREEN
        return float4(red, 1, 0, 1);
    #endif
        return float4(red, 0, 0, 1);
    }
    ENDHLSL
    SubShader { Tags { "RenderPipeline" = "UniversalPipeline" } Cull Off Pass { HLSLPROGRAM
        float4 frag() : SV_Target { return tell(1); } ENDHLSL } }
    SubShader { Cull Off Pass { HLSLPROGRAM float4 frag() : SV_Target { return tell(0); } ENDHLSL } }
})";

class TwoPipelines : public UnityProjectFolder {
public:
    TwoPipelines() {
        settings("GraphicsSettings", "GraphicsSettings", "m_CustomRenderPipeline: {fileID: 0}");
    }

    void useUrp(const std::string& fields = "") const {
        settings("GraphicsSettings", "GraphicsSettings",
                 "m_CustomRenderPipeline: " + linkTo(114, "d1"));
        asset("Urp.asset", "d1",
              unityObject(114, 114, "MonoBehaviour",
                          fields + ";m_Script: " + linkTo(1, "bf2edee5c58d82540a51f03df9d42094")));
    }
    Vec4 colorOf(const std::filesystem::path& file, std::vector<std::string> overrides = {}) {
        overrides.insert(overrides.end(), {"size=[2,2]", "sky=null"});
        return render(open(file, overrides)).color[0];
    }
};

}  // namespace

TEST_CASE_METHOD(TwoPipelines,
                 "a .mat brings its shader, keywords and queue, and its project the pipeline") {
    const std::filesystem::path shader =
        asset("Reporting.shader", "f1", std::string(kReportingShader));
    const std::string own = "m_Shader: " + linkTo(4800000, "f1");
    const auto green =
        material("Green", "e1", own + ";m_CustomRenderQueue: 2450;m_ShaderKeywords: _STALE _GREEN");
    const auto plain = material("Plain", "e2", own + ";m_ValidKeywords: []", "_Green: 1");
    const auto variant = material("Variant", "e3", "m_Parent: " + linkTo(2100000, "e1"));

    CHECK(colorOf(variant) == Vec4{0, 1, 0, 1});
    CHECK(allWarnings().empty());
    CHECK(open(variant).materials.at("main").queue == 2450);
    CHECK(colorOf(green, {"materials.main.properties._Green=0"}) == Vec4{0, 0, 0, 1});
    CHECK(colorOf(plain) == Vec4{0, 0, 0, 1});
    useUrp();
    CHECK(colorOf(green) == Vec4{1, 1, 0, 1});
    CHECK(colorOf(shader) == Vec4{1, 0, 0, 1});

    CHECK(open(green).colorSpace == ColorSpace::Linear);
    settings("ProjectSettings", "PlayerSettings", "m_ActiveColorSpace: 0");
    CHECK(open(green).colorSpace == ColorSpace::Gamma);
    CHECK(load(R"({"materials": {"m": {"unity_material": "Assets/Green.mat"}}, "objects": []})")
              .materials.at("m")
              .shader.ends_with("Reporting.shader"));
}

TEST_CASE_METHOD(UnityProjectFolder,
                 "a material whose shader cannot be had is refused with the cause") {
    asset("Water.shadergraph", "f2", "{}");
    const auto refusalFor = [&](const std::string& shader) {
        return errorOf([&] { open(material("M", "e1", "m_Shader: " + shader)); });
    };
    checkSays(refusalFor(linkTo(4800000, "f2")),
              {"M.mat: ", "Shader Graph", "View Generated Shader"});
    checkSays(refusalFor(linkTo(4800000, "dead")), {"M.mat: ", R"(GUID "dead")"});
    checkSays(refusalFor(linkTo(14000, "0000000000000000f000000000000000")), {"Nature/SpeedTree"});
    CHECK(refusalFor(linkTo(4800000, "933532a4fcc9baf4fa0491de14d08ed7")) == "(no error)");
}

TEST_CASE_METHOD(UnityProjectFolder,
                 "a batch searches a project once, and any other cache sees new files") {
    const std::string cube =
        gameObject(10, "A") + renderer(10, kBuiltInCube, linkTo(2100000, "e1"));
    const std::shared_ptr<AssetCache> batch = makeBatchAssetCache();
    const std::shared_ptr<AssetCache> lasting = makeAssetCache();
    const auto finds = [&](const std::shared_ptr<AssetCache>& with) {
        cache = with;
        return refusal(cube) == "(no error)";
    };
    CHECK_FALSE(finds(batch));
    CHECK_FALSE(finds(lasting));
    material("Late", "e1", "");
    CHECK_FALSE(finds(batch));
    CHECK(finds(lasting));
}

TEST_CASE_METHOD(UnityProjectFolder,
                 "a texture that Unity saved is read from the bottom up, past its mips") {
    asset("Array.shader", "f1",
          R"(Shader "Array" { Properties { _T ("", 2DArray) = "" {} } SubShader { Pass {} } })");
    const auto file = material(
        "M", "e1",
        "m_Shader: " + linkTo(4800000, "f1") +
            ";m_SavedProperties:;  m_TexEnvs:;  - _T: {m_Texture: " + linkTo(187, "71") + "}");
    const auto textureOf = [&](const std::string& fields) {
        asset("T.asset", "71", unityObject(187, 187, "Texture2DArray", fields));
        return std::get<std::shared_ptr<const Texture>>(
            open(file, {"sky=null"}).materials.at("main").properties.at("_T"));
    };
    auto texture = textureOf(
        "m_Format: 4;m_Width: 1;m_Height: 2;m_Depth: 2;m_MipCount: 2;_typelessdata: "
        "ff0000ff00ff00ff77777777"
        "0000ffff0000003377777777");
    CHECK(texture->isSrgb());
    CHECK(texture->level(0, 0).rgba(0, 0) == Vec4{0, 1, 0, 1});
    CHECK(texture->level(0, 1).rgba(0, 1) == Vec4{0, 0, 1, 1});

    // One DXT5 block: alpha from 255 to 45, colour from red to blue, and the second texel at
    // index 2.
    texture = textureOf(
        "m_Width: 4;m_Height: 4;m_Format: 12;_typelessdata: ff2d100000000000"
        "00f81f0008000000");
    CHECK(texture->level(0).rgba(0, 3) == Vec4{1, 0, 0, 1});
    CHECK(texture->level(0).rgba(1, 3) == Vec4{170 / 255.f, 0, 85 / 255.f, 225 / 255.f});
    checkSays(errorOf([&] { textureOf("m_Width: 8;m_Height: 4;m_Format: 10;_typelessdata: 00"); }),
              {"T.asset:4", "cut off"});
}

TEST_CASE_METHOD(UnityProjectFolder, "a preview does not let the sky cover its material") {
    const auto skyFor = [&](const std::string& state) {
        return open(asset("S.shader", "f1", "Shader \"S\" { SubShader { " + state + " Pass {} } }"))
            .sky.value();
    };
    CHECK(skyFor("").visible);
    CHECK_FALSE(skyFor("ZWrite Off").visible);
    CHECK(skyFor(R"(Tags { "Queue" = "Background" } ZWrite Off)").material == "main");
}

TEST_CASE_METHOD(TwoPipelines, "the main camera and the quality level give the frame") {
    settings("QualitySettings", "QualitySettings",
             "m_CurrentQuality: 1;m_QualitySettings:;- {antiAliasing: 2};- {antiAliasing: 4, "
             "shadows: 1, shadowDistance: 80, shadowResolution: 3,"
             " shadowCascades: 2, shadowCascade2Split: 0.4}");
    const std::string objects =
        gameObject(10, "Map") + component(20, 12, "Camera", "field of view: 20") +
        gameObject(20, "Hidden", 0, "", "m_Layer: 31") + renderer(20) +
        lightOf(30, "m_Shadows: {m_Type: 2}") +
        gameObject(100, "Eye", 0, "m_LocalRotation: {x: 0, y: 0, z: 1, w: 0}",
                   "m_TagString: MainCamera") +
        component(20, 102, "Camera", "m_CullingMask: {m_Bits: 2147483647};field of view: 90");
    Scene scene = level(objects, {"size=[200,100]"});
    CHECK(scene.objects.empty());
    CHECK(scene.camera.fov == 90);
    CHECK(makeDrawList(scene).colorPass.view.view[1][1] == -1);  // It is upside down.
    CHECK(scene.msaa == 4);
    CHECK(scene.colorFormat == ColorFormat::Rgba16f);
    CHECK(scene.light.shadows == Shadows::Hard);
    CHECK(scene.light.shadowDistance == 80);
    CHECK(scene.light.shadowSplits == std::vector{0.4});
    CHECK(scene.light.shadowResolution == 1024);  // The power of two above 200 x 3.8.

    useUrp(
        "m_MSAA: 8;m_SoftShadowsSupported: 1;m_ShadowCascadeCount: 3;m_Cascade3Split: {x: 0.2, y: "
        "0.5};m_MainLightShadowmapResolution: 512");
    scene = level(objects);
    CHECK(scene.msaa == 8);
    CHECK(scene.colorFormat == ColorFormat::R11g11b10);
    CHECK(scene.light.shadows == Shadows::Soft);
    CHECK(scene.light.shadowSplits == std::vector{0.2, 0.5});
    CHECK(scene.light.shadowResolution == 512);
}

TEST_CASE_METHOD(TwoPipelines, "the lights, the fog and the sky are the scene's") {
    const std::string lights =
        cameraAt(0) + lightOf(10, "m_Intensity: 2;m_Color: {r: 0.25, g: 0.5, b: 0}") +
        lightOf(20, "m_Intensity: 0.1") + lightOf(30, "m_Type: 0;m_Range: 7;m_SpotAngle: 50");
    Scene scene = level(lights);
    // The Built-in pipeline takes twice 0.25 from sRGB, and URP doubles what it takes from 0.25.
    CHECK(makeDrawList(scene).colorPass.lightColor[0] == Approx(0.21404).epsilon(1e-4));
    REQUIRE(scene.lights.size() == 2);
    CHECK(scene.lights[1].type == AdditionalLight::Type::Spot);
    CHECK(scene.lights[1].range == 7);
    useUrp();
    CHECK(makeDrawList(level(lights)).colorPass.lightColor[0] == Approx(0.10175).epsilon(1e-4));
    const Vec3 candle =
        level(lightOf(10, "m_UseColorTemperature: 1;m_ColorTemperature: 1900")).light.color;
    CHECK((candle[0] == 1 && candle[1] > 0.4f && candle[1] < 0.6f && candle[2] < 0.1f));

    const auto with = [&](const std::string& fields) {
        return level(unityObject(104, 2, "RenderSettings",
                                 fields + ";m_SkyboxMaterial: " +
                                     linkTo(10304, "0000000000000000f000000000000000")) +
                     lights);
    };
    scene = with("m_Sun: {fileID: 22};m_Fog: 1;m_FogMode: 1;m_LinearFogEnd: 40");
    CHECK(scene.light.intensity == 0.1f);
    CHECK(scene.fog.value().end == 40);
    CHECK(scene.sky.value().givesAmbient);
    scene = with("m_AmbientMode: 3;m_AmbientSkyColor: {r: 0.5, g: 0, b: 0}");
    CHECK(scene.ambient == Vec3{0.5f, 0, 0});
    CHECK_FALSE(scene.sky.value().givesAmbient);
    CHECK_FALSE(with("m_SkyboxMaterial: {fileID: 0}").sky);
}

TEST_CASE_METHOD(UnityProjectFolder,
                 "a baked reflection probe sees only the objects marked for it") {
    const auto withProbe = [&](const std::string& mode) {
        return level(gameObject(10, "Wall", 0, "", "m_StaticEditorFlags: 64") + renderer(10) +
                     gameObject(20, "Cart") + renderer(20) +
                     gameObject(30, "Probe", 0, "m_LocalPosition: {x: 0, y: 2, z: 0}") +
                     component(215, 32, "ReflectionProbe", mode));
    };
    const Scene baked = withProbe("m_Mode: 0");
    CHECK(baked.reflectionProbes.at(0).position == Vec3d{0, 2, 0});
    CHECK(baked.objects.at(0).inReflections);
    CHECK_FALSE(baked.objects.at(1).inReflections);
    CHECK(withProbe("m_Mode: 1").objects.at(1).inReflections);
}

TEST_CASE_METHOD(UnityProjectFolder, "a LOD group shows the level for its height on the screen") {
    const std::string group =
        gameObject(10, "Fine") + renderer(10) + gameObject(20, "Coarse") + renderer(20) +
        gameObject(30, "Group", 0, "m_LocalScale: {x: 1, y: 2, z: 1}") +
        component(
            205, 32, "LODGroup",
            "m_Size: 1;m_LODs:;- {screenRelativeHeight: 0.5, renderers: [renderer: {fileID: 13}]}"
            ";- {screenRelativeHeight: 0.1, renderers: [renderer: {fileID: 23}]}");
    // At 90 degrees, 2 m fill 1 / distance of the height.
    CHECK(namesOfObjects(level(group + cameraAt(-1.9))) == "Fine");
    CHECK(namesOfObjects(level(group + cameraAt(-2.1))) == "Coarse");
    CHECK(namesOfObjects(level(group + cameraAt(-10.1))).empty());
    settings("QualitySettings", "QualitySettings", "m_QualitySettings: [{lodBias: 2}]");
    CHECK(namesOfObjects(level(group + cameraAt(-3.9))) == "Fine");
}

TEST_CASE_METHOD(UnityProjectFolder,
                 "a prefab is framed by its bounds, and what is left out is listed once") {
    std::string text =
        gameObject(10, "Far", 0,
                   "m_LocalPosition: {x: 900, y: 0, z: 0};m_LocalScale: {x: 40, y: 40, z: 40}") +
        renderer(10);
    for (const int id : {14, 15})
        text += component(114, id, "MonoBehaviour",
                          "m_Script: " + linkTo(1, "5c") + ";text: not: [YAML");
    text += component(199, 16, "ParticleSystemRenderer", "") +
            component(137, 17, "SkinnedMeshRenderer", "");
    const Frame frame = render(open(asset("Far.prefab", "a1", text),
                                    {"size=[16,16]", "sky=null", "background=[0,0,0,0]"}));
    CHECK(frame.colorAt(8, 8)[3] == 1);
    for (int i = 0; i < 16; ++i) CHECK(frame.colorAt(i, 0)[3] + frame.colorAt(0, i)[3] == 0);
    REQUIRE(warnings.size() == 1);
    checkSays(warnings[0],
              {"Far.prefab: left out: 1 particle system, 2 scripts, 1 skinned mesh renderer"});
}

}  // namespace plumbline::test

#endif
