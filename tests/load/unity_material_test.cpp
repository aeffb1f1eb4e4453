#include "support/scene_folder.h"

namespace plumbline::test {
namespace {

// All digits, so that a reader that took it for a number would lose it.
constexpr std::string_view kWallGuid = "00000000000000001234567890123456";

/// A Unity project with Assets/Materials/Wall.mat, which uses Assets/贴图/Wall Albedo.PNG.
class UnityFolder : public SceneFolder {
public:
    static constexpr std::string_view kScene = R"({
      "materials": {"wall": {"shader": "pom_depth", "unity_material": "Assets\\Materials\\Wall.mat"}},
      "objects": [{"mesh": "quad", "material": "wall"}]})";

    UnityFolder() {
        writeTexture("Assets/贴图/Wall Albedo.PNG", 4, 4);
        writeMeta("");
        writeMaterial(R"(
    m_TexEnvs:
    - _MainTex:
        m_Texture: {fileID: 2800000, guid: 00000000000000001234567890123456,
          type: 3}
        m_Scale: {x: 2, y: 3}
        m_Offset: {x: 0.25, y: -0.5}
    - _NormalMap:
        m_Texture: {fileID: 0}
        m_Scale: {x: 5, y: 5}
        m_Offset: {x: 0, y: 0}
    - _StaleMap:
        m_Texture: {fileID: 2800000, guid: ffffffffffffffffffffffffffffffff, type: 3}
    m_Ints:
    - _OutputDepth: 0
    m_Floats:
    - _Glossiness: 0.5
    - _BaseColor: 7
    - _ParallaxIntensity: 1e-05
    m_Colors:
    - _BaseColor: {r: 1, g: 0.5, b: 0.19999996, a: 0.25})");
    }

    static std::string materialText(const std::string& saved, const std::string& more = "") {
        return "%YAML 1.1\n%TAG !u! tag:unity3d.com,2011:\n--- !u!114 &-12\nMonoBehaviour:\n"
               "  version: 2\n--- !u!21 &2100000\nMaterial:\n  m_ShaderKeywords: \n" +
               more + "  m_SavedProperties:" + saved +
               "\n--- !u!114 &34 stripped\nMonoBehaviour:\n";
    }

    void writeMaterial(const std::string& saved, const std::string& more = "") const {
        write("Assets/Materials/Wall.mat", materialText(saved, more));
    }

    /// `setting` is one line of the importer's.
    void writeMeta(const std::string& setting, const std::string& platforms = kUncompressed) const {
        write("Assets/贴图/Wall Albedo.PNG.meta",
              "fileFormatVersion: 2\r\nguid: " + std::string(kWallGuid) +
                  "\r\nTextureImporter:\r\n  " + setting + "\r\n  platformSettings: [" + platforms +
                  "]\r\n  userData: \r\n");
    }

    std::string warningFor(const std::string& setting,
                           const std::string& platforms = kUncompressed) {
        writeMeta(setting, platforms);
        load(kScene);
        return warnings.empty() ? "(no warning)" : warnings[0];
    }

    static constexpr const char* kUncompressed =
        "{buildTarget: DefaultTexturePlatform, textureFormat: -1, textureCompression: 0}";
};

}  // namespace

#if PLUMBLINE_WITH_YAML

TEST_CASE("a stale entry is skipped even if it is not finite") {
    UnityFolder folder;
    folder.writeMaterial(R"(
    m_Floats:
    - _Farthest: 3.4028235e+38
    - _Lowest: -Infinity
    - _ParallaxIntensity: 0.25
    - _Unset: NaN
    m_Colors:
    - _CameraFadeParams: {r: 0, g: Infinity, b: 0, a: 0})");
    const Scene scene = folder.load(UnityFolder::kScene);
    const auto& properties = scene.materials.at("wall").properties;
    CHECK(properties.size() == 1);
    CHECK(std::get<float>(properties.at("_ParallaxIntensity")) == 0.25f);
}

TEST_CASE_METHOD(UnityFolder, "a Unity material gives its numbers, colors, tiling and textures") {
    const Scene scene = load(kScene);
    CHECK(wallProperty<float>(scene, "_ParallaxIntensity") == 1e-05f);
    CHECK(wallProperty<float>(scene, "_OutputDepth") == 0);
    CHECK(wallProperty<Vec4>(scene, "_BaseColor") == Vec4{1, 0.5, 0.19999996f, 0.25});
    CHECK(wallProperty<Vec4>(scene, "_MainTex_ST") == Vec4{2, 3, 0.25, -0.5});
    CHECK(wallProperty<Vec4>(scene, "_NormalMap_ST") == Vec4{5, 5, 0, 0});
    CHECK(wallTexture(scene).width() == 4);
    CHECK(scene.materials.at("wall").properties.size() == 6);  // Nothing stale, and no normal map.
    CHECK(warnings.empty());
}

TEST_CASE_METHOD(UnityFolder, "properties override a Unity material, even a texture that is lost") {
    std::filesystem::remove_all(*this / "Assets/贴图");
    checkSays(error(kScene),
              {"s.json:2:71: materials.wall.unity_material: the texture _MainTex", kWallGuid});
    const Scene scene =
        load(kScene, {"textures.a.file=a.png", "materials.wall.properties._MainTex=a",
                      "materials.wall.properties._ParallaxIntensity=3"});
    CHECK(wallTexture(scene).width() == 2);
    CHECK(wallProperty<Vec4>(scene, "_MainTex_ST") == Vec4{2, 3, 0.25, -0.5});
    CHECK(wallProperty<float>(scene, "_ParallaxIntensity") == 3);
}

TEST_CASE_METHOD(UnityFolder, "a texture is sampled as its .meta file says") {
    const auto settingsFor = [&](const std::string& setting) {
        writeMeta(setting);
        return wallTexture(load(kScene)).settings();
    };
    const TextureSettings unityDefault = {.filter = Filter::Bilinear};
    CHECK(settingsFor("") == unityDefault);
    CHECK(settingsFor("textureSettings: {filterMode: -1, wrapU: -1, wrapV: -1}") == unityDefault);
    CHECK(settingsFor("mipmaps: {sRGBTexture: 0}").type == TextureType::Data);
    CHECK(settingsFor("mipmaps: {linearTexture: 1}").type == TextureType::Data);
    CHECK(settingsFor("mipmaps: {sRGBTexture: 1, linearTexture: 1}").type == TextureType::Color);
    CHECK(settingsFor("textureType: 1\n  mipmaps: {sRGBTexture: 1}").type == TextureType::Normal);
    CHECK(settingsFor("textureType: 1\n  bumpmap: {flipGreenChannel: 1}").flipGreen);
    CHECK(!settingsFor("bumpmap: {flipGreenChannel: 1}").flipGreen);
    CHECK(!settingsFor("mipmaps: {enableMipMap: 0}").mipmaps);
    CHECK(settingsFor("textureSettings: {filterMode: 0}").filter == Filter::Point);
    CHECK(settingsFor("textureSettings: {filterMode: 2}").filter == Filter::Trilinear);
    CHECK(settingsFor("textureSettings: {wrapU: 1, wrapV: 1}").wrap == Wrap::Clamp);
    CHECK(settingsFor("textureSettings: {wrapU: 2, wrapV: 2}").wrap == Wrap::Mirror);
    CHECK(settingsFor("textureSettings: {wrapMode: 1}").wrap == Wrap::Clamp);
}

TEST_CASE_METHOD(UnityFolder, "an Alpha Source of None makes a texture opaque") {
    CHECK(wallTexture(load(kScene)).level(0).sample(3, 1, 3) == 40);
    writeMeta("alphaUsage: 0");
    const Image texels = wallTexture(load(kScene)).level(0);
    CHECK(texels.sample(3, 1, 0) == 30);
    CHECK(texels.sample(3, 1, 3) == 255);
}

TEST_CASE_METHOD(UnityFolder, "a 2D Array's cells become layers from the top left, row by row") {
    writeMeta("textureShape: 4\n  flipbookColumns: 2\n  flipbookRows: 2");
    checkSays(error(kScene), {"unity_material: _MainTex in ", "not an array of 4 layers"});
    writeMaterial(
        "\n    m_TexEnvs:\n    - _TerrainArray:\n        m_Texture: {fileID: 18700000, guid: " +
        std::string(kWallGuid) + "}");
    const Scene scene = load(kScene, {"materials.wall.shader=terrain_array"});
    const Texture& array = wallTexture(scene, "_TerrainArray");
    REQUIRE(array.layers() == 4);
    CHECK(array.width() == 2);
    CHECK(array.level(0, 1).sample(0, 0, 0) == 20);  // Column 2.
    CHECK(array.level(0, 1).sample(0, 0, 1) == 0);
    CHECK(array.level(0, 2).sample(0, 0, 1) == 20);  // Row 2.

    writeMeta("textureShape: 4\n  flipbookColumns: 3");
    checkSays(error(kScene, {"materials.wall.shader=terrain_array"}), {"does not divide"});
}

TEST_CASE_METHOD(UnityFolder, "a .mat brings its cube maps and 3D textures") {
    const auto textureOf = [&](const std::string& type, const std::string& meta) {
        write("Box.shader", R"(Shader "Box" { Properties { _MainTex ("", )" + type + R"() = "" {} }
            SubShader { Pass { HLSLPROGRAM
                #pragma vertex vert
                #pragma fragment frag
                float4 vert(float4 p : POSITION) : SV_Position { return p; }
                float4 frag() : SV_Target { return 1; }
            ENDHLSL } } })");
        writeMeta(meta);
        const Scene scene = load(kScene, {"materials.wall.shader=Box.shader"});
        return wallProperty<std::shared_ptr<const Texture>>(scene, "_MainTex");
    };
    const auto volume = textureOf("3D", "textureShape: 8\n  flipbookColumns: 2\n  flipbookRows: 2");
    CHECK(volume->settings().shape == TextureShape::Volume);
    CHECK(volume->layers() == 4);
    writeTexture("Assets/贴图/Wall Albedo.PNG", 8, 6);
    const auto cube = textureOf("Cube", "textureShape: 2\n  generateCubemap: 6");
    CHECK(cube->settings().shape == TextureShape::Cube);
    CHECK(cube->layers() == 6);
}

TEST_CASE_METHOD(UnityFolder, "there is a warning when Unity would compress or resize a texture") {
    const std::string plain = kUncompressed;
    checkSays(warningFor("", "{buildTarget: DefaultTexturePlatform, textureCompression: 1}"),
              {"Wall Albedo.PNG", "compress"});
    load(kScene,
         {"materials.b.shader=unlit", "materials.b.unity_material=Assets/Materials/Wall.mat"});
    CHECK(warnings.size() == 1);
    checkSays(
        warningFor("", plain + ", {buildTarget: Standalone, overridden: 1, textureFormat: 25}"),
        {"compress"});
    for (const char* other : {"{buildTarget: Standalone, overridden: 1, textureFormat: 4}",
                              "{buildTarget: Standalone, overridden: 0, textureCompression: 1}",
                              "{buildTarget: Android, overridden: 1, textureFormat: 47}"}) {
        CHECK(warningFor("", plain + ", " + other) == "(no warning)");
    }
    CHECK(warningFor("maxTextureSize: 4") == "(no warning)");
    checkSays(warningFor("maxTextureSize: 2"), {"resize it from 4x4 to its Max Size of 2"});
    writeTexture("Assets/贴图/Wall Albedo.PNG", 4, 6);
    checkSays(warningFor("nPOTScale: 1"), {"resize it from 4x6 to a power of two"});
    CHECK(warningFor("nPOTScale: 0") == "(no warning)");
}

TEST_CASE_METHOD(UnityFolder, "no import setting that changes the picture passes in silence") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"textureSettings: {wrapU: 0, wrapV: 1}", "Per-axis"},
        {"textureSettings: {wrapU: 3, wrapV: 3}", "only once"},
        {"textureSettings: {aniso: 8}", "anisotropically"},
        {"textureSettings: {mipBias: -0.5}", "bias"},
        {"mipmaps: {mipMapMode: 1}", "box filter"},
        {"textureType: 1\n  bumpmap: {convertToNormalMap: 1}", "Create from Grayscale"},
        {"textureType: 10", "Single Channel"},
        {"alphaUsage: 2", "alpha from its greys"},
        {"alphaIsTransparency: 1", "Alpha Is Transparency"},
        {"swizzle: 0", "swizzle"},
    };
    for (const auto& [setting, warning] : cases) checkSays(warningFor(setting), {warning});
    CHECK(warningFor("textureSettings: {aniso: -1, mipBias: -100}") == "(no warning)");
    CHECK(warningFor("serializedVersion: 2\n  textureSettings: {mipBias: -1}") == "(no warning)");
    checkSays(warningFor("serializedVersion: 11\n  textureSettings: {mipBias: -1}"), {"bias"});

    write("ProjectSettings/ProjectSettings.asset", "PlayerSettings:\n  m_ActiveColorSpace: 0\n");
    checkSays(warningFor(""), {R"(set "color_space": "gamma")"});
    load(kScene, {"color_space=gamma"});
    CHECK(warnings.empty());
    load(kScene, {"color_space=gamma", "materials.wall.shader=terrain_array"});
    checkSays(warnings.at(0), {"another shader"});
}

TEST_CASE_METHOD(UnityFolder,
                 "the current quality level's anisotropy and mip limit are warned of") {
    const auto useLevel = [&](const std::string& settings) {
        write("ProjectSettings/QualitySettings.asset",
              "%YAML 1.1\n--- !u!47 &1\nQualitySettings:\n  m_CurrentQuality: 1\n"
              "  m_QualitySettings:\n  - {name: Low, anisotropicTextures: 1}\n  - {name: High, " +
                  settings + "}\n  - {name: Ultra, anisotropicTextures: 2}\n");
    };
    useLevel("anisotropicTextures: 2");
    for (const std::string aniso : {"-1", "1", "4"}) {
        checkSays(warningFor("textureSettings: {aniso: " + aniso + "}"),
                  {"anisotropically", R"("High" forces)", "Aniso Level to 0"});
    }
    CHECK(warningFor("textureSettings: {aniso: 0}") == "(no warning)");
    CHECK(warningFor("textureSettings: {filterMode: 0}") == "(no warning)");
    useLevel("anisotropicTextures: 1");
    CHECK(warningFor("textureSettings: {aniso: 1}") == "(no warning)");
    useLevel("anisotropicTextures: 0");
    CHECK(warningFor("textureSettings: {aniso: 8}") == "(no warning)");

    for (const char* limit : {"globalTextureMipmapLimit: 1", "textureQuality: 2"}) {
        useLevel(limit);
        checkSays(warningFor(""), {"largest mips"});
        CHECK(warningFor("ignoreMipmapLimit: 1") == "(no warning)");
    }
    write("ProjectSettings/QualitySettings.asset", std::string("\0\0\0\x09 binary", 11));
    checkSays(warningFor(""), {"QualitySettings.asset", "Force Text"});
}

TEST_CASE_METHOD(UnityFolder, "a .meta file is never offered in place of its asset") {
    std::filesystem::remove(*this / "Assets/贴图/Wall Albedo.PNG");
    checkSays(error(kScene), {R"(no "Wall Albedo.PNG")", "only its .meta file"});
    CHECK_FALSE(contains(error(kScene), "did you mean"));
    checkSays(error(kWallScene, {"textures.a.file=Assets/贴图/Wall Albedo"}), {"check the path"});
}

TEST_CASE_METHOD(UnityFolder, "a material variant inherits what it does not change") {
    const std::string parent = "  m_Parent: {fileID: 2100000, guid: abc, type: 2}\n";
    std::filesystem::copy(*this / "Assets/Materials/Wall.mat", *this / "Assets/Base.mat");
    write("Assets/Base.mat.meta", "guid: abc\n");
    writeMaterial("\n    m_TexEnvs: []\n    m_Floats:\n    - _ParallaxIntensity: 4", parent);
    const Scene scene = load(kScene);
    CHECK(wallProperty<float>(scene, "_ParallaxIntensity") == 4);
    CHECK(wallTexture(scene).width() == 4);

    write("Assets/Base.mat", materialText("\n    m_Floats: []", parent));
    checkSays(error(kScene), {"loop"});
}

TEST_CASE_METHOD(UnityFolder, "the layouts of Unity 5 and before are read") {
    for (const char* item :
         {"    - first:\n        name: _ParallaxIntensity\n      second: 2",
          "      data:\n        first:\n          name: _Stale\n        second: 1\n"
          "      data:\n        first:\n          name: _ParallaxIntensity\n"
          "        second: 2"}) {
        writeMaterial(std::string("\n    m_Floats:\n") + item);
        CHECK(wallProperty<float>(load(kScene), "_ParallaxIntensity") == 2);
    }
}

TEST_CASE_METHOD(UnityFolder, "a texture is found by GUID wherever it has moved") {
    cache = makeAssetCache();
    load(kScene);
    write("Packages/art/package.json", "{}");
    std::filesystem::rename(*this / "Assets/贴图", *this / "Packages/art/贴图");
    CHECK(wallTexture(load(kScene)).width() == 4);

    // Files copied out of their project.
    std::filesystem::rename(*this / "Assets", *this / "Copied");
    CHECK(wallTexture(load(kScene, {"materials.wall.unity_material=Copied/Materials/Wall.mat"}))
              .width() == 4);
}

TEST_CASE_METHOD(UnityFolder, "a GUID that two files have is refused, unless Unity ignores one") {
    const std::string meta = "guid: " + std::string(kWallGuid) + "\n";
    write("Assets/Samples~/Copy.png.meta", meta);
    write("Assets/.git/Copy.png.meta", meta);
    write("Assets/CVS/Copy.png.meta", meta);
    CHECK(error(kScene) == "(no error)");
    write("Assets/Copy.png.meta", meta);
    checkSays(error(kScene), {"Copy.png.meta", "Wall Albedo.PNG.meta", "same GUID"});
}

TEST_CASE_METHOD(UnityFolder, "a bad Unity file is refused with its cause") {
    writeMeta("textureShape: 3");
    checkSays(error(kScene), {"Wall Albedo.PNG.meta:4:17: textureShape: ", "2D, Cube"});
    writeMeta("textureShape: 2\n  generateCubemap: 1");
    checkSays(error(kScene), {"generateCubemap: a mirrored ball"});
    writeMeta("textureShape: 4\n  flipbookRows: 2000000000\n  flipbookColumns: 2000000000");
    checkSays(error(kScene), {"limit"});
    writeMeta("");
    std::filesystem::remove(*this / "Assets/贴图/Wall Albedo.PNG");
    checkSays(error(kScene), {R"(cannot find "Wall Albedo.PNG")"});

    const std::vector<std::pair<std::string, std::string>> cases = {
        {"\n    m_Floats:\n    - _Gloss: high", "Wall.mat:11:15: _Gloss: expected a finite number"},
        {"\n    m_Floats:\n    - _NormalIntensity: NaN", "_NormalIntensity in "},
        {"\n    m_Colors:\n    - _BaseColor: {r: 0, g: Infinity, b: 0, a: 0}", "not finite"},
        {"\n    m_Floats:\n    - _Gloss: 1e39", "_Gloss: expected a finite number"},
        {"\n    m_Floats:\n    - _Gloss:", "cut off"},
        {"\n    m_Floats:\n    - _Glo", "cut off"},
        {"\n    m_Colors:\n    - _BaseColor: {r: 1, g", "Wall.mat:11:"},
        {"\n    m_Colors:\n    - _BaseColor: 3", "_BaseColor: expected keys"},
        {"", "no m_SavedProperties"},
        {" " + std::string(100000, '['), "Wall.mat:"},
        {"\n    m_Floats:\n    - _ParallaxIteration: 0", "_ParallaxIteration in "},
        {"\n    m_TexEnvs:\n    - _MainTex:\n        m_Texture: {fileID: 10300, guid: "
         "0000000000000000f000000000000000}",
         "built into Unity"},
    };
    for (const auto& [saved, message] : cases) {
        writeMaterial(saved);
        checkSays(error(kScene), {"s.json:2:71: materials.wall.unity_material: ", message});
    }
    write("Assets/Materials/Wall.mat",
          "Material:\n  m_SavedProperties:\n    m_Floats:\n    - _A: 0.1");
    checkSays(error(kScene), {"cut off"});
    write("Assets/Materials/Wall.mat", std::string(20, '\0') + "2021.3.1f1");
    checkSays(error(kScene), {"Force Text"});
    write("Assets/Materials/Wall.mat", "GameObject:\n  m_Name: x\n");
    checkSays(error(kScene), {"no Unity material"});
}

#else

TEST_CASE_METHOD(UnityFolder, "a build without yaml-cpp says what to install") {
    checkSays(error(kScene), {"Wall.mat", "libyaml-cpp-dev"});
}

#endif

}  // namespace plumbline::test
