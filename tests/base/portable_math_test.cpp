#include "plumbline/base/portable_math.h"

#include <cmath>
#include <numbers>

#include "support/catch.h"

namespace plumbline::test {

TEST_CASE("sine and cosine are exact on the axes and agree with the C library between them") {
    CHECK(portable::sinDegrees(90) == 1);
    CHECK(portable::cosDegrees(90) == 0);
    CHECK(portable::cosDegrees(-180) == -1);
    CHECK(portable::sinDegrees(720 + 270) == -1);
    for (int tenth = -4000; tenth < 4000; tenth += 37) {
        const double radians = tenth * std::numbers::pi / 1800;
        REQUIRE(std::abs(portable::sinDegrees(tenth / 10.0) - std::sin(radians)) < 3e-15);
        REQUIRE(std::abs(portable::cosDegrees(tenth / 10.0) - std::cos(radians)) < 3e-15);
    }
}

TEST_CASE("sRGB follows IEC 61966-2-1 and keeps its ends") {
    CHECK(portable::srgbToLinear(0) == 0);
    CHECK(portable::srgbToLinear(1) == 1);
    for (int code = 11; code < 300; ++code) {
        const double linear = std::pow((code / 255.0 + 0.055) / 1.055, 2.4);
        REQUIRE(std::abs(portable::srgbToLinear(code / 255.0) / linear - 1) < 1e-14);
        REQUIRE(std::abs(portable::linearToSrgb(linear) - code / 255.0) < 1e-14);
    }
}

}  // namespace plumbline::test
