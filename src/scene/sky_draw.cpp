#include "scene/sky_draw.h"

#include "scene/environment.h"
#include "shaderlab/loaded_shader.h"

namespace plumbline {
namespace {

constexpr std::string_view kSkyShader = R"(Shader "Plumbline/Sky" {
    Properties {
        _Cube ("Cube", Cube) = "" {}
        _Exposure ("Exposure", Float) = 1
    }
    SubShader { Pass {
        Cull Off
        HLSLPROGRAM
        #pragma vertex vert
        #pragma fragment frag
        float4x4 unity_MatrixInvV, glstate_matrix_projection;
        float4 unity_OrthoParams;
        samplerCUBE _Cube;
        float _Exposure;

        float4 vert(float2 corner : POSITION, out float3 direction : TEXCOORD0) : SV_Position {
            float2 slope = unity_OrthoParams.w == 0 ? corner / glstate_matrix_projection._11_22 : 0;
            direction = mul((float3x3)unity_MatrixInvV, float3(slope, -1));
            return float4(corner, 0, 1);
        }

        float4 frag(float3 direction : TEXCOORD0) : SV_Target {
            return float4(texCUBE(_Cube, direction).rgb * _Exposure, 1);
        }
        ENDHLSL
    } }
})";

Mesh meshOverTheFrame() {
    Mesh mesh;
    mesh.positions = {{-1, -1, 0}, {-1, 1, 0}, {1, 1, 0}, {1, -1, 0}};
    mesh.indices = {0, 1, 2, 0, 2, 3};
    return mesh;
}

}  // namespace

void addSkyDraw(DrawList& list) {
    const Environment& environment = *list.environment;
    if (!environment.scene.sky || !environment.scene.sky->visible) return;
    static const Mesh mesh = meshOverTheFrame();
    static const auto shader = std::make_shared<const LoadedShader>(
        kSkyShader, SourceName{std::string(kBuiltInFolder) + "Sky.shader", true}, SourceFiles());

    BoundMaterial material = {"sky", &environment.skyMaterial, &shader->info(), {}, shader};
    for (const PropertyInfo& property : shader->info().properties)
        material.properties.push_back(bindProperty(property, *material.material, list.colorSpace));
    list.draws.push_back({.object = Draw::kSky,
                          .material = list.materials.size(),
                          .mesh = &mesh,
                          .triangleCount = mesh.triangleCount(),
                          .uniforms = {},
                          .state = {Cull::Off},
                          .copies = list.copies.size()});
    list.materials.push_back(std::move(material));
}

}  // namespace plumbline
