#include <map>
#include <numbers>
#include <set>

#include "mesh/mesh_checks.h"
#include "plumbline/scene/mesh_shapes.h"

namespace plumbline::test {
namespace {

double enclosedVolume(const Mesh& mesh) {
    double volume = 0;
    for (std::size_t i = 0; i < mesh.indices.size(); i += 3) {
        const auto at = [&](int k) { return Vector3::of(mesh.positions[mesh.indices[i + k]]); };
        volume += dot(at(0), cross(at(1), at(2))) / 6;
    }
    return volume;
}

/// Black on the left, and on the right half grey at the bottom and white at the top.
Image slopeImage() {
    Image image(2, 2, 1, SampleType::Float32);
    const float heights[] = {0, 1, 0, 0.5f};
    std::copy_n(heights, 4, image.row<float>(0));
    return image;
}

}  // namespace

TEST_CASE("the quad is Unity's, vertex for vertex") {
    const Mesh quad = quadMesh();
    CHECK(quad.positions ==
          std::vector<Vec3>{{-0.5, -0.5, 0}, {0.5, -0.5, 0}, {-0.5, 0.5, 0}, {0.5, 0.5, 0}});
    CHECK(quad.uvs[0] == std::vector<Vec2>{{0, 0}, {1, 0}, {0, 1}, {1, 1}});
    CHECK(quad.indices == std::vector<std::uint32_t>{0, 3, 1, 3, 0, 2});
    CHECK(quad.normals == std::vector<Vec3>(4, {0, 0, -1}));
    CHECK(quad.tangents == std::vector<Vec4>(4, {1, 0, 0, -1}));
}

TEST_CASE("the plane is 10 x 10 cells, facing up") {
    const Mesh plane = planeMesh();
    CHECK(plane.triangleCount() == 200);
    CHECK(plane.positions.front() == Vec3{5, 0, 5});
    CHECK(plane.positions.back() == Vec3{-5, 0, -5});
    CHECK(plane.normals == std::vector<Vec3>(121, {0, 1, 0}));
}

TEST_CASE("the cube and the sphere are closed, and face outwards") {
    CHECK(enclosedVolume(cubeMesh()) == Approx(1));
    CHECK(enclosedVolume(sphereMesh()) == Approx(std::numbers::pi / 6).epsilon(0.01));
}

TEST_CASE("every built-in mesh has the frames that its winding and UVs imply") {
    for (const Mesh& mesh : {quadMesh(), planeMesh(), cubeMesh(), sphereMesh(),
                             heightmapMesh(slopeImage(), {4, 1, 2}, 16)}) {
        CHECK(cornersWithWrongFrame(mesh, 0.97) == 0);
    }
}

TEST_CASE("Unity's round shapes are closed, face outwards, and have its triangle counts") {
    constexpr double kBall = std::numbers::pi / 6;
    const Mesh sphere = unitySphereMesh(), capsule = capsuleMesh(), cylinder = cylinderMesh();
    CHECK(sphere.triangleCount() == 768);
    CHECK(capsule.triangleCount() == 832);
    CHECK(cylinder.triangleCount() == 80);
    CHECK(enclosedVolume(sphere) == Approx(kBall).epsilon(0.02));
    CHECK(enclosedVolume(capsule) == Approx(kBall + std::numbers::pi / 4).epsilon(0.02));
    CHECK(enclosedVolume(cylinder) == Approx(5 * std::sin(std::numbers::pi / 10)));
    CHECK(cornersWithWrongFrame(cylinder, 0.97) == 0);
    for (const Mesh* mesh : {&sphere, &capsule, &cylinder}) {
        std::map<std::pair<Vec3, Vec3>, int> edges;
        for (std::uint32_t corner = 0; corner < mesh->indices.size(); ++corner) {
            const Vec3& from = mesh->positions[mesh->indices[corner]];
            const Vec3& to = mesh->positions[mesh->indices[nextCorner(corner)]];
            edges[std::minmax(from, to)] += from < to ? 1 : 10;
        }
        CHECK(std::all_of(edges.begin(), edges.end(),
                          [](const auto& edge) { return edge.second == 11; }));
    }
}

TEST_CASE("Unity's round shapes have their textures where Unity has them") {
    // The u of each vertex at a point, in thousandths.
    const auto usAt = [](const Mesh& mesh, Vector3 point) {
        std::set<long> us;
        for (std::size_t i = 0; i < mesh.positions.size(); ++i) {
            if (isNear(mesh.positions[i], point)) us.insert(std::lround(mesh.uvs[0][i][0] * 1000));
        }
        return us;
    };
    using Us = std::set<long>;
    const Mesh sphere = unitySphereMesh(), capsule = capsuleMesh(), cylinder = cylinderMesh();
    CHECK(usAt(sphere, {0.5, 0, 0}) == Us{499});
    CHECK(usAt(sphere, {0, 0, 0.5}) == Us{749});
    CHECK(usAt(sphere, {-0.5, 0, 0}) == Us{-1, 999});
    CHECK(usAt(sphere, {0, 0.5, 0}) == Us{124, 374, 624, 874});
    const double step = std::numbers::pi / 16;  // Only the front of the equator is evenly spaced.
    CHECK(usAt(sphere, {std::cos(step) / 2, 0, std::sin(step) / 2}) == Us{530});
    CHECK(usAt(sphere, {std::cos(step) / 2, 0, -std::sin(step) / 2}).empty());
    CHECK(usAt(capsule, {0.5, 0.5, 0}) == Us{-1, 999});
    CHECK(usAt(capsule, {0, -0.5, 0.5}) == Us{249});
    CHECK(usAt(capsule, {0, 1, 0}) == Us{250, 750});
    CHECK(usAt(cylinder, {-0.5, 1, 0}) == Us{1, 996, 1000});  // Twice round, and the cap.

    for (std::size_t i = 0; i < sphere.positions.size(); ++i) {
        const double latitude = std::asin(2 * sphere.positions[i][1]);
        const double squeeze =
            std::copysign(0.048 * std::pow(std::sin(1.4 * latitude), 4), latitude);
        CHECK(sphere.uvs[0][i][1] ==
              Approx(0.501 + latitude / std::numbers::pi - squeeze).margin(1e-5));
    }
}

TEST_CASE("a height map's top right is at +x, +z, and heights are interpolated") {
    const Mesh terrain = heightmapMesh(slopeImage(), {4, 8, 2}, 2);
    CHECK(terrain.triangleCount() == 8);
    CHECK(terrain.positions[0] == Vec3{-2, 0, -1});
    CHECK(terrain.positions[2] == Vec3{2, 4, -1});
    CHECK(terrain.positions[4] == Vec3{0, 3, 0});
    CHECK(terrain.positions[8] == Vec3{2, 8, 1});
    CHECK(terrain.uvs[0][8] == Vec2{1, 1});
    CHECK(isNear(terrain.normals[4], Vector3{-1.5, 1, -1}.normalized()));
}

TEST_CASE("a terrain with a bad resolution, size or height is refused") {
    Image image = slopeImage();
    CHECK(contains(errorOf([&] { heightmapMesh(image, {1, 1, 1}, 0); }), "resolution of 0"));
    CHECK(contains(errorOf([&] { heightmapMesh(image, {1, 1, 1}, 5001); }), "limit"));
    CHECK(contains(errorOf([&] { heightmapMesh(image, {0, 1, 1}, 1); }), "size"));
    image.setRgba(0, 0, {std::nanf(""), 0, 0, 0});
    CHECK(contains(errorOf([&] { heightmapMesh(image, {1, 1, 1}, 1); }), "NaN"));
}

}  // namespace plumbline::test
