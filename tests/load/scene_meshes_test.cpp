// What a scene's version decides, and the keys of its meshes.
#include "plumbline/raster/render.h"
#include "plumbline/scene/mesh_shapes.h"
#include "support/scene_folder.h"

namespace plumbline::test {
namespace {

/// Unity's quad without its tangents, and with a last vertex that no triangle uses.
const std::string kInlineQuad = R"(objects.0.mesh={
    "positions": [[-0.5, -0.5, 0], [0.5, -0.5, 0], [-0.5, 0.5, 0], [0.5, 0.5, 0], [9, 9, 9]],
    "normals": [[0, 0, -1], [0, 0, -1], [0, 0, -1], [0, 0, -1], [0, 0, -1]],
    "uv0": [[0, 0], [1, 0], [0, 1], [1, 1], [0, 0]], "indices": [0, 3, 1, 3, 0, 2]})";

}  // namespace

TEST_CASE_METHOD(SceneFolder, "a version chooses the default target, and a scene may give either") {
    CHECK(load(kWallScene).target == RenderTarget::BackBuffer);
    CHECK(load(kWallScene, {"version=2"}).target == RenderTarget::Texture);
    CHECK(load(kWallScene, {"target=texture"}).target == RenderTarget::Texture);
    CHECK(load(kWallScene, {"version=2", "target=back_buffer"}).target == RenderTarget::BackBuffer);
}

TEST_CASE_METHOD(SceneFolder, "a version chooses the sphere, and both have every other shape") {
    const auto positionsOf = [&](const std::string& version, const std::string& name) {
        return load(kWallScene, {version, "objects.0.mesh=" + name}).objects[0].mesh->positions;
    };
    CHECK((positionsOf("version=1", "sphere") == sphereMesh().positions));
    CHECK((positionsOf("version=2", "sphere") == unitySphereMesh().positions));
    for (const char* version : {"version=1", "version=2"}) {
        CHECK((positionsOf(version, "uv_sphere") == sphereMesh().positions));
        CHECK((positionsOf(version, "capsule") == capsuleMesh().positions));
        CHECK((positionsOf(version, "cylinder") == cylinderMesh().positions));
    }
}

TEST_CASE_METHOD(SceneFolder,
                 "in version 2 an inline quad without tangents is lit as Unity's quad is") {
    const auto pixelWith = [&](std::vector<std::string> changes) {
        changes.insert(
            changes.end(),
            {"size=[8,8]", "textures.a.type=normal", "light.direction=[0,0.9,-0.4]",
             R"(materials.wall={"shader": "normal_map", "variant": "corrected", "properties": {"_NormalMap": "a"}})"});
        return colorImage(render(load(kWallScene, changes))).rgba(4, 4);
    };
    CHECK(pixelWith({kInlineQuad, "version=2"}) == pixelWith({"version=2"}));
    CHECK(warnings.empty());
    CHECK(pixelWith({}) != pixelWith({kInlineQuad}));
}

TEST_CASE_METHOD(SceneFolder,
                 "made tangents keep the vertices' numbers, and split them where UVs mirror") {
    const Mesh plain = *load(kWallScene, {kInlineQuad, "version=2"}).objects[0].mesh;
    CHECK(plain.indices == quadMesh().indices);
    CHECK(plain.tangents.size() == 5);
    CHECK(plain.tangents[2] == Vec4{1, 0, 0, -1});

    const Mesh mirrored =
        *load(kWallScene, {kInlineQuad, "version=2", "objects.0.mesh.uv0.2=[1,0]"}).objects[0].mesh;
    CHECK(mirrored.indices == std::vector<std::uint32_t>{0, 3, 1, 5, 6, 2});
    CHECK(mirrored.positions.at(5) == mirrored.positions[3]);
    CHECK(mirrored.tangents[5] == Vec4{0, 1, 0, 1});
    CHECK(load(kWallScene, {kInlineQuad, "version=2", "objects.0.mesh.normals=null"})
              .objects[0]
              .mesh->normals.empty());
}

TEST_CASE_METHOD(SceneFolder,
                 "version 1 warns of missing tangents, where the material needs them") {
    const auto warningWith = [&](const std::string& shader) {
        const Scene scene =
            load(kWallScene, {kInlineQuad, R"(materials.wall={"shader": ")" + shader + "\"}"});
        CHECK(scene.objects[0].mesh->tangents.empty());
        return warnings.empty() ? "" : warnings[0];
    };
    for (const char* shader : {"pom_depth", "bump", "card", "parallax_simple"}) {
        checkSays(warningWith(shader), {"objects.0.mesh: ", "tangents", R"("version": 2)"});
    }
    for (const char* shader : {"unlit", "triplanar", "multi_uv"})
        CHECK(warningWith(shader).empty());
    load(kWallScene,
         {kInlineQuad,
          R"(materials.wall={"shader": "normal_map", "properties": {"_NormalMap": "a"}})"});
    checkSays(warnings.at(0), {"tangents"});
}

TEST_CASE_METHOD(SceneFolder, "an inline mesh has a colour for each vertex, or none") {
    const auto with = [](const std::string& last) -> std::vector<std::string> {
        return {kInlineQuad, "version=2",
                "objects.0.mesh.colors=[[1,0,0,0.5],[0,1,0],[0,0,1],[0,0,0]" + last + "]"};
    };
    const Mesh mesh = *load(kWallScene, with(",[1,1,1]")).objects[0].mesh;
    CHECK(mesh.colors.at(0) == Vec4{1, 0, 0, 0.5});
    CHECK(mesh.colors.at(1) == Vec4{0, 1, 0, 1});
    CHECK(warnings.empty());
    checkSays(error(kWallScene, with("")), {"mesh.colors: it has 4 entries for 5 positions"});
    checkSays(error(kWallScene, with(",[1,1]")), {"mesh.colors.4: expected a list of 3 or 4"});
    load(kWallScene, with(",[255,0,0]"));
    checkSays(warnings.at(0), {"mesh.colors", "255"});
}

TEST_CASE_METHOD(SceneFolder,
                 "a mesh file's node is read, and each scene of a batch gets its warnings") {
    write("m.obj", "v 0 0 0 x 0 0\nv 1 0 0\nv 0 1 0\no one\nf 1 2 3\no two\nf 3 2 1\nf 3 2 1\n");
    cache = makeAssetCache();
    const auto with = [](const std::string& more) -> std::vector<std::string> {
        return {R"(objects.0.mesh={"file": "m.obj")" + more + "}"};
    };
    for (int pass = 0; pass < 2; ++pass) {
        CHECK(load(kWallScene, with("")).objects[0].mesh->triangleCount() == 3);
        CHECK(load(kWallScene, with(R"(, "node": "two")")).objects[0].mesh->triangleCount() == 2);
        checkSays(warnings.at(0), {"objects.0.mesh.file", "m.obj", "colour"});
    }
    checkSays(error(kWallScene, with(R"(, "node": "tow")")), {R"(m.obj: it has no node "tow")"});
    checkSays(error(kWallScene, with(R"(, "node": "")")), {"mesh.node: it is empty"});
    checkSays(error(kWallScene, {kInlineQuad, "objects.0.mesh.node=two"}), {"does not go with"});
}

TEST_CASE_METHOD(SceneFolder, "terrains past the scene's limit are refused before any is made") {
    // Making one would fail on this image, with another message.
    write("bad.png", "not an image");
    std::vector<std::string> changes;
    for (int i = 0; i <= 10; ++i) {
        changes.push_back(
            "objects." + std::to_string(i) +
            R"(={"material": "wall", "mesh": {"heightmap": "bad.png", "resolution": 5000}})");
    }
    checkSays(error(kWallScene, changes),
              {"objects.10: this object takes the scene over the limit"});
}

}  // namespace plumbline::test
