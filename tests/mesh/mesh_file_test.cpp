#include "plumbline/scene/mesh_file.h"

#include <algorithm>
#include <numeric>

#include "mesh/mesh_checks.h"
#include "mesh/mesh_reading.h"
#include "mesh/model_writers.h"
#include "plumbline/base/files.h"
#include "plumbline/raster/render.h"
#include "plumbline/scene/scene_file.h"

namespace plumbline::test {

TEST_CASE("a mesh file of another kind is refused by its extension") {
    CHECK(contains(refusalOf("rock.blend", "BLENDER"), "rock.blend: a mesh file is .fbx, .obj"));
}

TEST_CASE("a file's x is negated and its winding reversed, as Unity imports it") {
    const Mesh mesh = meshFrom("corner.obj", asObj(cornerModel()));
    CHECK(mesh.positions[mesh.indices[1]] == Vec3{0, 2, 0});
    CHECK(mesh.positions[mesh.indices[2]] == Vec3{-1, 0, 0});
    CHECK(mesh.uvs[0][mesh.indices[1]] == Vec2{0, 0.75});
    CHECK(mesh.tangents[mesh.indices[0]] == Vec4{-1, 0, 0, -1});
    CHECK(mesh.normals[mesh.indices[3]] == Vec3{-1, 0, 0});
    CHECK(mesh.tangents[mesh.indices[6]] == Vec4{0, 0, -1, 1});
    CHECK(cornersWithWrongFrame(mesh, 0.99999) == 0);
}

TEST_CASE("one model is the same mesh, bit for bit, from OBJ, FBX, glTF and GLB") {
    const TempDir folder;
    const Gltf gltf = asGltf(cornerModel());
    folder.write("\xe7\x9f\xb3 \xe5\xa4\xb4/corner.bin", gltf.buffer);
    const Mesh obj = meshFrom("corner.OBJ", asObj(cornerModel()));
    for (const Mesh& mesh :
         {obj, meshFrom("corner.FBX", asFbx(cornerModel())), meshFrom("corner.GLB", gltf.glb()),
          readMesh(
              folder.write("\xe7\x9f\xb3 \xe5\xa4\xb4/corner.gltf", gltf.text("corner.bin")))}) {
        CHECK(sameMesh(mesh, obj));
        CHECK(describeSubMeshes(mesh) == std::vector<std::string>{"stone 0,2", "moss 2,1"});
    }
}

TEST_CASE("one model gives the same picture from all three formats") {
    const TempDir folder;
    const auto picture = [&](const std::string& name, const std::string& bytes) {
        folder.write(name, bytes);
        return colorImage(render(loadScene(folder.write(
            "scene.json", R"({
            "size": [48, 48], "camera": {"position": [-3, 3, 4], "look_at": [0, 0.5, 1]},
            "light": {"direction": [1, -2, -3]},
            "textures": {"bumps": {"type": "normal", "file": ")" +
                              toUtf8(sourcePath("scenes/textures/cobbles_normal.png")) + R"("}},
            "materials": {"lit": {"shader": "normal_map", "variant": "corrected",
                                  "properties": {"_NormalMap": "bumps"}},
                          "green": {"shader": "unlit", "properties": {"_BaseColor": [0, 1, 0, 1]}}},
            "objects": [{"mesh": {"file": ")" +
                              name + R"("}, "materials": {"stone": "lit", "moss": "green"}}]})"))));
    };
    const Image obj = picture("corner.obj", asObj(cornerModel()));
    CHECK((picture("corner.fbx", asFbx(cornerModel())) == obj));
    CHECK((picture("corner.glb", asGltf(cornerModel()).glb()) == obj));
    CHECK(obj.rgba(24, 24)[0] > 0.3f);  // The face towards -x, which the light meets at a slant.
    CHECK(obj.rgba(24, 28) == Vec4{0, 1, 0, 1});  // The floor.
}

TEST_CASE("a glTF's buffer is found by its escaped name, or missed by name") {
    const TempDir folder;
    const Gltf gltf = asGltf(cornerModel());
    folder.write("my \xe7\x9f\xb3.bin", gltf.buffer);
    CHECK(readMesh(folder.write("a.gltf", gltf.text("my%20%E7%9F%B3.bin"))).triangleCount() == 3);
    CHECK(contains(refusalOf("a.gltf", gltf.text("lost.bin")), "lost.bin"));
}

TEST_CASE("node transforms nest, and mirroring ones keep faces and frames the right way out") {
    // Mirror y and stretch z, then turn a quarter about z and move along x.
    const Mesh mesh = meshFrom("nodes.glb", asGltf(cornerModel(), R"(
        {"children": [1], "matrix": [0,1,0,0, -1,0,0,0, 0,0,1,0, 10,0,0,1], "mesh": 0},
        {"mesh": 0, "scale": [1, -1, 2]})")
                                                .glb());
    CHECK(hasPosition(mesh, {-8, 0, 0}));
    CHECK(hasPosition(mesh, {-12, 0, 0}));
    CHECK(hasPosition(mesh, {-10, 0, 6}));
    CHECK(cornersWithWrongFrame(mesh, 0.99999) == 0);
    CHECK(describeSubMeshes(mesh) == std::vector<std::string>{"stone 0,4", "moss 4,2"});
}

TEST_CASE("normals stay perpendicular under a sheared transform") {
    const std::string shear = R"({"mesh": 0, "matrix": [1,0,0,0, 1,2,0,0, 0,1,3,0, 0,0,0,1]})";
    CHECK(cornersWithWrongFrame(meshFrom("a.glb", asGltf(cornerModel(), shear).glb()), 0.99999) ==
          0);
}

TEST_CASE("an FBX comes in metres with +Y up, whatever its own unit and axes") {
    CHECK(hasPosition(meshFrom("cm.fbx", asFbx(cornerModel(), fbxUnit("1"))), {0, 0, 0.03}));
    CHECK(
        hasPosition(meshFrom("inch.fbx", asFbx(cornerModel(), fbxUnit("2.54"))), {-0.0254, 0, 0}));

    const std::string zUp = fbxUnit("100") + fbxProperty("UpAxis", "int", "2") +
                            fbxProperty("FrontAxis", "int", "1") +
                            fbxProperty("FrontAxisSign", "int", "-1");
    const std::string transform = fbxProperty("Lcl Translation", "Lcl Translation", "5,0,0") +
                                  fbxProperty("Lcl Scaling", "Lcl Scaling", "-1,1,1");
    const Mesh mesh = meshFrom("max.fbx", asFbx(cornerModel(), zUp, transform));
    CHECK(hasPosition(mesh, {-5, 3, 0}));
    CHECK(hasPosition(mesh, {-5, 0, -2}));
    CHECK(hasPosition(mesh, {-4, 0, 0}));
    CHECK(cornersWithWrongFrame(mesh, 0.99999) == 0);
}

TEST_CASE("four UV sets arrive, each with v up") {
    Mesh model = cornerModel();
    for (int set = 1; set < 4; ++set) model.uvs[set].assign(9, {float(set), 0.25f});
    for (const Mesh& mesh :
         {meshFrom("a.fbx", asFbx(model)), meshFrom("a.glb", asGltf(model).glb())}) {
        for (int set = 1; set < 4; ++set) CHECK(mesh.uvs[set] == model.uvs[set]);
    }
}

TEST_CASE("a file's own tangents are kept") {
    Mesh model = cornerModel();
    model.tangents.assign(9, {0.6f, 0.8f, 0, 1});
    model.tangents[1][3] = -1;
    const Mesh mesh = meshFrom("a.glb", asGltf(model).glb());
    CHECK(isNear(directionOf(mesh.tangents[0]).toVec3(), {-0.6, 0.8, 0}));
    CHECK(mesh.tangents[0][3] == -1);
    CHECK(mesh.tangents[1][3] == 1);
}

TEST_CASE("missing normals are made, for a whole file or for some faces") {
    Mesh model = cornerModel();
    model.normals.clear();
    CHECK(
        sameMesh(meshFrom("a.glb", asGltf(model).glb()), meshFrom("a.obj", asObj(cornerModel()))));
    const Mesh mixed =
        meshFrom("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 0 1 0\nf 1//1 2//1 3//1\nf 1 3 2\n");
    CHECK(mixed.normals[mixed.indices[0]] == Vec3{0, 1, 0});
    CHECK(mixed.normals[mixed.indices[3]] == Vec3{0, 0, -1});
}

TEST_CASE("an OBJ reads the same as people save it") {
    const std::string clean = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n";
    std::string utf16 = "\xff\xfe";
    for (const char c : clean) utf16.append({c, '\0'});
    const Mesh expected = meshFrom("a.obj", clean);
    CHECK(expected.triangleCount() == 2);
    for (const std::string& text :
         {"\xef\xbb\xbf" + clean, utf16, "# \xca\xaf\xcd\xb7\r\n" + clean, clean + "l 1 3\n",
          std::string("v 0 0 0\r\nv 1 0 0\r\nv 1 1 0\r\nv 0 1 0\r\nf -4 -3 \\\r\n -2 -1")}) {
        CAPTURE(text);
        CHECK(sameMesh(meshFrom("a.obj", text), expected));
    }
}

TEST_CASE("no spelling of an OBJ line shifts the vertices after it") {
    // A spare vertex at the end, so that a lost line would leave every index in range.
    const std::string rest = "v 1 0 0\nv 0 1 0\nv 7 7 7\nvt 0.5 0\n";
    const std::string face = "f 1/1 2/1 3/1\n";
    const Mesh expected = meshFrom("a.obj", "v -0.5 0.25 0\n" + rest + face);
    CHECK(expected.positions[0] == Vec3{0.5, 0.25, 0});
    const std::string afterFirst = rest + face;
    for (const std::string first :
         {"v -.5 .25 0\n", "  v -0.5 +0.25 0.\n", "v -0,5 0,25 0\n", "v -5e-1 0.25 0 # a b\n",
          "v -0.5 0.25 0 1 0 0 1\n", "v -1 0.5 0 2\n", "# C:\\models\\\nv -0.5 0.25 0\n"}) {
        CAPTURE(first);
        CHECK(sameMesh(meshFrom("a.obj", first + afterFirst), expected));
    }
    const std::string lists = "v -0.5 0.25 0\n" + rest;
    for (const char* last :
         {"\tf 1/1 2/1 3/1 # lid", "vt .5\nf 1/2 2/-1 3/2", "f 1/1/4 2/1/4 3/1/4"}) {
        CAPTURE(last);
        CHECK(sameMesh(meshFrom("a.obj", lists + last), expected));
    }
}

TEST_CASE("an OBJ's material name runs to the end of its line") {
    const Mesh mesh = meshFrom("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl Material #25 \nf 1 2 3");
    CHECK(mesh.subMeshes.at(0).name == "Material #25");
}

TEST_CASE("a bad number in an OBJ is refused with its line") {
    const std::string rest = "\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1 2 3\n";
    CHECK(contains(refusalOf("a.obj", "v 0 x 0" + rest), "a.obj:1:5: expected a number"));
    CHECK(contains(refusalOf("a.obj", "v 0 1.#QNAN 0" + rest), "a.obj:1:5: expected a number"));
    CHECK(contains(refusalOf("a.obj", "vt 0 -1.#IND" + rest), "a.obj:1:6: expected a number"));
    CHECK(contains(refusalOf("a.obj", "vn 0 0 nan" + rest), "a.obj:1:8: \"nan\" is NaN"));
    CHECK(contains(refusalOf("a.obj", "v 0 1" + rest), "a.obj:1:1: this line has too few"));
    CHECK(contains(refusalOf("a.obj", "f 1 2/1 3" + rest), "a.obj:1:5: only some corners"));
}

TEST_CASE("a bad index is refused, never dropped") {
    const std::string lists = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 0 0 1\n";
    CHECK(contains(refusalOf("a.obj", lists + "f 1 2 4\n"), "a.obj:5:7: the index \"4\""));
    CHECK(contains(refusalOf("a.obj", lists + "f 1//1 2//2 3//1\n"), "1 \"vn\" lines"));
    CHECK(contains(refusalOf("a.obj", lists + "f 1 2 3\nf 1 2"), "a.obj:6:1: a face needs three"));
    Mesh model = cornerModel();
    model.indices[4] = 9;
    CHECK(contains(refusalOf("a.glb", asGltf(model).glb()), "index past the last vertex"));
    CHECK(contains(refusalOf("a.fbx", asFbx(model)), "index past the last vertex"));
}

TEST_CASE("a mesh with a non-finite number or with nothing to draw is refused") {
    Mesh model = cornerModel();
    model.positions[2][1] = std::nanf("");
    CHECK(contains(refusalOf("a.glb", asGltf(model).glb()), "a position is NaN"));
    CHECK(contains(refusalOf("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nl 1 2 3\n"), "no triangles"));
    CHECK(contains(refusalOf("a.fbx", ""), "empty"));
    CHECK(contains(refusalOf("a.fbx", "version https://git-lfs.github.com/spec/v1"), "git lfs"));
}

TEST_CASE("a mesh file that is cut off is refused") {
    for (const auto& [name, bytes] :
         {std::pair{"cut.glb", asGltf(cornerModel()).glb()}, {"cut.fbx", asFbx(cornerModel())}}) {
        for (std::size_t size = bytes.size() - 3; size > 12; size -= 13) {
            CAPTURE(name, size);
            CHECK(contains(refusalOf(name, bytes.substr(0, size)), name));
        }
    }
}

TEST_CASE("instances past the triangle limit are refused before they are made") {
    Mesh model = cornerModel();
    model.indices.resize(30000);
    model.subMeshes = {{"stone", 0, 10000}};
    std::vector<int> children(5001);
    std::iota(children.begin(), children.end(), 1);
    std::string nodes = R"({"children":[)" + joined(children) + "]}";
    for (std::size_t i = 0; i < children.size(); ++i) nodes += R"(,{"mesh":0})";
    CHECK(contains(refusalOf("a.glb", asGltf(model, nodes).glb()), "50010000 triangles are over"));
}

}  // namespace plumbline::test
