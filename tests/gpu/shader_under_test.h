// A small .shader file on a quad that fills the frame.
#pragma once

#include "device_support.h"

namespace plumbline::test {

inline constexpr gpu::Mode kBothModes[] = {gpu::Mode::Native, gpu::Mode::Exact};

/// A file whose `code` begins on line 10. The vertex function `fill` covers the frame with the
/// quad.
inline std::string shaderText(const std::string& code, const std::string& properties = "",
                              const std::string& state = "") {
    return "Shader \"Test\" {\nProperties { " + properties + " }\nSubShader { Pass { " + state + R"(
HLSLPROGRAM
#pragma vertex fill
#pragma fragment frag
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Core.hlsl"
float4 fill(float4 p : POSITION) : SV_POSITION { return float4(p.xy * 4, 1, 2); }

)" + code + "\nENDHLSL\n} } }\n";
}

/// The same without URP's library, which takes most of a small shader's time to compile.
inline std::string plainShaderText(const std::string& code, const std::string& properties = "") {
    std::string text = shaderText(code, properties);
    const std::size_t include = text.find("#include");
    return text.erase(include, text.find('\n', include) - include);
}

class ShaderUnderTest {
public:
    explicit ShaderUnderTest(const std::string& bytes, const std::string& shader = "unlit")
        : scene(quadScene(
              4, {.shader = shader, .gpuSource = folder.write("Assets/A/a.shader", bytes)})) {}

    Material& material() { return scene.materials.begin()->second; }
    Frame draw(gpu::Mode mode) const { return testRenderer()->render(scene, mode); }
    std::string errorIn(gpu::Mode mode) const {
        return errorOf([&] { draw(mode); });
    }

    /// Checks one pixel in both modes.
    void checkColor(const Vec4& expected, Pixel pixel = {1, 2}) const {
        for (const gpu::Mode mode : kBothModes) {
            const Vec4 color = draw(mode).colorAt(pixel.x, pixel.y);
            CAPTURE(mode, color, expected);
            for (int c = 0; c < 4; ++c) CHECK(color[c] == Approx(expected[c]).margin(0.004));
        }
    }

    TempDir folder;
    Scene scene;
};

}  // namespace plumbline::test
