// What a correct scene file means.
#include "support/scene_folder.h"

namespace plumbline::test {

TEST_CASE_METHOD(SceneFolder, "a scene needs only its objects, and gets the documented defaults") {
    const Scene scene = load(R"({"objects": []})");
    CHECK(scene.width == 512);
    CHECK(scene.height == 512);
    CHECK(scene.colorSpace == ColorSpace::Linear);
    CHECK(scene.background == Vec4{0, 0, 0, 1});
    CHECK(scene.camera.position == Vec3d{0, 0, -2});
    CHECK(scene.light.rotation == Vec3d{50, -30, 0});
    CHECK(scene.objects.empty());
    CHECK(warnings.empty());
}

TEST_CASE_METHOD(SceneFolder, "each key of the frame, the camera and the light reaches its field") {
    const Scene scene = load(R"({
      "$schema": "x", "version": 1, "size": [3, 4.0], "color_space": "gamma", "time": 2.5,
      "background": [0.1, 0.2, 0.3], "ambient": [0.4, 0.5, 0.6, 1],
      "camera": {"position": [1, 2, 3], "look_at": [4, 5, 6], "orthographic_size": 7,
                 "near": -1, "far": 9e1},
      "light": {"direction": [0, -2, 0], "color": [1, 0.5, 0], "intensity": 3, "shadows": "soft",
                "shadow_resolution": 64, "shadow_distance": 8, "shadow_strength": 0.5,
                "shadow_depth_bias": 2, "shadow_normal_bias": 4},
      "objects": []})");
    CHECK(scene.width == 3);
    CHECK(scene.height == 4);
    CHECK(scene.colorSpace == ColorSpace::Gamma);
    CHECK(scene.time == 2.5);
    CHECK(scene.background == Vec4{0.1f, 0.2f, 0.3f, 1});
    CHECK(scene.ambient == Vec3{0.4f, 0.5f, 0.6f});
    CHECK(scene.camera.position == Vec3d{1, 2, 3});
    CHECK(scene.camera.lookAt == Vec3d{4, 5, 6});
    CHECK(scene.camera.orthographicSize == 7);
    CHECK(scene.camera.nearPlane == -1);
    CHECK(scene.camera.farPlane == 90);
    CHECK(scene.light.direction == Vec3d{0, -2, 0});
    CHECK(scene.light.color == Vec3{1, 0.5, 0});
    CHECK(scene.light.intensity == 3);
    CHECK(scene.light.shadows == Shadows::Soft);
    CHECK(scene.light.shadowResolution == 64);
    CHECK(scene.light.shadowDistance == 8);
    CHECK(scene.light.shadowStrength == 0.5);
    CHECK(scene.light.shadowDepthBias == 2);
    CHECK(scene.light.shadowNormalBias == 4);
}

TEST_CASE_METHOD(SceneFolder, "each key of a texture, a material and an object reaches its field") {
    const auto source = write("shaders/Wall.shader", "");
    const Scene scene = load(R"({
      "objects": [{"mesh": "cube", "material": "wall", "name": "\u7816\ud83d\ude00\"",
                   "position": [1, 2, 3], "rotation": [4, 5, 6], "scale": [7, -8, 9], "spin": [0, 1, 0]}],
      "materials": {"wall": {
        "shader": "pom_depth", "variant": "corrected", "gpu_source": "shaders\\Wall.shader",
        "properties": {"_NormalMap": "n", "_NormalMap_ST": [2, 3, 4, 5], "_BaseColor": [1, 0.5, 0],
                       "_OutputDepth": false, "_ParallaxIntensity": 0.1}}},
      "textures": {"n": {"file": "a.png", "type": "normal", "flip_green": true, "wrap": "mirror",
                         "filter": "point", "mipmaps": false}}})");
    const Object& object = scene.objects.at(0);
    CHECK(object.name == "砖😀\"");
    CHECK(object.mesh->triangleCount() == 12);
    CHECK(object.materials == std::vector<std::string>{"wall"});
    CHECK(object.position == Vec3d{1, 2, 3});
    CHECK(object.rotation == Vec3d{4, 5, 6});
    CHECK(object.scale == Vec3d{7, -8, 9});
    CHECK(object.spin == Vec3d{0, 1, 0});
    CHECK(scene.materials.at("wall").variant == Variant::Corrected);
    CHECK(scene.materials.at("wall").gpuSource == source);
    CHECK(wallProperty<Vec4>(scene, "_NormalMap_ST") == Vec4{2, 3, 4, 5});
    CHECK(wallProperty<Vec4>(scene, "_BaseColor") == Vec4{1, 0.5, 0, 1});
    CHECK(wallProperty<float>(scene, "_OutputDepth") == 0);
    CHECK(wallProperty<float>(scene, "_ParallaxIntensity") == 0.1f);
    CHECK(wallTexture(scene, "_NormalMap").settings() ==
          TextureSettings{TextureType::Normal, Wrap::Mirror, Filter::Point, false, true});
    CHECK(warnings.empty());
}

TEST_CASE_METHOD(SceneFolder, "an inline mesh is used exactly as given") {
    const Scene scene = load(kWallScene, {R"(objects.0.mesh={
      "positions": [[0, 0, 0], [1, 0, 0], [0, 1e-3, -0.1]], "indices": [2, 1, 0],
      "normals": [[0, 0, 2], [0, 0, 3], [0, 0, 4]], "uv2": [[1, 2], [3, 4], [5, 6]],
      "tangents": [[1, 0, 0, -1], [1, 0, 0, 1], [5, 0, 0, 0]]})"});
    const Mesh& mesh = *scene.objects[0].mesh;
    CHECK(mesh.positions.at(2) == Vec3{0, 1e-3f, -0.1f});
    CHECK(mesh.indices == std::vector<std::uint32_t>{2, 1, 0});
    CHECK(mesh.normals.at(1) == Vec3{0, 0, 3});
    CHECK(mesh.tangents.at(2) == Vec4{5, 0, 0, 0});
    CHECK(mesh.uvs[2].at(1) == Vec2{3, 4});
    CHECK(mesh.uvs[0].empty());
}

TEST_CASE_METHOD(SceneFolder,
                 "a long inline mesh keeps every number, and its mistakes their line") {
    constexpr int kVertices = 30000;
    std::string positions, indices;
    for (int i = 0; i < kVertices; ++i) {
        positions += "[" + std::to_string(i) + ", 0.5, -1],\n";
        indices += std::to_string(kVertices - 1 - i) + ",";
    }
    const auto sceneWith = [&](const std::string& moreIndices) {
        return R"({"objects": [{"mesh": {"positions": [)" + positions + R"(], "indices": [)" +
               indices + "\n" + moreIndices +
               R"(]}, "material": "m"}], "materials": {"m": {"shader": "unlit"}}})";
    };
    const Scene scene = load(sceneWith(""));
    const Mesh& mesh = *scene.objects[0].mesh;
    CHECK(mesh.positions.back() == Vec3{kVertices - 1, 0.5, -1});
    CHECK(mesh.positions.capacity() == kVertices);
    CHECK(mesh.indices.size() == kVertices);
    checkSays(error(sceneWith("0, 30000, 0")),
              {"s.json:30002:4: objects.0.mesh.indices.30001: the index 30000 is out of range"});
}

TEST_CASE_METHOD(SceneFolder, "a height map becomes a terrain of the given size and resolution") {
    const Scene scene =
        load(kWallScene,
             {R"(objects.0.mesh={"heightmap": "a.png", "size": [4, 1, 6], "resolution": 3})"});
    const Mesh& mesh = *scene.objects[0].mesh;
    CHECK(mesh.triangleCount() == 18);
    CHECK(std::abs(mesh.positions[0][0]) == 2);
    CHECK(std::abs(mesh.positions[0][2]) == 3);
}

TEST_CASE_METHOD(SceneFolder, "the layers of an array keep their order") {
    Image white(2, 2, 1, SampleType::Unorm8);
    std::fill_n(white.row<std::uint8_t>(0), 4, 255);
    write("white.png", encodePng(white));
    const Scene scene = load(kWallScene, {R"(textures.a={"files": ["a.png", "white.png"]})",
                                          "materials.wall.shader=terrain_array",
                                          R"(materials.wall.properties={"_TerrainArray": "a"})"});
    const Texture& array = wallTexture(scene, "_TerrainArray");
    REQUIRE(array.layers() == 2);
    CHECK(array.level(0, 0).sample(1, 0, 0) == 10);
    CHECK(array.level(0, 1).sample(1, 0, 0) == 255);
}

TEST_CASE_METHOD(SceneFolder, "sub-meshes take materials in order, by name, or one for all") {
    write("m.mtl", "newmtl stone\nnewmtl moss\n");
    write("m.obj",
          "mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl stone\nf 1 2 3\nusemtl moss\nf 3 2 1\n");
    const auto with = [](const std::string& materials) -> std::vector<std::string> {
        return {"materials.green.shader=unlit",
                R"(objects.0={"mesh": {"file": "m.obj"}, )" + materials + "}"};
    };
    const auto materialsFor = [&](const std::string& materials) {
        return load(kWallScene, with(materials)).objects[0].materials;
    };
    const std::vector<std::string> both = {"wall", "green"};
    CHECK(materialsFor(R"("material": "wall")").size() == 1);
    CHECK(materialsFor(R"("materials": ["wall", "green"])") == both);
    CHECK(materialsFor(R"("materials": {"moss": "green", "stone": "wall"})") == both);
    CHECK(materialsFor(R"("materials": {"moss": "green"}, "material": "wall")") == both);

    checkSays(error(kWallScene, with(R"("materials": {"mos": "green"})")), {R"(mean "moss"?)"});
    checkSays(error(kWallScene, with(R"("materials": {"moss": "green"})")),
              {R"("stone" has no material)"});
    checkSays(error(kWallScene, with(R"("materials": ["wall", "wall", "wall"])")),
              {R"(3 materials, but the mesh has 2 sub-meshes, "stone", "moss")"});
}

TEST_CASE_METHOD(SceneFolder, "a scene reads the same however it was saved") {
    writeTexture("贴图/砖 墙.PNG", 3, 5);
    const auto sceneWith = [](const std::string& comment, const std::string& lineEnd) {
        return "// " + comment + lineEnd + R"({"time": 7, /* )" + comment + " */" + lineEnd +
               R"("textures": {"a": {"file": ".\\贴图\\砖 墙.PNG",},},)" + lineEnd +
               R"("materials": {"wall": {"shader": "unlit", "properties": {"_MainTex": "a"}}},)" +
               R"("objects": [{"mesh": "quad", "material": "wall", "name": "a//b/*",},],} // end)";
    };
    const std::u16string_view wide =
        uR"({"time": 7, "textures": {"a": {"file": "贴图/砖 墙.PNG"}},
            "materials": {"wall": {"shader": "unlit", "properties": {"_MainTex": "a"}}},
            "objects": [{"mesh": "quad", "material": "wall", "name": "a//b/*"}]})";
    const std::string utf16(reinterpret_cast<const char*>(wide.data()), 2 * wide.size());

    for (const std::string& text :
         {sceneWith("plain", "\n"), sceneWith("windows", "\r\n"), sceneWith("old mac", "\r"),
          "\xEF\xBB\xBF" + sceneWith("注释", "\n"), sceneWith("\xD7\xA2\xCA\xCD\x81\\", "\r\n"),
          sceneWith("caf\xE9 \x93quoted\x94", "\n"), utf16, "\xFF\xFE" + utf16}) {
        const Scene scene = load(text);
        CHECK(scene.time == 7);
        CHECK(scene.objects.at(0).name == "a//b/*");
        CHECK(wallTexture(scene).height() == 5);
    }
}

TEST_CASE_METHOD(SceneFolder,
                 "a value outside a Range is used, with a warning that has its place") {
    const Scene scene = load(R"({"objects": [], "materials": {"wall": {"shader": "pom_depth",
"properties": {"_NormalIntensity": 2.5}}}})");
    CHECK(wallProperty<float>(scene, "_NormalIntensity") == 2.5);
    REQUIRE(warnings.size() == 1);
    checkSays(warnings[0], {"s.json:2:36: materials.wall.properties._NormalIntensity", "(0, 2)"});
}

TEST_CASE_METHOD(SceneFolder, "a height map gets a warning only when it is read as sRGB") {
    const std::string useAsHeight = "materials.wall.properties._HeightMap=a";
    load(kWallScene, {useAsHeight});
    REQUIRE(warnings.size() == 1);
    checkSays(warnings[0], {"_HeightMap", "sRGB", R"("type": "data")"});
    for (const char* cure : {"textures.a.type=data", "color_space=gamma"}) {
        load(kWallScene, {useAsHeight, cure});
        CHECK(warnings.empty());
    }
}

TEST_CASE_METHOD(SceneFolder, "a color typed from 0 to 255 gets a warning") {
    for (const std::string key :
         {"background", "light.color", "materials.wall.properties._BaseColor"}) {
        load(kWallScene, {key + "=[255,128,0]"});
        checkSays(warnings.at(0), {key + ": colors run from 0 to 1"});
        load(kWallScene, {key + "=[2,1,0]"});
        CHECK(warnings.empty());
    }
}

TEST_CASE_METHOD(SceneFolder, "a key that another replaces gets a warning") {
    const Scene scene = load(R"({"camera": {"fov": 30, "orthographic_size": 2}, "objects": []})");
    CHECK(scene.camera.orthographicSize == 2);
    REQUIRE(warnings.size() == 1);
    checkSays(warnings[0], {"camera.fov: it is not used"});
}

TEST_CASE_METHOD(SceneFolder, "a missing gpu_source does not stop the CPU") {
    const Scene scene = load(kWallScene, {"materials.wall.gpu_source=Gone.shader"});
    CHECK(scene.materials.at("wall").gpuSource == path() / "Gone.shader");
    REQUIRE(warnings.size() == 1);
    checkSays(warnings[0], {"Gone.shader"});
}

}  // namespace plumbline::test
