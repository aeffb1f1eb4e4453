// The errors that docs/numerics.md states. `test_hlsl "[exhaustive]"` tries every float.
#include <bit>
#include <cmath>
#include <cstdio>

#include "plumbline/hlsl/intrinsics.h"
#include "support/catch.h"

namespace plumbline::test {
namespace {

/// The worst error in units of the last place, over every `stride`th float from `low` to `high`,
/// which have one sign.
double worstUlps(float (*ours)(const float&), double (*exact)(double), float low, float high,
                 std::uint32_t stride) {
    double worst = 0;
    for (auto bits = std::bit_cast<std::uint32_t>(low); bits <= std::bit_cast<std::uint32_t>(high);
         bits += stride) {
        const auto x = std::bit_cast<float>(bits);
        const double expected = exact(x);
        const double error = std::abs(ours(x) - expected);
        if (error != 0) worst = std::max(worst, std::ldexp(error, 23 - std::ilogb(expected)));
    }
    return worst;
}

void checkAccuracy(std::uint32_t stride) {
    constexpr float kLeast = 0x1p-126f;
    const double sine = worstUlps(hlsl::sin, std::sin, kLeast, 1e5f, stride);
    const double cosine = worstUlps(hlsl::cos, std::cos, kLeast, 1e5f, stride);
    const double logarithm = worstUlps(hlsl::log2, std::log2, kLeast, 0x1.fffffep127f, stride);
    const double power = std::max(worstUlps(hlsl::exp2, std::exp2, kLeast, 0x1.fffffep6f, stride),
                                  worstUlps(hlsl::exp2, std::exp2, -kLeast, -126.0f, stride));
    if (stride == 1) {
        std::printf("sin %.3f cos %.3f log2 %.3f exp2 %.3f\n", sine, cosine, logarithm, power);
    }
    CHECK(sine < 1);
    CHECK(cosine < 1);
    CHECK(logarithm < 2);
    CHECK(power < 1.5);
}

}  // namespace

TEST_CASE("sin, cos, log2 and exp2 are within their stated errors") { checkAccuracy(4099); }
TEST_CASE("the stated errors hold for every float", "[.exhaustive]") { checkAccuracy(1); }

TEST_CASE("sine keeps its accuracy beside the multiples of pi, and is odd") {
    for (int n = 1; n < 31830; ++n) {
        const auto x = static_cast<float>(n * 3.14159265358979323846);
        REQUIRE(worstUlps(hlsl::sin, std::sin, x, x, 1) < 1);
        REQUIRE(hlsl::sin(-x) == -hlsl::sin(x));
    }
}

}  // namespace plumbline::test
