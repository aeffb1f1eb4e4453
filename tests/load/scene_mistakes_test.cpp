// What a wrong scene file is told.
#include "plumbline/base/limits.h"
#include "support/scene_folder.h"

namespace plumbline::test {

TEST_CASE_METHOD(SceneFolder, "a mistake names its file, line, column and key, and the way out") {
    CHECK(error("{\r\n\t\"camera\": {\"postion\": [0, 0, 0]}}") ==
          R"(s.json:2:13: unknown key "postion" in camera; did you mean "position"?)");
    CHECK(error("{\"objects\": [],\n /* 砖 */ \"camera\": {\"near\": 5, \"far\": 2}}") ==
          "s.json:2:29: camera.near: near (5) must be less than far (2)");
    CHECK(error(R"({"size": [1, "2"]})") ==
          R"(s.json:1:14: size.1: expected a whole number, but found the string "2")");
    CHECK(error("{\"time\": 1,\n \"t\\u0069me\": 2}") ==
          R"(s.json:2:2: duplicate key "time", first given at s.json:1:2; keep one of them)");
}

TEST_CASE_METHOD(SceneFolder, "broken JSON is refused where it breaks") {
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"", "1:1: it is empty"},
        {"// only a comment", "it is empty"},
        {"[]", "1:1: expected an object in { }, but found a list"},
        {R"({"time": 1 "size": 2})", R"(1:12: after "time": expected a comma or })"},
        {R"({"time" 1})", "1:9: after \"time\": expected a colon"},
        {R"({time: 1})", "1:2: expected a key in double quotes"},
        {R"({'time': 1})", "JSON takes double quotes"},
        {R"({"time": 1，"size": 2})", "plain ASCII"},
        {R"({"time": .5})", "write it like 0.5"},
        {R"({"time": 01})", "not a JSON number"},
        {R"({"time": 1.0f})", "not a JSON number"},
        {R"({"time": True})", "small letters"},
        {R"({"size": [1,,2]})", "1:13: after \"size\": expected a value"},
        {R"({"size": [,]})", "expected a value"},
        {R"({"size": [1})", "expected a comma or ]"},
        {R"({"objects": []} {})", "1:17: expected nothing more"},
        {R"({"objects": []} /* )", "no closing */"},
        {R"({"objects": []} # x)", "a comment starts with //"},
        {"{\"a\": \"b\n}", "1:7: after \"a\": this string has no closing quote"},
        {"{\"a\": \"b\r\n}", "1:7: after \"a\": this string has no closing quote"},
        {R"({"file": "maps\wall.png"})", R"(in a path, write / or \\)"},
        {R"({"file": "maps\unity.png"})", R"(in a path, write / or \\)"},
        {R"({"a": "\ud800"})", "surrogate"},
        {"{\"file\": \"\xD7\xA9\xC7\xBD\xCD.png\"}", "save the file as UTF-8"},
        {"{\"name\": \"caf\xE9\"}", "1:14: after \"name\": this text is not UTF-8"},
        {std::string("{\"objects\": []}\0", 16), R"(found "\x00")"},
        {R"({"objects": [], "materials": {"m": {}, "m": {}}})",
         R"(duplicate key "m" in materials)"},
    };
    for (const auto& [text, message] : cases) checkSays(error(text), {"s.json:", message});
}

TEST_CASE_METHOD(SceneFolder, "a scene that is cut off anywhere is refused") {
    for (std::size_t length = 0; length < kWallScene.size(); ++length) {
        CHECK(error(kWallScene.substr(0, length)).starts_with("s.json:"));
    }
}

TEST_CASE_METHOD(SceneFolder, "each wrong value is refused by its key") {
    const std::string property = "materials.wall.properties.";
    const std::string triangle = R"(objects.0.mesh={"positions": [[0,0,0], [1,0,0], [0,1,0]], )";
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"objects=null", R"(the key "objects" is missing)"},
        {"Objects=[]", R"(did you mean "objects"? Letter case matters)"},
        {"version=0", "version: expected 1 or 2"},
        {"version=1.5", "version: expected 1 or 2"},
        {"size=[0,5]", "size: a frame of 0x5 is empty"},
        {"size=[1.5,5]", "size.0: expected a whole number"},
        {"size=512", "size: expected [width, height]"},
        {"color_space=srgb", R"(color_space: unknown value "srgb"; use "linear" or "gamma")"},
        {"time=NaN", "time: expected a finite number"},
        {"time=-Infinity", "time: expected a finite number"},
        {"time=1e999", "time: expected a finite number"},
        {"time=1e39", "32-bit float"},
        {"time=2e38", "time: a number must be finite"},
        {"background=[1,1]",
         "background: expected a list of 3 or 4 numbers, but found a list of 2"},
        {"camera.position=[1,2,3,4]", "camera.position: expected a list of 3 numbers"},
        {"camera.look_at=[0,0,-2]", "camera.look_at: it is the camera's own position"},
        {"camera.fov=0", "camera.fov: it must be between 0 and 180"},
        {"camera.fov=180", "camera.fov: it must be between 0 and 180"},
        {"camera.near=0", "camera.near: it must be greater than 0"},
        {"camera.near=1e-60", "camera.near: it must be greater than 0"},
        {"camera.far=0.3", "camera.far: near (0.3) must be less than far (0.3)"},
        {"camera.far=0.30000000001", "must be less than far"},
        {"camera.orthographic_size=0", "camera.orthographic_size: it must be greater than 0"},
        {"light.direction=[0,0,0]", "light.direction: it is zero"},
        {"light.intensity=-1", "light.intensity: it must be 0 or more"},
        {"light.shadows=true", R"(light.shadows: expected "none", "hard" or "soft")"},
        {"light.shadow_strength=2", "light.shadow_strength: it must be from 0 to 1"},
        {"light.shadow_distance=0", "light.shadow_distance: it must be greater than 0"},
        {"textures.a=a.png", R"(textures.a: expected {"file")"},
        {"textures.a.file=null", R"(textures.a: the key "file" is missing)"},
        {"textures.a.file=b.png", R"(textures.a.file: cannot find "b.png")"},
        {"textures.a.file=.", "this is a folder"},
        {R"(textures.a.files=["a.png"])", "not both"},
        {"textures.a.mipmaps=1", "textures.a.mipmaps: expected true or false"},
        {"textures.a.flip_green=true", "it is for normal maps"},
        {R"(textures.a={"files": ["a.png", "a.png"]})",
         "_MainTex: this property takes a 2D texture"},
        {"materials.wall.shader=pom_dept",
         R"(unknown shader "pom_dept"; did you mean "pom_depth"?)"},
        {"materials.wall.shader=null", R"(materials.wall: the key "shader" is missing)"},
        {"materials.wall.variant=fixed", R"(use "published" or "corrected")"},
        {property + "_BaseColour=[1,1,1]", R"(did you mean "_BaseColor"?)"},
        {property + "_BaseColor_ST=[1,1,0,0]", "unknown property"},
        {property + "_BaseColor=1", "_BaseColor: expected a list of 3 or 4 numbers"},
        {property + "_MainTex_ST=[2,2]", "_MainTex_ST: expected a list of 4 numbers"},
        {property + "_ParallaxIntensity=true", "_ParallaxIntensity: expected a number"},
        {property + "_MainTex=A", R"(unknown texture "A"; did you mean "a"?)"},
        {property + "_MainTex=a.png", R"(define it under "textures")"},
        {"objects.0.material=wal", R"(objects.0.material: unknown material "wal"; did you mean)"},
        {"objects.0.material=null", R"(objects.0: the key "material" is missing)"},
        {R"(objects.0.materials=["wall"])", "not both"},
        {R"(objects.0.materials={"x": "wall"})", "the mesh has no sub-meshes"},
        {"objects.0.scale=[1,0,1]", "objects.0.scale: a scale of zero"},
        {"objects.0.scale=[1,1e-40,1]", "objects.0.scale: a scale of zero"},
        {"objects.0.mesh=qaud", R"(did you mean "quad"?)"},
        {"objects.0.mesh=rock.fbx", R"({"file": "rock.fbx"})"},
        {R"(objects.0.mesh={"file": "a.png", "size": [1,1,1]})", R"(does not go with "file")"},
        {R"(objects.0.mesh={"heightmap": "a.png", "size": [0,1,1]})", "objects.0.mesh.size"},
        {triangle + R"("indices": [0,1,3]})", "mesh.indices.2: the index 3 is out of range"},
        {triangle + R"("indices": [0,1,-1]})", "mesh.indices.2: expected an index"},
        {triangle + R"("indices": [0,1,4294967296]})", "mesh.indices.2: expected a whole number"},
        {triangle + R"("indices": [0,1]})", "three for each triangle"},
        {triangle + R"("indices": [], "uv1": [[0,0]]})", "mesh.uv1: it has 1 entries for 3"},
        {triangle + R"("indices": [], "tangents": [[0,0,0]]})", "tangents.0: expected a list of 4"},
    };
    for (const auto& [change, message] : cases) checkSays(error(kWallScene, {change}), {message});
}

TEST_CASE_METHOD(SceneFolder, "a newer version is refused by name, before its new keys") {
    checkSays(error(R"({"hologram": true, "version": 3})"), {"1:31: version: version 3 is newer"});
}

TEST_CASE_METHOD(SceneFolder, "input past a limit is refused by name") {
    std::string layers;
    for (int i = 0; i <= limits::kTextureLayers; ++i) layers += R"("a.png",)";
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"size=[16385,1]", "size: a frame of 16385x1"},
        {"size=[16384,16384]", "size: a frame of 16384x16384"},
        {"size=[1e12,1]", "size.0"},
        {"light.shadow_resolution=8193", "shadow_resolution: 8193"},
        {"materials.wall.properties._ParallaxIteration=0", "_ParallaxIteration: 0"},
        {"materials.wall.properties._ParallaxIteration=1e9", "_ParallaxIteration: 1e+09"},
        {R"(objects.0.mesh={"heightmap": "a.png", "resolution": 5001})", "resolution: 5001"},
        {R"(textures.a={"files": [)" + layers + "]}", "257 layers"},
        {"time=" + std::string(100000, '['), "nesting"},
    };
    for (const auto& [change, message] : cases) {
        checkSays(error(kWallScene, {change}), {message, "limit"});
    }
    CHECK(load(kWallScene, {"size=[16384,4096]"}).width == limits::kFrameSide);

    std::string objects;
    for (int i = 0; i <= limits::kSceneItems; ++i) objects += "0,";
    checkSays(error(R"({"objects": [)" + objects + "]}"), {"1000001 objects", "limit"});
    std::filesystem::resize_file(write("huge.json", "{}"), limits::kTextFileBytes + 1);
    checkSays(errorOf([&] { loadScene(path() / "huge.json"); }), {"huge.json", "limit"});
}

TEST_CASE_METHOD(SceneFolder, "an image past a limit is refused before any other file is decoded") {
    // Decoding the mesh, which comes first, would have failed.
    write("broken.glb", "not a mesh");
    writeTexture("a.png", limits::kTextureSide + 1, 1);
    checkSays(error(kWallScene, {R"(objects.0.mesh={"file": "broken.glb"})"}),
              {"16385x1", "limit"});
}

TEST_CASE_METHOD(SceneFolder, "array layers of unequal size are refused by name") {
    writeTexture("wide.png", 4, 2);
    checkSays(error(kWallScene, {R"(textures.a={"files": ["a.png", "wide.png"]})",
                                 "materials.wall.shader=terrain_array",
                                 R"(materials.wall.properties={"_TerrainArray": "a"})"}),
              {"textures.a.files: the layer wide.png is 4x2, but a.png is 2x2"});
}

TEST_CASE_METHOD(SceneFolder, "a file that differs only in letter case is named as the cause") {
    if (std::filesystem::exists(path() / "A.PNG")) return;  // This file system ignores case.
    checkSays(error(kWallScene, {"textures.a.file=A.PNG"}),
              {R"("a.png" only in another letter case)"});
}

TEST_CASE_METHOD(SceneFolder,
                 "cheap mistakes come before decoding, and unused files are not decoded") {
    write("a.png", "not an image");
    checkSays(error(kWallScene), {"s.json:2:30: textures.a.file: a.png: "});
    checkSays(error(kWallScene, {"objects.0.scale=[0,0,0]"}), {"a scale of zero"});
    CHECK(load(kWallScene, {"objects=[]"}).materials.empty());
    checkSays(error(kWallScene, {"objects=[]", "textures.a.wrap=clam"}), {R"(mean "clamp"?)"});
}

}  // namespace plumbline::test
