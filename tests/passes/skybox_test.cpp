// Skybox materials and reflection probes: what they show, and the light that they give.
#include <numbers>

#include "raster/inspection.h"
#include "scene/environment.h"
#include "scene/sky_mesh.h"
#include "stage.h"
#include "support/geometry.h"
#include "texture/cube_faces.h"

namespace plumbline::test {
namespace {

/// The sky's mean, in linear light.
Vec3d meanAmbientOf(const Scene& scene) {
    const std::array<Vec4, 7> sh = makeDrawList(scene).colorPass.sky.harmonics;
    return {sh[0][3] + sh[3][2] / 3, sh[1][3] + sh[4][2] / 3, sh[2][3] + sh[5][2] / 3};
}

/// Its colour is 1 plus its direction, which it takes from TEXCOORD0.
Material directionSkybox(Stage& stage) {
    return {stage.shader(R"(Cull Back ZWrite Off Pass { CGPROGRAM
        #pragma vertex vert
        #pragma fragment frag
        float4 vert(float4 p : POSITION, inout float3 d : TEXCOORD0) : SV_POSITION {
            return UnityObjectToClipPos(p);
        }
        float4 frag(float3 d : TEXCOORD0) : SV_Target { return float4(1 + normalize(d), 1); }
        ENDCG })")};
}

/// A colour that says where a direction meets the unit cube.
Vec4 placeOnCube(const Vec3d& d) {
    const double reach = 4 * std::max({std::abs(d[0]), std::abs(d[1]), std::abs(d[2])});
    return {float(0.5 + d[0] / reach), float(0.5 + d[1] / reach), float(0.5 + d[2] / reach), 1};
}

}  // namespace

TEST_CASE("the default sky gives the ambient light that Unity stores for it") {
    CHECK(skySphere().triangleCount() == 1680);  // As Unity's Frame Debugger counts them.
    Scene scene;
    scene.sky = Sky();
    // m_IndirectSpecularColor of new scenes, with and without their light.
    const auto check = [&](const Vec3d& unity) {
        for (int c = 0; c < 3; ++c)
            CHECK(meanAmbientOf(scene)[c] == Approx(unity[c]).epsilon(0.01));
    };
    check({0.18028378, 0.22571412, 0.30692285});
    const auto baked = makeDrawList(scene).environment->reflection;
    Scene other = scene;
    other.time = other.camera.fov = 7;
    other.sky->ambientIntensity = 0.5f;
    CHECK(makeDrawList(other).environment->reflection == baked);
    CHECK(meanAmbientOf(other)[0] == Approx(0.21404114 * meanAmbientOf(scene)[0]));
    scene.light.intensity = 0;
    check({0.12731749, 0.13414757, 0.1210787});
}

TEST_CASE("the sun's disc is in the sky, but not in its reflections", "[device]") {
    Stage stage;
    stage.scene.colorSpace = ColorSpace::Linear;
    stage.scene.camera = {
        .position = {0, 0, 0}, .lookAt = Vec3d{0, 1, 0}, .fov = 0.5, .orthographicSize = {}};
    stage.scene.light.direction = {0, -1, 0};
    stage.scene.sky = Sky();
    for (const Frame& frame : framesOf(stage.scene)) CHECK(frame.colorAt(1, 1)[0] > 1);
    CHECK(makeDrawList(stage.scene).environment->reflection->level(0, 2).rgba(64, 64)[0] < 0.2);
}

TEST_CASE("a user's skybox surrounds any camera, and lights the scene", "[device]") {
    Stage stage;
    Scene& scene = stage.scene;
    scene.colorSpace = ColorSpace::Linear;
    scene.width = scene.height = 24;  // A device may snap vertices to sixteenths of a pixel.
    scene.camera = {.position = {5, 6, 7},
                    .lookAt = Vec3d{4, 6.5, 9},
                    .fov = 100,
                    .orthographicSize = {},
                    .farPlane = 3};
    scene.materials["own"] = directionSkybox(stage);
    scene.sky = Sky{.cube = {}, .exposure = 2, .material = "own"};
    for (const RenderTarget target : {RenderTarget::BackBuffer, RenderTarget::Texture}) {
        scene.target = target;
        for (const Frame& frame : framesOf(scene)) {
            CHECK(frame.depthAt(1, 1) == 0);
            CHECK(worstOver(scene, [&](int x, int y) {
                      return frame.colorAt(x, y)[y % 3] -
                             2 * (1 + unit(rayThrough(scene, x, y).direction)[y % 3]);
                  }) < 0.01);
        }
    }
    // A matte surface keeps 2/3 of the first band.
    const std::array<Vec4, 7> sh = makeDrawList(scene).colorPass.sky.harmonics;
    for (int c = 0; c < 3; ++c) {
        for (int i = 0; i < 4; ++i)
            CHECK(sh[c][i] == Approx(i == 3 ? 2 : i == c ? 4.0 / 3 : 0).margin(0.01));
    }
    scene.materials["own"] = {"triplanar"};
    checkSays(errorOf([&] { render(scene); }), {"sky.material", "cannot draw a sky"});
}

TEST_CASE("Unity's textured skyboxes put each texel in its direction") {
    const auto texture = [](const Image& image) {
        return std::make_shared<const Texture>(image,
                                               TextureSettings{TextureType::Data, Wrap::Clamp});
    };
    const auto onFace = [](int face, double u, double v) {
        return placeOnCube(fromFace<double>(face, {2 * u - 1, 2 * v - 1, 1}));
    };
    Material sides = {"Skybox/6 Sided"};
    const char* const names[] = {"_LeftTex", "_RightTex", "_UpTex",
                                 "_DownTex", "_FrontTex", "_BackTex"};
    for (int face = 0; face < kCubeFaces; ++face)
        sides.properties[names[face]] = texture(paintImage(32, 32, std::bind_front(onFace, face)));
    const Image strip = paintImage(
        192, 32, [&](double u, double v) { return onFace(int(6 * u), std::fmod(6 * u, 1), v); });
    const Image panorama = paintImage(256, 128, [](double u, double v) {
        const double around = (0.5 - u) * 2 * std::numbers::pi;
        const double up = (v - 0.5) * std::numbers::pi;
        return placeOnCube({std::cos(around), std::tan(up), std::sin(around)});
    });

    Scene scene;
    scene.colorSpace = ColorSpace::Gamma;
    scene.width = scene.height = 48;
    scene.camera.fov = 90;
    scene.sky = Sky{.cube = {}, .material = "sky"};
    for (const Material& material :
         {sides, Material{"Skybox/Panoramic", {}, {{"_MainTex", texture(panorama)}}},
          Material{"Skybox/Panoramic", {}, {{"_MainTex", texture(strip)}, {"_Mapping", 0.0f}}}}) {
        scene.materials["sky"] = material;
        for (const double side : {-1, 1}) {
            scene.camera.lookAt = along(scene.camera.position, {1, 1, 1}, side);
            // Without baking the sky's light, which is slow.
            const Frame frame =
                renderInspected(makeDrawList(std::make_shared<const Environment>(scene)), {});
            int wrong = 0;  // A seam takes a blurred mip, as in Unity.
            for (int i = 0; i < 48 * 48; ++i) {
                const Vec4 expected = placeOnCube(rayThrough(scene, i % 48, i / 48).direction);
                wrong += std::abs(frame.colorAt(i % 48, i / 48)[i % 3] - expected[i % 3]) > 0.02;
            }
            CHECK(wrong < (material.shader == sides.shader ? 1 : 250));
        }
    }
}

TEST_CASE("a mirror in a probe's box reflects what the probe sees", "[device]") {
    // The mirror faces the camera, and behind the camera is a green wall to the right of x = 0.
    Stage stage;
    Scene& scene = stage.scene;
    stage.add(0, 0, {});
    const auto green = Material{stage.shader(passOf("Cull Off", "float4(0, 1, 0, 1)"))};
    Object& wall = stage.add(0, -4, green);
    wall.position[0] = 50;
    wall.scale = {100, 100, 1};
    Material& mirror = scene.materials.at(scene.objects[0].materials[0]);
    scene.light.intensity = 0;
    scene.camera = {.position = {0.9, 0, -1}, .lookAt = {}, .fov = 1, .orthographicSize = {}};
    const ReflectionProbe left = {.position = {-2, 0, 0},
                                  .size = {20, 20, 8},
                                  .resolution = 16,
                                  .background = Vec4{1, 0, 0, 1}};
    ReflectionProbe right = left;
    right.position[0] = 2;
    right.intensity = 0.5f;

    const auto check = [&](const std::vector<ReflectionProbe>& probes, float red,
                           float greenShare) {
        scene.reflectionProbes = probes;
        CAPTURE(mirror.shader, probes.size());
        checkCells(scene, {{red, greenShare, 0, 1}}, 0.01);
    };
    const bool isUrp = GENERATE(false, true);
    mirror = {isUrp ? "Universal Render Pipeline/Lit" : "Standard",
              {},
              {{"_Metallic", 1.0f}, {isUrp ? "_Smoothness" : "_Glossiness", 1.0f}}};
    check({left}, 1, 0);
    check({left, right}, 0.5f, 0.25f);
    right.importance = 2;
    check({left, right}, 0, 0.5f);
    // The wall is on the box, so projection finds what is truly in front of the mirror.
    ReflectionProbe projecting = left;
    projecting.boxProjection = true;
    check({projecting}, 0, 1);
    scene.objects[1].inReflections = false;
    check({right}, 0.5f, 0);
    scene.objects[0].usesProbes = false;
    check({right}, 0, 0);
}

}  // namespace plumbline::test
