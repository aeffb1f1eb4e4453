// Files that are mapped and read a block at a time.
#include "mesh/fbx_writer.h"
#include "mesh/mesh_reading.h"

namespace plumbline::test {
namespace {

constexpr int kRibbonCells = 8000;

/// A flat strip of unit squares along x, with a vertex for each corner.
Mesh ribbonModel() {
    Mesh mesh;
    for (int cell = 0; cell < kRibbonCells; ++cell) {
        for (const Vec2& corner : {Vec2{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}}) {
            mesh.indices.push_back(static_cast<std::uint32_t>(mesh.positions.size()));
            mesh.positions.push_back({float(cell) + corner[0], corner[1], 0});
            mesh.normals.push_back({0, 0, 1});
            mesh.uvs[0].push_back({float(cell) + corner[0], corner[1]});
        }
    }
    mesh.subMeshes = {{"stone", 0, mesh.triangleCount()}};
    return mesh;
}

/// With each slash escaped, as some JSON writers have it.
std::string asDataUri(std::string_view bytes) {
    constexpr std::string_view kDigits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    REQUIRE(bytes.size() % 3 == 0);
    std::string uri = "data:application\\/octet-stream;base64,";
    for (std::size_t at = 0; at < bytes.size(); at += 3) {
        const int bits =
            (bytes[at] & 255) << 16 | (bytes[at + 1] & 255) << 8 | (bytes[at + 2] & 255);
        for (const int shift : {18, 12, 6, 0}) {
            if ((bits >> shift & 63) == 63) uri += '\\';
            uri += kDigits[bits >> shift & 63];
        }
    }
    return uri;
}

}  // namespace

TEST_CASE("a large file with a vertex for each corner is one welded mesh in every format") {
    const Mesh model = ribbonModel();
    const Gltf gltf = asGltf(model);
    const std::string fbx = asFbx(model);
    const Mesh obj = meshFrom("a.obj", asObj(model));
    CHECK(obj.positions.size() == std::size_t{2} * (kRibbonCells + 1));
    CHECK(obj.positions.back() == Vec3{-kRibbonCells, 1, 0});
    CHECK(areaOf(obj) == kRibbonCells);
    for (const auto& [name, bytes] : {std::pair("a.fbx", fbx),
                                      {"a.fbx", BinaryFbx(fbx, 7400).bytes},
                                      {"a.glb", gltf.glb()},
                                      {"a.gltf", gltf.text(asDataUri(gltf.buffer))}}) {
        REQUIRE(bytes.size() > (1 << 20));
        CHECK(sameMesh(meshFrom(name, bytes), obj));
    }
}

TEST_CASE("a mistake deep in a large OBJ has its line and column") {
    std::string text;
    for (int line = 0; line < 150'000; ++line) text += "v 0 0 0\r\n";
    CHECK(contains(refusalOf("a.obj", text + "v 0 x 0\r\n"), "a.obj:150001:5: expected a number"));
    CHECK(contains(refusalOf("a.obj", text + "f 1 2 \\\r\n  0"), "a.obj:150002:3: the index"));
}

}  // namespace plumbline::test
