#include "support/scene_folder.h"

namespace plumbline::test {

TEST_CASE_METHOD(SceneFolder, "an override takes JSON or bare text, and makes missing keys") {
    const Scene scene = load(kWallScene, {"materials.wall.properties._ParallaxIntensity=0.25",
                                          "camera.position=[1, 2, 3]", "light.shadows=hard",
                                          R"(color_space="gamma")", R"(objects.0.name=a\b "c"=d)"});
    CHECK(wallProperty<float>(scene, "_ParallaxIntensity") == 0.25);
    CHECK(wallTexture(scene).width() == 2);
    CHECK(scene.camera.position == Vec3d{1, 2, 3});
    CHECK(scene.light.shadows == Shadows::Hard);
    CHECK(scene.colorSpace == ColorSpace::Gamma);
    CHECK(scene.objects[0].name == R"(a\b "c"=d)");
}

TEST_CASE_METHOD(SceneFolder, "overrides apply in order, and reach, add and remove list items") {
    const Scene scene = load(kWallScene, {R"(objects.1={"mesh": "cube", "material": "wall"})",
                                          "objects[1].scale=[2,2,2]", "objects.1.scale.1=5",
                                          "objects.0=null", "time=1", "time=2"});
    REQUIRE(scene.objects.size() == 1);
    CHECK(scene.objects[0].scale == Vec3d{2, 5, 2});
    CHECK(scene.time == 2);
}

TEST_CASE_METHOD(SceneFolder, "an override reaches a name that has a dot in it") {
    const Scene scene = load(
        R"({"objects": [], "materials": {"m": {"shader": "unlit"}, "m.001": {"shader": "unlit"}}})",
        {"materials.m.001.variant=corrected"});
    CHECK(scene.materials.at("m.001").variant == Variant::Corrected);
    CHECK(scene.materials.at("m").variant == Variant::Published);
}

TEST_CASE_METHOD(SceneFolder, "an override wins over the file's other way to say the same") {
    const char* text = R"({"camera": {"look_at": [1, 0, 0], "fov": 30}, "objects": []})";
    const Scene scene = load(text, {"camera.rotation=[0,9,0]", "camera.orthographic_size=2"});
    CHECK(!scene.camera.lookAt);
    CHECK(scene.camera.orthographicSize == 2);
    CHECK(warnings.empty());
}

TEST_CASE_METHOD(SceneFolder, "a wrong override is named, not the line that it replaced") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"camera.fov", "KEY=VALUE"},
        {"=1", "KEY=VALUE"},
        {"camera..fov=1", "KEY=VALUE"},
        {"camera.fov=", "camera.fov: expected a number"},
        {"camera.fov=200", "camera.fov: it must be between"},
        {"camera.fob=20", R"(unknown key "fob" in camera; did you mean "fov"?)"},
        {"camra.fov=20", R"(did you mean "camera"?)"},
        {"size=[1,2", "expected a comma or ]"},
        {"objects.3.name=x", R"(objects is a list of 1, counted from 0, and has no item "3")"},
        {"objects.first=1", "has no item"},
        {"objects.0.mesh.file=x", "objects.0.mesh is a single value"},
        {"objects.0.position.1=2", "set it whole"},
        {"time=null", R"(the scene has no "time" to remove)"},
        {"materials.wal.properties._Blend=6", R"(unknown material "wal"; did you mean "wall"?)"},
        {"materials.wall.properties._Blend=6", R"(unknown property "_Blend")"},
    };
    for (const auto& [change, message] : cases) {
        checkSays(error(kWallScene, {change}), {"s.json, --set \"" + change + "\": ", message});
    }
}

}  // namespace plumbline::test
