// What all three formats share: choosing a node, vertex colours, and numbers in text.
#include "mesh/decimal.h"
#include "mesh/mesh_reading.h"

namespace plumbline::test {
namespace {

const std::string kThreePoints = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

}  // namespace

TEST_CASE("a node is chosen by its name or its path, and its own transform is left out") {
    const std::string file = asGltf(cornerModel(), R"(
        {"name": "Car", "children": [1, 2], "scale": [5, 5, 5]},
        {"name": "Door", "mesh": 0, "translation": [7, 0, 0], "children": [3]},
        {"name": "Boot", "children": [4]},
        {"name": "Handle", "mesh": 0}, {"name": "Handle", "mesh": 0})")
                                 .glb();
    const Mesh alone = meshFrom("a.glb", asGltf(cornerModel()).glb());
    CHECK(meshFrom("a.glb", file).triangleCount() == 9);
    for (const char* node : {"Door", "Boot/Handle", "/Car/Door/Handle"}) {
        CHECK(sameMesh(meshFrom("a.glb", file, {node}), alone));
    }
    CHECK(contains(refusalOf("a.glb", file, {"Dor"}), R"(no node "Dor"; did you mean "Door"?)"));
    CHECK(contains(refusalOf("a.glb", file, {"/Door"}), "no node"));
    CHECK(contains(refusalOf("a.glb", file, {"Car"}), "has no mesh of its own"));
    CHECK(contains(refusalOf("a.glb", file, {"Handle"}),
                   R"("/Car/Door/Handle" or "/Car/Boot/Handle")"));
}

TEST_CASE("an OBJ's objects and groups are its nodes") {
    const std::string file = kThreePoints + "o Car\nf 1 2 3\ng Door\nf 1 2 3\ng Roof\nf 1 2 3\n" +
                             "g Door\nf 1 2 3\no Tree\nf 1 2 3\n";
    CHECK(meshFrom("a.obj", file, {"Car"}).triangleCount() == 4);
    CHECK(meshFrom("a.obj", file, {"Door"}).triangleCount() == 2);
    CHECK(meshFrom("a.obj", file, {"Tree"}).triangleCount() == 1);
}

TEST_CASE("levels of detail are left out of an OBJ, and warned of in a glTF") {
    const std::string obj = kThreePoints + "o Rock_LOD0\nf 1 2 3\no Rock_LOD1\nf 1 2 3\nf 1 2 3\n";
    CHECK(meshFrom("a.obj", obj).triangleCount() == 1);
    CHECK(meshFrom("a.obj", obj, {"Rock_LOD1"}).triangleCount() == 2);
    const std::string glb =
        asGltf(cornerModel(), R"({"name": "Rock_LOD0", "mesh": 0, "children": [1]},
                                                     {"name": "Rock_LOD1", "mesh": 0})")
            .glb();
    CHECK(meshFrom("a.glb", glb).triangleCount() == 6);
    CHECK(contains(warningsOf("a.glb", glb), "\"Rock_LOD1\" is named like a level of detail"));
}

TEST_CASE("an OBJ's vertex colours are kept, and are white where it gives none") {
    CHECK(meshFrom("a.obj", kThreePoints + "f 1 2 3").colors.empty());
    const Mesh mesh = meshFrom(
        "a.obj", "v 0 0 0\nv 1 0 0 1 0.5 0\nv 0 1 0 0 1 0 0.25\nv 0 0 0 0 0 1\nf 1 2 3\nf 4 2 3");
    CHECK(mesh.colors ==
          std::vector<Vec4>{{1, 1, 1, 1}, {1, 0.5, 0, 1}, {0, 1, 0, 0.25}, {0, 0, 1, 1}});
    CHECK(contains(warningsOf("a.obj", "v 0 0 0 nan 0 0\n" + kThreePoints + "f 1 3 4"), "colour"));
}

TEST_CASE("a number in text is the float that release 1.0 made of it") {
    CHECK(readDecimal("1.57") == 1 + 0.57f);
    CHECK(readDecimal("1.57") != 1.57f);
    CHECK(readDecimal("-2.5e-3") == -2.5f * 1e-3f);
    CHECK(readDecimal("0.00000000000000000125e20") == 125);
    CHECK(readDecimal("1e-999") == 0);
    CHECK(std::isinf(readDecimal("1e39").value()));
    CHECK(!readDecimal("1.5x"));

    Random random(5);
    for (int i = 0; i < 1000; ++i) {
        const std::string text = std::to_string(random.real(-4, 4));
        const float nearest = std::stof(text), read = readDecimal(text).value();
        CHECK(std::nextafter(nearest, read) == read);
    }
}

}  // namespace plumbline::test
