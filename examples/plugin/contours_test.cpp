// The shader is linked into this program, so no plug-in is loaded.
#define CATCH_CONFIG_MAIN
#include <plumbline/plumbline.h>
#include <plumbline/validate/catch2.h>

using namespace plumbline;

TEST_CASE("the islands look as approved") {
    CHECK_THAT(render(loadScene("scenes/islands.json")), matchesGolden("golden", "islands"));
}

TEST_CASE("a sea level of 1 drowns every island") {
    Scene scene = loadScene("scenes/islands.json");
    scene.materials["map"].properties["_SeaLevel"] = 1.0f;
    const Frame frame = render(scene);
    int landPixels = 0;
    for (const Vec4& color : frame.color) landPixels += color[0] > color[2];
    CHECK(landPixels == 0);
}
