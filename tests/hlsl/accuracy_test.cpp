// The errors that docs/measurements.md states. `test_hlsl "[exhaustive]"` tries every float.
#include <bit>
#include <cmath>
#include <cstdio>

#include "plumbline/hlsl/more_intrinsics.h"
#include "support/catch.h"
#include "support/helpers.h"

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

/// Each is odd or even, except acos.
void checkRarerFunctions(std::uint32_t stride) {
    namespace more = hlsl::more;
    struct Row {
        const char* name;
        float (*ours)(const float&);
        double (*exact)(double);
        float low;
        float high;
        double limit;
    };
    constexpr float kLeast = 0x1p-126f;
    const Row rows[] = {{"atan", more::atan, std::atan, kLeast, 0x1.fffffep127f, 3},
                        {"asin", more::asin, std::asin, kLeast, 1, 4},
                        {"acos", more::acos, std::acos, kLeast, 0x1.fffffep-1f, 4},
                        {"acos", more::acos, std::acos, -kLeast, -1, 4},
                        {"sinh", more::sinh, std::sinh, kLeast, 4, 6},
                        {"cosh", more::cosh, std::cosh, kLeast, 4, 6},
                        {"tanh", more::tanh, std::tanh, kLeast, 0x1.fffffep127f, 3},
                        {"sinh", more::sinh, std::sinh, 4, 89, 80},
                        {"cosh", more::cosh, std::cosh, 4, 89, 80},
                        {"log10", more::log10, std::log10, kLeast, 0x1.fffffep127f, 4}};
    for (const auto& [name, ours, exact, low, high, limit] : rows) {
        const double worst = worstUlps(ours, exact, low, high, stride);
        if (stride == 1) std::printf("%s from %g to %g: %.3f\n", name, low, high, worst);
        CAPTURE(name, low);
        CHECK(worst < limit);
    }
}

}  // namespace

TEST_CASE("the inverse and hyperbolic functions are within their stated errors") {
    checkRarerFunctions(4099);
}
TEST_CASE("their stated errors hold for every float", "[.exhaustive]") { checkRarerFunctions(1); }

TEST_CASE("atan2 is within its stated error in every quadrant") {
    Random random(2);
    for (int i = 0; i < 200000; ++i) {
        const auto y = static_cast<float>(random.real(-1, 1) * std::exp2(random.real(-12, 12)));
        const auto x = static_cast<float>(random.real(-1, 1));
        const double expected = std::atan2(double{y}, double{x});
        const double error =
            std::ldexp(std::abs(hlsl::more::atan2(y, x) - expected), 23 - std::ilogb(expected));
        if (error >= 3) FAIL("atan2(" << y << ", " << x << ") is " << error << " units off");
    }
    CHECK(hlsl::more::atan2(0.0f, 0.0f) == 0);
}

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
