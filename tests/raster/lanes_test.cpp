#include <numeric>

#include "plumbline/scene/mesh_shapes.h"
#include "raster/band_queue.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {

// tests/passes holds blending's values to Direct3D's formulas.
TEST_CASE("whole quads blend as single pixels do, with any factors, operations and format") {
    const TempDir folder;
    const std::string shader = folder
                                   .write("blend.shader", R"(Shader "Blend" {
        Properties {
            _A ("", Float) = 1  _B ("", Float) = 0  _C ("", Float) = 1  _D ("", Float) = 0
            _Op ("", Float) = 0  _AlphaOp ("", Float) = 0  _Mask ("", Float) = 15
            _Seed ("", Vector) = (1, 1, 1, 1)
        }
        SubShader { Pass {
            Blend [_A] [_B], [_C] [_D]  BlendOp [_Op], [_AlphaOp]  ColorMask [_Mask]  ZWrite Off
            CGPROGRAM
            #pragma vertex vert
            #pragma fragment frag
            float4 _Seed;
            float4 vert(float4 p : POSITION) : SV_POSITION { return UnityObjectToClipPos(p); }
            float4 frag(float4 at : SV_POSITION) : SV_Target {
                float4 color = frac(_Seed * at.x + _Seed.wzyx * at.y) * 2 - 0.5;
                return color > 1.45 ? sqrt(-color) : color < -0.45 ? color / 0 : color;
            }
            ENDCG
        } }
    })")
                                   .string();
    Random random(15);
    const auto upTo = [&](int most) { return static_cast<float>(random.integer(0, most)); };
    const auto next = [&] { return static_cast<float>(random.real(0, 1)); };
    for (int trial = 0; trial < 60; ++trial) {
        Scene scene;
        scene.width = 21;
        scene.height = 11;
        scene.camera.position = {0.1, 0, -0.9};
        scene.colorFormat = static_cast<ColorFormat>(trial % 4);
        for (int layer = 0; layer < 3; ++layer) {
            Material material = {shader};
            for (const char* factor : {"_A", "_B", "_C", "_D"})
                material.properties[factor] = upTo(10);
            for (const char* op : {"_Op", "_AlphaOp"}) material.properties[op] = upTo(4);
            material.properties["_Mask"] = layer == 2 ? upTo(15) : 15;
            material.properties["_Seed"] = Vec4{next(), next(), next(), next()};
            addObject(scene, quadMesh(), material);
        }
        const Frame plain = render(scene, {1, Isa::Scalar});
        if (trial == 0) REQUIRE(plain.colorAt(10, 5) != plain.colorAt(0, 5));
        for (const Isa isa : availableIsas()) {
            CAPTURE(trial, isaName(isa));
            REQUIRE(differingPixels(render(scene, {1, isa}), plain) == 0);
        }
    }
}

TEST_CASE("a worker takes neighbouring bands, and then half of what another has left") {
    std::vector<int> bands(8);
    std::iota(bands.begin(), bands.end(), 0);
    BandQueue queue(bands, 2);
    CHECK(queue.take(1) == 4);
    for (const int expected : {0, 1, 2, 3, 6, 7, 5}) CHECK(queue.take(0) == expected);
}

}  // namespace plumbline::test
