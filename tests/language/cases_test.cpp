// Runs the files of cases/. Each defines `void cases()`, in which a line may read
//
//     SHOW(expression);  // = 1 2.5 -inf     the floats of its first components, exactly
//     SHOW(expression);  // ~ 0.785398       to a few parts in a million
//
// A "!" after the sign marks a value that Vulkan leaves open, so native mode is not held to it.
// V(x) is x. Each file runs twice: with every V folded by the compiler, and with each hidden from
// it. A line has a quad of pixels to itself, and `pixel` is the place in that quad: 0.5 or 1.5.
#include <cmath>
#include <sstream>

#include "back_ends.h"
#include "base/text.h"

namespace plumbline::test {
namespace {

constexpr std::string_view kHarness = R"(
    #pragma multi_compile _ HIDDEN
    #if HIDDEN
    #define V(x) (pixel.y > 0 ? (x) : 0)
    #else
    static bool isKnown = true;
    #define V(x) (isKnown ? (x) : 0)
    #endif
    #define SHOW(x) show(__LINE__, x)
    static float2 pixel;
    static int shownLine;
    static float4 shown = -12345;
    void show(int line_, float4 x) { shown = line_ == shownLine ? x : shown; }
    void show(int line_, float3 x) { show(line_, float4(x, 0)); }
    void show(int line_, float2 x) { show(line_, float4(x, 0, 0)); }
    void show(int line_, float x) { show(line_, float4(x, 0, 0, 0)); }
    #include "case.hlsl"
    float4 frag(float4 p : SV_Position) : SV_Target {
        shownLine = p.x / 2;
        pixel = p.xy - float2(2 * shownLine, 0);
        cases();
        return shown;
    })";

struct Expectation {
    int line;
    std::string text;
    bool isApproximate;
    bool holdsInNativeMode;
    std::vector<float> values = {};
};

std::vector<Expectation> expectationsIn(const std::string& text) {
    std::vector<Expectation> all;
    std::istringstream lines(text);
    std::string line;
    for (int number = 1; std::getline(lines, line); ++number) {
        if (!contains(line, "SHOW(")) continue;
        INFO(line);
        REQUIRE(contains(line, "// "));
        std::istringstream words(line.substr(line.rfind("// ") + 3));
        std::string word;
        words >> word;
        all.push_back({number, line, word[0] == '~', word.back() != '!'});
        while (words >> word) all.back().values.push_back(std::stof(word));
        REQUIRE(!all.back().values.empty());
    }
    return all;
}

bool matches(float value, float expected, double tolerance) {
    if (std::isnan(expected)) return std::isnan(value);
    return value == expected ||
           std::abs(value - expected) <= tolerance * std::max(std::abs(expected), 0.1f);
}

/// In level 0, red is the texel's column and green its row from the bottom. Blue is the layer.
std::shared_ptr<const Texture> chart(int layers, Wrap wrap) {
    std::vector<Image> images;
    images.reserve(layers);
    for (int layer = 0; layer < layers; ++layer) {
        images.push_back(paintImage(4, 4, [&](double u, double v) {
            return Vec4{std::floor(float(u * 4)), std::floor(float(v * 4)), float(layer), 1};
        }));
    }
    return std::make_shared<const Texture>(images, TextureSettings{TextureType::Data, wrap},
                                           ColorSpace::Gamma);
}

void runCases(const std::filesystem::path& file) {
    const std::string text = readTextFile(file);
    const std::vector<Expectation> expectations = expectationsIn(text);
    REQUIRE(!expectations.empty());
    FileUnderTest test(plainShaderText(std::string(kHarness),
                                       R"(_Chart ("", 2D) = "" {} _Layers ("", 2DArray) = "" {})"));
    test.folder.write("case.hlsl", text);
    test.scene.width = 2 * expectations.back().line + 2;
    test.scene.height = 2;
    if (file.stem() == "float16") {
        if (translationsFolder() != nullptr) return;  // A plug-in has no half.
        test.scene.half = HalfPrecision::Float16;
    }
    test.material().properties = {{"_Chart", chart(1, Wrap::Repeat)},
                                  {"_Layers", chart(3, Wrap::Clamp)}};

    for (const bool hidesValues : {false, true}) {
        if (hidesValues) test.material().keywords = {"HIDDEN"};
        for (const BackEnd& backEnd : backEnds()) {
            const Frame frame = backEnd.draw(test.scene);
            for (const auto& [line, source, isApproximate, holdsInNativeMode, values] :
                 expectations) {
                if (backEnd.isNative && !holdsInNativeMode) continue;
                const Vec4 shown = frame.colorAt(2 * line, 0);
                const double tolerance = backEnd.isNative ? 0.005 : isApproximate ? 3e-6 : 0;
                bool isRight = true;
                for (std::size_t i = 0; i < values.size(); ++i)
                    isRight &= matches(shown[i], values[i], tolerance);
                CAPTURE(file.filename(), line, source, backEnd.name, hidesValues, shown);
                CHECK(isRight);
            }
        }
    }
}

}  // namespace

TEST_CASE("each expression of the language's cases has the value beside it") {
    int files = 0;
    for (const auto& entry :
         std::filesystem::directory_iterator(sourcePath("tests/language/cases"))) {
        runCases(entry.path());
        ++files;
    }
    CHECK(files >= 10);
}

}  // namespace plumbline::test
