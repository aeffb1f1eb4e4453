// Runs the files of urp_values/. Each defines `void values()`, in which a line may read
//
//     EXPECT(expression, 1, 0.5, -2);
//
// The numbers come from the formula, and the expression's components must be within 1e-4 of them.
#include <sstream>

#include "base/text.h"
#include "language/back_ends.h"
#include "shaderlab/stand_ins.h"

namespace plumbline::test {
namespace {

// A line has a pixel to itself, which shows how far off the expression is.
constexpr std::string_view kHarness = R"(Shader "Values" {
    Properties { _Ramp ("", 2D) = "" {} }
    SubShader { Pass { HLSLPROGRAM
    #pragma vertex fill
    #pragma fragment frag
    static int shownLine;
    static float4 error = -12345;
    float4 padded(float a, float b = 0, float c = 0, float d = 0) { return float4(a, b, c, d); }
    float4 padded(float2 v) { return float4(v, 0, 0); }
    float4 padded(float3 v) { return float4(v, 0); }
    float4 padded(float4 v) { return v; }
    #define EXPECT(x, ...) if (shownLine == __LINE__) error = padded(x) - padded(__VA_ARGS__)
    #include "values.hlsl"
    float4 fill(float4 p : POSITION) : SV_POSITION { return float4(p.xy * 4, 1, 2); }
    float4 frag(float4 p : SV_Position) : SV_Target {
        shownLine = p.x;
        values();
        return error;
    }
    ENDHLSL } } })";

/// Its 64 texels rise from 0 to 1 along u, in every channel.
std::shared_ptr<const Texture> ramp() {
    const Image image = paintImage(64, 4, [](double u, double) {
        const auto value = static_cast<float>(u);
        return Vec4{value, value, value, value};
    });
    return std::make_shared<const Texture>(
        std::vector{image}, TextureSettings{TextureType::Data, Wrap::Clamp}, ColorSpace::Gamma);
}

void checkValues(const std::filesystem::path& file) {
    const std::string text = readTextFile(file);
    FileUnderTest test((std::string(kHarness)));
    test.folder.write("values.hlsl", text);
    test.scene.width = static_cast<int>(std::count(text.begin(), text.end(), '\n'));
    test.scene.height = 1;
    test.scene.colorSpace = ColorSpace::Linear;
    test.material().properties = {{"_Ramp", ramp()}};
    const Frame frame = render(test.scene);

    std::istringstream lines(text);
    std::string line;
    for (int number = 1; std::getline(lines, line); ++number) {
        if (!contains(line, "EXPECT(")) continue;
        const Vec4 error = frame.colorAt(number, 0);
        CAPTURE(file.filename(), number, line, error);
        CHECK(std::all_of(error.begin(), error.end(), [](float e) { return std::abs(e) < 1e-4f; }));
    }
}

}  // namespace

TEST_CASE("each function of URP's library has the value of its formula") {
    int files = 0;
    for (const auto& entry :
         std::filesystem::directory_iterator(sourcePath("tests/shaderlab/urp_values"))) {
        checkValues(entry.path());
        ++files;
    }
    CHECK(files >= 6);
}

TEST_CASE("an include finds its stand-in by its package, folder and name") {
    const auto nameFor = [](const std::string& path) {
        const std::optional<StandIn> file = standInFor("Packages/com.unity." + path);
        return file ? std::string(file->name) : "none";
    };
    const std::string urp = "render-pipelines.universal/";
    CHECK(nameFor(urp + "Shaders/ShadowCasterPass.hlsl") == "ShadowCasterPass.hlsl");
    CHECK(nameFor(urp + "Editor/ShaderGraph/Includes/ShadowCasterPass.hlsl") ==
          "GraphShadowCasterPass.hlsl");
    CHECK(nameFor(urp + "Shaders/bakedlitinput.hlsl") == "UnlitInput.hlsl");
    CHECK(nameFor("shadergraph/ShaderGraphLibrary/ShaderVariablesFunctions.hlsl") ==
          "NoEffect.hlsl");
    CHECK(nameFor("render-pipelines.lightweight/ShaderLibrary/Lighting.hlsl") == "Lighting.hlsl");
    CHECK(nameFor("render-pipelines.high-definition/Runtime/Lighting/Lighting.hlsl") == "none");
    CHECK(nameFor(urp + "ShaderLibrary/SSAO.hlsl") == "none");
}

}  // namespace plumbline::test
