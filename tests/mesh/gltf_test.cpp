// Expected positions have x negated, and expected UVs have v up, as Unity imports them.
#include "mesh/mesh_reading.h"

namespace plumbline::test {
namespace {

/// A glTF whose accessors are numbered as they are added. The first holds a triangle's positions.
class GltfParts {
public:
    GltfParts() { add(std::vector<Vec3>{{0, 0, 0}, {1, 0, 0}, {0, 2, 0}}, 5126, "VEC3"); }

    template <class Item>
    GltfParts& add(const std::vector<Item>& items, int componentType, const std::string& type,
                   const std::string& more = "") {
        views_ += R"({"buffer":0,"byteOffset":)" + std::to_string(buffer_.size()) +
                  R"(,"byteStride":)" + std::to_string(sizeof(Item)) + R"(,"byteLength":)" +
                  std::to_string(items.size() * sizeof(Item)) + "},";
        buffer_ += rawBytes(items);
        return describe(R"("bufferView":)" + std::to_string(viewCount_++) + R"(,"componentType":)" +
                        std::to_string(componentType) + R"(,"type":")" + type + R"(","count":)" +
                        std::to_string(items.size()) + more);
    }

    GltfParts& describe(const std::string& accessor) {
        accessors_ += "{" + accessor + "},";
        return *this;
    }

    /// `rest` is the nodes, and any other keys.
    std::string glb(const std::string& primitive,
                    const std::string& rest = R"("nodes":[{"mesh":0}])") const {
        return Gltf{R"("asset":{"version":"2.0"},"meshes":[{"primitives":[{)" + primitive +
                        "}]}]," + rest + R"(,"accessors":[)" + accessors_ + R"(],"bufferViews":[)" +
                        views_ + "]",
                    buffer_}
            .glb();
    }

private:
    std::string buffer_, views_, accessors_;
    int viewCount_ = 0;
};

const std::string kPositionsOnly = R"("attributes":{"POSITION":0})";
const std::string kNormalized = R"(,"normalized":true)";

template <class Number, std::size_t kSize>
using Items = std::vector<std::array<Number, kSize>>;

}  // namespace

TEST_CASE("a glTF's integer attributes are read, normalised or not") {
    GltfParts parts;
    parts.add(Items<std::int16_t, 4>{{0, 0, 0, 9}, {-300, 0, 0, 9}, {0, 2, 0, 9}}, 5122, "VEC3");
    parts.add(Items<std::int8_t, 4>(3, {0, -128, 0, 9}), 5120, "VEC3", kNormalized);
    parts.add(Items<std::uint16_t, 2>(3, {65535, 13107}), 5123, "VEC2", kNormalized);
    parts.add(Items<std::uint8_t, 4>(3, {255, 51, 0, 9}), 5121, "VEC3", kNormalized);
    const Mesh mesh = meshFrom(
        "a.glb", parts.glb(R"("attributes":{"POSITION":1,"NORMAL":2,"TEXCOORD_0":3,"COLOR_0":4})"));
    CHECK(mesh.positions[1] == Vec3{300, 0, 0});
    CHECK(mesh.normals[1] == Vec3{0, -1, 0});
    CHECK(mesh.uvs[0].at(1) == Vec2{1, 1 - 0.2f});
    CHECK(mesh.colors.at(1) == Vec4{1, 0.2f, 0, 1});
}

TEST_CASE("gltfpack's default output is the quad that it was given") {
    const Mesh mesh = meshFrom("a.glb", savedFile("quantized.glb"));
    CHECK(areaOf(mesh) == Approx(1));
    CHECK(hasPosition(mesh, {-0.5, 0.5, 0}));
    CHECK(mesh.normals == std::vector<Vec3>(4, {0, 0, 1}));
    // The quad had no texture, so gltfpack has thrown its UVs away.
    CHECK(contains(warningsOf("a.glb", savedFile("quantized.glb")), "TEXCOORD_0 is all zeros"));
}

TEST_CASE(
    "meshopt compression is read, with the scale of its UVs, or the build says what it lacks") {
    // `gltfpack -cc -km` of a textured quad from (0, 0) to (2, 1), with UVs up to (3, 0.5).
    const std::string file = savedFile("meshopt.glb");
#if PLUMBLINE_WITH_MESHOPT
    const Mesh mesh = meshFrom("a.glb", file);
    CHECK(areaOf(mesh) == Approx(2).epsilon(1e-3));
    for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
        const Vec3& position = mesh.positions[i];
        CHECK(mesh.uvs[0].at(i)[0] == Approx(position[0] * -1.5).margin(1e-3));
        CHECK(mesh.uvs[0].at(i)[1] == Approx(position[1] / 2).margin(1e-3));
        const bool isFarCorner = position[0] < -1 && position[1] > 0.5;
        const Vector3 normal = isFarCorner ? Vector3{0, -0.6, -0.8} : Vector3{-0.6, 0, 0.8};
        CHECK((Vector3::of(mesh.normals[i]) - normal).length() < 0.02);
    }
    CHECK(warningsOf("a.glb", file).empty());
#else
    CHECK(contains(refusalOf("a.glb", file), "libmeshoptimizer-dev"));
#endif
}

TEST_CASE("Draco is read with indices of either size, or the build says what it lacks") {
    const std::string file = savedFile("draco32.glb");
#if PLUMBLINE_WITH_DRACO
    const Mesh mesh = meshFrom("a.glb", file);
    CHECK(sameMesh(mesh, meshFrom("a.glb", savedFile("draco16.glb"))));
    CHECK(mesh.triangleCount() == 32);
    CHECK(cornersWithWrongFrame(mesh, 0.8) == 0);
    CHECK(std::max_element(mesh.positions.begin(), mesh.positions.end())->at(0) == Approx(1));
    CHECK(contains(refusalOf("a.glb", replaced(file, "DRACO", "DRAKE")),
                   "Draco data cannot be read"));
#else
    CHECK(contains(refusalOf("a.glb", file), "libdraco-dev"));
#endif
}

TEST_CASE("a glTF's texture transform is applied if the file requires it, and is never silent") {
    const GltfParts parts = GltfParts().add(std::vector<Vec2>(3, {1, 0}), 5126, "VEC2");
    const auto fileWith = [&](const std::string& list, const std::string& rotation) {
        return parts.glb(R"("attributes":{"POSITION":0,"TEXCOORD_0":1},"material":0)",
                         R"("nodes":[{"mesh":0}],")" + list + R"(":["KHR_texture_transform"],
            "materials":[{"pbrMetallicRoughness":{"baseColorTexture":{"extensions":{
                "KHR_texture_transform":{"scale":[2,0.5],"offset":[3,0.125],"rotation":)" +
                             rotation + "}}}}}]");
    };
    CHECK(meshFrom("a.glb", fileWith("extensionsRequired", "0")).uvs[0].at(0) == Vec2{5, 0.875});
    // A quarter turn anticlockwise, in an image whose v runs down.
    const Vec2 turned =
        meshFrom("a.glb", fileWith("extensionsRequired", "1.57079632679")).uvs[0].at(0);
    CHECK(turned == Vec2{3, 2.875});
    CHECK(contains(warningsOf("a.glb", fileWith("extensionsRequired", "0")), "is applied"));

    CHECK(meshFrom("a.glb", fileWith("extensionsUsed", "0")).uvs[0].at(0) == Vec2{1, 1});
    CHECK(contains(warningsOf("a.glb", fileWith("extensionsUsed", "0")),
                   "_ST to [2, 0.5, 3, 0.375]"));
}

TEST_CASE("a glTF's strips, fans and sparse accessors are read") {
    GltfParts parts;
    parts.add(std::vector<std::uint8_t>{1, 2, 3}, 5121, "SCALAR");
    parts.add(std::vector<Vec3>{{1, 0, 0}, {0, 1, 0}, {1, 1, 0}}, 5126, "VEC3");
    parts.add(std::vector<std::uint32_t>{0, 1, 3, 2}, 5125, "SCALAR");
    parts.describe(R"("componentType":5126,"type":"VEC3","count":4,"sparse":{"count":3,
        "indices":{"bufferView":1,"componentType":5121},"values":{"bufferView":2}})");
    for (const std::string mode : {R"("mode":5)", R"("mode":6,"indices":3)"}) {
        const Mesh mesh = meshFrom("a.glb", parts.glb(R"("attributes":{"POSITION":4},)" + mode));
        CHECK(areaOf(mesh) == 1);
        CHECK(mesh.normals == std::vector<Vec3>(4, {0, 0, 1}));
    }
}

TEST_CASE("a glTF is drawn with its morph weights, skin, instances and visibility") {
    GltfParts parts;
    parts.add(std::vector<Vec3>{{0, 0, 0}, {0, 0, 8}, {0, 0, 16}}, 5126, "VEC3");
    parts.add(Items<std::uint8_t, 4>(3, {0, 1, 0, 0}), 5121, "VEC4");
    parts.add(std::vector<Vec4>{{1, 0, 0, 0}, {0.75, 0.25, 0, 0}, {0, 1, 0, 0}}, 5126, "VEC4");
    const auto meshWith = [&](const std::string& rest) {
        return meshFrom("a.glb",
                        parts.glb(R"("attributes":{"POSITION":0,"JOINTS_0":2,"WEIGHTS_0":3},
                                              "targets":[{"POSITION":1}])",
                                  rest));
    };
    CHECK(meshWith(R"("nodes":[{"mesh":0,"weights":[0.25]}])").positions[1] == Vec3{-1, 0, 2});
    CHECK(
        meshWith(R"("nodes":[{"mesh":0,"skin":0,"translation":[8,8,8]},{},{"translation":[0,0,4]}],
                      "skins":[{"joints":[1,2]}])")
            .positions == std::vector<Vec3>{{0, 0, 0}, {-1, 0, 1}, {0, 2, 4}});
    const Mesh copies = meshWith(R"("nodes":[{"mesh":0,"scale":[1,1,2],"extensions":{
        "EXT_mesh_gpu_instancing":{"attributes":{"TRANSLATION":1}}}}])");
    CHECK(copies.triangleCount() == 3);
    CHECK(hasPosition(copies, {-1, 0, 32}));
    CHECK(meshWith(R"("nodes":[{"mesh":0},{"mesh":0},
        {"children":[1],"extensions":{"KHR_node_visibility":{"visible":false}}}])")
              .triangleCount() == 1);
}

TEST_CASE("vertices that differ only in a morph target or in their bones still move apart") {
    GltfParts parts;
    parts.add(std::vector<Vec3>(3), 5126, "VEC3");
    parts.add(std::vector<Vec4>{{1, 0, 0, 0}, {0, 1, 0, 0}, {1, 0, 0, 0}}, 5126, "VEC4");
    parts.add(Items<std::uint8_t, 4>(3, {0, 1, 0, 0}), 5121, "VEC4");
    const auto meshWith = [&](const std::string& rest) {
        return meshFrom("a.glb",
                        parts.glb(R"("attributes":{"POSITION":1,"WEIGHTS_0":2,"JOINTS_0":3},
                                              "targets":[{"POSITION":0}])",
                                  rest));
    };
    CHECK(areaOf(meshWith(R"("nodes":[{"mesh":0,"weights":[1]}])")) == 1);
    CHECK(meshWith(R"("nodes":[{"mesh":0,"skin":0},{},{"translation":[0,0,4]}],
                      "skins":[{"joints":[1,2]}])")
              .positions == std::vector<Vec3>{{0, 0, 0}, {0, 0, 4}});
}

TEST_CASE("glTF 1, which names its parts, is read") {
    const Mesh mesh = meshFrom("a.gltf", R"({"asset":{"version":"1.0"},"scene":"s",
        "scenes":{"s":{"nodes":["n"]}},"nodes":{"n":{"meshes":["m"]}},"materials":{"stone":{}},
        "meshes":{"m":{"primitives":[{"attributes":{"POSITION":"p"},"material":"stone"}]}},
        "accessors":{"p":{"bufferView":"v","byteStride":4,"componentType":5121,"type":"VEC3","count":3}},
        "bufferViews":{"v":{"buffer":"b"}},"buffers":{"b":{"uri":"data:;base64,AAAACQEAAAkAAgAJ"}}})");
    CHECK(mesh.positions == std::vector<Vec3>{{0, 0, 0}, {-1, 0, 0}, {0, 2, 0}});
    CHECK(mesh.subMeshes.at(0).name == "stone");
}

TEST_CASE("a damaged glTF is refused with its place and cause") {
    Mesh model = cornerModel();
    model.subMeshes[0].name = "\xca\xaf";  // GBK, which is no damage.
    CHECK(meshFrom("a.glb", asGltf(model).glb()).triangleCount() == 3);
    const auto refusalWith = [&](const std::string& from, const std::string& to) {
        Gltf gltf = asGltf(model);
        gltf.json = replaced(gltf.json, from, to);
        return refusalOf("a.glb", gltf.glb());
    };
    const std::string uvs = R"("count":9,"type":"VEC2")";
    CHECK(contains(refusalWith(uvs, R"("count":8,"type":"VEC2")"),
                   "accessors.2: it has 8 entries for 9 vertices"));
    CHECK(contains(refusalWith(uvs, R"("count":10,"type":"VEC2")"), "runs past the 72 bytes"));
    CHECK(contains(refusalWith(uvs, R"("count":9,"type":"SCALAR")"), "wrong \"type\""));
    CHECK(
        contains(refusalWith(R"("mesh":0)", R"("mesh":1)"), "not one of the file's 1 \"meshes\""));
    CHECK(contains(refusalWith(R"("mesh":0)", R"("children":[0])"), "the nodes form a loop"));
    CHECK(contains(refusalWith(R"("scene":0)", R"("extensionsRequired":["EXT_squeeze"],"scene":0)"),
                   "needs the extension \"EXT_squeeze\""));
    CHECK(contains(refusalOf("a.gltf", asObj(model)), "not in the format"));
}

TEST_CASE("a glTF whose buffer is a Git LFS pointer says to pull it") {
    const TempDir folder;
    folder.write("a.bin", "version https://git-lfs.github.com/spec/v1\n");
    const auto file = folder.write("a.gltf", asGltf(cornerModel()).text("a.bin"));
    CHECK(contains(errorOf([&] { readMesh(file); }),
                   "a.bin: this is a Git LFS pointer, not the mesh; run `git lfs pull`"));
}

TEST_CASE("20,000 nested glTF nodes are read") {
    std::string nodes;
    for (int i = 1; i <= 20000; ++i)
        nodes += R"({"translation":[0,1,0],"children":[)" + std::to_string(i) + "]},";
    const std::string file =
        GltfParts().glb(kPositionsOnly, R"("nodes":[)" + nodes + R"({"mesh":0}])");
    CHECK(meshFrom("a.glb", file).positions[0] == Vec3{0, 20000, 0});
}

TEST_CASE("a glTF past a limit is refused from its counts, before any buffer is read") {
    const std::string file =
        R"({"nodes":[{"mesh":0}],"meshes":[{"primitives":[{)" + kPositionsOnly + R"(}]}],
        "accessors":[{"bufferView":0,"componentType":5126,"type":"VEC3","count":150000003}],
        "bufferViews":[{"buffer":0}],"buffers":[{"uri":"missing.bin"}]})";
    CHECK(contains(refusalOf("a.gltf", file), "50000001 triangles are over the limit"));

    // Two billion vertices that are stored nowhere, of which three are used.
    GltfParts parts = GltfParts().add(std::vector<std::uint8_t>{0, 1, 2}, 5121, "SCALAR");
    parts.describe(R"("componentType":5126,"type":"VEC3","count":2000000000)");
    CHECK(meshFrom("a.glb", parts.glb(R"("attributes":{"POSITION":2},"indices":1)"))
              .triangleCount() == 1);
}

}  // namespace plumbline::test
