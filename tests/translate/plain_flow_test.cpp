// Derivatives and samples inside the plain `if` and `for` of a hand-written C++ shader.
#include "gpu/shader_under_test.h"

namespace plumbline::test {
namespace {

Vec4 plainFlowCase(int number) {
    const auto mipmapped =
        paintTexture(8, [](double u, double) { return grey(u); }, {TextureType::Data});
    const Material material = {.shader = "plain_flow",
                               .properties = {{"_Case", float(number)}, {"_MainTex", mipmapped}}};
    return render(quadScene(4, material)).colorAt(1, 2);
}

}  // namespace

TEST_CASE("two derivatives on one line, on either side of a plain condition, are both zero") {
    CHECK(plainFlowCase(0) == Vec4{0, 0, 0, 0});
}

TEST_CASE("a helper's derivative that a quad reaches by different calls is refused") {
    for (const int number : {1, 2}) {
        const std::string error = errorOf([&] { plainFlowCase(number); });
        CAPTURE(number, error);
        CHECK(
            contains(error, "plain_flow_shaders.cpp:20: a quad's pixels come to this derivative"));
        CHECK(contains(error, "PL_IF"));
    }
}

TEST_CASE("a plain loop is refused only where the loop rule would change its samples") {
    CHECK(contains(errorOf([] { plainFlowCase(3); }), "write the loop with PL_WHILE or PL_FOR"));
    CHECK(plainFlowCase(4) == Vec4{0, 0, 0, 0});
}

TEST_CASE("a helper may be called twice, and components can be assigned to") {
    CHECK(plainFlowCase(5) == Vec4{6, 2, 2, 0});
}

}  // namespace plumbline::test
