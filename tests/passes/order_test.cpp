#include "plumbline/debug/trace.h"
#include "plumbline/scene/scene_check.h"
#include "plumbline/validate/verify.h"
#include "stage.h"

namespace plumbline::test {
namespace {

/// Shifts the pixel one decimal place up, and puts `_Color` in the gap: it spells the order.
const std::string kSpelling = "ZTest Always Blend One SrcAlpha, One Zero";

Material digit(Stage& stage, float number, const std::string& queue) {
    return {stage.shader(R"(Tags { "Queue" = ")" + queue + "\" }" +
                         passOf(kSpelling, "float4(_Color.xxx, 10)")),
            Variant::Published,
            {{"_Color", Vec4{number}}}};
}

Vec4 spelled(float digits) { return {digits, digits, digits, 10}; }

const std::string kAlways = R"(Tags { "LightMode" = "Always" } )";
const std::string kTransparent = R"(Tags { "Queue" = "Transparent" } )";
const std::string kCaster = passOf(R"(Tags { "LightMode" = "ShadowCaster" })", "0");

}  // namespace

TEST_CASE("queues come in order, the opaque as listed and the transparent from the back",
          "[device]") {
    Stage stage;
    stage.add(0, 1, digit(stage, 6, "Transparent"));
    stage.add(0, 3, digit(stage, 5, "Transparent"));
    stage.add(0, 5, digit(stage, 7, "Transparent+1"));
    stage.add(0, 1, digit(stage, 2, "Geometry"));
    stage.add(0, 3, digit(stage, 3, "Geometry"));
    stage.add(0, 0, digit(stage, 4, "AlphaTest"));
    Material moved = digit(stage, 1, "Overlay");
    moved.queue = 1999;
    stage.add(0, 0, moved);
    checkCells(stage.scene, {spelled(1234567)});
}

TEST_CASE("a perspective camera sorts by the distance to the centre of the bounds") {
    Stage stage;
    stage.scene.camera = {.position = {0, 0, -1}, .lookAt = {}, .fov = 1, .orthographicSize = {}};
    stage.add(0, 2, digit(stage, 2, "Transparent")).position[0] = 0;
    // Nearer along the view, and with its origin nearer too, but its middle is far to one side.
    Mesh wide = quadMesh();
    for (Vec3& position : wide.positions) position[0] = position[0] > 0 ? 20 : -1;
    addObject(stage.scene, wide, digit(stage, 1, "Transparent"));
    checkCells(stage.scene, {spelled(12)});
}

TEST_CASE("an object's passes follow each other, with ForwardAdd once for each light in reach",
          "[device]") {
    Stage stage(2);
    const auto pass = [](const char* mode, const char* value) {
        return passOf(kSpelling + R"( Tags { "LightMode" = ")" + mode + "\" }",
                      std::string("float4((float3)(") + value + "), 10)",
                      "float4 _LightColor0;\n#pragma multi_compile_fwdadd\n");
    };
    const std::string shader =
        stage.shader(pass("ForwardBase", "1") +
                     pass("ForwardAdd", "_LightColor0.r + (SPOT ? 4 : 0)") + pass("Always", "9"));
    stage.add(0, 0, {shader});
    stage.add(1, 0, {shader});
    stage.scene.lights = {{.type = AdditionalLight::Type::Directional, .intensity = 2},
                          {.position = {2.2, 0, 0}, .intensity = 3, .range = 1},
                          {.type = AdditionalLight::Type::Spot,
                           .position = {0.5, 0, 0},
                           .intensity = 4,
                           .range = 0.25}};
    checkCells(stage.scene, {spelled(1829), spelled(1239)});
}

TEST_CASE("URP draws its unlit pass first, and says which passes it skips") {
    Stage stage;
    const auto pass = [](const std::string& mode, const char* number) {
        return passOf(kSpelling + R"( Tags { "LightMode" = ")" + mode + "\" }",
                      std::string("float4(") + number + ".xxx, 10)");
    };
    stage.add(0, 0,
              {stage.shader(pass("UniversalForward", "(2)") + pass("SRPDefaultUnlit", "(1)") +
                            pass("UniversalForward", "(3)"))});
    checkCells(stage.scene, {spelled(12)});
    const std::vector<std::string> warnings = checkScene(stage.scene);
    REQUIRE(warnings.size() == 1);
    checkSays(warnings[0], {"one pass for each LightMode"});
}

TEST_CASE("a GrabPass copies the frame for each object, or once if it has a name", "[device]") {
    for (const std::string name : {"_GrabTexture", "_Once"}) {
        Stage stage(2);
        stage.scene.background = {1, 1, 1, 1};
        const std::string shader = stage.shader(
            (name == "_Once" ? R"(GrabPass { "_Once" })" : "GrabPass {}") +
            passOf(kAlways, "tex2Dproj(" + name + ", screen) * _Color", "sampler2D " + name + ";"));
        stage.add(0, 1, {shader, Variant::Published, {{"_Color", Vec4{2, 2, 2, 2}}}});
        stage.add(0, 0, {shader, Variant::Published, {{"_Color", Vec4{3, 3, 3, 3}}}});
        const float last = name == "_Once" ? 3 : 6;
        checkCells(stage.scene, {{last, last, last, last}, {1, 1, 1, 1}});
        CHECK(checkScene(stage.scene).empty());
        CHECK(tracePixel(stage.scene, {0, 0}).color[0] == last);
    }
}

TEST_CASE("the camera's textures are upright, and a grab has the rasterizer's rows", "[device]") {
    for (const RenderTarget target : {RenderTarget::BackBuffer, RenderTarget::Texture}) {
        Stage stage;
        stage.scene.target = target;
        stage.add(0, 3, {stage.shader(passOf("", "float4(uv.y, 0, 0, 1)"))});
        stage.add(
            0, 0,
            {stage.shader(
                kTransparent + "GrabPass {}" +
                passOf(kAlways,
                       "float4(tex2D(_CameraOpaqueTexture, float2(0.5, 0.75)).r, "
                       "tex2D(_GrabTexture, float2(0.5, 0.75)).r, "
                       "tex2D(_CameraDepthTexture, screen.xy).r, _GrabTexture_TexelSize.w)",
                       "sampler2D _CameraOpaqueTexture, _GrabTexture, _CameraDepthTexture; float4 "
                       "_GrabTexture_TexelSize;"))});
        checkCells(stage.scene,
                   {{0.75f, target == RenderTarget::Texture ? 0.75f : 0.25f, 0.5f, 2}});
    }
}

TEST_CASE("the depth texture holds later opaque objects, but no Built-in one without a caster",
          "[device]") {
    Stage stage(3);
    const std::string reader =
        stage.shader(passOf("ZWrite Off ColorMask R", "tex2D(_CameraDepthTexture, screen.xy).r",
                            "sampler2D _CameraDepthTexture;"));
    for (int cell = 0; cell < 3; ++cell) stage.add(cell, 0, {reader});
    stage.add(0, 1, {stage.shader(passOf(kAlways + "ColorMask G", "1") + kCaster)});
    stage.add(1, 1, {stage.shader(passOf(kAlways + "ColorMask G", "1"))});
    stage.add(2, 1, {stage.shader(kTransparent + passOf("ColorMask G", "1"))});
    checkCells(stage.scene, {{0.75f, 1, 0, 0}, {0, 1, 0, 0}, {0, 1, 0, 0}});
}

TEST_CASE("a shader of several passes casts one shadow, and the opaque texture has a warning") {
    Stage stage;
    stage.scene.light.shadows = Shadows::Hard;
    stage.scene.light.shadowResolution = 16;
    stage.add(0, 0,
              {stage.shader(passOf(kAlways, "1") +
                            passOf(kAlways, "tex2D(_CameraOpaqueTexture, uv)",
                                   "sampler2D _CameraOpaqueTexture;") +
                            kCaster)});
    const DrawList list = makeDrawList(stage.scene);
    REQUIRE(list.draws.size() == 2);
    CHECK((list.draws[0].isFirstPass && !list.draws[1].isFirstPass));
    checkCells(stage.scene, {{0, 0, 0, 0}});
    checkSays(checkScene(stage.scene).at(0),
              {"_CameraOpaqueTexture is black", "Transparent queue"});
}

TEST_CASE("native verify passes a refraction of a filtered texture", "[device]") {
    if (!usesDevice()) return;
    Stage stage;
    Scene scene;
    scene.width = scene.height = 96;
    scene.target = RenderTarget::Texture;
    const auto waves = paintTexture(
        32,
        [](double u, double v) { return grey(0.5 + 0.4 * std::sin(40 * u) * std::cos(25 * v)); },
        {}, SampleType::Unorm8);
    Object& wall =
        addObject(scene, quadMesh(), {"unlit", Variant::Published, {{"_MainTex", waves}}});
    wall.position = {0, 0, 1};
    wall.scale = {3, 3, 1};
    wall.rotation = {20, 30, 10};
    const auto lens = [&](const std::string& strength) {
        return stage.shader(
            kTransparent + "GrabPass {}" +
            passOf(kAlways,
                   "tex2D(_GrabTexture, screen.xy / screen.w + world.xy * " + strength + ")",
                   "sampler2D _GrabTexture;"));
    };
    const std::string name = addObject(scene, sphereMesh(), {lens("0.2")}).materials[0];
    CHECK(verify(scene, *testRenderer(), gpu::Mode::Native).passed());
    scene.materials[name].gpuSource = lens("0.22");
    CHECK(!verify(scene, *testRenderer(), gpu::Mode::Native).passed());
}

}  // namespace plumbline::test
