// A shader for the Built-in pipeline on a quad that fills a small frame. At the centre the uv is
// (0.5, 0.5), the position 0, the normal and the view (0, 0, -1), and the light (0.6, 0, -0.8).
#pragma once

#include "plumbline/base/files.h"
#include "plumbline/scene/mesh_shapes.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test {

/// sRGB's 0.5, in linear light.
inline constexpr float kLinearHalf = 0.21404114f;

inline void checkNear(const Vec4& actual, const Vec4& expected, double margin = 1e-4) {
    CAPTURE(actual, expected);
    for (int c = 0; c < 4; ++c) CHECK(actual[c] == Approx(expected[c]).margin(margin));
}

class BuiltInScene {
public:
    /// `shader` is a stand-in's name, until `write` gives the material a file.
    explicit BuiltInScene(const std::string& shader = "") {
        scene.width = scene.height = 5;
        scene.camera.orthographicSize = 0.5;
        scene.light.direction = {-0.6, 0, 0.8};
        addObject(scene, quadMesh(), {.shader = shader});
    }

    BuiltInScene& write(const std::string& subShader, const std::string& properties = "",
                        const std::string& after = "") {
        material().shader = toUtf8(folder.write(
            "Assets/A/a.shader", "Shader \"A\" { Properties { " + properties + " } SubShader {\n" +
                                     subShader + "\n}" + after + "}"));
        return *this;
    }

    void usePerspective(double nearPlane, double farPlane) {
        scene.camera.orthographicSize.reset();
        scene.camera.fov = 90;
        scene.camera.nearPlane = nearPlane;
        scene.camera.farPlane = farPlane;
    }

    Material& material() { return scene.materials.at(scene.objects[0].materials[0]); }
    Vec4 centre() const { return render(scene).colorAt(2, 2); }
    std::string error() const {
        return errorOf([&] { render(scene); });
    }

    /// Puts a second quad of the same material out of view, between the first and the light.
    Object& addBlocker() {
        scene.light.shadows = Shadows::Hard;
        scene.light.shadowResolution = 256;
        scene.light.shadowDistance = 5;
        Object blocker = scene.objects[0];
        blocker.position = {0.9, 0, -1.2};
        blocker.scale = {0.25, 0.25, 1};
        return scene.objects.emplace_back(blocker);
    }

    TempDir folder;
    Scene scene;
};

/// A pass around `code`, which defines `frag`. Its vertex function gives `pos` and `worldPos`.
inline std::string cgPass(const std::string& code, const std::string& lightMode = "ForwardBase") {
    return R"(Pass { Tags { "LightMode" = ")" + lightMode + R"(" } CGPROGRAM
        #pragma vertex vert
        #pragma fragment frag
        float4 vert(float4 p : POSITION, out float3 worldPos : TEXCOORD0) : SV_POSITION {
            worldPos = mul(unity_ObjectToWorld, p).xyz;
            return UnityObjectToClipPos(p);
        }
        )" +
           code + "\nENDCG }\n";
}

}  // namespace plumbline::test
