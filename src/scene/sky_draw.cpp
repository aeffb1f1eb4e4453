#include "scene/sky_draw.h"

#include <algorithm>

#include "scene/environment.h"
#include "scene/material_passes.h"
#include "scene/scene_rules.h"
#include "scene/sky_mesh.h"
#include "scene/transforms.h"
#include "shaderlab/loaded_shader.h"

namespace plumbline {
namespace {

constexpr std::string_view kSkyShader = R"(Shader "Plumbline/Sky" {
    Properties {
        _Cube ("Cube", Cube) = "" {}
        _HasCube ("Has a cube", Float) = 1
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
        float _HasCube, _Exposure;

        float4 vert(float2 corner : POSITION, out float3 direction : TEXCOORD0) : SV_Position {
            float2 slope = unity_OrthoParams.w == 0 ? corner / glstate_matrix_projection._11_22 : 0;
            direction = mul((float3x3)unity_MatrixInvV, float3(slope, -1));
            return float4(corner, 0, 1);
        }

        float4 frag(float3 direction : TEXCOORD0) : SV_Target {
            return float4((_HasCube ? texCUBE(_Cube, direction).rgb : 1) * _Exposure, 1);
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

void addSkyDraw(DrawList& list, Draw draw) {
    draw.object = Draw::kSky;
    draw.material = list.materials.size() - 1;
    draw.copies = list.copies.size();
    list.draws.push_back(draw);
}

/// Environment::skyMaterial, over all that is still at the far plane.
void addSkyQuad(DrawList& list, const RenderState& state) {
    static const Mesh mesh = meshOverTheFrame();
    static const auto shader = std::make_shared<const LoadedShader>(
        kSkyShader, SourceName{std::string(kEmbeddedFolder) + "Sky.shader", true}, SourceFiles());
    list.materials.push_back(bindMaterial("sky", list.environment->skyMaterial,
                                          {&shader->info(), shader}, list.colorSpace));
    addSkyDraw(list, {.mesh = &mesh, .triangleCount = 2, .uniforms = {}, .state = state});
}

/// Unity puts the mesh around the camera, at ten times the far plane's distance.
ObjectUniforms skyboxPlacement(const Camera& camera) {
    const double size = std::clamp(10 * camera.farPlane, 1.0, 1e12);
    const Placement placement = {.position = camera.position, .scale = {size, size, size}};
    return {toFloats(placement.toWorld()), toFloats(placement.fromWorld())};
}

void addSkybox(DrawList& list) {
    const Scene& scene = list.environment->scene;
    const std::string name = scene.sky->material.empty() ? "sky" : scene.sky->material;
    const Material& material = skyboxOf(scene);
    BoundMaterial& bound = list.materials.emplace_back(
        bindMaterial(name, material, requireShader(material, name), scene.colorSpace));
    bound.use = {.receivesShadows = false, .isSky = true};

    const MaterialPasses all = passesOf(bound, *list.environment, Shadows::None);
    const bool hasSides = all.passes.size() == 6;
    const Mesh& mesh = hasSides ? skyBox() : skySphere();
    Draw draw = {.mesh = &mesh,
                 .triangleCount = hasSides ? 2 : mesh.triangleCount(),
                 .uniforms = skyboxPlacement(scene.camera)};
    for (; draw.pass < all.passes.size(); ++draw.pass) {
        const MaterialPass& pass = all.passes[draw.pass];
        if (pass.role != ShaderPass::Role::Forward || pass.isDisabled) continue;
        draw.firstTriangle = hasSides ? 2 * draw.pass : 0;
        draw.state = pass.state;
        // To write the far plane over itself changes nothing, and opaque draws are the quickest.
        if (pass.state.depthTest == CompareFunction::LessEqual && !all.mayMoveDepth)
            draw.state.writesDepth = true;
        addSkyDraw(list, draw);
        draw.isFirstPass = hasSides;
    }
}

}  // namespace

const Material& skyboxOf(const Scene& scene) {
    static const Material procedural = {"Skybox/Procedural"};
    return scene.sky->material.empty() ? procedural : scene.materials.at(scene.sky->material);
}

void addSkyDraws(DrawList& list) {
    const std::optional<Sky>& sky = list.environment->scene.sky;
    if (!sky || !sky->visible) return;
    if (sky->cube) return addSkyQuad(list, {Cull::Off});
    addSkybox(list);
    if (sky->exposure == 1) return;
    // Without a cube the quad has the exposure for its colour.
    RenderState multiplies = {Cull::Off};
    multiplies.color = multiplies.alpha = {BlendFactor::DstColor, BlendFactor::Zero};
    addSkyQuad(list, multiplies);
}

ViewUniforms skyViewOf(const Scene& scene) {
    Camera lens = scene.camera;
    lens.orthographicSize.reset();
    if (!(lens.fov > 0 && lens.fov < 180)) lens.fov = Camera().fov;  // Unchecked if orthographic.
    ViewUniforms view = cameraViewOf(scene, lens);
    view.projection[2] = view.viewProjection[2] = {};
    return view;
}

}  // namespace plumbline
