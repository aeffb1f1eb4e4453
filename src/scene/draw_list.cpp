#include "plumbline/scene/draw_list.h"

#include <map>

#include "scene/draw_order.h"
#include "scene/environment.h"
#include "scene/float16_source.h"
#include "scene/material_passes.h"
#include "scene/probe_choice.h"
#include "scene/property_values.h"
#include "scene/scene_rules.h"
#include "scene/shadow_frustum.h"
#include "scene/transforms.h"

namespace plumbline {
namespace {

/// Adds a draw for each part of each object, and binds each material once for each use of it.
class PartLister {
public:
    PartLister(DrawList& list, PlacedObjects& placed)
        : list_(list), scene_(list.environment->scene), placed_(placed) {}

    void add(std::size_t index) {
        const Object& object = scene_.objects[index];
        const Mesh& mesh = *object.mesh;
        const WorldTransform& world = placed_.transformOf(index);
        ObjectUniforms uniforms = {toFloats(world.toWorld), toFloats(world.fromWorld),
                                   world.mirrors ? -1.0f : 1.0f, object.receiveShadows};
        for (std::size_t part = 0; part < object.materials.size(); ++part) {
            const std::size_t material = materialFor(index, object.materials[part]);
            const int probe = list_.materials[material].use.probes[0].index;
            if (probe >= 0) uniforms.probe = list_.environment->reflectionOf(probe);
            const bool whole = object.materials.size() == 1;
            list_.draws.push_back(
                {index, material, &mesh, whole ? 0 : mesh.subMeshes[part].firstTriangle,
                 whole ? mesh.triangleCount() : mesh.subMeshes[part].triangleCount, uniforms});
        }
    }

private:
    std::size_t materialFor(std::size_t object, const std::string& name) {
        auto bound = bound_.find(name);
        if (bound == bound_.end())
            bound =
                bound_.emplace(name, withFloat16Source(bindMaterial(scene_, name), scene_)).first;
        const MaterialUse use = useOf(object, bound->second);
        const auto [entry, isNew] =
            indices_.try_emplace({&bound->second, use}, list_.materials.size());
        if (isNew) list_.materials.emplace_back(bound->second).use = use;
        return entry->second;
    }

    MaterialUse useOf(std::size_t index, const BoundMaterial& material) {
        const Object& object = scene_.objects[index];
        MaterialUse use;
        if (scene_.light.shadows != Shadows::None)
            use = {object.receiveShadows, object.castShadows == CastShadows::TwoSided};
        if (object.usesProbes && !scene_.reflectionProbes.empty()) {
            const ShaderFile* file = shaderLabOf(material);
            chooseProbes(scene_, placed_.boundsOf(index),
                         file != nullptr ? file->pipeline : Pipeline::Universal, use);
        }
        return use;
    }

    DrawList& list_;
    const Scene& scene_;
    PlacedObjects& placed_;
    std::map<std::string, BoundMaterial> bound_;
    std::map<std::pair<const BoundMaterial*, MaterialUse>, std::size_t> indices_;
};

}  // namespace

// This is all that a scene's target changes: the renderers follow the projection's sign.
ViewUniforms cameraViewOf(const Scene& scene, const Camera& lens) {
    ViewUniforms view = viewUniformsOf(placementOf(scene.camera), lens, scene.width, scene.height);
    if (scene.target == RenderTarget::BackBuffer) return view;
    for (Mat4* matrix : {&view.projection, &view.viewProjection}) {
        for (float& entry : (*matrix)[1]) entry = 0 - entry;  // A zero stays positive.
    }
    return view;
}

PassUniforms colorPassOf(const Environment& environment) {
    const Scene& scene = environment.scene;
    const double t = scene.time;
    return {.view = cameraViewOf(scene, scene.camera),
            .time = {toShaderFloat(t / 20), toShaderFloat(t), toShaderFloat(t * 2),
                     toShaderFloat(t * 3)},
            .lightDirection = environment.mainLight.backwards,
            .lightColor = environment.mainLight.color,
            .ambient = shaderColor(scene.ambient, scene.colorSpace),
            .shadow = {},
            .sky = environment.sky};
}

BoundMaterial bindMaterial(const std::string& name, const Material& material,
                           const NamedShader& shader, ColorSpace colorSpace) {
    BoundMaterial bound{name, &material, shader.info, {}, shader.file};
    for (const PropertyInfo& property : bound.shader->properties) {
        bound.properties.push_back(bindProperty(property, material, colorSpace));
    }
    return bound;
}

BoundMaterial bindMaterial(const Scene& scene, const std::string& name) {
    const Material& material = scene.materials.at(name);
    return bindMaterial(name, material, requireShader(material, name), scene.colorSpace);
}

DrawList makeDrawList(std::shared_ptr<const Environment> environment) {
    const Scene& scene = environment->scene;
    DrawList list;
    list.colorSpace = scene.colorSpace;
    list.depthRange = {scene.camera.nearPlane, scene.camera.farPlane,
                       scene.camera.orthographicSize.has_value()};
    list.background = shaderColor(scene.background, scene.colorSpace);
    list.environment = std::move(environment);
    list.colorPass = colorPassOf(*list.environment);

    PlacedObjects placed(scene);
    PartLister parts(list, placed);
    list.draws.reserve(scene.objects.size());
    for (std::size_t object = 0; object < scene.objects.size(); ++object) parts.add(object);
    if (scene.light.shadows != Shadows::None) addShadowCascades(scene, placed, list);
    orderDraws(list, placed);
    return list;
}

}  // namespace plumbline
