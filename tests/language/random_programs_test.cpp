// Plain floats, lanes and a device each run control flow in their own way, and must agree.
#include <cmath>
#include <set>

#include "back_ends.h"
#include "random_program.h"

namespace plumbline::test {
namespace {

void compareRandomPrograms(int count) {
    const auto noise =
        paintTexture(8, [](double u, double v) { return grey(std::fmod(u * 37 + v * v * 91, 1)); },
                     {TextureType::Data});
    int varied = 0;
    for (int seed = 0; seed < count; ++seed) {
        const std::string code = RandomProgram(seed).write();
        FileUnderTest test(plainShaderText(code, R"(_MainTex ("", 2D) = "" {})"), 10);
        test.material().properties["_MainTex"] = noise;
        CAPTURE(seed, code);
        const Frame reference = render(test.scene, {.isa = Isa::Scalar});
        for (const BackEnd& backEnd : backEnds()) {
            CAPTURE(backEnd.name);
            if (!backEnd.isNative) CHECK(differingPixels(reference, backEnd.draw(test.scene)) == 0);
        }
        std::set<float> values;
        for (const Vec4& color : reference.color) {
            if (std::isfinite(color[1])) values.insert(color[1]);
        }
        varied += values.size() > 10 ? 1 : 0;
    }
    CHECK(varied > count * 3 / 4);
}

}  // namespace

TEST_CASE("random programs give the same bits on every back end") {
    compareRandomPrograms(std::getenv("PLUMBLINE_TEST_DEVICE") == nullptr ? 200 : 12);
}

TEST_CASE("many more random programs do", "[.][exhaustive]") {
    compareRandomPrograms(std::getenv("PLUMBLINE_TEST_DEVICE") == nullptr ? 10000 : 150);
}

}  // namespace plumbline::test
