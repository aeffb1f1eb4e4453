#include "plumbline/scene/draw_list.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/system.h"
#include "plumbline/base/error.h"
#include "plumbline/base/portable_math.h"
#include "plumbline/scene/scene_check.h"
#include "plumbline/shader/default_texture.h"
#include "scene/scene_rules.h"
#include "scene/shadow_frustum.h"
#include "scene/transforms.h"

namespace plumbline {
namespace {

/// An Inspector colour as shaders get it. Alpha, if there is one, is not converted.
template <std::size_t Channels>
std::array<float, Channels> shaderColor(std::array<float, Channels> color, ColorSpace space,
                                        double intensity = 1) {
    for (int i = 0; i < 3; ++i) {
        const double value =
            space == ColorSpace::Linear ? portable::srgbToLinear(color[i]) : color[i];
        color[i] = toShaderFloat(value * intensity);
    }
    return color;
}

template <class Value>
const Value* givenValue(const Material& material, const std::string& name, const char* kind) {
    const auto found = material.properties.find(name);
    if (found == material.properties.end()) return nullptr;
    if (const auto* value = std::get_if<Value>(&found->second)) return value;
    throw InputError("the shader declares \"" + name + "\" as " + kind + "; give it " + kind);
}

PropertyBinding bindTexture(const PropertyInfo& property, const Material& material) {
    const auto* given =
        givenValue<std::shared_ptr<const Texture>>(material, property.name, "a texture");
    const auto* tiling = givenValue<Vec4>(material, property.name + "_ST", "four numbers");
    const Texture& texture =
        given != nullptr && *given ? **given : defaultTexture(property.defaultTexture);
    return {tiling != nullptr ? *tiling : Vec4{1, 1, 0, 0}, &texture, &texture.layout()};
}

Vec4 valueOf(const PropertyInfo& property, const Material& material, ColorSpace colorSpace) {
    const PropertyType type = property.type;
    if (type == PropertyType::Float || type == PropertyType::Int || type == PropertyType::Toggle) {
        const auto* given = givenValue<float>(material, property.name, "a number");
        const float number = given != nullptr ? *given : property.defaultValue[0];
        constexpr float kLargestInt = 0x1.fffffep30f;
        return {type == PropertyType::Int
                    ? std::trunc(std::clamp(number, -kLargestInt, kLargestInt))
                    : number};
    }
    const auto* given = givenValue<Vec4>(material, property.name, "four numbers");
    const Vec4 vector = given != nullptr ? *given : property.defaultValue;
    return type == PropertyType::Color ? shaderColor(vector, colorSpace) : vector;
}

PassUniforms colorPassOf(const Scene& scene) {
    const double t = scene.time;
    return {
        .view = viewUniformsOf(placementOf(scene.camera), scene.camera, scene.width, scene.height),
        .time = {toShaderFloat(t / 20), toShaderFloat(t), toShaderFloat(t * 2),
                 toShaderFloat(t * 3)},
        .lightDirection = toFloats(Eigen::Vector3d(-placementOf(scene.light).forward())),
        .lightColor = shaderColor(scene.light.color, scene.colorSpace, scene.light.intensity),
        .ambient = shaderColor(scene.ambient, scene.colorSpace),
        .shadow = {}};
}

ObjectUniforms objectUniformsOf(const Object& object, double time) {
    const Placement placement = placementOf(object, time);
    const bool mirrored = (placement.scale.array() < 0).count() % 2 == 1;
    return {toFloats(placement.toWorld()), toFloats(placement.fromWorld()),
            mirrored ? -1.0f : 1.0f};
}

}  // namespace

PropertyBinding bindProperty(const PropertyInfo& property, const Material& material,
                             ColorSpace colorSpace) {
    PropertyBinding binding = property.isTexture()
                                  ? bindTexture(property, material)
                                  : PropertyBinding{valueOf(property, material, colorSpace)};
    for (float& value : binding.value) value = std::copysign(toShaderFloat(value), value);
    return binding;
}

BoundMaterial bindMaterial(const Scene& scene, const std::string& name) {
    const Material& material = scene.materials.at(name);
    const NamedShader shader = requireShader(material.shader, name);
    BoundMaterial bound{name, &material, shader.info, {}, shader.file};
    for (const PropertyInfo& property : bound.shader->properties) {
        bound.properties.push_back(bindProperty(property, material, scene.colorSpace));
    }
    return bound;
}

DrawList makeDrawList(const Scene& scene) {
    checkScene(scene);
    const system::ShaderFloatMode floatMode;
    DrawList list;
    list.colorSpace = scene.colorSpace;
    list.depthRange = {scene.camera.nearPlane, scene.camera.farPlane,
                       scene.camera.orthographicSize.has_value()};
    list.background = shaderColor(scene.background, scene.colorSpace);
    list.colorPass = colorPassOf(scene);

    std::map<std::string, std::size_t> materialIndices;
    const auto materialIndex = [&](const std::string& name) {
        const auto [entry, isNew] = materialIndices.try_emplace(name, list.materials.size());
        if (isNew) list.materials.push_back(bindMaterial(scene, name));
        return entry->second;
    };
    for (std::size_t index = 0; index < scene.objects.size(); ++index) {
        const Object& object = scene.objects[index];
        const Mesh& mesh = *object.mesh;
        const ObjectUniforms uniforms = objectUniformsOf(object, scene.time);
        for (std::size_t part = 0; part < object.materials.size(); ++part) {
            const bool whole = object.materials.size() == 1;
            list.draws.push_back({index, materialIndex(object.materials[part]), &mesh,
                                  whole ? 0 : mesh.subMeshes[part].firstTriangle,
                                  whole ? mesh.triangleCount() : mesh.subMeshes[part].triangleCount,
                                  uniforms});
        }
    }
    if (scene.light.shadows != Shadows::None) addShadowPass(scene, list);
    return list;
}

}  // namespace plumbline
