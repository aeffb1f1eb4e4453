#include "plumbline/texture/cone_map.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "height_maps.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

int coneCode(const Image& cones, int x, int y) {
    return static_cast<int>(std::lround(cones.rgba(x, y)[1] * 255));
}

/// Depths in the map's own steps, at any texel.
struct DepthField {
    const Image& heights;
    bool tiling;

    int full() const { return heights.type() == SampleType::Unorm8 ? 255 : 65535; }
    int at(int x, int y) const {
        const auto wrap = [&](int i, int n) {
            return tiling ? (i % n + n) % n : std::clamp(i, 0, n - 1);
        };
        return full() - int(heights.sample(wrap(x, heights.width()), wrap(y, heights.height()), 0));
    }
    double between(double x, double y) const {
        const int left = int(std::floor(x)), top = int(std::floor(y));
        const auto row = [&](int r) { return std::lerp(at(left, r), at(left + 1, r), x - left); };
        return std::lerp(row(top), row(top + 1), y - top);
    }
    /// In 255ths, of the cone that just reaches a point.
    double ratio(double dx, double dy, double rise) const {
        return 255 * std::hypot(dx / heights.width(), dy / heights.height()) * full() / rise;
    }
};

/// The least candidate(dx, dy) over every higher texel within reach.
template <class Candidate>
double leastOverTexels(const DepthField& field, int x, int y, const Candidate& candidate) {
    double least = 255;
    for (int dy = -field.heights.height(); dy <= field.heights.height(); ++dy) {
        for (int dx = -field.heights.width(); dx <= field.heights.width(); ++dx) {
            if (field.at(x + dx, y + dy) < field.at(x, y)) {
                least = std::min(least, candidate(dx, dy));
            }
        }
    }
    return std::max(least, 1.0);
}

/// Asks every texel whether the ray to it leaves the solid there.
double bruteForceCone(const DepthField& field, int x, int y) {
    return leastOverTexels(field, x, y, [&](int dx, int dy) {
        const int depth = field.at(x + dx, y + dy);
        const int fall = (field.at(x + dx + (dx < 0 ? -1 : 1), y + dy) - depth) * std::abs(dx) +
                         (field.at(x + dx, y + dy + (dy < 0 ? -1 : 1)) - depth) * std::abs(dy);
        return fall > depth ? field.ratio(dx, dy, field.at(x, y) - depth) : 255;
    });
}

/// The chapter's own method: follows the ray past every texel until it comes out. Its 128 steps
/// overshoot an exit by a texel or more, so this takes finer ones.
double marchedCone(const DepthField& field, int x, int y) {
    constexpr int kSteps = 2048;
    return leastOverTexels(field, x, y, [&](int dx, int dy) {
        const double depth = field.at(x + dx, y + dy);
        for (int step = 1; step <= kSteps && depth > 0; ++step) {
            const double z = std::lerp(depth, field.full(), double(step) / kSteps);
            if (z >= field.at(x, y)) break;
            if (field.between(x + dx * z / depth, y + dy * z / depth) <= z) continue;
            return field.ratio(dx * z / depth, dy * z / depth, field.at(x, y) - z);
        }
        return 255.0;
    });
}

}  // namespace

TEST_CASE("pruned cones equal brute force") {
    Random random(1);
    const std::vector<HeightFunction> shapes = {
        hills,
        [&](double, double) { return random.real(0, 1); },
        [&](double, double) { return random.real(0.5, 0.7); },
        [&](double, double) { return random.integer(0, 40) == 0 ? 0.9 : 0.1; },
        [](double u, double v) { return std::floor(4 * u * v) / 3; },
    };
    for (const HeightFunction& shape : shapes) {
        for (const auto& [width, height] : {std::pair{1, 1}, {1, 9}, {16, 16}, {21, 11}}) {
            for (const bool tiling : {false, true}) {
                const SampleType type =
                    random.integer(0, 1) == 0 ? SampleType::Unorm8 : SampleType::Unorm16;
                const Image heights = heightMap(width, height, type, shape);
                const Image cones = bakeConeMap(heights, {.tiling = tiling});
                int wrong = 0;
                for (int i = 0; i < width * height; ++i) {
                    const double exact = bruteForceCone({heights, tiling}, i % width, i / width);
                    const int code = coneCode(cones, i % width, i / width);
                    wrong += !(code <= exact + 1e-9 && exact - 1e-9 < code + 1);
                }
                CAPTURE(width, height, tiling);
                CHECK(wrong == 0);
            }
        }
    }
}

TEST_CASE("cones agree with those that marching rays finds") {
    const Image heights = heightMap(48, 48, SampleType::Unorm16, hills);
    const Image cones = bakeConeMap(heights);
    Random random(2);
    for (int i = 0; i < 16; ++i) {
        const int x = random.integer(0, 47), y = random.integer(0, 47);
        // The march also finds exits between texels, and the baked ratio is rounded down.
        CHECK(coneCode(cones, x, y) == Approx(marchedCone({heights, true}, x, y)).epsilon(0.05));
    }
}

TEST_CASE("a cone reaches through a wall to its far edge, and around a tiling map") {
    // A full-height wall over columns 4 to 9 of 51, so that a texel is 5/255 of the map.
    const Image heights = heightMap(51, 4, SampleType::Unorm8, [](double u, double) {
        return u * 51 > 4 && u * 51 < 10 ? 1 : 0;
    });
    const Image clamped = bakeConeMap(heights, {.tiling = false});
    CHECK(coneCode(clamped, 3, 1) == (9 - 3) * 5);
    CHECK(coneCode(clamped, 6, 1) == 255);
    CHECK(coneCode(clamped, 48, 1) == (48 - 4) * 5);
    CHECK(coneCode(bakeConeMap(heights, {.tiling = true}), 48, 1) == (51 + 9 - 48) * 5);
}

TEST_CASE("a cone is never narrower than 1/255") {
    const Image spike =
        heightMap(600, 1, SampleType::Unorm8, [](double u, double) { return u * 600 < 1 ? 1 : 0; });
    CHECK(coneCode(bakeConeMap(spike), 1, 0) == 1);
}

TEST_CASE("a cone map keeps all the bits of its heights, and their rows") {
    const Image heights = heightMap(9, 7, SampleType::Unorm16,
                                    [](double u, double v) { return 0.5 + (u + 9 * v) / 999; });
    const Image cones = bakeConeMap(heights);
    for (int i = 0; i < 9 * 7; ++i) {
        CHECK(cones.rgba(i % 9, i / 9) == Vec4{heights.rgba(i % 9, i / 9)[0], 1, 0, 1});
    }
}

TEST_CASE("baking reports rising progress, and threads change nothing") {
    const Image heights = heightMap(64, 40, SampleType::Unorm8, hills);
    std::vector<double> reports;
    const Image cones = bakeConeMap(
        heights, {.threads = 7, .progress = [&](double done) { reports.push_back(done); }});
    CHECK((cones == bakeConeMap(heights, {.threads = 1})));
    CHECK(std::is_sorted(reports.begin(), reports.end()));
    CHECK(reports.back() == 1);
}

TEST_CASE("float and oversized height maps are refused") {
    CHECK(contains(errorOf([] { bakeConeMap(Image(2, 2, 1, SampleType::Float32)); }), "16-bit"));
    CHECK(contains(errorOf([] { bakeConeMap(Image(4097, 1, 1, SampleType::Unorm8)); }), "limit"));
}

}  // namespace plumbline::test
