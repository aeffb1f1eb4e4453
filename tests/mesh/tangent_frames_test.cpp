#include "mesh/tangent_frames.h"

#include <fstream>

#include "mesh/mesh_checks.h"
#include "mesh/weld.h"
#include "plumbline/scene/mesh_shapes.h"

namespace plumbline::test {

TEST_CASE("tangents are MikkTSpace's") {
    // An uneven sheet with mirrored UVs, a UV seam, a hard edge, a triangle with no UV area, and
    // one that touches the rest at a point.
    std::ifstream values(sourcePath("tests/mesh/mikktspace_values.txt"));
    values.ignore(1000, '\n');
    Mesh mesh;
    std::vector<Vec4> expected;
    const auto read = [&](auto& list) {
        for (float& number : list.emplace_back()) values >> number;
    };
    while (!(values >> std::ws).eof()) {
        mesh.indices.push_back(static_cast<std::uint32_t>(mesh.positions.size()));
        read(mesh.positions);
        read(mesh.normals);
        read(mesh.uvs[0]);
        read(expected);
    }
    REQUIRE(mesh.triangleCount() == 25);

    const CornerTangents tangents = cornerTangents(mesh);
    for (std::size_t corner = 0; corner < tangents.size(); ++corner) {
        CAPTURE(corner, tangents[corner], expected[corner]);
        CHECK(isNear(directionOf(tangents[corner]).toVec3(), directionOf(expected[corner])));
        CHECK(tangents[corner][3] == expected[corner][3]);
    }
    weld(mesh);
    CHECK(mesh.positions.size() == 27);
    const CornerTangents welded = cornerTangents(mesh);
    for (std::size_t corner = 0; corner < tangents.size(); ++corner)
        CHECK(welded[corner] == tangents[corner]);
}

TEST_CASE("vertices on a mirror line are split, so that each side keeps its own frame") {
    Mesh mesh = planeMesh();
    for (Vec2& uv : mesh.uvs[0]) uv[0] = std::abs(uv[0] - 0.5f);
    mesh.tangents.clear();
    addTangents(mesh);
    CHECK(mesh.positions.size() == 121 + 11);
    CHECK(cornersWithWrongFrame(mesh, 0.99999) == 0);
}

TEST_CASE("without UVs a tangent is still unit and perpendicular to its normal") {
    Mesh mesh = cubeMesh();
    mesh.uvs[0].clear();
    const CornerTangents tangents = cornerTangents(mesh);
    for (std::size_t corner = 0; corner < tangents.size(); ++corner) {
        const Vector3 normal = Vector3::of(mesh.normals[mesh.indices[corner]]);
        CHECK(cross(normal, directionOf(tangents[corner])).length() == 1);
    }
}

TEST_CASE("made normals keep a cube's edges hard and a sphere smooth, across its seam too") {
    for (const Mesh& mesh : {cubeMesh(), sphereMesh()}) {
        const CornerNormals normals = cornerNormals(mesh, 60);
        double worst = 0;
        for (std::size_t corner = 0; corner < normals.size(); ++corner) {
            const Vector3 exact = Vector3::of(mesh.normals[mesh.indices[corner]]);
            worst = std::max(worst, (Vector3::of(normals[corner]) - exact).length());
        }
        CHECK(worst < 0.04);  // A flat face of this sphere is off by 0.09.
    }
}

TEST_CASE("the angle between vectors is the C library's") {
    for (double angle = 0; angle < 3.1416; angle += 0.0314159) {
        CHECK(angleBetween({1, 0, 0}, {std::cos(angle), std::sin(angle), 0}) ==
              Approx(angle).margin(1e-9).epsilon(0));
    }
}

}  // namespace plumbline::test
