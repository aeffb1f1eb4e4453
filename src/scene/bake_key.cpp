// Each struct is taken apart by a structured binding. So a new member is a compile error here, and
// cannot be forgotten.
#include "scene/bake_key.h"

#include "scene/scene_rules.h"

namespace plumbline {
namespace {

template <class Element>
std::pair<std::size_t, std::size_t> sizeAndHashOf(const std::vector<Element>& list) {
    const std::string_view bytes(reinterpret_cast<const char*>(list.data()),
                                 list.size() * sizeof(Element));
    return {list.size(), std::hash<std::string_view>()(bytes)};
}

}  // namespace

void BakeKey::addOne(const std::string& text) {
    addOne(text.size());
    bytes_ += text;
}

void BakeKey::addOne(const Camera& camera) {
    const auto& [position, rotation, lookAt, fov, size, nearPlane, farPlane, up] = camera;
    add(position, rotation, lookAt, fov, size, nearPlane, farPlane, up);
}

void BakeKey::addOne(const DirectionalLight& light) {
    const auto& [rotation, direction, color, intensity, shadows, resolution, distance, strength,
                 depthBias, normalBias, splits, pipeline] = light;
    add(rotation, direction, color, intensity, shadows, resolution, distance, strength, depthBias,
        normalBias, splits, pipeline);
}

void BakeKey::addOne(const AdditionalLight& light) {
    const auto& [type, position, rotation, direction, color, intensity, range, outer, inner] =
        light;
    add(type, position, rotation, direction, color, intensity, range, outer, inner);
}

void BakeKey::addOne(const Fog& fog) {
    const auto& [mode, color, density, start, end] = fog;
    add(mode, color, density, start, end);
}

void BakeKey::addOne(const AmbientGradient& gradient) {
    const auto& [equator, ground] = gradient;
    add(equator, ground);
}

void BakeKey::addOne(const Sky& sky) {
    const auto& [cube, exposure, visible, givesAmbient, material, ambient, reflection,
                 reflections] = sky;
    add(cube, exposure, visible, givesAmbient, material, ambient, reflection, reflections);
}

void BakeKey::addOne(const ReflectionProbe& probe) {
    const auto& [position, size, offset, projects, intensity, importance, blend, resolution,
                 nearPlane, farPlane, shadowDistance, background, cube] = probe;
    add(position, size, offset, projects, intensity, importance, blend, resolution, nearPlane,
        farPlane, shadowDistance, background, cube);
}

void BakeKey::addOne(const Material& material) {
    const auto& [shader, variant, properties, gpuSource, keywords, queue, disabledPasses, pipeline,
                 disabledKeywords] = material;
    add(shader, variant, properties, gpuSource, keywords, queue, disabledPasses, pipeline,
        disabledKeywords);
}

void BakeKey::addOne(const Mesh& mesh) {
    const auto [number, isNew] = meshNumbers_.try_emplace(&mesh, meshNumbers_.size());
    addOne(number->second);
    if (!isNew) return;
    const auto& [positions, normals, tangents, uvs, indices, subMeshes, colors, uv0IsPosition] =
        mesh;
    add(sizeAndHashOf(positions), sizeAndHashOf(normals), sizeAndHashOf(tangents),
        sizeAndHashOf(indices), sizeAndHashOf(colors), uv0IsPosition, subMeshes.size());
    for (const std::vector<Vec2>& set : uvs) addOne(sizeAndHashOf(set));
    for (const auto& [name, firstTriangle, triangleCount] : subMeshes)
        add(firstTriangle, triangleCount);
}

void BakeKey::addOne(const Object& object) {
    const auto& [mesh, materials, position, rotation, scale, spin, name, matrix, casts, receives,
                 inReflections, usesProbes] = object;
    add(*mesh, materials, position, rotation, scale, spin, matrix, casts, receives, inReflections,
        usesProbes);
}

void BakeKey::addOne(const Scene& scene) {
    const auto& [width, height, colorSpace, time, background, ambient, camera, light, materials,
                 objects, target, lights, fog, sky, ambientShape, globals, includeDirs, msaa, half,
                 colorFormat, probes] = scene;
    add(width, height, colorSpace, time, background, ambient, camera, light, materials, objects,
        target, lights, fog, sky, ambientShape, globals, includeDirs, msaa, half, colorFormat,
        probes);
    // A .shader file that has been edited is loaded anew.
    for (const auto& [name, material] : materials) addOne(requireShader(material, name).file);
}

}  // namespace plumbline
