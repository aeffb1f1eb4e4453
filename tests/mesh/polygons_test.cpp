#include "mesh/polygons.h"

#include <numeric>
#include <set>

#include "mesh/fbx_writer.h"
#include "mesh/mesh_reading.h"

namespace plumbline::test {
namespace {

using Outline = std::vector<Vec2>;

double twiceArea(const Vec2& a, const Vec2& b, const Vec2& c) {
    return (double(b[0]) - a[0]) * (double(c[1]) - a[1]) -
           (double(b[1]) - a[1]) * (double(c[0]) - a[0]);
}

/// Of the face that has all the points as its corners, in order.
std::vector<std::uint32_t> trianglesOf(const std::vector<Vec3>& points) {
    std::vector<std::uint32_t> corners(points.size()), indices;
    std::iota(corners.begin(), corners.end(), 0);
    splitPolygon(points, corners, indices);
    return indices;
}

/// Whatever the triangles, their signed areas add up to the outline's. So they cover it exactly if
/// none is turned over.
bool isSplitExactly(const Outline& outline, int axis = 2, bool mirrored = false) {
    std::vector<Vec3> corners;
    double area = 0;
    for (std::size_t i = 0; i < outline.size(); ++i) {
        Vec3& corner = corners.emplace_back();
        corner[(axis + 1) % 3] = mirrored ? -outline[i][0] : outline[i][0];
        corner[(axis + 2) % 3] = outline[i][1];
        corner[axis] = outline[i][1] / 2;
        area += twiceArea({}, outline[i], outline[(i + 1) % outline.size()]);
    }
    const std::vector<std::uint32_t> indices = trianglesOf(corners);
    for (std::size_t i = 0; i < indices.size(); i += 3) {
        area -= std::abs(
            twiceArea(outline[indices[i]], outline[indices[i + 1]], outline[indices[i + 2]]));
    }
    return indices.size() == 3 * (outline.size() - 2) && area == 0;
}

bool isSplitExactlyFromAnyCorner(Outline outline) {
    for (std::size_t first = 0; first < outline.size(); ++first) {
        if (!isSplitExactly(outline, int(first % 3), first % 2 == 1)) return false;
        std::rotate(outline.begin(), outline.begin() + 1, outline.end());
    }
    return true;
}

/// Grows by a square at a time, on any side with room. Sides that meet are not joined, so the
/// outline has corners in line, touches itself, and runs along slits to its holes.
Outline grownOutline(Random& random, int squares) {
    Outline outline = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    std::set<Vec2> middles = {{0.5, 0.5}};
    while (std::ssize(middles) < squares) {
        const int side = random.integer(0, int(outline.size()) - 1);
        const Vec2 a = outline[side], b = outline[(side + 1) % outline.size()];
        const Vec2 out = {b[1] - a[1], a[0] - b[0]};
        if (!middles.insert({(a[0] + b[0] + out[0]) / 2, (a[1] + b[1] + out[1]) / 2}).second)
            continue;
        outline.insert(outline.begin() + side + 1,
                       {{a[0] + out[0], a[1] + out[1]}, {b[0] + out[0], b[1] + out[1]}});
    }
    return outline;
}

std::vector<Vec3> starOf(std::size_t corners, float inner) {
    std::vector<Vec3> star;
    for (std::size_t i = 0; i < corners; ++i) {
        const float radius = i % 2 == 0 ? 1 : inner;
        const float angle = 6.2831853f * float(i) / float(corners);
        star.push_back({radius * std::cos(angle), radius * std::sin(angle), 0});
    }
    return star;
}

}  // namespace

TEST_CASE("a concave face keeps its notch, in OBJ and FBX, from any first corner") {
    std::vector<Vec3> corners = {{0, 0, 0}, {2, 0, 0}, {2, 1, 0}, {1, 1, 0}, {1, 2, 0}, {0, 2, 0}};
    for (std::size_t first = 0; first < corners.size(); ++first) {
        std::string obj;
        for (const Vec3& corner : corners) obj += "v " + joined(corner, " ") + "\n";
        CHECK(areaOf(meshFrom("a.obj", obj + "f 1 2 3 4 5 6")) == 3);
        CHECK(areaOf(meshFrom(
                  "a.fbx",
                  FbxFile().node(1, "a").mesh(1, joined(corners), "0,1,2,3,4,-6").text())) == 3);
        std::rotate(corners.begin(), corners.begin() + 1, corners.end());
    }
}

TEST_CASE("every simple quad on a small grid is covered exactly") {
    int wrong = 0;
    for (int code = 0; code < 6 * 6 * 6 * 6 * 6 * 6; ++code) {
        const auto digit = [&](int power) { return float(code / power % 6) - 2; };
        const Vec2 a = {0, 0}, b = {digit(1), digit(6)}, c = {digit(36), digit(216)},
                   d = {digit(1296), digit(7776)};
        const bool isSimple = (twiceArea(a, b, c) > 0 && twiceArea(a, c, d) > 0) ||
                              (twiceArea(b, c, d) > 0 && twiceArea(b, d, a) > 0);
        wrong += isSimple && !isSplitExactly({a, b, c, d});
    }
    CHECK(wrong == 0);
}

TEST_CASE("faces with corners in line, repeated corners, spikes and holes are covered exactly") {
    CHECK(isSplitExactlyFromAnyCorner({{0, 0}, {1, 0}, {2, 0}, {3, 0}, {0, 3}}));
    CHECK(isSplitExactlyFromAnyCorner(
        {{0, 0}, {2, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 1}, {1, 2}, {0, 2}}));
    CHECK(isSplitExactlyFromAnyCorner(
        {{0, 0}, {2, 0}, {2, 1}, {5, 1}, {5, 4}, {5, 1}, {2, 1}, {2, 2}, {0, 2}}));
    CHECK(isSplitExactlyFromAnyCorner(
        {{0, 0}, {3, 0}, {3, 3}, {0, 3}, {0, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}}));

    Random random(11);
    int wrong = 0;
    for (int i = 0; i < 300; ++i)
        wrong += !isSplitExactlyFromAnyCorner(grownOutline(random, 2 + i % 30));
    CHECK(wrong == 0);
}

TEST_CASE("a convex face is a fan, as release 1.0 made it") {
    CHECK(trianglesOf(starOf(4, 1)) == std::vector<std::uint32_t>{0, 1, 2, 0, 2, 3});
    CHECK(trianglesOf(starOf(5, 1)) == std::vector<std::uint32_t>{4, 0, 1, 4, 1, 2, 4, 2, 3});
}

TEST_CASE("a face that crosses itself still ends, and a huge one is refused") {
    Random random(3);
    std::vector<Vec3> scribble(500);
    for (Vec3& corner : scribble)
        corner = {float(random.integer(0, 9)), float(random.integer(0, 9)), 0};
    CHECK(trianglesOf(scribble).size() == 3 * (scribble.size() - 2));
    CHECK(contains(errorOf([&] { trianglesOf(starOf(40000, 0.5)); }), "limit of 32768"));
}

}  // namespace plumbline::test
