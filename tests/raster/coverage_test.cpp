#include <algorithm>
#include <cmath>
#include <string>

#include "raster/inspection.h"
#include "support/catch.h"
#include "support/geometry.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {
namespace {

/// How many fragments each pixel gets, top row first.
std::vector<int> fragmentCounts(const Scene& scene) {
    std::vector<int> counts(static_cast<std::size_t>(scene.width) * scene.height);
    const auto count = [&](const InspectedFragment& f) {
        ++counts[f.pixel.y * scene.width + f.pixel.x];
    };
    renderInspected(makeDrawList(scene), {.onFragment = count});
    return counts;
}

/// A square frame, and a mesh whose x and y are pixels from its top-left corner. With a side that
/// is a power of two, they reach the screen without rounding.
Scene pixelScene(int side, const std::vector<Vec2>& corners, std::vector<std::uint32_t> indices,
                 const char* shader = "unlit") {
    Scene scene;
    scene.width = scene.height = side;
    scene.camera.position = {side / 2.0, -side / 2.0, -1};
    scene.camera.orthographicSize = side / 2.0;
    Mesh mesh;
    for (const auto& [x, y] : corners) mesh.positions.push_back({x, -y, 0});
    mesh.indices = std::move(indices);
    addObject(scene, mesh, {shader});
    return scene;
}

std::string picture(const std::vector<Vec2>& triangle, const char* shader = "unlit") {
    std::string text;
    for (const int count : fragmentCounts(pixelScene(4, triangle, {0, 1, 2}, shader))) {
        if (text.size() % 5 == 4) text += ' ';
        text += count == 0 ? '.' : '#';
    }
    return text;
}

/// Clockwise triangles over a grid of (cells + 1)^2 vertices, with random diagonals.
std::vector<std::uint32_t> gridIndices(std::uint32_t cells, Random& random) {
    std::vector<std::uint32_t> indices;
    for (std::uint32_t cell = 0; cell < cells * cells; ++cell) {
        const std::uint32_t a = cell + cell / cells;
        const std::uint32_t c = a + cells + 1;
        if (random.integer(0, 1) == 0) {
            indices.insert(indices.end(), {a, a + 1, c, a + 1, c + 1, c});
        } else {
            indices.insert(indices.end(), {a, a + 1, c + 1, a, c + 1, c});
        }
    }
    return indices;
}

bool allOnce(const std::vector<int>& counts) {
    return std::all_of(counts.begin(), counts.end(), [](int count) { return count == 1; });
}

}  // namespace

TEST_CASE("a centre on an edge belongs to the triangle only on its top or its left") {
    CHECK(picture({{0.5f, 0.5f}, {3.5f, 0.5f}, {0.5f, 3.5f}}) == "###. ##.. #... ....");
    CHECK(picture({{3.5f, 0.5f}, {3.5f, 3.5f}, {0.5f, 3.5f}}) == ".... ..#. .##. ....");
}

TEST_CASE("vertices snap to 1/256 pixel, ties to even") {
    const auto firstRow = [](float left) {
        return picture({{left, 0}, {4, 0}, {left, 4}}).substr(0, 1);
    };
    CHECK(firstRow(0.5f + 1.0f / 512) == "#");
    CHECK(firstRow(0.5f + 1.0f / 512 + 1.0f / 8192) == ".");
}

TEST_CASE("an anticlockwise triangle is culled, unless the shader draws both sides") {
    const std::vector<Vec2> anticlockwise = {{0.5f, 0.5f}, {0.5f, 3.5f}, {3.5f, 0.5f}};
    CHECK(picture(anticlockwise) == ".... .... .... ....");
    CHECK(picture(anticlockwise, "card") == "###. ##.. #... ....");
}

TEST_CASE("a mirrored object keeps its front faces") {
    Scene scene = pixelScene(4, {{0, 0}, {4, 0}, {0, 4}}, {0, 1, 2});
    scene.objects[0].scale = {-1, 1, 1};
    scene.objects[0].position = {4, 0, 0};
    CHECK(fragmentCounts(scene)[3] == 1);
}

TEST_CASE("triangles that share edges cover each pixel exactly once") {
    Random random(3);
    for (int trial = 0; trial < 150; ++trial) {
        // Half pixels make edges that run through centres; the grid overhangs, so it is clipped
        // too.
        const double grain = trial % 2 == 0 ? 2 : 4096;
        const int cells = random.integer(1, 8);
        const auto place = [&](int line) {
            const double exact = -16 + (line + random.real(-0.2, 0.2)) * 64 / cells;
            return static_cast<float>(std::round(exact * grain) / grain);
        };
        std::vector<Vec2> corners;
        for (int y = 0; y <= cells; ++y) {
            for (int x = 0; x <= cells; ++x) corners.push_back({place(x), place(y)});
        }
        INFO("trial " << trial);
        REQUIRE(allOnce(fragmentCounts(pixelScene(32, corners, gridIndices(cells, random)))));
    }
}

TEST_CASE("a fan covers each pixel exactly once, the one under its hub too") {
    Random random(4);
    for (int trial = 0; trial < 150; ++trial) {
        const auto hub = [&] {
            return static_cast<float>(trial % 2 == 0 ? random.integer(0, 31) + 0.5
                                                     : random.real(0, 32));
        };
        std::vector<Vec2> corners = {{hub(), hub()}};
        std::vector<std::uint32_t> indices;
        const auto blades = static_cast<std::uint32_t>(random.integer(5, 200));
        for (std::uint32_t blade = 0; blade < blades; ++blade) {
            const double angle = (blade + random.real(0, 0.8)) * 2 * std::numbers::pi / blades;
            corners.push_back({corners[0][0] + static_cast<float>(200 * std::cos(angle)),
                               corners[0][1] + static_cast<float>(200 * std::sin(angle))});
            indices.insert(indices.end(), {0, blade + 1, (blade + 1) % blades + 1});
        }
        INFO("trial " << trial);
        REQUIRE(allOnce(fragmentCounts(pixelScene(32, corners, indices))));
    }
}

TEST_CASE("triangles cut by the near and far planes cover each pixel between them exactly once") {
    Random random(5);
    int cutByNear = 0;
    for (int trial = 0; trial < 200; ++trial) {
        // A wall that reaches far behind the camera, seen at a slant.
        const int cells = random.integer(1, 24);
        Mesh wall;
        const auto place = [&](int line) {
            return static_cast<float>((line + random.real(-0.2, 0.2)) * 40 / cells - 20);
        };
        for (int y = 0; y <= cells; ++y) {
            for (int x = 0; x <= cells; ++x) wall.positions.push_back({place(x), -place(y), 0});
        }
        wall.indices = gridIndices(cells, random);
        Scene scene;
        scene.width = 37;
        scene.height = 23;
        scene.camera = {.position = {0, 0, random.real(-0.8, -0.1)},
                        .lookAt = Vec3d{random.real(-3, 3), random.real(-3, 3), 0},
                        .fov = 70,
                        .orthographicSize = {},
                        .nearPlane = 0.7,
                        .farPlane = 5};
        addObject(scene, wall, {"unlit"});

        const std::vector<int> counts = fragmentCounts(scene);
        for (int i = 0; i < scene.width * scene.height; ++i) {
            const double depth = rayThrough(scene, i % scene.width, i / scene.width).depthAtZ(0);
            const bool atAPlane =
                std::abs(depth / 0.7 - 1) < 0.002 || std::abs(depth / 5 - 1) < 0.02;
            const int expected = depth > 0.7 && depth < 5 ? 1 : 0;
            cutByNear += depth > 0 && depth < 0.7 ? 1 : 0;
            if (atAPlane ? counts[i] > 1 : counts[i] != expected) {
                FAIL("trial " << trial << ", pixel " << i);
            }
        }
    }
    CHECK(cutByNear > 10000);
}

TEST_CASE("a polygon that snapping has dented is covered where it winds") {
    // Its top has a notch, so row 0 crosses it four times.
    const std::vector<Point> dented = {{0, 0}, {512, 400}, {1024, 0}, {1024, 512}, {0, 512}};
    Spans spans{};
    findSpans(dented, 0, spans);
    REQUIRE(spans.count == 2);
    CHECK(std::array{spans.begins[0], spans.ends[0], spans.begins[1], spans.ends[1]} ==
          std::array{0, 1, 3, 4});
}

}  // namespace plumbline::test
