// A .shader file as a scene's material: from the library, and from a scene file.
#include "shaderlab/loaded_shader.h"

#include "gpu/shader_under_test.h"
#include "plumbline/debug/trace.h"
#include "plumbline/shader/shader_file.h"
#include "support/scene_folder.h"

namespace plumbline::test {
namespace {

const std::string kTinted =
    shaderText(R"(#pragma multi_compile _ BRIGHT
    #include "gain.hlsl"
    float4 _Tint;
    float4 frag() : SV_Target { return _Tint * kGain; })",
               R"(_Tint ("Tint", Vector) = (1, 2, 3, 4) _Sky ("", Cube) = "" {})");

class TintedFolder : public SceneFolder {
public:
    TintedFolder() {
        write("Shaders/gain.hlsl", "#if BRIGHT\n#define kGain 10\n#else\n#define kGain 1\n#endif");
    }

    Scene sceneWith(const std::string& keys) {
        return load(
            R"({"target": "back_buffer", "size": [2, 2], "materials": {"m": {"shader": "Shaders/Tinted.shader")" +
            keys + R"(}},
            "objects": [{"mesh": "quad", "material": "m"}]})");
    }
    Vec4 colorWith(const std::string& keys) { return render(sceneWith(keys)).colorAt(0, 0); }

    std::filesystem::path file = write("Shaders/Tinted.shader", kTinted);
};

}  // namespace

TEST_CASE("a file is compiled once for each set of keywords, and again when it changes") {
    TintedFolder folder;
    for (int repeat = 0; repeat < 2; ++repeat) {
        CHECK(folder.colorWith("") == Vec4{1, 2, 3, 4});
        CHECK(folder.colorWith(R"(, "properties": {"_Tint": [5, 6, 7, 8]})") == Vec4{5, 6, 7, 8});
        CHECK(folder.colorWith(R"(, "keywords": ["BRIGHT"])") == Vec4{10, 20, 30, 40});
    }
    const std::shared_ptr<const LoadedShader> first = LoadedShader::open(folder.file);
    CHECK(first->compiledVariants() == 2);
    CHECK(LoadedShader::open(folder / "Shaders/../Shaders/Tinted.shader") == first);

    folder.write("Shaders/gain.hlsl", "#define kGain 2");
    CHECK(folder.colorWith("") == Vec4{2, 4, 6, 8});
}

TEST_CASE("a variant that fails is compiled once, and again when an include appears or changes") {
    const TintedFolder folder;
    const auto failure = [&] {
        return errorOf([&] { LoadedShader::open(folder.file)->cpuProgram({}); });
    };
    std::filesystem::remove(folder / "Shaders/gain.hlsl");
    for (int repeat = 0; repeat < 3; ++repeat)
        checkSays(failure(), {"Tinted.shader:11:", "gain.hlsl"});
    CHECK(LoadedShader::open(folder.file)->compiledVariants() == 1);

    folder.write("Shaders/gain.hlsl", "static float kGain = oops;");
    for (int repeat = 0; repeat < 3; ++repeat) checkSays(failure(), {"gain.hlsl:1:22: ", "oops"});
    CHECK(LoadedShader::open(folder.file)->compiledVariants() == 1);

    folder.write("Shaders/gain.hlsl", "#define kGain 2");
    CHECK(failure() == "(no error)");
}

TEST_CASE("the library lists a file's properties and keywords") {
    const TintedFolder folder;
    const ShaderInfo info = readShaderFile(folder.file);
    REQUIRE(info.properties.size() == 2);
    CHECK(info.properties[0].defaultValue == Vec4{1, 2, 3, 4});
    CHECK(info.properties[1].type == PropertyType::TextureCube);
    CHECK(compileShaderFile(folder.file) == std::vector<std::string>{"BRIGHT"});
}

TEST_CASE("a material is checked against its file") {
    TintedFolder folder;
    checkSays(errorOf([&] { folder.sceneWith(R"(, "properties": {"_Tnit": 1})"); }),
              {"s.json:1:", "did you mean \"_Tint\""});
    folder.sceneWith(R"(, "keywords": ["BRIHGT"])");
    REQUIRE(folder.warnings.size() == 1);
    checkSays(folder.warnings[0], {"does nothing", "did you mean \"BRIGHT\""});

    folder.write("Shaders/gain.hlsl", "float kGain = 2;");
    CHECK(folder.colorWith("") == Vec4{0, 0, 0, 0});
    checkSays(folder.warnings.at(0), {"gain.hlsl:1:7: ", "static const"});
    folder.write("Shaders/gain.hlsl", "static float kGain = oops;");
    checkSays(errorOf([&] { folder.sceneWith(""); }), {"gain.hlsl:1:22: ", "oops"});
    std::filesystem::remove(folder.file);
    checkSays(errorOf([&] { folder.sceneWith(""); }), {"s.json:1:", "Tinted.shader"});
}

TEST_CASE("a stage that is not a fragment's has no derivatives and cannot discard") {
    const TempDir folder;
    for (const std::string statement :
         {"p = ddx(p);", "p = tex2D(_MainTex, p.xy);", "clip(p.x);"}) {
        const auto file = folder.write(
            "a.shader",
            shaderText("#pragma vertex vert\nsampler2D _MainTex; float4 vert(float4 p : POSITION) "
                       ": SV_Position {\n" +
                       statement + " return p; }\nfloat4 frag() : SV_Target { return 0; }"));
        checkSays(errorOf([&] { compileShaderFile(file); }),
                  {"a.shader:12:", "only a fragment stage"});
    }
}

TEST_CASE("a trace of a file shows its samples, loops and hazards at their lines") {
    const TempDir folder;
    const std::string code = R"(sampler2D _MainTex;
        float4 frag(float4 p : SV_Position) : SV_Target {
            float4 sum = 0;
            [unroll(2)] while (p.x > 0)
                sum += tex2D(_MainTex, p.xy);
            return sum * pow(-p.x, 0.5);
        })";
    const Scene scene = quadScene(
        4,
        {toUtf8(folder.write("a.shader", shaderText(code, R"(_MainTex ("", 2D) = "white" {})")))});
    const PixelTrace trace = tracePixel(scene, {1, 2});
    REQUIRE(trace.fragments.size() == 1);
    std::vector<int> sampleLines;
    std::set<Hazard> hazards;
    for (const TraceStep& step : trace.fragments[0].steps) {
        if (const auto* sample = std::get_if<TracedSample>(&step.event)) {
            CHECK(sample->property->name == "_MainTex");
            sampleLines.push_back(step.line);
        }
        if (const auto* end = std::get_if<LoopEnd>(&step.event))
            CHECK(std::pair(end->turns, step.line) == std::pair(2, 13));
        if (const auto* hazard = std::get_if<Hazard>(&step.event)) hazards.insert(*hazard);
    }
    CHECK(sampleLines == std::vector{14, 14});
    CHECK(hazards.contains(Hazard::LoopCutOff));
    CHECK(hazards.contains(Hazard::PowOfNegative));
    CHECK(traceVertex(scene, 0, 0).outputs.at(0).value == std::vector{-2.0f, -2.0f, 1.0f, 2.0f});
}

TEST_CASE("loops inside loops share one budget, so that every shader ends soon") {
    const TempDir folder;
    const std::string code = R"(float4 frag(float4 p : SV_Position) : SV_Target {
            int count = 0;
            while (p.x > 0) while (p.y > 0) while (p.z > 0) ++count;
            return count;
        })";
    // Of the 2^20 iterations, the middle loop takes 64, and the innermost loop one more each time
    // that it reaches its own cap.
    const Scene scene = quadScene(2, {toUtf8(folder.write("a.shader", shaderText(code)))});
    CHECK(render(scene).colorAt(0, 0)[0] == (1 << 20) - 64 - 63);
}

}  // namespace plumbline::test
