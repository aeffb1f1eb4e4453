#include "plumbline/scene/scene_check.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "base/text.h"
#include "base/wording.h"
#include "plumbline/base/limits.h"
#include "scene/float16_source.h"
#include "scene/scene_rules.h"
#include "scene/transforms.h"
#include "shader/registry.h"

namespace plumbline {
namespace {

constexpr double kLargestFloat = std::numeric_limits<float>::max();
/// Anything smaller is flushed to zero when it is drawn.
constexpr double kSmallestFloat = std::numeric_limits<float>::min();

void requireFinite(double value, const KeyPath& parent, const char* key) {
    if (std::abs(value) <= kLargestFloat) return;
    throw BrokenRule(parent / key,
                     "a number must be finite and within the range of a 32-bit float");
}

template <class T, std::size_t N>
void requireFinite(const std::array<T, N>& values, const KeyPath& parent, const char* key) {
    for (const T value : values) requireFinite(value, parent, key);
}

void requirePositive(double value, const KeyPath& parent, const char* key) {
    requireFinite(value, parent, key);
    if (value >= kSmallestFloat) return;
    const char* problem = value > 0 ? "it must be greater than 0 as a 32-bit float, but is "
                                    : "it must be greater than 0, but is ";
    throw BrokenRule(parent / key, problem + shortestText(value));
}

template <std::size_t N>
bool fitsInFloats(const SquareMatrix<N>& matrix) {
    for (const Doubles<N>& row : matrix) {
        for (const double value : row) {
            if (!(std::abs(value) <= kLargestFloat)) return false;
        }
    }
    return true;
}

bool isZeroVector(const Vec3d& v) {
    return std::max({std::abs(v[0]), std::abs(v[1]), std::abs(v[2])}) < kSmallestFloat;
}

void applyFrameRules(const Scene& scene) {
    const std::string size = sizeText(scene.width, scene.height);
    if (scene.width < 1 || scene.height < 1) {
        throw BrokenRule({"size"}, "a frame of " + size + " is empty; the least is 1x1");
    }
    if (std::max(scene.width, scene.height) > limits::kFrameSide ||
        std::int64_t{scene.width} * scene.height > limits::kFramePixels) {
        throw BrokenRule({"size"}, "a frame of " + size + " is over the limit of " +
                                       std::to_string(limits::kFrameSide) + " pixels a side and " +
                                       std::to_string(limits::kFramePixels) + " in all");
    }
    if (scene.msaa != 1 && scene.msaa != 2 && scene.msaa != 4 && scene.msaa != 8)
        throw BrokenRule({"msaa"}, "it must be 1, 2, 4 or 8, but is " + std::to_string(scene.msaa));
    requireFinite(3 * scene.time, {}, "time");  // _Time.w
    requireFinite(scene.background, {}, "background");
    requireFinite(scene.ambient, {}, "ambient");
}

void applyCameraRules(const Camera& camera) {
    const KeyPath at = {"camera"};
    requireFinite(camera.position, at, "position");
    requireFinite(camera.rotation, at, "rotation");
    if (camera.lookAt) {
        requireFinite(*camera.lookAt, at, "look_at");
        if (isZeroVector(*camera.lookAt - camera.position)) {
            throw BrokenRule(at / "look_at",
                             "it is the camera's own position, so gives no direction; move either");
        }
        if (camera.up) {
            requireFinite(*camera.up, at, "up");
            if (!fitsInFloats(placementOf(camera).rotation))
                throw BrokenRule(at / "up", "it is zero or along the view; give another direction");
        }
    }
    if (camera.orthographicSize) {
        requirePositive(*camera.orthographicSize, at, "orthographic_size");
        requireFinite(camera.nearPlane, at, "near");
    } else {
        if (!(camera.fov > 0 && camera.fov < 180)) {
            throw BrokenRule(at / "fov", "it must be between 0 and 180 degrees, but is " +
                                             shortestText(camera.fov));
        }
        if (camera.fov / 360 < kSmallestFloat) {
            throw BrokenRule(at / "fov", "it is so narrow that the projection overflows a float");
        }
        requirePositive(camera.nearPlane, at, "near");
    }
    requireFinite(camera.farPlane, at, "far");
    if (static_cast<float>(camera.nearPlane) >= static_cast<float>(camera.farPlane)) {
        const bool farWasSet = camera.nearPlane == Camera().nearPlane;
        throw BrokenRule(at / (farWasSet ? "far" : "near"),
                         "near (" + shortestText(camera.nearPlane) + ") must be less than far (" +
                             shortestText(camera.farPlane) + ")");
    }
}

template <class Light>
void applyAimAndColorRules(const Light& light, const KeyPath& at) {
    requireFinite(light.rotation, at, "rotation");
    if (light.direction) {
        requireFinite(*light.direction, at, "direction");
        if (isZeroVector(*light.direction)) {
            throw BrokenRule(at / "direction",
                             "it is zero; give the way the light travels, such as [0, -1, 0]");
        }
    }
    requireFinite(light.color, at, "color");
    requireFinite(light.intensity, at, "intensity");
    if (light.intensity < 0) throw BrokenRule(at / "intensity", "it must be 0 or more");
}

void applyLightRules(const DirectionalLight& light) {
    const KeyPath at = {"light"};
    applyAimAndColorRules(light, at);
    if (light.shadowResolution < 1 || light.shadowResolution > limits::kShadowMapSide) {
        throw BrokenRule(at / "shadow_resolution", std::to_string(light.shadowResolution) +
                                                       " is outside the limit of 1 to " +
                                                       std::to_string(limits::kShadowMapSide));
    }
    requirePositive(light.shadowDistance, at, "shadow_distance");
    if (light.shadowResolution < 2 && !light.shadowSplits.empty())
        throw BrokenRule(at / "shadow_resolution", "cascades need 2 texels or more");
    double lastSplit = 0;
    for (const double split : light.shadowSplits) {
        if (split <= lastSplit || !(split < 1) ||
            light.shadowSplits.size() >= limits::kShadowCascades)
            throw BrokenRule(at / "shadow_splits",
                             "give up to three rising numbers between 0 and 1");
        lastSplit = split;
    }
    if (!(light.shadowStrength >= 0 && light.shadowStrength <= 1)) {
        throw BrokenRule(at / "shadow_strength",
                         "it must be from 0 to 1, but is " + shortestText(light.shadowStrength));
    }
    requireFinite(light.shadowDepthBias, at, "shadow_depth_bias");
    requireFinite(light.shadowNormalBias, at, "shadow_normal_bias");
}

void applyLightRules(const std::vector<AdditionalLight>& lights) {
    if (lights.size() > limits::kSceneLights) {
        throw BrokenRule({"lights"}, std::to_string(lights.size()) +
                                         " lights are over the limit of " +
                                         std::to_string(limits::kSceneLights));
    }
    for (std::size_t index = 0; index < lights.size(); ++index) {
        const AdditionalLight& light = lights[index];
        const KeyPath at = {"lights", std::to_string(index)};
        applyAimAndColorRules(light, at);
        requireFinite(light.position, at, "position");
        requirePositive(light.range, at, "range");
        if (!(light.spotAngle > 0 && light.spotAngle < 180))
            throw BrokenRule(at / "spot_angle", "it must be between 0 and 180 degrees");
        if (const auto inner = light.innerSpotAngle;
            inner && !(*inner >= 0 && *inner <= light.spotAngle))
            throw BrokenRule(at / "inner_spot_angle", R"(it must be from 0 to "spot_angle")");
    }
}

void applyFogRules(const Fog& fog) {
    const KeyPath at = {"fog"};
    requireFinite(fog.color, at, "color");
    requireFinite(2 * fog.density, at, "density");
    requireFinite(fog.start, at, "start");
    requireFinite(fog.end, at, "end");
    if (fog.density < 0) throw BrokenRule(at / "density", "it must be 0 or more");
    if (fog.mode == Fog::Mode::Linear && !(fog.end > fog.start))
        throw BrokenRule(at / "end", R"(it must be greater than "start")");
}

void applyProbeRules(const ReflectionProbe& probe, const KeyPath& at) {
    requireFinite(probe.position, at, "position");
    requireFinite(probe.size, at, "size");
    requireFinite(probe.boxOffset, at, "box_offset");
    if (probe.background) requireFinite(*probe.background, at, "background");
    for (const auto& [number, key] : {std::pair(std::ranges::min(probe.size), "size"),
                                      {probe.intensity, "intensity"},
                                      {probe.blendDistance, "blend_distance"},
                                      {probe.shadowDistance, "shadow_distance"}}) {
        requireFinite(number, at, key);
        if (number < 0) throw BrokenRule(at / key, "it must be 0 or more");
    }
    if (probe.resolution < 16 || probe.resolution > 2048 ||
        !std::has_single_bit(static_cast<unsigned>(probe.resolution)))
        throw BrokenRule(at / "resolution", "it must be a power of two from 16 to 2048");
    requirePositive(probe.nearPlane, at, "near");
    requireFinite(probe.farPlane, at, "far");
    if (probe.farPlane <= probe.nearPlane)
        throw BrokenRule(at / "far", R"(it must be more than "near")");
}

void requireSkybox(const Scene& scene, const KeyPath& key) {
    if (scene.sky->cube) throw BrokenRule(key, R"(give "cube" or "material", not both)");
    requireMaterial(scene, scene.sky->material, key);
    const std::string& shader = scene.materials.at(scene.sky->material).shader;
    const RegisteredShader* compiled = findRegisteredShader(shader);
    if (compiled == nullptr || compiled->withPasses != nullptr) return;
    throw BrokenRule(
        key, "its shader " + inQuotes(shader) +
                 R"( cannot draw a sky; use a .shader file, or one such as "Skybox/Cubemap")");
}

/// An older plug-in would look a far shadow up in the wrong cascade.
void requireCascadeSupport(const Scene& scene) {
    constexpr int kFirstVersionWithCascades = 4;
    if (scene.light.shadows == Shadows::None || scene.light.shadowSplits.empty()) return;
    for (const auto& [name, material] : scene.materials) {
        const RegisteredShader* compiled = findRegisteredShader(material.shader);
        if (compiled == nullptr || compiled->interfaceVersion >= kFirstVersionWithCascades)
            continue;
        throw BrokenRule({"materials", name, "shader"},
                         "its plug-in was built before there were shadow cascades; rebuild it "
                         "against this Plumbline");
    }
}

void applySurroundingRules(const Scene& scene, Assets assets) {
    if (const auto* gradient = std::get_if<AmbientGradient>(&scene.ambientShape)) {
        requireFinite(gradient->equator, {"ambient"}, "equator");
        requireFinite(gradient->ground, {"ambient"}, "ground");
    }
    if (const auto* harmonics = std::get_if<AmbientHarmonics>(&scene.ambientShape)) {
        for (const Vec3d& term : *harmonics) requireFinite(term, {"ambient"}, "harmonics");
    }
    const auto requireUsable = [&](const std::shared_ptr<const Texture>& texture,
                                   const KeyPath& key) {
        if (texture) requireColorSpace(*texture, scene.colorSpace, key);
        if (!texture && assets == Assets::Loaded)
            throw BrokenRule(key, "the texture is null; give one");
    };
    if (scene.sky) {
        const Sky& sky = *scene.sky;
        for (const auto& [cube, key] :
             {std::pair(sky.cube, "cube"), {sky.reflections, "reflections"}}) {
            if (!cube) continue;
            requireUsable(cube, {"sky", key});
            requireShape(PropertyType::TextureCube, cube->settings().shape, cube->layers(),
                         {"sky", key});
        }
        if (!sky.material.empty()) requireSkybox(scene, {"sky", "material"});
        for (const auto& [factor, key] : {std::pair(sky.exposure, "exposure"),
                                          {sky.ambientIntensity, "ambient_intensity"},
                                          {sky.reflectionIntensity, "reflection_intensity"}}) {
            requireFinite(factor, {"sky"}, key);
            if (factor < 0) throw BrokenRule({"sky", key}, "it must be 0 or more");
        }
    }
    if (scene.reflectionProbes.size() > limits::kReflectionProbes) {
        throw BrokenRule({"reflection_probes"}, "there are more than the limit of " +
                                                    std::to_string(limits::kReflectionProbes));
    }
    for (std::size_t i = 0; i < scene.reflectionProbes.size(); ++i) {
        const KeyPath at = {"reflection_probes", std::to_string(i)};
        applyProbeRules(scene.reflectionProbes[i], at);
        if (const auto& cube = scene.reflectionProbes[i].cube) {
            requireUsable(cube, at / "cube");
            requireShape(PropertyType::TextureCube, cube->settings().shape, cube->layers(),
                         at / "cube");
        }
    }
    requireCascadeSupport(scene);
    for (const auto& [name, value] : scene.globals) {
        if (const auto* numbers = std::get_if<std::vector<float>>(&value)) {
            for (const float number : *numbers) requireFinite(number, {"globals"}, name.c_str());
        } else {
            requireUsable(std::get<std::shared_ptr<const Texture>>(value), {"globals", name});
        }
    }
}

void applyTransformRules(const Object& object, const KeyPath& at) {
    requireFinite(object.position, at, "position");
    requireFinite(object.rotation, at, "rotation");
    requireFinite(object.spin, at, "spin");
    requireFinite(object.scale, at, "scale");
    for (const double factor : object.scale) {
        if (std::abs(factor) >= kSmallestFloat) continue;
        throw BrokenRule(at / "scale",
                         "a scale of zero has no inverse, which shaders need; to flatten an "
                         "object, use a small one such as 0.001");
    }
    if (!object.matrix) return;
    for (const auto& row : *object.matrix) requireFinite(row, at, "matrix");
    if (!fitsInFloats(worldTransformOf(object, 0).fromWorld)) {
        throw BrokenRule(at / "matrix",
                         "it has no inverse, which shaders need; to flatten an "
                         "object, use a small scale such as 0.001");
    }
}

void requireMaterialCount(const Object& object, const KeyPath& at) {
    const std::vector<SubMesh>& parts = object.mesh->subMeshes;
    const std::size_t count = object.materials.size();
    if (count == 1 || count == parts.size()) return;
    std::string problem = "there are " + std::to_string(count) + " materials, but the mesh has " +
                          std::to_string(std::max<std::size_t>(parts.size(), 1)) + " sub-mesh";
    if (parts.size() > 1) problem += "es";
    for (const SubMesh& part : parts) problem += ", " + inQuotes(part.name);
    throw BrokenRule(at / "materials", problem + "; give one for each, or one for all");
}

void applyObjectRules(const Scene& scene, Assets assets) {
    std::int64_t triangles = 0;
    // Making keys would take longer than the checks, so each object reuses these.
    KeyPath at = {"objects", ""};
    KeyPath materialKey = at / "material";
    KeyPath meshKey = at / "mesh";
    for (std::size_t index = 0; index < scene.objects.size(); ++index) {
        const Object& object = scene.objects[index];
        at[1] = materialKey[1] = meshKey[1] = std::to_string(index);
        applyTransformRules(object, at);
        if (object.materials.empty()) {
            throw BrokenRule(at / "materials", "the object has no material; name one");
        }
        for (const std::string& name : object.materials) {
            requireMaterial(scene, name, materialKey);
        }
        if (!object.mesh && assets == Assets::Pending) continue;
        if (!object.mesh) throw BrokenRule(meshKey, "the object has no mesh; give it one");
        requireMeshShape(*object.mesh, meshKey);
        requireMaterialCount(object, at);
        triangles += static_cast<std::int64_t>(object.mesh->triangleCount());
        if (triangles > limits::kSceneTriangles) {
            throw BrokenRule(at, "this object takes the scene over the limit of " +
                                     std::to_string(limits::kSceneTriangles) + " triangles");
        }
    }
}

}  // namespace

void requireMaterial(const Scene& scene, const std::string& name, const KeyPath& key) {
    if (scene.materials.contains(name)) return;
    const std::string advice = didYouMean(name, namesOf(scene.materials));
    throw BrokenRule(key, "unknown material " + inQuotes(name) +
                              (advice.empty() ? R"(; define it under "materials")" : advice));
}

std::vector<Finding> applySceneRules(const Scene& scene, Assets assets) {
    std::vector<Finding> warnings;
    applyFrameRules(scene);
    applyCameraRules(scene.camera);
    applyLightRules(scene.light);
    applyLightRules(scene.lights);
    if (scene.fog) applyFogRules(*scene.fog);
    applySurroundingRules(scene, assets);
    applyColorRules(scene.background, {"background"}, warnings);
    applyColorRules(scene.ambient, {"ambient"}, warnings);
    applyColorRules(scene.light.color, {"light", "color"}, warnings);
    for (const auto& [name, material] : scene.materials) {
        applyMaterialRules(name, material, scene.colorSpace, assets, warnings);
    }
    applyObjectRules(scene, assets);
    applyShaderFileRules(scene, warnings);
    warnOfShadersWithoutHalf(scene, warnings);
    return warnings;
}

std::vector<std::string> checkScene(const Scene& scene) {
    std::vector<std::string> warnings;
    for (const Finding& finding : applySceneRules(scene, Assets::Loaded)) {
        warnings.push_back(finding.text());
    }
    return warnings;
}

void checkMesh(const Mesh& mesh) { requireMeshData(mesh, {"mesh"}); }

}  // namespace plumbline
