// A .shader file that shows one expression, for the tests of a scene's `target`.
#pragma once

#include <algorithm>
#include <cmath>
#include <string>

#include "plumbline/scene/mesh_shapes.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {

/// `fragment` and `vertex` are statements. The fragment stage has `i` and `front`, and the vertex
/// stage may change `o`, from `p` and `tangent`.
inline std::string probeSource(const std::string& fragment, const std::string& vertex = "",
                               const std::string& state = "") {
    return R"(Shader "Probe" {
  Properties { _MainTex ("", 2D) = "white" {} }
  SubShader { Pass { )" +
           state + R"(
    HLSLPROGRAM
    #pragma vertex vert
    #pragma fragment frag
    #include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
    sampler2D _MainTex;
    struct V { float4 cs : SV_POSITION; float3 ws : TEXCOORD0; float4 extra : TEXCOORD1; };
    V vert(float4 p : POSITION, float4 tangent : TANGENT) {
      V o;
      o.ws = TransformObjectToWorld(p.xyz);
      o.cs = TransformWorldToHClip(o.ws);
      o.extra = 0;
      )" + vertex +
           R"(
      return o;
    }
    float4 frag(V i, bool front : SV_IsFrontFace) : SV_Target { )" +
           fragment + R"( }
    ENDHLSL
  } }
})";
}

/// A wall that faces the camera and fills a frame 8 pixels wide. A pixel is one unit, and the
/// world's origin is at the frame's bottom left.
inline Scene probeWall(const TempDir& folder, const std::string& source, int height,
                       RenderTarget target) {
    Scene scene;
    scene.target = target;
    scene.width = 8;
    scene.height = height;
    scene.camera.position = {4, height / 2.0, -1};
    scene.camera.orthographicSize = height / 2.0;
    const std::string name = std::to_string(std::hash<std::string>()(source)) + ".shader";
    addObject(scene, quadMesh(), {folder.write(name, source).string()}).scale = {128, 128, 1};
    return scene;
}

/// Red is SV_Position.y, green ddy(y), blue ddy(y * y) and alpha SV_IsFrontFace.
inline std::string rowProbe() {
    return probeSource("return float4(i.cs.y, ddy(i.ws.y), ddy(i.ws.y * i.ws.y), front);", "",
                       "Cull Off");
}

/// What `rowProbe` shows in a row of an upright frame. A texture's rows, and so its quads, are
/// counted from the bottom. A quad's two values of y are half a unit to each side of its middle.
inline Vec4 rowProbeValue(int row, int height, RenderTarget target) {
    const auto real = [](int number) { return static_cast<float>(number); };
    if (target == RenderTarget::Texture) {
        const int fromBottom = height - 1 - row;
        return {real(fromBottom) + 0.5f, 1, 2 * real(fromBottom | 1), 1};
    }
    return {real(row) + 0.5f, -1, -2 * real(height - (row | 1)), 1};
}

/// The largest difference from `rowProbeValue` in any channel. NaN counts as large.
inline float rowProbeError(const Frame& frame, RenderTarget target) {
    float worst = 0;
    for (int y = 0; y < frame.height; ++y) {
        for (int i = 0; i < 4 * frame.width; ++i) {
            const float error = std::abs(frame.colorAt(i / 4, y)[i % 4] -
                                         rowProbeValue(y, frame.height, target)[i % 4]);
            worst = std::isnan(error) ? 1e9f : std::max(worst, error);
        }
    }
    return worst;
}

/// An 8x8 frame with a white square whose edges run through the centres of columns 1 and 4, and of
/// rows 2 and 5.
inline Scene squareOnCentres(RenderTarget target) {
    Scene scene;
    scene.target = target;
    scene.width = scene.height = 8;
    scene.camera.position = {4, -4, -1};
    scene.camera.orthographicSize = 4;
    Object& square = addObject(scene, quadMesh(), {"unlit"});
    square.position = {3, -4, 0};
    square.scale = {3, 3, 1};
    return scene;
}

/// '#' for each row that is drawn in that column, from the top down.
inline std::string drawnRows(const Frame& frame, int column) {
    std::string rows;
    for (int y = 0; y < frame.height; ++y) rows += frame.depthAt(column, y) > 0 ? '#' : '.';
    return rows;
}

}  // namespace plumbline::test
