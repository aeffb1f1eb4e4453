#include <bit>
#include <cfenv>
#include <cmath>
#include <limits>
#include <vector>

#include "language_shaders.h"
#include "plumbline/scene/mesh_shapes.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {
namespace {

constexpr float kNan = std::numeric_limits<float>::quiet_NaN();
constexpr float kInf = std::numeric_limits<float>::infinity();

using Pixels = std::vector<Vec4>;

/// `inputs` are the pixels of a frame `width` wide, top row first.
Scene languageScene(LanguageCase which, const Pixels& inputs, int width,
                    const std::shared_ptr<const Texture>& mainTex = flatTexture(1)) {
    Scene scene;
    scene.width = width;
    scene.height = static_cast<int>(inputs.size()) / width;
    scene.background = {0, 0, 0, -1};
    const Image image = paintImage(width, scene.height, [&](double u, double v) {
        return inputs[static_cast<int>(v * scene.height) * width + static_cast<int>(u * width)];
    });
    const TextureSettings exact = {TextureType::Data, Wrap::Clamp, Filter::Point, false};
    addObject(scene, quadMesh(),
              {.shader = "language",
               .properties = {{"_Case", static_cast<float>(which)},
                              {"_Input", std::make_shared<const Texture>(image, exact)},
                              {"_MainTex", mainTex}}});
    return scene;
}

/// Runs on every instruction set, and requires them to agree.
Pixels shade(const Scene& scene) {
    const Frame frame = render(scene, {.isa = Isa::Scalar});
    for (const Isa isa : availableIsas()) {
        INFO(isaName(isa));
        REQUIRE(differingPixels(render(scene, {.isa = isa}), frame) == 0);
    }
    return {frame.color.begin(), frame.color.end()};
}

Vec4 shadeOne(LanguageCase which, float a, float b = 0) {
    return shade(languageScene(which, {{a, b}}, 1))[0];
}

std::array<std::uint32_t, 4> bitsOf(const Vec4& v) {
    return std::bit_cast<std::array<std::uint32_t, 4>>(v);
}

/// 16x16 and black but for its first texel, which in each level is 1 / 4^level.
std::shared_ptr<const Texture> levelRevealingTexture() {
    return paintTexture(
        16, [](double u, double v) { return grey(u < 1.0 / 16 && v < 1.0 / 16 ? 1 : 0); },
        {.filter = Filter::Point});
}

}  // namespace

TEST_CASE("min, max and saturate ignore NaN, as in Direct3D") {
    CHECK(shadeOne(kMinMax, kNan, 2) == Vec4{2, 2, 0, 0});
    CHECK(shadeOne(kMinMax, -3, kNan) == Vec4{-3, -3, 0, -1});
    CHECK(shadeOne(kMinMax, kInf, 1) == Vec4{1, kInf, 1, 1});
    CHECK(bitsOf(shadeOne(kMinMax, -kNan, -kNan))[0] == 0x7fc00000);
}

TEST_CASE("every comparison with NaN is false but !=") {
    CHECK(shadeOne(kComparisons, kNan, 1) == Vec4{1, 0, 0, 0});
    CHECK(shadeOne(kComparisons, kNan, kNan) == Vec4{1, 0, 0, 0});
    CHECK(shadeOne(kComparisons, 1, 1) == Vec4{0, 1, 0, 1});
}

TEST_CASE("frac stays below 1, round goes to even, and denormals are flushed") {
    CHECK(shadeOne(kRounding, -1e-10f)[0] == std::nextafter(1.0f, 0.0f));
    CHECK(shadeOne(kRounding, 2.5f, 2) == Vec4{0.5f, 2, 2, 5});
    CHECK(shadeOne(kRounding, -3.5f, 0) == Vec4{0.5f, -4, -4, 0});
    CHECK(shadeOne(kRounding, 1e-20f, 1e-20f)[3] == 0);
}

TEST_CASE("the transcendental functions have Direct3D's special values") {
    CHECK(bitsOf(shadeOne(kTranscendentals, 0, 0)) == bitsOf({0, -kInf, 1, kNan}));
    CHECK(bitsOf(shadeOne(kTranscendentals, kInf, 1)) == bitsOf({kNan, kInf, kInf, kInf}));
    CHECK(bitsOf(shadeOne(kTranscendentals, -kInf, 1)) == bitsOf({kNan, kNan, 0, kNan}));
    CHECK(std::isnan(shadeOne(kTranscendentals, -2, 2)[3]));
    CHECK(shadeOne(kTranscendentals, 0, 3)[3] == 0);
    CHECK(shadeOne(kTranscendentals, 8, 2)[3] == 64);
}

TEST_CASE("any bits in give the same bits out on every instruction set") {
    Random random(1);
    Pixels inputs(4096);
    for (Vec4& input : inputs) {
        for (float& value : input) {
            value = random.integer(0, 1) == 0
                        ? static_cast<float>(random.real(-9, 9))
                        : std::bit_cast<float>(static_cast<std::uint32_t>(random.next()));
        }
    }
    for (const LanguageCase which :
         {kMinMax, kRounding, kTranscendentals, kComparisons, kDerivatives}) {
        shade(languageScene(which, inputs, 64));
    }
    const auto noise = [&](double, double) {
        return Vec4{float(random.real(0, 1)), float(random.real(0, 1)), float(random.real(0, 1)),
                    float(random.real(0, 1))};
    };
    const auto greyNoise = [&](double, double) { return grey(random.real(0, 1)); };
    for (const Image& image :
         {paintImage(300, 7, greyNoise, SampleType::Unorm8),
          paintImage(3, 4, greyNoise, SampleType::Unorm16),
          paintImage(5, 9, noise, SampleType::Unorm8), paintImage(5, 9, noise, SampleType::Unorm16),
          paintImage(5, 9, noise)}) {
        for (const TextureType type : {TextureType::Color, TextureType::Data}) {
            for (const Wrap wrap : {Wrap::Repeat, Wrap::Clamp, Wrap::Mirror}) {
                for (const Filter filter : {Filter::Point, Filter::Bilinear, Filter::Trilinear}) {
                    const auto texture =
                        std::make_shared<Texture>(image, TextureSettings{type, wrap, filter});
                    shade(languageScene(kSampleAtInput, inputs, 64, texture));
                }
            }
        }
    }
}

TEST_CASE("each pixel takes its own side of a branch") {
    CHECK(shade(languageScene(kBranches, {{0}, {1}, {2}, {3}}, 2)) ==
          Pixels{{1, 1, 1, 0}, {1, 0, 1, 1}, {2, 0, 0, 2}, {3, 0, 0, 3}});
}

TEST_CASE("each pixel leaves a loop in its own time, and no loop is endless") {
    CHECK(shade(languageScene(kLoops, {{0}, {2}, {4}, {5}}, 2)) ==
          Pixels{{0, 0, 0, 0}, {2, 2, 8, 0}, {4, 3, 16, 0}, {5, 3, 20, 16384}});
}

TEST_CASE("derivatives are fine: along the pixel's own row and column") {
    CHECK(shade(languageScene(kDerivatives, {{1}, {3}, {8}, {20}}, 2)) ==
          Pixels{{2, 0, 7, 0}, {2, 0, 17, 0}, {12, 0, 7, 0}, {12, 0, 17, 0}});
}

TEST_CASE("a derivative is zero unless the whole quad reaches it") {
    // x rises by 2 a column; y says who branches; z how often each loops; w makes a second
    // derivative.
    const Pixels together = {{0, 1, 2, 1}, {2, 1, 2, 1}, {0, 1, 2, 4}, {2, 1, 2, 4}};
    CHECK(shade(languageScene(kDivergentDerivatives, together, 2)) == Pixels(4, {2, 2, 4, 6}));
    const Pixels apart = {{0, 1, 3, 1}, {2, 1, 3, 1}, {0, 1, 3, 4}, {2, 0, 1, 4}};
    CHECK(shade(languageScene(kDivergentDerivatives, apart, 2)) == Pixels(4, {0, 2, 2, 6}));
}

TEST_CASE("a sample in a loop reuses the level of the last one outside it") {
    // The shader samples before a loop, in it, after it and under a branch. Its UVs move 1/8, 1/2,
    // 1/4 and 1/4 a pixel, which by themselves give levels 1, 3, 2 and 2.
    const auto firstPixel = [](float othersBranch) {
        const Vec4 other = {1, othersBranch};
        return shade(languageScene(kSampleInLoop, {{2, 1}, other, other, other}, 2,
                                   levelRevealingTexture()))[0];
    };
    CHECK(firstPixel(1) == Vec4{1.0f / 4, 1.0f / 4, 1.0f / 16, 1.0f / 16});
    CHECK(firstPixel(0) == Vec4{1.0f / 4, 1.0f / 4, 1.0f / 16, 1});
}

TEST_CASE("a discarded pixel writes nothing, but still serves its neighbour's derivative") {
    CHECK(shade(languageScene(kDiscard, {{1, 0}, {4, -1}}, 2)) ==
          Pixels{{3, 3, 3, 3}, {0, 0, 0, -1}});
}

TEST_CASE("a return inside PL_IF is refused on SIMD lanes, not drawn wrongly") {
    const Scene scene = languageScene(kReturnFromBranch, {{1}, {-1}}, 2);
    CHECK(render(scene, {.isa = Isa::Scalar}).colorAt(0, 0)[0] == 1);
    if (widestIsa() != Isa::Scalar) {
        CHECK(contains(errorOf([&] { render(scene); }), "leaves a PL_IF"));
    }
}

TEST_CASE("a vertex stage on lanes gives each vertex its own attributes and its own loop") {
    // A triangle for each pixel: more vertices than one batch holds, and not a whole number of
    // them.
    constexpr int kWidth = 32;
    Scene scene;
    scene.width = kWidth;
    scene.height = 1;
    Mesh mesh;
    for (int x = 0; x < kWidth - 1; ++x) {
        const float left = static_cast<float>(x) * 2 / kWidth - 1;
        for (const Vec3& corner :
             {Vec3{left, -1, 0}, Vec3{left, 3, 0}, Vec3{left + 2.0f / kWidth, -1, 0}}) {
            mesh.indices.push_back(static_cast<std::uint32_t>(mesh.positions.size()));
            mesh.positions.push_back(corner);
            mesh.colors.push_back({static_cast<float>(x), 0, 0, static_cast<float>(-x)});
            mesh.uvs[3].push_back({0, static_cast<float>(100 + x)});
        }
    }
    addObject(scene, mesh, {.shader = "halving"});
    const Pixels pixels = shade(scene);
    CHECK(pixels[1] == Vec4{1, -1, 101, 1});
    CHECK(pixels[3] == Vec4{0.75f, -3, 103, 1});
    CHECK(pixels[30] == Vec4{0.9375f, -30, 130, 1});
}

TEST_CASE("the caller's floating-point mode neither changes a render nor is changed by one") {
    const Scene scene = languageScene(kRounding, {{0.1f, 0.3f}}, 1);
    const Frame expected = render(scene);
    std::fesetround(FE_DOWNWARD);
    const Frame frame = render(scene);
    const int mode = std::fegetround();
    std::fesetround(FE_TONEAREST);
    CHECK(mode == FE_DOWNWARD);
    CHECK(differingPixels(frame, expected) == 0);
    const volatile float tiny = 1e-20f;
    CHECK(tiny * tiny > 0);
}

}  // namespace plumbline::test
