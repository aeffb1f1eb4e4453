// The text of translations. translated_test.cpp builds and runs them.
#include "plumbline/shader/translate.h"

#include "base/text.h"
#include "language/back_ends.h"
#include "translate/cpp_text.h"
#include "translate/debugger_form.h"

namespace plumbline::test {
namespace {

Translation translateText(const std::string& text, const TranslateOptions& options = {}) {
    const TempDir folder;
    return translateShader(folder.write("Wall.shader", text), options);
}

}  // namespace

// The text holds some of the stand-ins for URP. After a change to those or to the generator, write
// it again with `plumbline translate`, and read the difference.
TEST_CASE("pom_depth.shader translates to the text that is kept beside this test") {
    CHECK(translateShader(sourcePath("src/shaders/pom_depth.shader")).source ==
          readTextFile(sourcePath("tests/translate/pom_depth.expected.txt")));
}

TEST_CASE("a translation keeps names, literals and comments, and only what is reached") {
    const Translation wall = translateText(shaderText(R"(
        float Unused(float x) { return x * 12345; }
        // Why it is halved.
        float Halved(float height) {
            float scaled = height * 5e-1 + 0x10;  // Beside it.
            /* Before the end. */
            return scaled;
        }
        float4 frag(float4 p : SV_Position) : SV_Target {
            return Halved(TransformObjectToWorld(p.xyz).y);
        })"));
    CHECK(wall.id == "wall");
    CHECK(contains(wall.source, R"(
    // Why it is halved.
    Float Halved(const Float& height) const {
        const Float scaled = height * 5e-1f + 16.0f;  // Beside it.
        // Before the end.
        return scaled;
    })"));
    CHECK(contains(wall.source, "Halved(TransformObjectToWorld(p.xyz()).y)"));
    CHECK(!contains(wall.source, "float3 TransformObjectToWorld"));
    CHECK(!contains(wall.source, "12345"));
}

TEST_CASE("a keyword is an `if`, unless it is fixed") {
    const std::string text = shaderText(R"(
        #pragma shader_feature _WET
        #pragma shader_feature _IDLE
        float4 frag() : SV_Target {
            float shine = 1;
        #ifdef _WET
            shine *= 2;
        #endif
            return shine;
        })");
    const Translation both = translateText(text);
    CHECK(both.variants == 2);
    CHECK(contains(both.source, "bool wet = keyword(\"_WET\");"));
    CHECK(contains(both.source, "if (wet) shine *= 2.0f;"));
    CHECK(contains(translateText(text, {.keywords = {{"_WET", true}}}).source, "  shine *= 2.0f;"));
    CHECK(contains(errorOf([&] {
                       translateText(text, {.keywords = {{"_WETT", true}}});
                   }),
                   "did you mean \"_WET\""));
}

TEST_CASE("a keyword that Plumbline never turns on is fixed, and one of the user's is not") {
    const Translation wall = translateText(shaderText(R"(
        #pragma multi_compile _ LIGHTMAP_ON
        #pragma multi_compile _ _RIM_LIGHT_ON
        float4 frag() : SV_Target { return float4(LIGHTMAP_ON, _RIM_LIGHT_ON, 0, 1); })"));
    CHECK(contains(wall.source, "fixedKeywords = \"!LIGHTMAP_ON\";"));
    CHECK(contains(wall.source, "keyword(\"_RIM_LIGHT_ON\")"));
}

TEST_CASE("what cannot be translated is refused with its place") {
    CHECK(contains(
        errorOf([] { translateText(shaderText("float4 frag() : SV_Target { return x; }")); }),
        "Wall.shader:10:36"));
    const std::string twoVertexTypes = R"(
        #pragma multi_compile _ OTHER
        #if OTHER
        #pragma vertex other
        struct Sent { float4 p : SV_POSITION; };
        Sent other() { return (Sent)0; }
        #endif
        float4 frag() : SV_Target { return 1; })";
    CHECK(contains(errorOf([&] { translateText(shaderText(twoVertexTypes)); }), "with --keywords"));
    CHECK(contains(errorOf([] {
                       translateText(shaderText("float4 frag() : SV_Target { return 1; }"),
                                     {.id = "unlit"});
                   }),
                   "choose another with --id"));
}

TEST_CASE("text stays text") {
    using namespace translate;
    CHECK(stringLiteral("a\"\\\n?\?/\xc3\xa9"
                        "7") == R"("a\"\\\012?\?/\303\2517")");
    CHECK(commentText(" ends \\ ") == "// ends \\ //");
    CHECK(commentText(" ends ?\?/") == "// ends ?\?/ //");
    CHECK(commentText("a\r#error\n").find_first_of("\r\n") == std::string::npos);
}

#if !defined(_WIN32)
TEST_CASE("a path stays text, in a plug-in and in the debugger's form") {
    const TempDir folder;
    const auto file =
        folder.write("a\n#error \"b\\.shader",
                     shaderText("float4 frag() : SV_Target { float and = 1; return and; }"));
    const std::string debugged = translateForDebugger(*LoadedShader::open(file), {});
    CHECK(contains(debugged, R"(a\012#error \"b\\.shader")"
                             "\n        const Float and_ = 1.0f;"));
    CHECK(contains(debugged, "#line 10 \"/"));
    CHECK(!contains(debugged, "\n#error"));
    CHECK(!contains(translateShader(file).source, "\n#error"));
}
#endif

}  // namespace plumbline::test
