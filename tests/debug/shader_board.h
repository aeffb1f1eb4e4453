// The board of board.h, with a .shader file on its quad.
#pragma once

#include "debug/board.h"
#include "plumbline/base/files.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {

/// A file whose `code` begins on line 10, and defines `frag`. Its own `vert` passes on the UV.
inline std::string boardShader(const std::string& code, const std::string& vertex = "vert") {
    return R"(Shader "Board" { Properties { _MainTex ("", 2D) = "" {} _Zero ("", Float) = 0 }
SubShader { Pass { HLSLPROGRAM
#pragma fragment frag
#pragma vertex )" +
           vertex + R"(
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
struct V { float4 position : SV_Position; float2 uv : TEXCOORD0; }; float _Zero;
V vert(float3 p : POSITION, float2 uv : TEXCOORD0) {
    V v; v.position = TransformObjectToHClip(p); v.uv = uv; return v;
}
)" + code + "\nENDHLSL } } }\n";
}

class ShaderBoard {
public:
    /// There, u is 0.3125 and v is 0.6875.
    static constexpr Pixel kPixel = {6, 6};

    explicit ShaderBoard(const std::string& code, const std::string& vertex = "vert")
        : scene(boardWith({toUtf8(folder.write("a.shader", boardShader(code, vertex)))})) {}

    void setTexture(std::shared_ptr<const Texture> texture) {
        scene.materials.begin()->second.properties["_MainTex"] = std::move(texture);
    }
    TracedFragment trace(const TraceOptions& options = {}) const {
        return tracePixel(scene, kPixel, options).fragments.at(0);
    }

    TempDir folder;
    Scene scene;
};

/// Each value that the variable gets, in order.
inline std::vector<std::vector<float>> historyOf(const std::vector<TraceStep>& steps,
                                                 std::string_view name) {
    std::vector<std::vector<float>> values;
    for (const NamedValue& named : eventsOf<NamedValue>(steps)) {
        if (named.name == name && named.role == ValueRole::Assigned) values.push_back(named.value);
    }
    return values;
}

}  // namespace plumbline::test
