#include "plumbline/scene/mesh_shapes.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {

// sampler_test.cpp holds plain floats to the specification.
TEST_CASE("every instruction set samples every kind of texture as plain floats do") {
    Random random(15);
    const auto next = [&] { return static_cast<float>(random.real(0, 1)); };
    // These read all channels, red and green, layers, and the top level in a march.
    const std::pair<const char*, const char*> readers[] = {{"unlit", "_MainTex"},
                                                           {"normal_map", "_NormalMap"},
                                                           {"terrain_array", "_TerrainArray"},
                                                           {"parallax_steep", "_DepthMap"}};
    for (int trial = 0; trial < 240; ++trial) {
        const auto [shader, property] = readers[trial % 4];
        const bool isGrey = random.integer(0, 1) == 0;
        const bool isOpaque = random.integer(0, 1) == 0;
        const int width = trial < 24 ? 1 : random.integer(1, 40);
        const int height = trial < 24 ? 1 : random.integer(1, 40);
        const auto type = static_cast<SampleType>(std::max(random.integer(-1, 2), 0));
        const auto paint = [&](double, double) {
            return isGrey ? grey(next()) : Vec4{next(), next(), next(), isOpaque ? 1 : next()};
        };
        std::vector<Image> layers(trial % 4 == 2 ? 4 : 1);
        for (Image& layer : layers) layer = paintImage(width, height, paint, type);
        const TextureSettings settings = {static_cast<TextureType>(random.integer(0, 1)),
                                          static_cast<Wrap>(random.integer(0, 2)),
                                          static_cast<Filter>(std::min(random.integer(0, 3), 2))};

        // A floor in perspective has batches in one level and batches in several.
        Scene scene;
        scene.width = 24;
        scene.height = 16;
        scene.camera.position = {0, -0.6, -0.5};
        scene.camera.lookAt = {0, -0.2, 0};
        Mesh floor = quadMesh();
        const float reach = random.integer(0, 1) == 0 ? 3 : 30;
        for (Vec2& uv : floor.uvs[0]) {
            // The march discards what is outside the texture.
            if (trial % 4 != 3) uv = {(uv[0] - 0.4f) * reach, (uv[1] - 0.3f) * reach};
        }
        addObject(scene, floor,
                  {.shader = shader,
                   .properties = {{property, std::make_shared<const Texture>(layers, settings)}}});

        const Frame plain = render(scene, {1, Isa::Scalar});
        REQUIRE(plain.depthAt(12, 8) > 0);
        for (const Isa isa : availableIsas()) {
            CAPTURE(trial, isaName(isa));
            if (isa != Isa::Scalar) REQUIRE(differingPixels(render(scene, {1, isa}), plain) == 0);
        }
    }
}

}  // namespace plumbline::test
