// Reflection probes are baked again only when what they see may have changed.
#include "scene/environment.h"
#include "stage.h"

namespace plumbline::test {
namespace {

/// A wall at z = 1 that fills the +Z face of a probe at the origin. Its red is `value`.
struct ProbedWall : Stage {
    explicit ProbedWall(const std::string& value) {
        scene.materials["wall"] = {shader(passOf("", value, "float4 _Time, _SinTime;"))};
        scene.objects = {
            {.mesh = mesh, .materials = {"wall"}, .position = {0, 0, 1}, .scale = {4, 4, 1}}};
        scene.reflectionProbes = {{.resolution = 16}};
    }

    std::shared_ptr<const Texture> cube() const {
        return makeDrawList(scene).environment->probes.at(0);
    }
    float redAhead() const { return cube()->level(0, 4).rgba(8, 8)[0]; }

    std::shared_ptr<Mesh> mesh = std::make_shared<Mesh>(quadMesh());
};

}  // namespace

TEST_CASE("the frames of an animation share a probe that sees nothing move") {
    ProbedWall wall("_Color");
    const auto first = wall.cube();
    wall.scene.time = 3;
    wall.scene.camera.position = {1, 2, 3};
    wall.scene.width = 40;
    CHECK(wall.cube() == first);

    Object& unseen = wall.scene.objects.emplace_back(wall.scene.objects[0]);
    unseen.spin = {0, 30, 0};
    unseen.inReflections = false;
    CHECK(wall.cube() == first);
}

TEST_CASE("a probe follows the time through a shader and through a spin") {
    ProbedWall blinking(GENERATE("_Time.y > 0.5", "_SinTime.w > 0.5"));
    CHECK(blinking.redAhead() == 0);
    blinking.scene.time = 1;
    CHECK(blinking.redAhead() == Approx(1));

    ProbedWall spinning("1");
    spinning.scene.objects[0].spin = {0, 180, 0};
    CHECK(spinning.redAhead() == Approx(1));
    spinning.scene.time = 1;  // Its back is culled.
    CHECK(spinning.redAhead() == 0);
}

TEST_CASE("a probe follows a changed property, object or mesh") {
    ProbedWall wall("_Color");
    CHECK(wall.redAhead() == Approx(1));
    SECTION("property") { wall.scene.materials["wall"].properties["_Color"] = Vec4{0, 1, 0, 1}; }
    SECTION("object") { wall.scene.objects[0].position[2] = -1; }
    SECTION("mesh, in place") {
        for (Vec3& position : wall.mesh->positions) position[0] += 1;
    }
    CHECK(wall.redAhead() == 0);
}

}  // namespace plumbline::test
