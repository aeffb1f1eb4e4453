// Halves are 1 apart from 1024, and the largest is 65504. On the board, u is 1/16, 3/16 ... 15/16.
#include "debug/shader_board.h"
#include "plumbline/debug/buffers.h"
#include "plumbline/raster/render.h"
#include "plumbline/scene/scene_check.h"
#include "plumbline/scene/scene_file.h"
#include "support/rendering.h"

namespace plumbline::test {
namespace {

/// 0 if the steps have none.
int lineOf(Hazard hazard, const std::vector<TraceStep>& steps) {
    for (const TraceStep& step : steps) {
        const Hazard* met = std::get_if<Hazard>(&step.event);
        if (met != nullptr && *met == hazard) return step.line;
    }
    return 0;
}

LegendEntry entryOf(Hazard hazard, const Scene& scene) {
    return renderBuffers(scene, {"hazards"})[0].legend.at(static_cast<std::size_t>(hazard));
}

}  // namespace

TEST_CASE("the hazards of halves name their lines, in either precision") {
    ShaderBoard board(R"(half4 frag(V v) : SV_Target {
        half harmless = v.uv.y * 0.7;
        half scrolled = v.uv.x + 1024;
        half bright = v.uv.x * 300;
        half square = bright * bright;
        return half4(frac(scrolled), harmless, saturate(square), 1);
    })");
    board.scene.half = GENERATE(HalfPrecision::Float32, HalfPrecision::Float16);

    // Only in the last column is (300 u)^2 over 65504.
    const LegendEntry overflow = entryOf(Hazard::HalfOverflow, board.scene);
    CHECK(overflow.pixels == 8);
    CHECK(overflow.place.ends_with("a.shader:14"));
    CHECK(lineOf(Hazard::HalfOverflow, board.trace().steps) == 0);
    CHECK(lineOf(Hazard::HalfOverflow, tracePixel(board.scene, {11, 6}).fragments.at(0).steps) ==
          14);

    const LegendEntry precision = entryOf(Hazard::HalfPrecision, board.scene);
    CHECK(precision.pixels == 64);
    CHECK(precision.place.ends_with("a.shader:12"));
    const PixelTrace trace = tracePixel(board.scene, ShaderBoard::kPixel);
    REQUIRE(trace.half);
    CHECK(trace.half->float16[0] == 0);
    CHECK(trace.half->float32[0] == 0.3125f);
    CHECK(lineOf(Hazard::HalfPrecision, trace.fragments.at(0).steps) == 12);
}

TEST_CASE("a half uniform, varying or vertex is rounded, and blamed on its own line") {
    ShaderBoard board(R"(struct W { float4 p : SV_Position; float a : TEXCOORD0;
        half b : TEXCOORD1; };
    half _Time16[2], _Large;
    W halves(float3 p : POSITION, float2 uv : TEXCOORD0) {
        W w = { TransformObjectToHClip(p), _Time16[uv.y >= 0], 1024 + 8 * uv.x };
        w.a += _Zero * min(_Large, 1);
        return w;
    }
    float4 frag(W w) : SV_Target { return float4(frac(w.a) / 4, frac(w.b), 0, 1); })",
                      "halves");
    board.scene.globals = {{"_Time16", std::vector{0.0f, 1024.25f}}, {"_Large", std::vector{1e5f}}};
    CHECK(board.trace().color == Vec4{0.0625f, 0.5f, 0, 1});
    CHECK(lineOf(Hazard::HalfOverflow, board.trace().steps) == 12);
    CHECK(lineOf(Hazard::HalfOverflow, traceVertex(board.scene, 0, 0).steps) == 12);
    CHECK(lineOf(Hazard::HalfPrecision, board.trace().steps) == 11);
    CHECK(entryOf(Hazard::HalfOverflow, board.scene).pixels == 64);

    board.scene.half = HalfPrecision::Float16;
    CHECK(board.trace().color == Vec4{0, 0, 0, 1});
    CHECK(debugFragment(board.scene, ShaderBoard::kPixel, 0).color == Vec4{0, 0, 0, 1});
}

TEST_CASE("a constant's rounding is blamed on its declaration") {
    const ShaderBoard board(R"(static const half kPhase = 1024.25;
        float4 frag(V v) : SV_Target { return frac(kPhase + v.uv.x); })");
    CHECK(lineOf(Hazard::HalfPrecision, board.trace().steps) == 10);
}

TEST_CASE("URP's real has 16 bits with half, and harmless rounding is no hazard") {
    ShaderBoard board("float4 frag(V v) : SV_Target { real tenth = 0.1; return tenth; }");
    CHECK(board.trace().color[0] == 0.1f);
    board.scene.half = HalfPrecision::Float16;
    CHECK(board.trace().color[0] == 1638.0f / 16384);
    CHECK(entryOf(Hazard::HalfPrecision, board.scene).pixels == 0);
    CHECK_FALSE(tracePixel(board.scene, ShaderBoard::kPixel).half);
}

TEST_CASE("with 16-bit halves a bundled shader draws what its HLSL source does") {
    Scene scene = loadScene(sourcePath("scenes/bump.json"), {.overrides = {"size=[32,24]"}});
    const Frame wide = render(scene);
    scene.half = HalfPrecision::Float16;
    const Frame narrow = render(scene);
    CHECK_FALSE(std::ranges::equal(narrow.color, wide.color));
    for (auto& [name, material] : scene.materials)
        material.shader = toUtf8(sourcePath("src/shaders/" + material.shader + ".shader"));
    CHECK(std::ranges::equal(narrow.color, render(scene).color));
}

TEST_CASE("with 16-bit halves a plug-in runs its gpu_source, and without one gets a warning") {
    const ShaderBoard source("half4 frag(V v) : SV_Target { return 0.1; }");
    Scene scene = boardWith(troubleIn(0));
    scene.half = HalfPrecision::Float16;
    CHECK(contains(checkScene(scene).at(0), "is C++, which has no half"));
    scene.materials.begin()->second.gpuSource = source.scene.materials.begin()->second.shader;
    CHECK(checkScene(scene).empty());
    CHECK(render(scene).colorAt(6, 6)[0] == 1638.0f / 16384);
}

}  // namespace plumbline::test
