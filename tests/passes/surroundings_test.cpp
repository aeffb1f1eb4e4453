// Globals, lights, fog and the sky, from the scene file to the uniforms.
#include "plumbline/debug/trace.h"
#include "scene/engine_values.h"
#include "stage.h"
#include "support/geometry.h"
#include "texture/cube_faces.h"

namespace plumbline::test {
namespace {

Vec4 uniformOf(const Scene& scene, const std::string& name, Lighting lighting = Lighting::Main,
               int row = 0) {
    const DrawList list = makeDrawList(scene);
    const LightList lights = {static_cast<std::uint8_t>(scene.lights.size()), {0, 1}};
    return EngineValues(*list.environment, list.colorPass, lighting, lights)
        .numbers(name, 4)
        .value()
        .at(0)[row];
}

void checkNear(const Vec4& found, const std::array<double, 4>& expected, double margin = 1e-5) {
    for (int i = 0; i < 4; ++i) CHECK(found[i] == Approx(expected[i]).margin(margin));
}

/// Red, by Unity's ShadeSH9.
double ambientFacing(const Scene& scene, const Vec3d& n) {
    const Vec4 a = uniformOf(scene, "unity_SHAr");
    const Vec4 b = uniformOf(scene, "unity_SHBr");
    const auto [x, y, z] = n;
    return a[0] * x + a[1] * y + a[2] * z + a[3] + b[0] * x * y + b[1] * y * z + b[2] * z * z +
           b[3] * z * x + uniformOf(scene, "unity_SHC")[0] * (x * x - y * y);
}

std::shared_ptr<const Texture> skyOf(const std::function<Vec4(const Vec3d&)>& light) {
    std::vector<Image> faces(kCubeFaces);
    for (int face = 0; face < kCubeFaces; ++face) {
        faces[face] = paintImage(64, 64, [&](double u, double v) {
            return light(unit(fromFace<double>(face, {2 * u - 1, 2 * v - 1, 1})));
        });
    }
    return std::make_shared<const Texture>(faces, TextureSettings{.shape = TextureShape::Cube});
}

}  // namespace

TEST_CASE("globals take the shape of the uniform that reads them", "[device]") {
    Stage stage;
    const std::string shader = stage.shader(passOf(
        "",
        "float4(_N * _Flag + _Color.x, _V.z + _Floats[_I], _M._m12 + _Ms[1]._m01 + _Vs[1].y + "
        "_Vs[2].x, "
        "_T.Sample(sampler_T, uv).a * 255 + _T_TexelSize.z)",
        "float _N, _Floats[8]; bool _Flag; int _I; float3 _V; float2 _Vs[3]; float4x4 _M, _Ms[2]; "
        "Texture2D _T; SamplerState sampler_T; float4 _T_TexelSize;"));
    Scene scene = stage.load(
        R"({"objects": [], "textures": {"a": {"file": "a.png"}}, "color_space": "gamma", "globals": {
        "_N": 2, "_Flag": true, "_Color": [9], "_I": 4, "_V": [1, 2, 3], "_Floats": [0, 0, 0, 0, 50],
        "_Vs": [[0, 0], [0, 100]], "_M": [[1, 2, 3, 4], [5, 6, 7, 8], [0, 0, 1, 0], [0, 0, 0, 1]],
        "_Ms": [[[1]], [[0, 20]]], "_T": "a"}})");
    stage.scene.globals = scene.globals;
    stage.add(0, 0, {shader});
    checkCells(stage.scene, {{3, 53, 127, 42}}, 1e-4, 1e-3);
    CHECK(checkScene(stage.scene).empty());
}

TEST_CASE("a loop may step by a long expression of uniforms alone", "[device]") {
    Stage stage;
    stage.scene.globals["_Seed"] = std::vector{0.5f};
    stage.add(0, 0, {stage.shader(passOf("", "settled(pixel)", R"(
        float _Seed;
        float4 settled(float4 pixel) {
            float x = cos(cos(cos(cos(cos(cos(cos(cos(_Seed))))))));
            int turns = 0;
            for (float t = 0; t < 2 + pixel.x / 100; t += x) turns++;
            return turns;
        })"))});
    checkCells(stage.scene, {{3, 3, 3, 3}});  // The cosine's fixed point is 0.739.
}

TEST_CASE("what nothing sets is 0 or grey, with a warning, and a near name is pointed out") {
    Stage stage;
    stage.add(
        0, 0,
        {stage.shader(passOf("", "_Wind + tex2D(_Noise, uv)", "float _Wind; sampler2D _Noise;"))});
    stage.scene.globals["_Wnd"] = std::vector{1.0f};
    checkCells(stage.scene, {{0.5f, 0.5f, 0.5f, 0.5f}});
    std::string all;
    for (const std::string& warning : checkScene(stage.scene)) all += warning + "\n";
    checkSays(all, {R"(nothing sets the uniform "_Wind")", R"(nothing sets the texture "_Noise")",
                    "globals._Wnd", R"(did you mean "_Wind")"});
}

TEST_CASE("sprites and terrain layers have the values of new ones") {
    CHECK(uniformOf({}, "_RendererColor") == Vec4{1, 1, 1, 1});
    CHECK(uniformOf({}, "_DiffuseRemapScale3") == Vec4{1, 1, 1, 1});
    CHECK(uniformOf({}, "_MaskMapRemapOffset0") == Vec4{});
}

TEST_CASE("lights have the layouts of URP and of the Built-in pipeline") {
    SceneFolder folder;
    const Scene scene = folder.load(
        R"({"objects": [], "lights": [{"type": "spot", "position": [1, 2, 3], "direction": [0, -1, 0],
        "range": 4, "spot_angle": 90, "inner_spot_angle": 60, "color": [0.5, 0, 1], "intensity": 2}]})");
    const double cone = 1 / (std::sqrt(0.75) - std::sqrt(0.5));
    checkNear(uniformOf(scene, "_AdditionalLightsPosition"), {1, 2, 3, 1});
    checkNear(uniformOf(scene, "_AdditionalLightsColor"), {2 * 0.2140411, 0, 2, 1});
    checkNear(uniformOf(scene, "_AdditionalLightsAttenuation"),
              {1.0 / 16, 1 / 0.36, cone, -std::sqrt(0.5) * cone});
    checkNear(uniformOf(scene, "_AdditionalLightsSpotDir"), {0, 1, 0, 0});
    checkNear(uniformOf(scene, "unity_LightData"), {0, 1, 1, 0});

    checkNear(uniformOf(scene, "_LightColor0", Lighting::Added), {1, 0, std::pow(2, 2.2), 1});
    checkNear(uniformOf(scene, "_WorldSpaceLightPos0", Lighting::Added), {1, 2, 3, 1});
    // z is the distance along the light over its range, and x / w is 1/2 at the cone's edge.
    checkNear(uniformOf(scene, "unity_WorldToLight", Lighting::Added, 0), {0.25, 0, 0, -0.25});
    checkNear(uniformOf(scene, "unity_WorldToLight", Lighting::Added, 2), {0, -0.25, 0, 0.5});
    checkNear(uniformOf(scene, "unity_WorldToLight", Lighting::Added, 3), {0, -0.5, 0, 1});
}

TEST_CASE("an object gets the eight brightest of the lights that reach it") {
    Stage stage;
    stage.add(0, 0, {stage.shader(passOf("", "1"))});
    for (int i = 0; i < 12; ++i)
        stage.scene.lights.push_back({.position = {0.5, 0, 12.0 - i}, .range = i == 11 ? 0.9 : 20});
    CHECK(makeDrawList(stage.scene).draws[0].lights == LightList{8, {10, 9, 8, 7, 6, 5, 4, 3}});
}

TEST_CASE("fog has Unity's parameters and keyword") {
    Stage stage;
    const Scene loaded = stage.load(
        R"({"objects": [], "fog": {"start": 2, "end": 10, "density": 0.5, "color": [1, 0.5, 0]}})");
    checkNear(uniformOf(loaded, "unity_FogParams"),
              {0.5 / std::sqrt(std::log(2.0)), 0.5 / std::log(2.0), -0.125, 1.25});
    checkNear(uniformOf(loaded, "unity_FogColor"), {1, 0.2140411, 0, 1});
    stage.add(0, 0,
              {stage.shader(passOf("", "float4(FOG_LINEAR, FOG_EXP, FOG_EXP2, 0)",
                                   "\n#pragma multi_compile_fog\n"))});
    checkCells(stage.scene, {{0, 0, 0, 0}});
    for (int mode = 0; mode < 3; ++mode) {
        stage.scene.fog = Fog{static_cast<Fog::Mode>(mode)};
        Vec4 expected = {};
        expected[mode] = 1;
        checkCells(stage.scene, {expected});
    }
}

TEST_CASE("the camera's other matrices are Unity's", "[device]") {
    Stage stage;
    stage.scene.target = RenderTarget::Texture;
    stage.scene.camera = {.position = {0.4, 0.1, -1},
                          .lookAt = Vec3d{0.5, 0, 0},
                          .fov = 20,
                          .orthographicSize = {},
                          .nearPlane = 0.5,
                          .farPlane = 4.5};
    stage.add(0, 0, {stage.shader(passOf("", "errors(world, screen)", R"(
        float4x4 unity_MatrixInvVP, unity_CameraToWorld, unity_WorldToCamera, unity_CameraProjection, plumbline_ScreenToWorld;
        float4 errors(float3 world, float4 screen) {
            float4 back = mul(unity_MatrixInvVP, mul(unity_MatrixVP, float4(world, 1)));
            float4 inCamera = mul(unity_WorldToCamera, float4(world, 1));
            return float4(distance(back.xyz / back.w, world) + distance(mul(unity_CameraToWorld, inCamera).xyz, world),
                          inCamera.z - screen.w, distance(mul(plumbline_ScreenToWorld, screen).xyz, world), unity_CameraProjection._m22);
        })"))});
    checkCells(stage.scene, {{0, 0, 0, -1.25f}}, 1e-5);
    checkNear(uniformOf(stage.scene, "unity_CameraProjection", Lighting::Main, 1),
              {0, 1 / std::tan(10 * std::numbers::pi / 180), 0, 0});
}

TEST_CASE("ambient light is one colour, a gradient or Unity's harmonics") {
    SceneFolder folder;
    CHECK(ambientFacing(folder.load(R"({"objects": [], "ambient": [0.5, 0, 0]})"),
                        unit({1, 2, 3})) == Approx(0.2140411));
    const Scene gradient = folder.load(
        R"({"objects": [], "ambient": {"sky": [1, 0, 0], "equator": [0, 0, 0], "ground": [0, 0, 0]}})");
    CHECK(ambientFacing(gradient, {0, 1, 0}) == Approx(1));
    CHECK(ambientFacing(gradient, {1, 0, 0}) == Approx(ambientFacing(gradient, {0, 0, -1})));
    CHECK(ambientFacing(gradient, {0, -1, 0}) == Approx(1.0 / 17));
    const Scene given = folder.load(
        R"({"objects": [], "ambient": {"harmonics": [[1,0,0], [2,0,0], [3,0,0], [4,0,0], [5,0,0], [6,0,0], [7,0,0], [8,0,0], [9,0,0]]}})");
    const auto [x, y, z] = unit({1, -2, 3});
    CHECK(ambientFacing(given, {x, y, z}) ==
          Approx(1 + 2 * y + 3 * z + 4 * x + 5 * x * y + 6 * y * z + 7 * (3 * z * z - 1) +
                 8 * x * z + 9 * (x * x - y * y)));
}

TEST_CASE("a sky shows behind everything, and gives ambient light and reflections", "[device]") {
    Stage stage(2);
    Scene& scene = stage.scene;
    scene.colorSpace = ColorSpace::Linear;
    scene.sky = Sky{skyOf([](const Vec3d& d) {
                        return Vec4{float(2 + d[0] + d[1] * d[2] + d[2] * d[2]), float(1 + d[1]),
                                    float(1 + d[2]), 1};
                    }),
                    2};
    // A matte surface keeps 2/3 of the first band and 1/4 of the second.
    const auto [x, y, z] = unit({1, -2, 3});
    CHECK(ambientFacing(scene, {x, y, z}) ==
          Approx(2 * (2 + 1.0 / 3 + x * 2 / 3 + (y * z + z * z - 1.0 / 3) / 4)).epsilon(1e-3));

    // At full roughness, GGX seen head on is a matte surface's lobe.
    stage.add(0, 0,
              {stage.shader(passOf("", "float4(reflection(0).g, reflection(6).g, 0, 1)",
                                   "TextureCube unity_SpecCube0; SamplerState "
                                   "samplerunity_SpecCube0; float4 reflection(float level) {"
                                   "return unity_SpecCube0.SampleLevel(samplerunity_SpecCube0, "
                                   "float3(1, 2, 1), level); }"))});
    const auto up = static_cast<float>(unit({1, 2, 1})[1]);
    checkCells(scene, {{2 * (1 + up), 2 * (1 + up * 2 / 3), 0, 1}, {6, 2, 4, 1}}, 0.04);
    CHECK(render(scene).depthAt(2, 0) == 0);
    CHECK(tracePixel(scene, {2, 0}).fragments.at(0).draw.objectName == "sky");

    scene.camera = {.lookAt = Vec3d{1, 1, -2}, .orthographicSize = {}};
    scene.objects.clear();
    for (const RenderTarget target : {RenderTarget::BackBuffer, RenderTarget::Texture}) {
        scene.target = target;
        CHECK(render(scene).colorAt(0, 0)[1] ==
              Approx(2 * (1 + unit(rayThrough(scene, 0, 0).direction)[1])).epsilon(0.08));
    }
    scene.sky->visible = false;
    CHECK(render(scene).colorAt(0, 0) == scene.background);
}

TEST_CASE("a bundled shader and its HLSL source see the same sky") {
    Scene scene;
    scene.width = scene.height = 32;
    scene.sky = Sky{skyOf([](const Vec3d& d) {
        return Vec4{float(1 + d[0]), float(1 + d[1]), float(d[2] * d[2]), 1};
    })};
    addObject(scene, sphereMesh(), {"triplanar", Variant::Corrected});
    for (const ColorSpace space : {ColorSpace::Linear, ColorSpace::Gamma}) {
        scene.colorSpace = space;
        Scene fromSource = scene;
        fromSource.materials.begin()->second.shader =
            toUtf8(sourcePath("src/shaders/triplanar.shader"));
        CHECK(differingPixels(render(scene), render(fromSource)) == 0);
    }
}

TEST_CASE("mistakes in the surroundings name their place and the way out") {
    SceneFolder folder;
    const auto error = [&](const std::string& keys) {
        return folder.error(R"({"objects": [], "textures": {"a": {"file": "a.png"}}, )" + keys +
                            "}");
    };
    checkSays(error(R"("lights": [{"range": 0}])"),
              {"s.json:1:", "lights.0.range", "greater than 0"});
    checkSays(error(R"("lights": [{"type": "area"}])"), {"lights.0.type", "spot"});
    checkSays(error(R"("lights": [{"spot_angle": 20, "inner_spot_angle": 30}])"),
              {"inner_spot_angle", "spot_angle"});
    checkSays(error(R"("fog": {"start": 5, "end": 5})"), {"fog.end", "greater"});
    checkSays(error(R"("sky": {"cube": "a"})"), {"sky.cube", R"("shape": "cube")"});
    checkSays(error(R"("globals": {"_A": {}})"), {"globals._A", "a matrix"});
    checkSays(error(R"("globals": {"_A": "b"})"), {"unknown texture"});
    checkSays(error(R"("ambient": {"harmonics": [[1, 1, 1]]})"), {"nine lists"});
    checkSays(error(R"("include_dirs": ["Library"])"),
              {"include_dirs.0", "no folder", "PackageCache"});
    checkSays(folder.error(
                  R"({"objects": [], "textures": {"a": {"files": ["a.png"], "shape": "cube"}}})"),
              {"six files", "+X, -X"});
    checkSays(
        folder.error(
            R"({"objects": [], "textures": {"a": {"file": "a.png", "shape": "cube"}}, "sky": {"cube": "a"}})"),
        {"2x2 is no cube map"});
}

TEST_CASE("what is not drawn is refused by name, with the way out") {
    SceneFolder folder;
    const auto error = [&](const std::string& shader) {
        return folder.error(kWallScene, {"materials.wall.shader=" + shader});
    };
    checkSays(error("Water.shadergraph"),
              {"materials.wall.shader", "Shader Graph", "View Generated Shader"});
    checkSays(error("HDRP/Lit"), {"HDRP's", "Universal Render Pipeline/Lit"});
    checkSays(error("Custom/Wall"), {"give the path of its .shader file"});
    checkSays(error("Standart"), {R"(did you mean "Standard")"});
}

TEST_CASE("a map of Unity's shaders whose keyword is off gets a warning") {
    SceneFolder folder;
    std::vector<std::string> overrides = {"materials.wall.shader=Standard",
                                          "materials.wall.properties._BumpMap=a"};
    folder.load(kWallScene, overrides);
    REQUIRE(folder.warnings.size() == 1);
    checkSays(folder.warnings[0], {R"(nothing samples "_BumpMap")", "keyword"});
    overrides.emplace_back(R"(materials.wall.keywords=["_NORMALMAP"])");
    folder.load(kWallScene, overrides);
    CHECK(folder.warnings.empty());
}

TEST_CASE("a package's includes are found whatever its folder is called") {
    Stage stage;
    stage.write("package.json", R"({"name": "com.example.own"})");
    stage.write("Own.hlsl", "#define OWN 2\n");
    stage.write("Packages/Water/package.json", R"({"name": "com.example.water"})");
    stage.write("Packages/Water/Waves.hlsl", "#define WAVES 3\n");
    stage.write("Library/PackageCache/com.example.sky@1.2.0/Sun.hlsl", "#define SUN 5\n");
    stage.add(0, 0, {stage.shader(passOf("", "OWN * WAVES * SUN", R"(
        #include "Packages/com.example.own/Own.hlsl"
        #include "Packages/com.example.water/waves.hlsl"
        #include "Packages/com.example.sky/Sun.hlsl"
        )"))});
    checkCells(stage.scene, {{30, 30, 30, 30}});
}

TEST_CASE("include_dirs come before the stand-ins, by name or by package") {
    Stage stage;
    stage.write("cg/UnityUI.cginc", "#define FROM_CG 3\n");
    stage.write("cache/com.unity.render-pipelines.universal@14.0.8/ShaderLibrary/Core.hlsl",
                "#define FROM_URP 5\n");
    stage.scene.includeDirs =
        stage.load(R"({"objects": [], "include_dirs": ["cg", "cache"]})").includeDirs;
    stage.add(0, 0,
              {stage.shader(passOf(
                  "", "FROM_CG * FROM_URP",
                  "\n#include \"UnityUI.cginc\"\n#include "
                  "\"Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl\"\n"))});
    checkCells(stage.scene, {{15, 15, 15, 15}});
}

}  // namespace plumbline::test
