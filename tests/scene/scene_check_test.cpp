// The rules, for scenes that are built in code.
#include "plumbline/scene/scene_check.h"

#include <limits>

#include "plumbline/scene/mesh_shapes.h"
#include "support/scene_folder.h"

namespace plumbline::test {

TEST_CASE_METHOD(SceneFolder,
                 "a scene built in code is refused by the key that the file would have") {
    const Scene valid = load(kWallScene);
    CHECK(checkScene(valid).empty());
    const auto errorAfter = [&](const std::function<void(Scene&)>& change) {
        Scene scene = valid;
        change(scene);
        return errorOf([&] { checkScene(scene); });
    };
    const auto errorWith = [&](const char* name, const PropertyValue& value) {
        return errorAfter([&](Scene& scene) { scene.materials["wall"].properties[name] = value; });
    };
    constexpr float kNan = std::numeric_limits<float>::quiet_NaN();
    checkSays(errorAfter([](Scene& s) { s.camera.fov = kNan; }), {"camera.fov: "});
    checkSays(errorAfter([](Scene& s) { s.objects[0].position[1] = 1e300; }),
              {"objects.0.position: "});
    checkSays(errorAfter([](Scene& s) { s.objects[0].mesh = nullptr; }), {"objects.0.mesh: "});
    checkSays(errorAfter([](Scene& s) { s.objects[0].materials = {}; }), {"no material"});
    checkSays(errorAfter([](Scene& s) { s.objects[0].materials = {"wal"}; }), {R"(mean "wall"?)"});
    checkSays(errorAfter([](Scene& s) { s.colorSpace = ColorSpace::Gamma; }),
              {"materials.wall.properties._MainTex: ", "another color space"});
    checkSays(errorWith("_BaseColor", 1.0f), {"_BaseColor: this property takes four numbers"});
    checkSays(errorWith("_BaseColor", Vec4{0, kNan, 0, 0}), {"_BaseColor: a number is not finite"});
    checkSays(errorWith("_MainTex", Vec4{}), {"_MainTex: this property takes a texture"});
    checkSays(errorWith("_MainTex", std::shared_ptr<const Texture>()), {"null"});
    checkSays(errorWith("_ParallaxIteration", kNan), {"not finite"});
}

TEST_CASE_METHOD(SceneFolder,
                 "instances of one mesh count towards the scene's limit of triangles") {
    Scene scene = load(kWallScene);
    Mesh mesh = quadMesh();
    mesh.indices.assign(300'000, 0);
    scene.objects[0].mesh = std::make_shared<const Mesh>(std::move(mesh));
    scene.objects.resize(5000, scene.objects[0]);
    CHECK(checkScene(scene).empty());
    scene.objects.push_back(scene.objects[0]);
    checkSays(errorOf([&] { checkScene(scene); }), {"objects.5000: ", "limit of 500000000"});
}

TEST_CASE("a mesh is refused for a bad index, number, length or sub-mesh") {
    const auto errorAfter = [](const std::function<void(Mesh&)>& change) {
        Mesh mesh = quadMesh();
        change(mesh);
        return errorOf([&] { checkMesh(mesh); });
    };
    CHECK(errorAfter([](Mesh&) {}) == "(no error)");
    checkSays(errorAfter([](Mesh& m) { m.indices[5] = 4; }), {"mesh.indices.5: the index 4"});
    checkSays(errorAfter([](Mesh& m) { m.uvs[0][2][1] = std::numeric_limits<float>::infinity(); }),
              {"mesh.uv0.2: a number is not finite"});
    checkSays(errorAfter([](Mesh& m) { m.normals.pop_back(); }),
              {"mesh.normals: it has 3 entries"});
    checkSays(errorAfter([](Mesh& m) {
                  m.subMeshes = {{"lid", 1, SIZE_MAX}};
              }),
              {R"("lid" runs past)"});
}

}  // namespace plumbline::test
