// Traces, buffers and plots of .shader files.
#include <bit>
#include <cmath>

#include "debug/march.h"
#include "debug/shader_board.h"
#include "debug/step_text.h"
#include "language/random_program.h"
#include "plumbline/debug/buffers.h"
#include "plumbline/scene/scene_file.h"

namespace plumbline::test {
namespace {

using Lines = std::vector<std::string>;

/// "12 x = 1" for each value, call and iteration, without the stage's own call and arguments.
Lines storyOf(const std::vector<TraceStep>& steps) {
    Lines story;
    for (const TraceStep& step : steps) {
        std::string words;
        if (const auto* iteration = std::get_if<LoopTurn>(&step.event)) {
            words = "iteration " + std::to_string(iteration->turn);
        } else if (const auto* named = std::get_if<NamedValue>(&step.event)) {
            if (named->role == ValueRole::Return || named->name.starts_with("input.")) continue;
            words = beginsCall(named->role) ? "call " + named->name
                                            : named->name + " = " + valueText(*named);
        }
        if (!words.empty() && words != "call frag")
            story.push_back(std::to_string(step.line) + " " + words);
    }
    return story;
}

bool isSameFloat(float a, float b) {
    return std::bit_cast<std::uint32_t>(a) == std::bit_cast<std::uint32_t>(b) ||
           (std::isnan(a) && std::isnan(b));
}

/// What the steps, and not the renderer, say that `frag` returned.
void checkResultOfSteps(const TracedFragment& fragment, const Vec4& rendered) {
    const std::vector<NamedValue> values = eventsOf<NamedValue>(fragment.steps);
    const NamedValue& result = values.at(values.size() - 2);
    REQUIRE(result.role == ValueRole::Result);
    CAPTURE(result.value, rendered);
    CHECK(std::equal(rendered.begin(), rendered.end(), result.value.begin(), isSameFloat));
}

std::string nanOf(const std::string& body) {
    const ShaderBoard board("sampler2D _MainTex; float4 frag(V input) : SV_Target {\n" + body +
                            "}");
    const std::optional<NanOrigin> nan = board.trace().source->nan;
    return nan ? nanText(*nan) : "none";
}

constexpr const char* kMarch = R"(sampler2D _MainTex;
float depthAt(float2 uv) { return tex2Dlod(_MainTex, float4(uv, 0, 0)).g; }
float4 frag(V input) : SV_Target {
    float2 offset = 0; float height = 1;
    while (1 - height < depthAt(input.uv + offset)) { offset.x += 0.0625; height -= 0.125; }
    float3 found = float3(input.uv + offset, 1 - height);
    return float4(found, 1);
})";

}  // namespace

TEST_CASE(
    "a .shader file's trace has every assignment, call, branch and iteration, with its line") {
    const ShaderBoard board(R"(struct Pair { float a; uint b; };
void halve(inout float x, out int sign) { x /= 2; sign = -1; }
float4 frag(V input) : SV_Target {
    const float k = 16;
    float3 p = float3(input.uv * k, 0);
    float unused = p.x + 1;
    p.z += 3;
    Pair pairs[2];
    int at = p.x - 4;
    pairs[at].b = 4000000001u;
    for (int i = 0; i < 2; ++i)
        halve(p.y, at);
    if (p.y > 3) p = 0;
    pairs[0] = pairs[1];
    return float4(p, 1);
})");
    const TracedFragment fragment = board.trace();
    // clang-format off
    CHECK(storyOf(fragment.steps) == Lines{
        "13 k = 16", "14 p = (5, 11, 0)", "15 unused = 6", "16 p = (5, 11, 3)", "18 at = 1",
        "19 pairs[1].b = 4000000001", "20 i = 0",
        "20 iteration 1", "21 call halve", "11 x = 11", "11 x = 5.5", "11 sign = -1",
        "21 p = (5, 5.5, 3)", "21 at = -1", "20 i = 1",
        "20 iteration 2", "21 call halve", "11 x = 5.5", "11 x = 2.75", "11 sign = -1",
        "21 p = (5, 2.75, 3)", "21 at = -1", "20 i = 2",
        "22 if = false", "23 pairs[0].a = 0", "23 pairs[0].b = 4000000001",
        "24 frag = (5, 2.75, 3, 1)"});
    // clang-format on
    for (const TraceStep& step : fragment.steps) CHECK(step.file.ends_with("/a.shader"));
}

TEST_CASE("Unity's includes are folded away unless asked for, and the user's are not") {
    ShaderBoard board(R"(#include "mine.hlsl"
#include "Real.cginc"
float4 frag(V input) : SV_Target { return mine(real_(2)); })");
    board.folder.write("mine.hlsl", "float mine(float x) { float own = x + 1; return own; }");
    board.folder.write("CGIncludes/Real.cginc",
                       "float real_(float x) {\nfloat inner = x * 3; return inner; }");
    board.scene.includeDirs = {board.folder / "CGIncludes"};
    CHECK(storyOf(board.trace().steps) == Lines{"12 call real_", "12 real_ = 6", "12 call mine",
                                                "1 x = 6", "1 own = 7", "1 mine = 7",
                                                "12 frag = (7, 7, 7, 7)"});
    CHECK(historyOf(board.trace({.showsIncludes = true}).steps, "inner").at(0).at(0) == 6);

    const auto isInStandIn = [](const TraceStep& step) {
        return contains(step.file, "(built in)");
    };
    const VertexTrace folded = traceVertex(board.scene, 0, 1);
    const VertexTrace whole = traceVertex(board.scene, 0, 1, {.showsIncludes = true});
    CHECK(std::none_of(folded.steps.begin(), folded.steps.end(), isInStandIn));
    CHECK(std::any_of(whole.steps.begin(), whole.steps.end(), isInStandIn));
    CHECK(historyOf(folded.steps, "v.uv") == std::vector<std::vector<float>>{{1, 0}});
    CHECK(historyOf(folded.steps, "v.position").at(0) == folded.outputs.at(0).value);
}

TEST_CASE("the code around a surface function is folded away") {
    const TempDir folder;
    const Scene scene = boardWith({toUtf8(folder.write("a.shader", R"(Shader "S" { SubShader {
CGPROGRAM
#pragma surface surf Lambert
struct Input { float2 uv_MainTex; float3 worldPos; };
void surf(Input IN, inout SurfaceOutput o) {
    o.Emission = IN.worldPos.x;
}
ENDCG } })"))});
    const auto stepsWith = [&](const TraceOptions& options) {
        return tracePixel(scene, ShaderBoard::kPixel, options).fragments.at(0).steps;
    };
    const std::vector<TraceStep> folded = stepsWith({});
    CHECK(storyOf(folded).front() == "5 call surf");
    CHECK(storyOf(folded).back() == "6 o.Emission = (-0.1875, -0.1875, -0.1875)");
    for (const TraceStep& step : folded) CHECK_FALSE(contains(step.file, "(built in)"));
    CHECK(contains(stepsText(folded, Detail::Concise), "IN.worldPos = (-0.1875, 0.1875, 0)"));
    CHECK(stepsWith({.showsIncludes = true}).size() > 2 * folded.size());
}

TEST_CASE("samples, derivatives and hazards of a .shader file have their lines") {
    ShaderBoard board(R"(sampler2D _MainTex; sampler2D _Unset;
float4 frag(V input) : SV_Target {
    float slope = ddx(input.uv.x);
    float4 unused = tex2D(_Unset, input.uv);
    float odd = pow(-input.uv.x, 0.5 + _Zero);
    [unroll(2)] while (slope > 0) slope += 1;
    return tex2D(_MainTex, input.uv);
})");
    board.setTexture(rampTexture(32));
    const TracedFragment fragment = board.trace();
    CHECK(historyOf(fragment.steps, "slope").at(0).at(0) == 0.125f);
    Lines events;
    for (const TraceStep& step : fragment.steps) {
        const std::string line = std::to_string(step.line);
        if (const auto* sample = std::get_if<TracedSample>(&step.event))
            events.push_back(line + " " + sample->property->name);
        if (const auto* hazard = std::get_if<Hazard>(&step.event))
            events.push_back(line + (*hazard == Hazard::LoopCutOff ? " cut off" : " pow"));
    }
    CHECK(events == Lines{"13 _Unset", "14 pow", "15 cut off", "16 _MainTex"});
    CHECK(eventsOf<TracedSample>(fragment.steps).at(1).request.lod == 2);  // 32 texels in 8 pixels.
}

TEST_CASE("a NaN is traced to the operation that made it") {
    CHECK(nanOf("return input.uv.x;") == "none");
    CHECK(nanOf("float a = sqrt(_Zero - 1);\nreturn a * 2 + 1;") ==
          "made by sqrt(-1) at a.shader:11:11; it reaches the output");
    CHECK(nanOf("float a = 0;\na /= a;\nreturn a;") ==
          "made by 0 / 0 at a.shader:12:3; it reaches the output");
    CHECK(nanOf("return normalize(input.uv * _Zero).x;") ==
          "made by 0 * inf in normalize at a.shader:11:8; the infinity came from rsqrt(0) in "
          "normalize at a.shader:11:8; it reaches the output");
    CHECK(nanOf("return saturate(_Zero / _Zero);") ==
          "made by 0 / 0 at a.shader:11:23; it reaches a min, max, saturate or sample, but not "
          "the output");

    SECTION("not to one that was thrown away") {
        CHECK(nanOf("return _Zero > 0 ? log2(_Zero - 1) : 1;") == "none");
        CHECK(contains(nanOf("float a = log2(_Zero - 1);\nfloat b = asin(_Zero + 2);\n"
                             "return _Zero > 0 ? a : b;"),
                       "asin(2) at a.shader:12"));
    }
    SECTION("through arrays, branches and loops") {
        CHECK(contains(nanOf("float r[4]; float sum = 0;\n"
                             "[loop] for (int i = _Zero; i < 4; ++i) r[i] = sqrt(1.0 - i);\n"
                             "for (int j = 3 + _Zero; j >= 0; --j) if (j != 3) sum += r[j];\n"
                             "return sum;"),
                       "sqrt(-1) at a.shader:12"));
    }
    SECTION("back into the vertex stage") {
        const ShaderBoard board(R"(V bad(float3 p : POSITION, float2 uv : TEXCOORD0) {
    V v = vert(p, uv); float harmless = acos(_Zero + 5);
    v.uv.y = sqrt(_Zero - 4); return v;
}
float4 frag(V input) : SV_Target { return input.uv.y; })",
                                "bad");
        CHECK(contains(nanText(board.trace().source->nan.value()),
                       "made by sqrt(-4) at a.shader:12:14, for vertex "));
    }
}

TEST_CASE("a long loop keeps its two ends and the iteration that made a NaN, in bounded memory") {
    const ShaderBoard board(R"(float4 frag(V input) : SV_Target {
    float sum = 0;
    for (int i = 0; i < 300; ++i)
        for (int j = 0; j < 100; ++j) sum += i == 150 && j == 50 ? sqrt(_Zero - 1) : 1;
    return sum;
})");
    const TracedFragment fragment = board.trace({.mostSteps = 1000});
    CHECK(fragment.steps.size() <= 1000);
    CHECK(fragment.source->missedSteps == 0);
    CHECK(eventsOf<LoopEnd>(fragment.steps).back().turns == 300);
    const auto sums = historyOf(fragment.steps, "sum");
    CHECK(sums.at(1).at(0) == 1);
    CHECK(historyOf(fragment.steps, "i").back().at(0) == 300);

    const std::string text = stepsText(fragment.steps, Detail::Concise);
    CAPTURE(text);
    CHECK(std::count(text.begin(), text.end(), '\n') < 300);
    for (const char* part :
         {"loop of 300 iterations", "iteration 151\n", "iteration 51\n", "NaN is made here"})
        CHECK(contains(text, part));

    const TracedFragment cut = board.trace({.mostSteps = 8});
    CHECK(cut.steps.size() == 8);
    CHECK(cut.source->missedSteps > 0);
    CHECK_FALSE(stepsText(cut.steps, Detail::Everything).empty());
}

TEST_CASE("many long fragments of one pixel share a limit, but the winner keeps its own") {
    ShaderBoard board(R"(float4 frag(V input) : SV_Target {
    float sum = 0;
    for (int i = 0; i < 600; ++i) sum += 1;
    return sum;
})");
    board.scene.objects.resize(12, board.scene.objects[0]);
    const PixelTrace trace = tracePixel(board.scene, ShaderBoard::kPixel, {.mostSteps = 2000});
    REQUIRE(trace.winner == 11);
    CHECK(historyOf(trace.fragments[0].steps, "sum").size() == 601);
    CHECK(trace.fragments[10].steps.size() <= 500);
    CHECK(historyOf(trace.fragments[10].steps, "sum").back().at(0) == 600);
    CHECK(historyOf(trace.fragments[11].steps, "sum").size() == 601);
}

TEST_CASE("the steps of random programs end in the rendered pixel") {
    const auto noise =
        paintTexture(8, [](double u, double v) { return grey(std::fmod(u * 37 + v * v * 91, 1)); },
                     {TextureType::Data});
    int compared = 0;
    for (int seed = 0; seed < 40; ++seed) {
        const std::string code = RandomProgram(seed).write();
        ShaderBoard board(code);
        board.setTexture(noise);
        const Frame frame = render(board.scene);
        Random random(seed);
        for (int i = 0; i < 3; ++i) {
            const Pixel pixel = {random.integer(4, 11), random.integer(4, 11)};
            CAPTURE(seed, pixel.x, pixel.y, code);
            const PixelTrace trace = tracePixel(board.scene, pixel, 1);
            const TracedFragment& fragment = trace.fragments.at(0);
            CHECK(eventsOf<Discard>(fragment.steps).empty() == trace.winner.has_value());
            if (!trace.winner) continue;
            checkResultOfSteps(fragment, frame.colorAt(pixel.x, pixel.y));
            ++compared;
        }
    }
    CHECK(compared > 100);
}

TEST_CASE("the steps of the example end in the rendered pixel, folded or not") {
    const Scene scene = loadScene(sourcePath("examples/shader/wall.json"),
                                  {.overrides = {"size=[64,30]", "light.shadow_resolution=64"}});
    const Frame frame = render(scene);
    Random random(7);
    for (int i = 0; i < 12; ++i) {
        const Pixel pixel = {random.integer(16, 47), random.integer(12, 29)};
        const PixelTrace trace = tracePixel(scene, pixel, {.showsIncludes = i % 2 == 0});
        checkResultOfSteps(trace.fragments.at(trace.winner.value()),
                           frame.colorAt(pixel.x, pixel.y));
    }
}

TEST_CASE("a buffer pictures any variable of a .shader file") {
    const ShaderBoard board(R"(float twice(float x) { float size = 2 * x; return size; }
float4 frag(V input) : SV_Target {
    float size = 8 * input.uv.x;
    float slope = ddx(size * size);
    V copy = input;
    copy.uv.y = 4;
    int steps = twice(size);
    return 1;
})");
    const auto rangeOf = [&](const std::string& name, std::size_t part = 0) {
        const BufferScale scale = renderBuffers(board.scene, {name}).at(0).scales.at(part);
        return Vec2{scale.low, scale.high};
    };
    CHECK(rangeOf("size") == Vec2{0.5, 7.5});
    CHECK(rangeOf("twice_size") == Vec2{1, 15});
    CHECK(rangeOf("twice") == Vec2{1, 15});
    CHECK(rangeOf("watch-steps") == Vec2{1, 15});
    CHECK(rangeOf("slope") == Vec2{1.5 * 1.5 - 0.5 * 0.5, 7.5 * 7.5 - 6.5 * 6.5});
    CHECK(rangeOf("copy_uv", 1) == Vec2{4, 4});
    CHECK(contains(errorOf([&] { rangeOf("slop"); }), R"(did you mean "slope"?)"));
    CHECK(contains(errorOf([&] { rangeOf("copy"); }), R"("copy_uv")"));
}

TEST_CASE("a march is found by the names of its variables") {
    ShaderBoard board(kMarch);
    board.setTexture(paintTexture(4, [](double, double) { return Vec4{0.95f, 0.3125f, 0, 1}; }));
    const TracedFragment fragment = board.trace();
    const std::string ray = "input.uv + offset, 1 - height";

    const March march = findMarch(fragment, {ray, "found"});
    const std::vector<Vec3> points = {
        {0.3125, 0.6875, 0}, {0.375, 0.6875, 0.125}, {0.4375, 0.6875, 0.25}, {0.5, 0.6875, 0.375}};
    CHECK(march.points == points);
    CHECK(march.hit == points.back());
    CHECK(march.surfaceName == "_MainTex.g");
    CHECK(findMarch(fragment, {ray, "", "1-_MainTex"}).surfaceName == "1-_MainTex.r");

    const March byFunction = findMarch(fragment, {ray, "", "depthAt"});
    REQUIRE(byFunction.surface.size() == 4);
    CHECK(byFunction.surface[2] == Vec3{0.4375, 0.6875, 0.3125});
    CHECK(contains(rayPlot(fragment, {}, {ray, "", "depthAt"}), "step 3: (0.5, 0.6875, 0.375)"));

    const auto errorWith = [&](const RayNames& names) {
        return errorOf([&] { findMarch(fragment, names); });
    };
    CHECK(contains(errorWith({}), R"("height" or "offset")"));
    CHECK(contains(errorWith({"offset,"}), "--ray: \"offset,\" should be"));
    CHECK(contains(errorWith({ray, "fuond"}), R"(did you mean "found"?)"));
    CHECK(contains(errorWith({ray, "", "offset"}), "--surface: \"offset\" is not"));
}

}  // namespace plumbline::test
