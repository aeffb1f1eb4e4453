// Expected positions have x negated, as Unity imports them.
#include "mesh/fbx_writer.h"
#include "mesh/mesh_reading.h"

namespace plumbline::test {
namespace {

Mesh meshOf(const FbxFile& file, const std::string& node = "") {
    return meshFrom("a.fbx", file.text(), {node});
}

Mesh triangleWith(const std::string& properties) {
    return meshOf(FbxFile().node(1, "a", 0, properties).mesh(1));
}

std::string fbxLayer(const std::string& kind, const std::string& mapping,
                     const std::string& reference, const std::string& arrays) {
    return "LayerElement" + kind + ": 0 {\nMappingInformationType: \"" + mapping +
           "\"\nReferenceInformationType: \"" + reference + "\"\n" + arrays + "}\n";
}

/// Two triangles of a unit square, which share its first and third points.
FbxFile squareWith(const std::string& layers) {
    return FbxFile().node(1, "a").mesh(1, "0,0,0,1,0,0,1,1,0,0,1,0", "0,1,-3,0,2,-4",
                                       fbxList("Edges", "0,1,2,4,5") + layers);
}

/// A bone that has moved 4 along z since the mesh was bound at 1 along x. Point 1 has only that
/// bone, and point 2 shares it with one that has stayed.
FbxFile skinnedTriangle(const std::string& move, const std::string& skin = "") {
    const std::string bind = fbxList("Transform", "1,0,0,0,0,1,0,0,0,0,1,0,-1,0,0,1");
    FbxFile file;
    file.node(1, "a").mesh(1).node(2, "moved", 0, fbxSet("Lcl Translation", move), "LimbNode");
    file.node(3, "still", 0, fbxSet("Lcl Translation", "1,0,0"), "LimbNode");
    file.object("Deformer", 10, "", "Skin", 101, skin);
    file.object("Deformer", 12, "", "Cluster", 10,
                bind + fbxList("Indexes", "1,2") + fbxList("Weights", "1,0.25"));
    file.object("Deformer", 13, "", "Cluster", 10,
                bind + fbxList("Indexes", "2") + fbxList("Weights", "0.75"));
    return file.connect(2, 12).connect(3, 13);
}

}  // namespace

TEST_CASE("a binary FBX is its text's mesh, in either width and byte order, unless it is cut off") {
    const std::string text = asFbx(cornerModel());
    for (const BinaryFbx& binary : {BinaryFbx(text, 7400), {text, 7700}, {text, 7100, true}}) {
        const Mesh mesh = meshFrom("a.fbx", binary.bytes);
        CHECK(sameMesh(mesh, meshFrom("a.fbx", text)));
        CHECK(describeSubMeshes(mesh) == std::vector<std::string>{"stone 0,2", "moss 2,1"});
        for (std::size_t size = binary.bytes.size() - 30; size > 60; size -= 41) {
            CHECK(contains(refusalOf("a.fbx", binary.bytes.substr(0, size)), "cut off"));
        }
    }
}

TEST_CASE("a binary FBX whose array fails its checksum is refused") {
    std::string bytes = BinaryFbx(asFbx(cornerModel()), 7400).bytes;
    bytes[bytes.find("\x78\x01\x01", bytes.find("Vertices")) + 8] ^= 1;
    CHECK(contains(refusalOf("a.fbx", bytes), R"(damaged in "Vertices")"));
}

TEST_CASE("a text FBX reads the same as people save it") {
    const std::string text = asFbx(cornerModel());
    std::string wide = "\xff\xfe", windows;
    for (const char c : text) {
        wide.append({c, '\0'});
        windows += c == '\n' ? "\r\n" : std::string(1, c);
    }
    for (const std::string& saved : {"\xef\xbb\xbf" + text, wide, windows, "; \xca\xaf\n" + text}) {
        CHECK(sameMesh(meshFrom("a.fbx", saved), meshFrom("a.fbx", text)));
    }
}

TEST_CASE("FBX 6.1 is read, and an older one is refused by its version") {
    const std::string text = R"(; FBX 6.1.0 project file
        Objects: {
            Model: "Model::a", "Mesh" {
                Properties60: { Property: "Lcl Translation", "Lcl Translation", "A+",0,0,300 }
                Vertices: 0,0,0,100,0,0
                    ,0,200,0
                PolygonVertexIndex: 0,1,-3
                LayerElementMaterial: 0 { MappingInformationType: "AllSame" Materials: 0 }
            }
            Material: "Material::stone", "" { }
        }
        Connections: {
            Connect: "OO", "Model::a", "Model::Scene"
            Connect: "OO", "Material::stone", "Model::a"
        })";
    for (const std::string& bytes : {text, BinaryFbx(text, 6100).bytes}) {
        const Mesh mesh = meshFrom("a.fbx", bytes);
        CHECK(mesh.positions == std::vector<Vec3>{{0, 0, 3}, {-1, 0, 3}, {0, 2, 3}});
        CHECK(mesh.subMeshes.at(0).name == "stone");
        CHECK(contains(warningsOf("a.fbx", bytes), "FBX 6.1 file names no unit"));
    }
    CHECK(contains(refusalOf("a.fbx", replaced(text, "6.1.0", "5.8.0")), "it is FBX 5.8"));
    CHECK(contains(refusalOf("a.fbx", BinaryFbx(text, 3000).bytes), "export it as FBX 2011"));
}

TEST_CASE("every FBX layer is read in every mapping and reference type") {
    // The entry that each corner takes, in the order that a mirrored mesh has its corners.
    const std::vector<std::pair<std::string, std::array<int, 6>>> mappings = {
        {"ByPolygonVertex", {0, 2, 1, 3, 5, 4}}, {"ByVertice", {0, 2, 1, 0, 3, 2}},
        {"ByVertex", {0, 2, 1, 0, 3, 2}},        {"ByControlPoint", {0, 2, 1, 0, 3, 2}},
        {"ByPolygon", {0, 0, 0, 1, 1, 1}},       {"ByEdge", {0, 2, 1, 2, 4, 3}},
        {"AllSame", {0, 0, 0, 0, 0, 0}}};
    const auto direction = [](int i) { return Vector3{0, double(i), 1}.normalized(); };
    std::vector<Vec2> uvs;
    std::vector<Vec3> directions, binormals;
    std::vector<Vec4> colors;
    for (int i = 0; i < 6; ++i) {
        uvs.push_back({float(i), 0.5});
        directions.push_back({0, float(i), 1});
        colors.push_back({float(i) / 8, 0, 1, 0.5});
        binormals.push_back({i % 2 == 0 ? 1.0f : -1.0f, 0, 0});
    }
    for (const auto& mapping : mappings) {
        for (const std::string reference : {"Direct", "IndexToDirect", "Index"}) {
            CAPTURE(mapping.first, reference);
            const auto layer = [&](const std::string& kind, const std::string& name,
                                   const std::string& index, const auto& values) {
                return fbxLayer(kind, mapping.first, reference,
                                fbxList(name, joined(values)) + fbxList(index, "5,4,3,2,1,0"));
            };
            const Mesh mesh =
                meshOf(squareWith(layer("Normal", "Normals", "NormalsIndex", directions) +
                                  layer("UV", "UV", "UVIndex", uvs) +
                                  layer("Color", "Colors", "ColorIndex", colors)));
            const Mesh framed = meshOf(
                squareWith(fbxLayer("Normal", "AllSame", "Direct", fbxList("Normals", "0,1,0")) +
                           layer("Tangent", "Tangents", "TangentsIndex", directions) +
                           layer("Binormal", "Binormals", "BinormalsIndex", binormals)));
            for (std::size_t corner = 0; corner < 6; ++corner) {
                const int entry = mapping.second[corner];
                const int value = reference == "Direct" ? entry : 5 - entry;
                CHECK(isNear(mesh.normals[mesh.indices[corner]], direction(value)));
                CHECK(mesh.uvs[0].at(mesh.indices[corner]) == uvs[value]);
                CHECK(mesh.colors.at(mesh.indices[corner]) == colors[value]);
                CHECK(framed.tangents[framed.indices[corner]] ==
                      direction(value).toVec4(-binormals[value][0]));
            }
        }
    }
}

TEST_CASE("a damaged FBX layer is refused, but for colours, which are left out with a warning") {
    const auto refusalWith = [](const std::string& layer) {
        return refusalOf("a.fbx", squareWith(layer).text());
    };
    CHECK(contains(
        refusalWith(fbxLayer("Normal", "ByVertice", "Direct", fbxList("Normals", "0,0,1"))),
        "the node \"a\": its LayerElementNormal has too few values"));
    CHECK(contains(refusalWith(fbxLayer("UV", "AllSame", "Index",
                                        fbxList("UV", "0,0") + fbxList("UVIndex", "1"))),
                   "index past its last value"));
    CHECK(contains(refusalWith(fbxLayer("UV", "ByWhim", "Direct", fbxList("UV", "0,0"))),
                   "\"ByWhim\""));
    const FbxFile file =
        squareWith(fbxLayer("Color", "ByVertice", "Direct", fbxList("Colors", "1,0,0,1")));
    CHECK(meshOf(file).colors.empty());
    CHECK(contains(warningsOf("a.fbx", file.text()), "colours are left out"));
}

TEST_CASE("nodes that share an FBX mesh each have their own materials") {
    FbxFile file =
        squareWith(fbxLayer("Material", "ByPolygon", "IndexToDirect", fbxList("Materials", "1,0")));
    file.object("Material", 10, "red", "", 1).object("Material", 11, "green", "", 1);
    file.node(2, "b").connect(101, 2).object("Material", 12, "blue", "", 2).connect(10, 2);
    CHECK(describeSubMeshes(meshOf(file)) ==
          std::vector<std::string>{"green 0,1", "red 1,2", "blue 3,1"});
}

TEST_CASE("an FBX's pre-rotation, post-rotation and order count only while RotationActive is on") {
    const std::string active = fbxSet("RotationActive", "1");
    const std::string pre = fbxSet("PreRotation", "0,0,90");
    CHECK(triangleWith(active + pre).positions[1] == Vec3{0, 1, 0});
    CHECK(triangleWith(active + fbxSet("PostRotation", "0,0,90")).positions[1] == Vec3{0, -1, 0});
    for (const std::string& off : {fbxSet("RotationActive", "0"), std::string(),
                                   active + fbxSet("RotationSpaceForLimitOnly", "1")}) {
        CHECK(triangleWith(off + pre).positions[1] == Vec3{-1, 0, 0});
    }
    const std::string zThenX = fbxSet("Lcl Rotation", "90,0,90") + fbxSet("RotationOrder", "5");
    CHECK(triangleWith(active + zThenX).positions[1] == Vec3{0, 0, 1});
    CHECK(triangleWith(zThenX).positions[1] == Vec3{0, 1, 0});

    FbxFile byDefault = FbxFile().node(1, "a", 0, pre).mesh(1);
    byDefault.definitions =
        R"(ObjectType: "Model" { PropertyTemplate: "FbxNode" { Properties70: {)" + active + "} } }";
    CHECK(meshOf(byDefault).positions[1] == Vec3{0, 1, 0});
}

TEST_CASE("an FBX node turns and scales about its pivots") {
    // (1, 0, 0) is scaled to (-1, 0, 0), moved to (-1, 0, 5), turned to (1, 0, 5), and moved again.
    CHECK(triangleWith(fbxSet("ScalingPivot", "3,0,0") + fbxSet("Lcl Scaling", "2,2,2") +
                       fbxSet("ScalingOffset", "0,0,5") + fbxSet("RotationPivot", "0,1,0") +
                       fbxSet("Lcl Rotation", "0,0,90") + fbxSet("RotationOffset", "0,7,0") +
                       fbxSet("Lcl Translation", "10,0,0"))
              .positions[1] == Vec3{-11, 7, 5});
}

TEST_CASE("an FBX child takes its parent's scale as its InheritType says") {
    const auto tipWith = [](const std::string& type) {
        FbxFile file;
        file.node(1, "top", 0, fbxSet("Lcl Scaling", "5,5,5"));
        file.node(2, "parent", 1,
                  fbxSet("Lcl Scaling", "2,3,1") + fbxSet("GeometricTranslation", "9,9,9"));
        file.node(3, "child", 2,
                  fbxSet("InheritType", type) + fbxSet("Lcl Rotation", "0,0,90") +
                      fbxSet("Lcl Translation", "1,0,0"));
        return meshOf(file.mesh(3)).positions[1];
    };
    CHECK(tipWith("0") == Vec3{-10, 10, 0});  // Along the child's own axes.
    CHECK(tipWith("1") == Vec3{-10, 15, 0});  // Along the parent's.
    CHECK(tipWith("2") == Vec3{-10, 5, 0});   // Only the grandparent's.
}

TEST_CASE("hidden FBX nodes, and their children, are not drawn") {
    const std::string hidden = fbxSet("Visibility", "0");
    FbxFile file = FbxFile().node(1, "proxy", 0, hidden).mesh(1).node(2, "child", 1).mesh(2);
    CHECK(contains(refusalOf("a.fbx", file.text()),
                   R"(hidden; show one, or name it, as in "node": "proxy")"));
    CHECK(meshOf(file, "proxy").triangleCount() == 1);
    file.node(3, "own", 1, fbxSet("Visibility Inheritance", "0")).mesh(3).node(4, "wall").mesh(4);
    CHECK(meshOf(file).triangleCount() == 2);
}

TEST_CASE("only the finest level of detail is drawn") {
    const auto widthsOf = [](const std::vector<std::pair<std::string, int>>& nodes,
                             const std::string& topKind = "Null") {
        FbxFile file = FbxFile().node(50, "top", 0, "", topKind);
        int id = 0;
        for (const auto& [name, parent] : nodes) {
            ++id;
            file.node(id, name, parent).mesh(id, "0,0,0," + std::to_string(-id) + ",0,0,0,1,0");
        }
        std::vector<float> widths;
        for (const Vec3& position : meshOf(file).positions) {
            if (position[0] != 0) widths.push_back(position[0]);
        }
        return widths;
    };
    using Widths = std::vector<float>;
    CHECK(widthsOf({{"Rock_LOD1", 50}, {"Rock_LOD0", 50}, {"Moss_LOD0", 50}, {"Card_lod2", 50}}) ==
          Widths{2, 3});
    CHECK(widthsOf({{"Rock_LOD0", 0}, {"Rock_LOD1", 1}, {"Chip", 2}, {"Rock_LODGE", 0}}) ==
          Widths{1, 4});
    CHECK(widthsOf({{"Rock_LOD2", 0}, {"Tree_LOD1", 0}}) == Widths{1, 2});
    CHECK(widthsOf({{"near", 50}, {"far", 50}}, "LodGroup") == Widths{1});
}

TEST_CASE("one FBX node's mesh is in the node's space, about its pivot, and in metres") {
    FbxFile file = FbxFile().node(1, "car", 0, fbxSet("Lcl Scaling", "7,7,7")).mesh(1);
    file.node(2, "wheel", 1,
              fbxSet("Lcl Translation", "9,9,9") + fbxSet("RotationPivot", "0,0,100") +
                  fbxSet("GeometricTranslation", "199,0,0"))
        .mesh(2);
    const Mesh wheel =
        meshFrom("a.fbx", replaced(file.text(), fbxUnit("100"), fbxUnit("1")), {"wheel"});
    CHECK(wheel.triangleCount() == 1);
    CHECK(wheel.positions[1] == Vec3{-2, 0, -1});
}

TEST_CASE("an FBX's skin is drawn in the pose that it was saved in") {
    const FbxFile posed = skinnedTriangle("1,0,4");
    CHECK(meshOf(posed).positions == std::vector<Vec3>{{0, 0, 0}, {-1, 0, 4}, {0, 2, 1}});
    CHECK(sameMesh(meshOf(posed, "a"), triangleWith("")));
    CHECK(sameMesh(meshOf(skinnedTriangle("1.00001,0,0")), triangleWith("")));

    const std::string dual = "SkinningType: \"DualQuaternion\"\n";
    CHECK(contains(refusalOf("a.fbx", skinnedTriangle("1,0,4", dual).text()), "dual quaternions"));
    CHECK(sameMesh(meshOf(skinnedTriangle("1,0,0", dual)), triangleWith("")));
}

TEST_CASE("an FBX's blend shapes have their saved weights, between their in-between shapes") {
    const auto tipAt = [](const std::string& percent) {
        FbxFile file = FbxFile().node(1, "a").mesh(1).object("Deformer", 10, "", "BlendShape", 101);
        file.object("Deformer", 11, "", "BlendShapeChannel", 10,
                    "DeformPercent: " + percent + "\n" + fbxList("FullWeights", "50,100"));
        file.object("Geometry", 12, "", "Shape", 11,
                    fbxList("Indexes", "1") + fbxList("Vertices", "0,0,2"));
        file.object("Geometry", 13, "", "Shape", 11,
                    fbxList("Indexes", "1") + fbxList("Vertices", "0,0,8"));
        return meshOf(file).positions[1][2];
    };
    CHECK(tipAt("0") == 0);
    CHECK(tipAt("25") == 1);
    CHECK(tipAt("75") == 5);
}

TEST_CASE("an FBX warns of the surfaces that it holds no triangles for") {
    CHECK(warningsOf("a.fbx", squareWith("").text()).empty());
    CHECK(contains(
        warningsOf("a.fbx", squareWith("Smoothness: 3\nPreviewDivisionLevels: 2\n").text()),
        "only its cage"));
    CHECK(
        contains(warningsOf("a.fbx", squareWith("").node(2, "dome", 0, "", "NurbsSurface").text()),
                 "\"dome\" is a curved surface"));
}

TEST_CASE("FBX nodes may nest to any depth, and a loop among them ends") {
    FbxFile file;
    for (int id = 1000; id < 21000; ++id) file.node(id, "n", id == 1000 ? 0 : id - 1);
    CHECK(meshOf(file.mesh(20999).connect(1000, 20999)).triangleCount() == 1);
}

}  // namespace plumbline::test
