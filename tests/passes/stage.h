// Small scenes of quads whose shaders are written in the test.
#pragma once

#include <cmath>
#include <set>

#include "../gpu/device_support.h"
#include "plumbline/scene/draw_list.h"
#include "plumbline/scene/mesh_shapes.h"
#include "plumbline/scene/scene_check.h"
#include "support/scene_folder.h"

namespace plumbline::test {

/// `value` is an expression of `uv`, `world`, `screen` (not divided) and `pixel`.
inline std::string passOf(const std::string& state, const std::string& value,
                          const std::string& declarations = "") {
    return "Pass { " + state + R"(
        HLSLPROGRAM
        #pragma vertex vert
        #pragma fragment frag
        float4x4 unity_ObjectToWorld, unity_MatrixVP;
        float4 _Color, _ProjectionParams;
        )" +
           declarations + R"(
        float4 vert(float4 p : POSITION, inout float2 uv : TEXCOORD0, out float3 world : TEXCOORD1,
                    out float4 screen : TEXCOORD2) : SV_Position {
            world = mul(unity_ObjectToWorld, p).xyz;
            float4 clip = mul(unity_MatrixVP, float4(world, 1));
            screen = float4((clip.xy * float2(1, _ProjectionParams.x) + clip.w) / 2, clip.zw);
            return clip;
        }
        float4 frag(float4 pixel : SV_Position, float2 uv : TEXCOORD0, float3 world : TEXCOORD1,
                    float4 screen : TEXCOORD2) : SV_Target { return )" +
           value + "; }\nENDHLSL }\n";
}

/// An orthographic view of a row of cells, each one unit and two pixels wide, from x = 0 on.
class Stage : public SceneFolder {
public:
    explicit Stage(int cells = 1) {
        scene.width = 2 * cells;
        scene.height = 2;
        scene.colorSpace = ColorSpace::Gamma;
        scene.background = {0, 0, 0, 0};
        scene.camera = {.position = {cells / 2.0, 0, -1},
                        .lookAt = {},
                        .orthographicSize = 0.5,
                        .nearPlane = 0,
                        .farPlane = 8};
    }

    /// It has `_Color`, and a number for each of the settings that `kStateOfProperties` reads.
    std::string shader(const std::string& subShader, const std::string& properties = "") {
        const std::string text = R"(Shader "Test" { Properties {
            _Color ("", Vector) = (1, 1, 1, 1)
            _Src ("", Float) = 1  _Dst ("", Float) = 0  _Op ("", Float) = 0
            _SrcAlpha ("", Float) = 1  _DstAlpha ("", Float) = 0  _OpAlpha ("", Float) = 0
            _ZTest ("", Float) = 4  _ZWrite ("", Float) = 1  _Mask ("", Float) = 15
            _Cull ("", Float) = 2  _Factor ("", Float) = 0  _Units ("", Float) = 0
            _Ref ("", Float) = 0  _Read ("", Float) = 255  _Write ("", Float) = 255
            _Comp ("", Float) = 8  _Pass ("", Float) = 0  _Fail ("", Float) = 0  _ZFail ("", Float) = 0
            _CompBack ("", Float) = 8  _PassBack ("", Float) = 0
            )" + properties + " } SubShader { " +
                                 subShader + " } }";
        return toUtf8(write(std::to_string(std::hash<std::string>()(text)) + ".shader", text));
    }

    /// Fills one cell, at a distance of 1 + z.
    Object& add(int cell, double z, Material material) {
        Object& quad = addObject(scene, quadMesh(), std::move(material));
        quad.position = {cell + 0.5, 0, z};
        return quad;
    }

    Scene scene;
};

inline const std::string kStateOfProperties = R"(
    Blend [_Src] [_Dst], [_SrcAlpha] [_DstAlpha]  BlendOp [_Op], [_OpAlpha]  ZTest [_ZTest]
    ZWrite [_ZWrite]  ColorMask [_Mask]  Cull [_Cull]  Offset [_Factor], [_Units]
    Stencil { Ref [_Ref] ReadMask [_Read] WriteMask [_Write] Comp [_Comp] Pass [_Pass] Fail [_Fail]
              ZFail [_ZFail] CompBack [_CompBack] PassBack [_PassBack] })";

inline bool usesDevice() {
    return std::getenv("PLUMBLINE_TEST_DEVICE") != nullptr && testRenderer() != nullptr;
}

/// The CPU's frame and, with a device, the native one. Exact mode and plain floats must give the
/// CPU's bits.
inline std::vector<Frame> framesOf(const Scene& scene) {
    std::vector<Frame> frames = {render(scene)};
    CHECK(differingPixels(frames[0], render(scene, {1, Isa::Scalar})) == 0);
    if (!usesDevice()) return frames;
    CHECK(exactDifferences(scene) == 0);
    frames.push_back(testRenderer()->render(scene, gpu::Mode::Native));
    return frames;
}

/// `nativeMargin` is for a device's own arithmetic and filter.
inline void checkCells(const Scene& scene, const std::vector<Vec4>& expected, double margin = 0,
                       double nativeMargin = 1e-5) {
    const std::vector<Frame> frames = framesOf(scene);
    for (std::size_t frame = 0; frame < frames.size(); ++frame) {
        for (std::size_t cell = 0; cell < expected.size(); ++cell) {
            const Vec4 found = frames[frame].colorAt(2 * static_cast<int>(cell), 0);
            for (int channel = 0; channel < 4; ++channel) {
                CAPTURE(frame, cell, channel, found[channel], expected[cell][channel]);
                CHECK(std::abs(found[channel] - expected[cell][channel]) <=
                      (frame == 0 ? margin : margin + nativeMargin));
            }
        }
    }
}

}  // namespace plumbline::test
