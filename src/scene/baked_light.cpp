#include "scene/baked_light.h"

#include <algorithm>
#include <functional>
#include <set>

#include "plumbline/base/portable_math.h"
#include "scene/bake_cache.h"
#include "scene/material_passes.h"
#include "scene/placed_objects.h"
#include "scene/probe_choice.h"
#include "scene/sky_draw.h"
#include "texture/cube_faces.h"

namespace plumbline {
namespace {

constexpr std::size_t kMostKeptSkies = 8;
/// One scene's probes may hold hundreds of megabytes.
constexpr std::size_t kMostKeptProbeSets = 2;

std::shared_ptr<const SkyLight> bakeOnce(BakeKey key, const std::function<SkyLight()>& bake) {
    static BakeCache<std::shared_ptr<const SkyLight>> cache(kMostKeptSkies);
    return cache.get(std::move(key), [&](std::shared_ptr<const SkyLight>& light) {
        if (!light) light = std::make_shared<const SkyLight>(bake());
    });
}

std::shared_ptr<const SkyLight> bakeCube(const std::shared_ptr<const Texture>& cube, float exposure,
                                         ColorSpace space) {
    return bakeOnce(BakeKey(cube, exposure, space),
                    [&] { return lightOfCube(*cube, exposure, space); });
}

/// Unity leaves the sun's disc out of reflections, since the light itself makes that highlight.
void hideSunDisc(Scene& scene) {
    if (!scene.sky || scene.sky->cube) return;
    Material skybox = skyboxOf(scene);
    std::erase_if(skybox.keywords, [](const auto& word) { return word.starts_with("_SUNDISK_"); });
    skybox.keywords.emplace_back("_SUNDISK_NONE");
    std::string& name = scene.sky->material;
    while (name.empty() || scene.materials.contains(name)) name += name.empty() ? "sky" : "'";
    scene.materials[name] = std::move(skybox);
}

/// The skybox alone, seen from the origin at time 0.
Scene skyboxAlone(const Scene& scene) {
    Scene alone;
    alone.width = alone.height = kReflectionSide;
    alone.colorSpace = scene.colorSpace;
    alone.camera = {.position = {0, 0, 0}, .lookAt = {}, .fov = 90, .orthographicSize = {}};
    alone.light = {scene.light.rotation, scene.light.direction, scene.light.color,
                   scene.light.intensity};
    alone.ambient = scene.ambient;
    alone.ambientShape = scene.ambientShape;
    alone.fog = scene.fog;
    alone.globals = scene.globals;
    alone.includeDirs = scene.includeDirs;

    alone.sky = Sky{.cube = {}, .material = scene.sky->material};
    if (!scene.sky->material.empty()) alone.materials[scene.sky->material] = skyboxOf(scene);
    hideSunDisc(alone);
    return alone;
}

/// In linear light, and within the range of Unity's 16-bit floats.
Image radianceOf(const Frame& frame, float exposure) {
    Image image(frame.width, frame.height, 4, SampleType::Float32);
    for (int y = 0; y < frame.height; ++y) {
        for (int x = 0; x < frame.width; ++x) {
            Vec4 light = frame.colorAt(x, y);
            for (float& channel : std::span(light).first(3)) {
                channel = channel > 0 ? std::min(channel * exposure, 65504.0f) : 0;
                if (frame.colorSpace == ColorSpace::Gamma)
                    channel = static_cast<float>(portable::srgbToLinear(channel));
            }
            image.setRgba(x, y, {light[0], light[1], light[2], 1});
        }
    }
    return image;
}

std::shared_ptr<const Texture> blackCube() {
    Image face(1, 1, 4, SampleType::Float32);
    face.setRgba(0, 0, {0, 0, 0, 1});
    return std::make_shared<const Texture>(std::vector(kCubeFaces, face),
                                           TextureSettings{.shape = TextureShape::Cube});
}

struct CubeCapture {
    SkyLight light;
    bool mayReadTime = false;  ///< In any shader that it drew with.
};

/// Turns the scene's camera to each face, and draws it. Probes are still black, as in Unity's first
/// bounce.
CubeCapture captureAround(Scene scene, const SkyLight* skyLight, float exposure,
                          DrawFunction draw) {
    constexpr std::array<Vec3d, kCubeFaces> kRotations = {
        {{0, 90, 0}, {0, -90, 0}, {-90, 0, 0}, {90, 0, 0}, {0, 0, 0}, {0, 180, 0}}};
    const auto environment = std::make_shared<Environment>(scene, skyLight);
    environment->probes.assign(scene.reflectionProbes.size(), blackCube());
    std::vector<Image> faces(kCubeFaces);
    bool readsTime = false;
    for (int face = 0; face < kCubeFaces; ++face) {
        scene.camera.rotation = kRotations[face];
        const DrawList list = makeDrawList(environment);
        faces[face] = radianceOf(draw(list), exposure);
        readsTime = readsTime || mayReadTime(list);
    }
    return {lightOfCapture(Texture(faces, {.shape = TextureShape::Cube}), scene.colorSpace),
            readsTime};
}

std::shared_ptr<const SkyLight> bakeSky(const Scene& scene, DrawFunction draw) {
    const Sky& sky = *scene.sky;
    const auto bakeOwn = [&] {
        if (sky.cube) return bakeCube(sky.cube, sky.exposure, scene.colorSpace);
        const Scene alone = skyboxAlone(scene);
        return bakeOnce(BakeKey(alone, sky.exposure),
                        [&] { return captureAround(alone, nullptr, sky.exposure, draw).light; });
    };
    if (!sky.reflections) return bakeOwn();
    SkyLight light = *bakeCube(sky.reflections, 1, scene.colorSpace);
    if (sky.givesAmbient) light.harmonics = bakeOwn()->harmonics;
    return std::make_shared<const SkyLight>(light);
}

/// The indices of the probes that some object reflects.
std::set<int> probesInUse(const Scene& scene) {
    std::set<int> indices;
    PlacedObjects placed(scene);
    for (std::size_t object = 0; object < scene.objects.size(); ++object) {
        if (!scene.objects[object].usesProbes) continue;
        MaterialUse use;
        chooseProbes(scene, placed.boundsOf(object), Pipeline::Universal, use);
        for (const ProbeUse& chosen : use.probes) {
            if (chosen.index >= 0) indices.insert(chosen.index);
        }
    }
    return indices;
}

/// What probes see of the scene, at time 0. They take nothing from its camera or its frame.
Scene sceneOfProbes(Scene scene) {
    std::erase_if(scene.objects, [](const Object& object) { return !object.inReflections; });
    scene.time = 0;
    scene.camera = {};
    scene.width = scene.height = scene.msaa = 1;
    scene.half = HalfPrecision::Float32;
    scene.colorFormat = ColorFormat::Float32;
    hideSunDisc(scene);
    return scene;
}

Scene viewOfProbe(Scene view, const ReflectionProbe& probe, double time) {
    view.time = time;
    view.width = view.height = std::min(probe.resolution, limits::kProbeSide);
    view.camera = {probe.position, {}, {}, 90, {}, probe.nearPlane, probe.farPlane};
    view.light.shadowDistance = probe.shadowDistance;
    view.light.shadowResolution = std::min(view.light.shadowResolution, 4 * view.width);
    view.background = probe.background.value_or(view.background);
    if (view.sky) view.sky->visible = !probe.background;
    return view;
}

struct BakedProbes {
    std::vector<std::shared_ptr<const Texture>> cubes;  ///< As Environment::probes.
    double time = 0;
    bool dependsOnTime = false;

    bool holdAt(double now) const { return !cubes.empty() && (!dependsOnTime || now == time); }
};

/// `seen` is from `sceneOfProbes`.
BakedProbes bakeProbes(const Scene& seen, const std::set<int>& indices, double time,
                       const SkyLight* skyLight, DrawFunction draw) {
    const auto spins = [](const Object& object) { return object.spin != Vec3d{}; };
    BakedProbes baked = {{}, time, std::ranges::any_of(seen.objects, spins)};
    baked.cubes.resize(seen.reflectionProbes.size());
    for (const int index : indices) {
        const ReflectionProbe& probe = seen.reflectionProbes[index];
        if (probe.cube) {
            baked.cubes[index] = bakeCube(probe.cube, 1, seen.colorSpace)->reflection;
            continue;
        }
        const CubeCapture capture =
            captureAround(viewOfProbe(seen, probe, time), skyLight, 1, draw);
        baked.cubes[index] = capture.light.reflection;
        baked.dependsOnTime |= capture.mayReadTime;
    }
    return baked;
}

}  // namespace

std::shared_ptr<const Environment> bakeEnvironment(const Scene& scene, DrawFunction draw) {
    const std::shared_ptr<const SkyLight> skyLight = scene.sky ? bakeSky(scene, draw) : nullptr;
    auto environment = std::make_shared<Environment>(scene, skyLight.get());
    if (scene.reflectionProbes.empty()) return environment;

    static BakeCache<BakedProbes> cache(kMostKeptProbeSets);
    const Scene seen = sceneOfProbes(scene);
    const std::set<int> indices = probesInUse(scene);
    const auto refresh = [&](BakedProbes& baked) {
        if (!baked.holdAt(scene.time))
            baked = bakeProbes(seen, indices, scene.time, skyLight.get(), draw);
    };
    environment->probes = cache.get(BakeKey(seen, indices), refresh).cubes;
    return environment;
}

std::shared_ptr<const Environment> placeholderEnvironment(const Scene& scene) {
    // No uniform may be 0, or an analysis would leave out the terms that it multiplies.
    SkyLight light = {{}, blackCube(), {1, 1, 1}};
    light.harmonics.fill({1, 1, 1});
    light.harmonics[0] = {2, 2, 2};
    auto environment = std::make_shared<Environment>(scene, scene.sky ? &light : nullptr);
    environment->probes.assign(scene.reflectionProbes.size(), light.reflection);
    return environment;
}

}  // namespace plumbline
