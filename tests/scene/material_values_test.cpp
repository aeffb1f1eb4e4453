// What a material's colours and textures become, and the warnings about them.
#include <cmath>

#include "plumbline/scene/draw_list.h"
#include "plumbline/scene/mesh_shapes.h"
#include "plumbline/scene/scene_check.h"
#include "plumbline/shader/default_texture.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {
namespace {

std::vector<std::string> splatWarnings(const Vec4& texel, int channels, TextureType type,
                                       ColorSpace colorSpace = ColorSpace::Linear) {
    Image image(1, 1, channels, SampleType::Unorm8);
    image.setRgba(0, 0, texel);
    const auto map =
        std::make_shared<const Texture>(image, TextureSettings{.type = type}, colorSpace, "ground");
    Scene scene;
    scene.colorSpace = colorSpace;
    addObject(scene, quadMesh(), {.shader = "terrain_array", .properties = {{"_SplatMap", map}}});
    return checkScene(scene);
}

}  // namespace

TEST_CASE("every kind of colour follows the power 2.2 above 1, in a linear scene") {
    for (const float value : {1.0f, 1.0001f, 2.0f, 31.9f, 32.0f, 255.0f, 1e12f}) {
        Scene scene;
        scene.background = {value, 0, 0, value};
        scene.ambient = scene.light.color = {value, 0, 0};
        scene.light.intensity = 3;
        addObject(scene, quadMesh(),
                  {.shader = "unlit", .properties = {{"_BaseColor", scene.background}}});
        const auto expected = Approx(std::pow(double{value}, 2.2)).epsilon(2e-7);
        const DrawList list = makeDrawList(scene);
        CHECK(list.materials[0].properties[1].value[0] == expected);
        CHECK(list.background[0] == expected);
        CHECK(list.background[3] == value);
        CHECK(list.colorPass.ambient[0] == expected);
        CHECK(list.colorPass.lightColor[0] / 3.0 == expected);

        scene.colorSpace = ColorSpace::Gamma;
        CHECK(makeDrawList(scene).background[0] == value);
    }
}

TEST_CASE("of the unset textures, a linear scene decodes only gray") {
    const auto red = [](const char* name, ColorSpace colorSpace) {
        return defaultTexture(name, colorSpace).level(0).rgba(0, 0)[0];
    };
    for (const char* name : {"gray", "Grey", "", "unknown"}) {
        CHECK(red(name, ColorSpace::Linear) == Approx(0.21404).margin(1e-5));
        CHECK(red(name, ColorSpace::Gamma) == 0.5f);
    }
    for (const char* name : {"linearGrey", "linearGray", "bump"}) {
        CHECK(red(name, ColorSpace::Linear) == 0.5f);
    }
}

TEST_CASE("a splat map without alpha, or read as sRGB, draws a warning") {
    using enum TextureType;
    const Vec4 blend = {0.5f, 0.5f, 0, 0};
    const auto checkOne = [](const std::vector<std::string>& warnings, const char* cause) {
        REQUIRE(warnings.size() == 1);
        CHECK(contains(warnings[0], "_SplatMap"));
        CHECK(contains(warnings[0], std::string("the splat map \"ground\" ") + cause));
    };
    checkOne(splatWarnings(blend, 3, Data), "has no alpha");
    checkOne(splatWarnings({1, 0, 0, 1}, 4, Data), "has no alpha, or alpha 1 everywhere");
    checkOne(splatWarnings(blend, 4, Color), "is read as sRGB");
    CHECK(splatWarnings(blend, 3, Color).size() == 2);

    CHECK(splatWarnings(blend, 4, Data).empty());
    CHECK(splatWarnings(blend, 4, Color, ColorSpace::Gamma).empty());
    CHECK(splatWarnings({0, 0, 0, 1}, 4, Data).empty());
}

}  // namespace plumbline::test
