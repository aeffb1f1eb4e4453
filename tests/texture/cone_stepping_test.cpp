// Baked cones, as the shader uses them.
#include "height_maps.h"
#include "plumbline/image/image_file.h"
#include "plumbline/raster/render.h"
#include "plumbline/scene/mesh_shapes.h"
#include "plumbline/texture/cone_map.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

constexpr float kReliefDepth = 0.08f;

/// A relief in the plane z = 0 that fills the frame, seen from `degrees` off its normal.
Frame renderRelief(const std::string& shader, const std::string& slot, const Image& map,
                   float steps, double degrees) {
    Scene scene;
    scene.width = scene.height = 96;
    const double radians = degrees * std::numbers::pi / 180;
    scene.camera = {
        .position = {1.2 * std::sin(radians), 1.6 * std::sin(radians), -2 * std::cos(radians)},
        .lookAt = Vec3d{0, 0, 0},
        .fov = 20,
        .orthographicSize = {},
        .nearPlane = 0.5,
        .farPlane = 10};
    const TextureSettings data = {.type = TextureType::Data, .mipmaps = false};
    scene.materials["relief"] = {shader,
                                 Variant::Corrected,
                                 {{slot, std::make_shared<const Texture>(map, data)},
                                  {"_MainTex_ST", Vec4{4, 4, 0, 0}},
                                  {"_ParallaxIntensity", kReliefDepth},
                                  {"_ParallaxIteration", steps}}};
    scene.objects.push_back({.mesh = std::make_shared<const Mesh>(quadMesh()),
                             .materials = {"relief"},
                             .scale = {4, 4, 1}});
    return render(scene);
}

}  // namespace

TEST_CASE("30 cone steps find the surface that 400 layers do") {
    const Image maps[] = {heightMap(128, 128, SampleType::Unorm8, hills),
                          readImage(sourcePath("scenes/textures/cobbles_height.png")),
                          readImage(sourcePath("tests/references/textures/height.png"))};
    for (const Image& heights : maps) {
        const Image cones = bakeConeMap(heights);
        for (const double degrees : {0, 35, 60}) {
            const Frame stepped = renderRelief("rcsm_depth", "_RCSMTex", cones, 30, degrees);
            const Frame layered = renderRelief("pom_depth", "_HeightMap", heights, 400, degrees);
            int agreeing = 0;
            for (int y = 0; y < stepped.height; ++y) {
                for (int x = 0; x < stepped.width; ++x) {
                    const double apart =
                        std::abs(stepped.eyeDepthAt(x, y) - layered.eyeDepthAt(x, y));
                    agreeing += layered.depthAt(x, y) > 0 && apart <= 0.02 * kReliefDepth;
                }
            }
            CAPTURE(heights.width(), degrees);
            CHECK(agreeing >= 0.95 * stepped.width * stepped.height);
        }
    }
}

}  // namespace plumbline::test
