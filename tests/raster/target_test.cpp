// A texture target is drawn upside down, and its frame is upright.
#include "plumbline/scene/draw_list.h"
#include "support/catch.h"
#include "support/target_probe.h"

namespace plumbline::test {

TEST_CASE("SV_Position.y, ddy and the quads count rows from the bottom of a texture") {
    const TempDir folder;
    const RenderTarget target = GENERATE(RenderTarget::BackBuffer, RenderTarget::Texture);
    const int height = GENERATE(1, 8, 19);
    const Scene scene = probeWall(folder, rowProbe(), height, target);
    const Frame frame = render(scene, {1, Isa::Scalar});
    CHECK(rowProbeError(frame, target) < 0.01f);
    for (const Isa isa : availableIsas())
        CHECK(differingPixels(frame, render(scene, {3, isa})) == 0);
}

TEST_CASE("in a texture, cross(ddy, ddx) is the face's normal and the projection's y is negative") {
    const TempDir folder;
    const auto shown = [&](const std::string& fragment, RenderTarget target) {
        Scene scene = probeWall(folder, probeSource(fragment), 8, target);
        scene.camera.orthographicSize.reset();
        return render(scene).colorAt(4, 4);
    };
    const std::string normal = "return float4(normalize(cross(ddy(i.ws), ddx(i.ws))), 1);";
    CHECK(shown(normal, RenderTarget::Texture)[2] == Approx(-1));
    CHECK(shown(normal, RenderTarget::BackBuffer)[2] == Approx(1));

    const std::string signs =
        "return float4(_ProjectionParams.x, UNITY_MATRIX_P[1][1], UNITY_MATRIX_VP[1][1], "
        "unity_WorldTransformParams.w);";
    const float cot30 = std::sqrt(3.0f);
    CHECK(shown(signs, RenderTarget::Texture) == Vec4{-1, -cot30, -cot30, 1});
    CHECK(shown(signs, RenderTarget::BackBuffer) == Vec4{1, cot30, cot30, 1});
}

TEST_CASE("a texture's fill rule keeps the bottom edge in place of the top one") {
    CHECK(drawnRows(render(squareOnCentres(RenderTarget::BackBuffer)), 1) == "..###...");
    const Frame frame = render(squareOnCentres(RenderTarget::Texture));
    CHECK(drawnRows(frame, 1) == "...###..");
    CHECK(drawnRows(frame, 4) == "........");
    CHECK(frame.colorAt(1, 2) == Vec4{0, 0, 0, 1});
    CHECK(frame.colorAt(1, 5) == Vec4{1, 1, 1, 1});
}

TEST_CASE("a face keeps its side in a texture, on a mirrored object too") {
    const TempDir folder;
    const bool turnedAway = GENERATE(false, true);
    const double mirror = GENERATE(1.0, -1.0);
    for (const std::string cull : {"Off", "Back", "Front"}) {
        Scene scene = probeWall(folder, probeSource("return front ? 2 : 3;", "", "Cull " + cull), 5,
                                RenderTarget::Texture);
        scene.objects[0].rotation = {0, turnedAway ? 180.0 : 0.0, 0};
        scene.objects[0].scale[0] *= mirror;
        const float unculled = turnedAway ? 3 : 2;
        CAPTURE(turnedAway, mirror, cull);
        CHECK(render(scene).colorAt(2, 2)[0] ==
              (cull == (turnedAway ? "Back" : "Front") ? 0 : unculled));
    }
}

TEST_CASE("a C++ shader in a texture has the bits of the mirrored world in the back buffer") {
    Random random(11);
    Scene scene;
    scene.width = 30;
    scene.height = 21;
    scene.light.rotation = {0, 30, 0};  // Level, as the camera is, so the mirror leaves both alone.
    const auto noise =
        paintTexture(64, [&](double, double) { return grey(random.real(0, 1)); }, {});
    // One resolves before it is shaded, and the other discards.
    for (const char* shader : {"unlit", "parallax_simple"}) {
        const double side = scene.objects.empty() ? -0.5 : 0.5;
        addObject(scene, sphereMesh(), {.shader = shader, .properties = {{"_MainTex", noise}}})
            .position = {side, 0.6 * side + 0.1, 0};
    }
    Scene mirrored = scene;
    for (Object& object : mirrored.objects) {
        object.position[1] *= -1;
        object.scale[1] *= -1;
    }
    scene.target = RenderTarget::Texture;
    const Frame upsideDown = render(mirrored);
    Frame expected = upsideDown;
    for (int i = 0; i < 30 * 21; ++i) {
        expected.color[i] = upsideDown.colorAt(i % 30, 20 - i / 30);
        expected.depth[i] = upsideDown.depthAt(i % 30, 20 - i / 30);
    }
    CHECK(differingPixels(expected, upsideDown) > 100);
    for (const Isa isa : availableIsas())
        CHECK(differingPixels(expected, render(scene, {2, isa})) == 0);
}

TEST_CASE("the draw list says which way up a pass is, and the shadow pass ignores the target") {
    Scene scene = squareOnCentres(RenderTarget::BackBuffer);
    scene.light.shadows = Shadows::Hard;
    const DrawList upright = makeDrawList(scene);
    scene.target = RenderTarget::Texture;
    const DrawList turned = makeDrawList(scene);
    CHECK(framePixelOf({3, 1}, upright.colorPass.view) == Pixel{3, 1});
    CHECK(framePixelOf({3, 1}, turned.colorPass.view) == Pixel{3, 6});
    CHECK(turned.shadowPass.value().view.viewProjection ==
          upright.shadowPass.value().view.viewProjection);
    CHECK(turned.colorPass.shadow.worldToShadow == upright.colorPass.shadow.worldToShadow);
}

}  // namespace plumbline::test
