// The warnings that a version 1 scene gets for what its .shader files read.
#include "support/scene_folder.h"
#include "support/target_probe.h"

namespace plumbline::test {
namespace {

constexpr std::string_view kProbeScene = R"({
  "size": [8, 8],
  "materials": {"m": {"shader": "p.shader"}},
  "objects": [{"mesh": "quad", "material": "m"}]
})";

struct ProbeCode {
    std::string fragment;
    std::string vertex = {};
};

std::vector<std::string> warningsFor(const std::string& source,
                                     const std::vector<std::string>& overrides = {}) {
    SceneFolder folder;
    folder.write("p.shader", source);
    folder.load(kProbeScene, overrides);
    return folder.warnings;
}

}  // namespace

TEST_CASE("version 1 warns of a shader whose result follows the target") {
    const ProbeCode code = GENERATE(values<ProbeCode>({
        {"return float4(cross(ddy(i.ws), ddx(i.ws)), 1);"},
        {"return ddy_coarse(i.ws.y);"},
        {"return abs(ddx(i.ws.x) + ddy(i.ws.y));"},
        {"return i.cs.y;"},
        {"clip(i.cs.y - 4); return 1;"},
        {"return tex2D(_MainTex, i.cs.xy / 8);"},
        {"return _ProjectionParams.x;"},
        {"return UNITY_MATRIX_P[1][1];"},
        {"return i.extra;", "o.extra = o.cs;"},
        {"return i.extra;", "if (_ProjectionParams.x < 0) o.extra.y = 1;"},
        {"return 1;", "o.cs = float4(p.xy, 0.5, 1);"},
        {"return 1;", "o.cs.y += 0.1;"},
        {"float a = 0, b = 0, d = ddy(i.ws.y);"
         "[loop] for (int n = 0; n < i.ws.x; ++n) { a = b; b = d; } return a;"},
        {"float a[2] = {0, 0}; a[i.ws.x > 0] = ddy(i.ws.y); return a[i.ws.y > 0];"},
    }));
    CAPTURE(code.fragment, code.vertex);
    const std::vector<std::string> warnings = warningsFor(probeSource(code.fragment, code.vertex));
    REQUIRE(warnings.size() == 1);
    checkSays(warnings[0], {"s.json:3:", "materials.m.shader", R"("target": "texture")",
                            R"("target": "back_buffer")"});
}

TEST_CASE("a shader in which the target's signs are unused, or cancel, gets no warning") {
    const ProbeCode code = GENERATE(values<ProbeCode>({
        {"return tex2D(_MainTex, i.ws.xy);"},
        {"return tex2Dgrad(_MainTex, i.ws.xy, ddx(i.ws.xy), ddy(i.ws.xy) * 2);"},
        {"return fwidth(i.ws.y) + length(ddy(i.ws)) + ddx(i.ws.x);"},
        {"return float4(i.cs.xzw, _ProjectionParams.y + UNITY_MATRIX_P[0][0]);"},
        {"float unused = ddy(i.ws.y) + i.cs.y; return 1;"},
        {"return float4(cross(ddy(i.ws), ddx(i.ws)) * _ProjectionParams.x, 1);"},
        {"return i.extra.x;", "o.extra = o.cs;"},
        {"return i.extra;", "o.extra = o.cs; o.extra.y *= _ProjectionParams.x;"},
        {"return 1;", "o.cs = mul(UNITY_MATRIX_P, mul(UNITY_MATRIX_V, float4(o.ws, 1)));"},
        {"return 1;", "o.cs = float4(p.x, p.y * _ProjectionParams.x, 0.5, 1);"},
    }));
    CAPTURE(code.fragment, code.vertex);
    CHECK(warningsFor(probeSource(code.fragment, code.vertex)).empty());
}

TEST_CASE("stating the target or version 2 ends the warning, and a gpu_source gets it too") {
    const std::string source = probeSource("return i.cs.y;");
    for (const std::string way : {"version=2", "target=texture", "target=back_buffer"})
        CHECK(warningsFor(source, {way}).empty());
    const std::string onGpu = R"(materials.m={"shader": "unlit", "gpu_source": "p.shader"})";
    checkSays(warningsFor(source, {onGpu}).at(0), {"materials.m.gpu_source", "target"});
    CHECK(warningsFor(probeSource("not HLSL"), {onGpu}).empty());
    CHECK(warningsFor(source, {onGpu, "materials.m.gpu_source=absent.shader"}).size() == 1);
}

TEST_CASE("the bundled shaders' files, with their shadow passes, do not depend on the target") {
    for (const std::string id : {"biplanar", "card", "rcsm_depth"}) {
        std::vector<std::string> warnings;
        loadScene(sourcePath("tests/references/" + id + ".json"),
                  {.overrides = {"light.shadows=soft", "materials.main.variant=corrected",
                                 "materials.main.gpu_source=../../src/shaders/" + id + ".shader"},
                   .warnings = &warnings});
        for (const std::string& warning : warnings) CHECK_FALSE(contains(warning, "\"target\""));
    }
}

TEST_CASE("an inline mesh is warned of its tangents only if they reach a .shader file's result") {
    const std::string mesh =
        R"(objects.0.mesh={"positions": [[0,0,0], [0,1,0], [1,0,0]], "indices": [0,1,2]})";
    for (const std::string& source : {probeSource("return i.extra.w;", "o.extra = tangent;"),
                                      probeSource("return 1;", "o.cs.x += tangent.x;")}) {
        checkSays(warningsFor(source, {mesh}).at(0), {"objects.0.mesh", "needs tangents"});
        CHECK(warningsFor(source, {mesh, "version=2"}).empty());
    }
    CHECK(warningsFor(probeSource("return i.ws.x;", "o.extra = tangent;"), {mesh}).empty());
}

}  // namespace plumbline::test
