// A Unity scene's hierarchy, its prefabs and its models.
#if PLUMBLINE_WITH_YAML

#include "load/unity/model_asset.h"
#include "load/unity_project_folder.h"
#include "mesh/fbx_writer.h"

namespace plumbline::test {
namespace {

/// A quarter turn about y, which takes +x to -z.
const std::string kQuarterTurn = "m_LocalRotation: {x: 0, y: 0.70710678, z: 0, w: 0.70710678}";
const std::string kLamp = gameObject(10, "Post") + renderer(10) +
                          gameObject(20, "Bulb", 11, "m_LocalPosition: {x: 0, y: 2, z: 0}") +
                          renderer(20);

std::string aliasOf(std::int64_t id, std::int64_t original, std::int64_t instance) {
    return unityObject(4, id, "Transform",
                       "m_CorrespondingSourceObject: " + linkTo(original, "ab") +
                           ";m_PrefabInstance: " + linkTo(instance),
                       " stripped");
}

}  // namespace

TEST_CASE_METHOD(UnityProjectFolder, "a turned child of an unevenly scaled parent shears") {
    const Scene scene =
        level(gameObject(20, "Child", 11,
                         "m_LocalPosition: {x: 1, y: 0, z: 0};m_LocalRotation: {x: 0, y: 0, z: "
                         "0.38268343, w: 0.92387953}") +
              renderer(20) +
              gameObject(10, "Parent", 0, "m_LocalScale: {x: 2, y: 1, z: -1};" + kQuarterTurn));
    // (1, 0, 1) turns to (h, h, 1), moves to (1 + h, h, 1), scales to (2 + 2h, h, -1), and turns
    // again.
    const double h = std::sqrt(0.5);
    checkPlaces(scene.objects.at(0), {1, 0, 1}, {-1, h, -2 - 2 * h});

    const ObjectUniforms uniforms = makeDrawList(scene).draws.at(0).uniforms;
    CHECK(uniforms.oddNegativeScale == -1);
    for (int i = 0; i < 16; ++i) {
        float product = 0;
        for (int k = 0; k < 4; ++k)
            product += uniforms.objectToWorld[i / 4][k] * uniforms.worldToObject[k][i % 4];
        CHECK(product == Approx(i / 4 == i % 4 ? 1 : 0).margin(1e-6));
    }
}

TEST_CASE_METHOD(UnityProjectFolder, "only enabled renderers under active parents are drawn") {
    const Scene scene =
        level(gameObject(10, "Off", 0, "", "m_IsActive: 0") + gameObject(20, "Under", 11) +
              renderer(20, linkTo(1, "dead")) + gameObject(30, "Disabled") +
              renderer(30, kBuiltInCube, kDefaultMaterial, "m_Enabled: 0") +
              gameObject(40, "Nothing", 0, "m_LocalScale: {x: 0, y: 0, z: 0}") + renderer(40) +
              gameObject(50, "Flat", 0, "m_LocalScale: {x: 1, y: 0, z: 1}") +
              renderer(50, kBuiltInCube, kDefaultMaterial, "m_CastShadows: 3;m_ReceiveShadows: 0"));
    REQUIRE(namesOfObjects(scene) == "Flat");
    CHECK(scene.objects[0].castShadows == CastShadows::ShadowsOnly);
    CHECK_FALSE(scene.objects[0].receiveShadows);
}

TEST_CASE_METHOD(UnityProjectFolder,
                 "an instance's changes reach through nested prefabs and variants") {
    material("Red", "e1", "");
    asset("Lamp.prefab", "a1", kLamp);
    asset("Tall.prefab", "a2",
          instanceOf(-500, "a1", 0,
                     changeOf(21, "m_LocalPosition.y", "5") + changeOf(20, "m_Name", "High")));
    asset("Street.prefab", "a3",
          gameObject(10, "Street", 0, kQuarterTurn) +
              instanceOf(9007199254740993, "a2", 11,
                         changeOf((-500 ^ 11) & INT64_MAX, "m_LocalPosition.x", "3")));
    const auto nested = [](std::int64_t id) { return (9007199254740993 ^ -500 ^ id) & INT64_MAX; };
    const Scene scene = level(
        instanceOf(70, "a3", 0,
                   changeOf(11, "m_LocalPosition.z", "10") + changeOf(999, "m_Name", "Stale") +
                       changeOf(nested(23), "m_Materials.Array.data[0]", linkTo(2100000, "e1")) +
                       ";  m_RemovedComponents: [" + linkTo(nested(13), "a3") + "]") +
        aliasOf(71, nested(21), 70) +
        gameObject(80, "Moth", 71, "m_LocalPosition: {x: 0, y: 1, z: 0}") + renderer(80) +
        instanceOf(90, "a1", 0, ";  m_RemovedGameObjects: [" + linkTo(20, "a1") + "]"));
    REQUIRE(namesOfObjects(scene) == "Moth High Post");
    checkPlaces(scene.objects[0], {}, {0, 6, 7});
    checkPlaces(scene.objects[1], {}, {0, 5, 7});
    checkPlaces(scene.objects[2], {}, {0, 0, 0});
    CHECK(scene.objects[1].materials == std::vector<std::string>{"Red"});
}

TEST_CASE_METHOD(UnityProjectFolder, "the prefabs of Unity 2017 and before are made once") {
    asset(
        "Lamp.prefab", "a1",
        unityObject(1001, 100100000, "Prefab", "m_ParentPrefab: {fileID: 0};m_IsPrefabParent: 1") +
            kLamp);
    const std::string instance =
        unityObject(1001, 70, "Prefab",
                    "m_Modification:;  m_Modifications:" + changeOf(10, "m_Name", "Old") +
                        ";m_ParentPrefab: " + linkTo(100100000, "a1"));
    CHECK(namesOfObjects(level(instance)) == "Old Bulb");
    CHECK(namesOfObjects(level(instance + renderer(10) +
                               gameObject(10, "Copy", 0,
                                          "m_PrefabInternal: {fileID: 70};m_PrefabParentObject: " +
                                              linkTo(11, "a1")))) == "Copy");
}

TEST_CASE_METHOD(UnityProjectFolder,
                 "cycles, missing assets and prefabs that multiply are refused by name") {
    asset("A.prefab", "a1", instanceOf(1, "a2"));
    asset("B.prefab", "a2", instanceOf(1, "a1"));
    checkSays(refusal(instanceOf(1, "a1")),
              {"B.prefab:4: ", "A.prefab holds B.prefab holds A.prefab"});
    checkSays(errorOf([&] { open(*this / "Assets/B.prefab"); }),
              {"B.prefab holds A.prefab holds B.prefab"});
    checkSays(refusal(gameObject(10, "Hen", 21) + gameObject(20, "Egg", 11)),
              {"Level.unity:", R"("Hen")", "cycle"});

    checkSays(refusal(instanceOf(1, "dead")), {"Level.unity:4: ", "prefab", R"(GUID "dead")"});
    checkSays(refusal(gameObject(10, "A") + renderer(10, linkTo(1, "dead"))),
              {"Level.unity:17:", "mesh", R"("dead")"});
    checkSays(refusal(gameObject(10, "A") + renderer(10, kBuiltInCube, linkTo(1, "dead"))),
              {"material", R"("dead")"});

    asset("0.prefab", "b0", kLamp);
    for (int i = 1; i <= 40; ++i) {
        const std::string half = "b" + std::to_string(i - 1);
        asset(std::to_string(i) + ".prefab", "b" + std::to_string(i),
              instanceOf(1 << 10, half) + instanceOf(2 << 10, half));
    }
    CHECK(level(instanceOf(1, "b3")).objects.size() == 16);
    checkSays(refusal(instanceOf(1, "b40")), {"19.prefab:", "limit of 4000000"});
}

TEST_CASE_METHOD(UnityProjectFolder, "a file that is cut off is refused, however it was saved") {
    const std::string whole =
        kHead +
        gameObject(10, "Post", 0, "",
                   "m_Component:;- 4: {fileID: 11};- 33: {fileID: 12};- 23: {fileID: 13}") +
        unityObject(33, 12, "MeshFilter", "m_GameObject: {fileID: 10};m_Mesh: " + kBuiltInCube) +
        unityObject(23, 13, "MeshRenderer",
                    "m_GameObject: {fileID: 10};m_Materials:;- " + kDefaultMaterial);
    for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
        CAPTURE(size);
        checkSays(refusal(whole.substr(0, size)), {"Level.unity", "cut off"});
    }
    std::string windows = "\xEF\xBB\xBF";
    std::string utf16 = "\xFF\xFE";
    for (const char c : whole) {
        windows += c == '\n' ? "\r\n" : std::string(1, c);
        utf16 += {c, '\0'};
    }
    for (const std::string& text : {whole, windows, utf16})
        CHECK(namesOfObjects(level(text)) == "Post");
    checkSays(refusal(std::string("\0\0\0\x7F\0\0\x30\x10"
                                  "2021.3",
                                  14)),
              {"binary", "Force Text"});
    checkSays(refusal(whole + "<<<<<<< HEAD\n"), {"merge conflict"});
}

TEST_CASE("a model's objects have the IDs that Unity's files give them") {
    using unity::Class;
    CHECK(unity::hashedId(Class::Mesh, "Base") == 3909233067320746374);
    CHECK(unity::hashedId(Class::GameObject, "//RootNode/root") == 919132149155446097);
    CHECK(unity::hashedId(Class::Transform, "//RootNode/root/Transform") == -8679921383154817045);
}

TEST_CASE_METHOD(UnityProjectFolder,
                 "a model gives its meshes in their nodes' spaces, by its import settings") {
    FbxFile car;
    car.node(1, "Body", 0, fbxSet("Lcl Translation", "0,1,0"))
        .mesh(1, "0,0,0,1,0,0,0,2,0", "0,1,-3",
              "LayerElementMaterial: 0 {\nMappingInformationType: \"AllSame\"\n" +
                  fbxList("Materials", "0") + "}\n")
        .object("Material", 7, "Paint", "", 1);
    car.node(2, "Wheel", 1, fbxSet("Lcl Translation", "4,0,0") + fbxSet("Lcl Rotation", "0,0,90"))
        .mesh(2, "0,0,0,3,0,0,0,1,0");
    std::string text = car.text();
    text.replace(text.find(fbxUnit("100")), fbxUnit("100").size(), fbxUnit("10"));
    const auto import = [&](const std::string& settings) {
        asset("Car.fbx", "c1", text, "ModelImporter:\n  " + settings + "\n");
    };
    const auto wheelBy = [&](std::int64_t id) {
        return *level(gameObject(10, "A") + renderer(10, linkTo(id, "c1"))).objects.at(0).mesh;
    };
    const auto widthOf = [](const Mesh& mesh) {
        return std::min_element(mesh.positions.begin(), mesh.positions.end())->at(0);
    };

    import("meshes: {globalScale: 2, useFileScale: 1}");
    CHECK(widthOf(wheelBy(unity::hashedId(unity::Class::Mesh, "Wheel"))) == Approx(-0.6));
    import("meshes: {useFileScale: 0}\n  fileIDToRecycleName: {4300000: Wheel, 4300002: Body}");
    CHECK(widthOf(wheelBy(4300000)) == -3);
    import(
        "internalIDToNameTable: [{first: {43: -7}, second: Wheel}]\n  tangentSpace: "
        "{tangentImportMode: 2}");
    CHECK(wheelBy(-7).tangents.empty());
    checkSays(errorOf([&] { wheelBy(8); }), {"Car.fbx has no mesh"});

    // As a prefab, its lone top node is the root. The wheel's tip is at (0.4, 0.3) in the file.
    material("Red", "e1", "");
    import(
        "meshes: {useFileScale: 1}\n  externalObjects: [{first: {type: UnityEngine:Material, name: "
        "Paint}, second: " +
        linkTo(2100000, "e1") + "}]");
    const Scene scene = level(
        instanceOf(70, "c1", 0,
                   changeOf(-8679921383154817045, "m_LocalPosition.z", "5") +
                       changeOf(unity::hashedId(unity::Class::GameObject, "//RootNode/root/Wheel"),
                                "m_Name", "Tyre")));
    REQUIRE(namesOfObjects(scene) == "Car Tyre");
    checkPlaces(scene.objects[1], {-0.3f, 0, 0}, {-0.4, 0.4, 5});
    CHECK(scene.objects[0].materials[0] == "Red");
}

TEST_CASE_METHOD(UnityProjectFolder,
                 "a mesh in the scene's own text is drawn, sub-mesh by sub-mesh") {
    material("Red", "e1", "");
    asset("Graph.mat", "e2",
          unityObject(21, 1, "Material",
                      "m_Shader: " + linkTo(-6465566751694194690, "ff") +
                          ";m_SavedProperties: {m_Colors: []}"));
    // Positions as floats, and then a stream of UVs as halves.
    const std::string mesh =
        unityObject(43, 5, "Mesh",
                    "m_SubMeshes: [{firstByte: 0, indexCount: 3}, {firstByte: 6, indexCount: "
                    "3}];m_IndexBuffer: 000001000200020001000000"
                    ";m_VertexData:;  m_VertexCount: 3;  m_Channels: [{dimension: 3}, {}, {}, {}, "
                    "{stream: 1, format: 1, dimension: 2}, {}, {}, {}, {}]"
                    ";  _typelessdata: 000000000000000000000000"
                    "0000803f0000000000000000"
                    "000000000000004000000000"
                    "000000000000000000000000"
                    "00000000003c0000000000b8");
    const auto drawnWith = [&](const std::string& materials) {
        return level(mesh + gameObject(10, "A") + renderer(10, linkTo(5), materials)).objects;
    };
    const std::string red = linkTo(2100000, "e1");

    const Mesh both = *drawnWith(red + "," + kDefaultMaterial).at(0).mesh;
    CHECK(both.positions == std::vector<Vec3>{{0, 0, 0}, {1, 0, 0}, {0, 2, 0}});
    CHECK(both.uvs[0] == std::vector<Vec2>{{0, 0}, {1, 0}, {0, -0.5f}});
    const std::string text =
        kHead + mesh + gameObject(10, "A") + renderer(10, linkTo(5), red + "," + red);
    std::string windows;
    for (const char c : text) windows += c == '\n' ? "\r\n" : std::string(1, c);
    CHECK(level(windows).objects.at(0).mesh->uvs == both.uvs);
    windows[windows.find("0000803f")] = 'x';
    checkSays(refusal(windows), {"Level.unity:4: Mesh: its data is not hexadecimal"});
    CHECK(drawnWith(red).at(0).mesh->triangleCount() == 1);
    CHECK(drawnWith(red + "," + red + "," + red).size() == 3);
    CHECK(drawnWith(linkTo(2100000, "e2") + "," + red).at(0).mesh->positions.at(0) ==
          Vec3{0, 2, 0});
    checkSays(allWarnings(), {"left out: 1 Shader Graph object"});
}

}  // namespace plumbline::test

#endif
