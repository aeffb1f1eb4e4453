#include "load/unity/scene_lighting.h"

#include <bit>

#include "load/unity/built_ins.h"
#include "load/unity/project_settings.h"
#include "plumbline/base/limits.h"
#include "plumbline/base/portable_math.h"

namespace plumbline::unity {
namespace {

// The values of Unity's LightType.
constexpr int kSpot = 0, kDirectional = 1, kPoint = 2;

int lightTypeOf(const Part& light) { return light["m_Type"].integer(kDirectional); }

double brightnessOf(const Part& light) {
    const Vec3d color = light.color("m_Color", {1, 1, 1});
    return (0.299 * color[0] + 0.587 * color[1] + 0.114 * color[2]) *
           light["m_Intensity"].number(1);
}

/// Linear RGB, by the fit of Lagarde and Golubev, "The Road toward Unified Rendering with Unity's
/// High Definition Render Pipeline" (2018).
Vec3d colorOfTemperature(double kelvin) {
    const double k = std::clamp(kelvin, 1000.0, 40000.0) / 1000;
    const auto fit = [k](Vec3d over, Vec3d under) {
        return std::clamp((over[0] + over[1] * k + over[2] * k * k) /
                              (under[0] + under[1] * k + under[2] * k * k),
                          0.0, 1.0);
    };
    if (k < 6.57) {
        return {1, fit({-399.809, 414.271, 111.543}, {2779.24, 164.143, 84.7356}),
                fit({348.963, -523.53, 183.62}, {2848.82, -214.52, 78.8614})};
    }
    return {fit({1.35651, 0.216422, 0.000633715}, {-3.24223, 0.918711, 0}),
            fit({1370.38, 734.616, 0.689955}, {-4625.69, 1699.87, 0}), 1};
}

}  // namespace

std::optional<Part> scriptBeside(const Component& component, std::string_view guid,
                                 const Hierarchy& hierarchy) {
    for (const Part& script : hierarchy.componentsOf(component.gameObject, Class::MonoBehaviour)) {
        if (script.asset("m_Script").reference.guid == guid) return script;
    }
    return std::nullopt;
}

std::optional<Component> SceneLighting::findMainLight(
    const std::optional<Part>& renderSettings) const {
    const std::optional<Part> sun = renderSettings ? renderSettings->link("m_Sun") : std::nullopt;
    const auto rankOf = [&](const Part& light) {
        return std::pair(sun && sun->index() == light.index(), brightnessOf(light));
    };
    std::optional<Component> main;
    hierarchy_.forEach(Class::Light, [&](const Component& light) {
        if (lightTypeOf(light) == kDirectional && (!main || rankOf(light) > rankOf(*main)))
            main = light;
    });
    return main;
}

JsonObject SceneLighting::aimAndColorOf(const Component& light) const {
    Vec3d color = light.color("m_Color", {1, 1, 1});
    double intensity = std::max(0.0, light["m_Intensity"].number(1));
    const bool isLinear = settings_.colorSpace != ColorSpace::Gamma;
    if (isLinear && !settings_.lightsUseLinearIntensity) {
        // Here the intensity goes through the colour's conversion from sRGB.
        for (double& part : color) part *= intensity;
        intensity = 1;
    } else if (isLinear && settings_.lightsUseColorTemperature &&
               light["m_UseColorTemperature"].flag(false)) {
        const Vec3d tint = colorOfTemperature(light["m_ColorTemperature"].number(6570));
        for (int i = 0; i < 3; ++i)
            color[i] = portable::linearToSrgb(portable::srgbToLinear(color[i]) * tint[i]);
    }
    if (light.asset("m_Cookie").reference) assets_.leftOut.note("light cookies");
    return JsonObject()
        .add("direction", light.rotation.z)
        .add("color", color)
        .add("intensity", intensity);
}

std::optional<double> SceneLighting::addShadows(const Component& light, JsonObject& json) const {
    const ShadowSettings& shadows = settings_.shadows;
    const int kind = std::min(light["m_Shadows.m_Type"].integer(0), static_cast<int>(shadows.best));
    if (kind <= 0 || !(shadows.distance > 0)) return std::nullopt;
    const bool isUrp = settings_.pipeline == Pipeline::Universal;
    const std::optional<Part> data = scriptBeside(light, kUrpLightScript, hierarchy_);
    const bool hasOwnBias = !isUrp || (data && !(*data)["m_UsePipelineSettings"].flag(true));
    json.add("shadows", kind == 1 ? "hard" : "soft")
        .add("shadow_pipeline", isUrp ? "urp" : "built_in")
        .add("shadow_distance", shadows.distance)
        .add("shadow_splits", shadows.splits)
        .add("shadow_strength", std::clamp(light["m_Shadows.m_Strength"].number(1), 0.0, 1.0))
        .add("shadow_depth_bias",
             hasOwnBias ? light["m_Shadows.m_Bias"].number(0.05) : shadows.depthBias)
        .add("shadow_normal_bias",
             hasOwnBias ? light["m_Shadows.m_NormalBias"].number(0.4) : shadows.normalBias);

    if (const int side =
            isUrp ? shadows.resolution : light["m_Shadows.m_CustomResolution"].integer(0);
        side > 0) {
        json.add("shadow_resolution",
                 std::bit_ceil(static_cast<unsigned>(std::min(side, limits::kShadowMapSide))));
        return std::nullopt;
    }
    // By Unity's manual, "Shadow mapping". Each level below Very High halves it.
    constexpr double kTexelsPerPixel = 3.8;
    const int own = light["m_Shadows.m_Resolution"].integer(-1);
    return kTexelsPerPixel / (8 >> std::clamp(own >= 0 ? own : shadows.resolutionLevel, 0, 3));
}

std::optional<double> SceneLighting::addMainLight(const std::optional<Component>& light) {
    JsonObject json = light ? aimAndColorOf(*light) : JsonObject().add("intensity", 0);
    const std::optional<double> texelsPerPixel = light ? addShadows(*light, json) : std::nullopt;
    scene_.add("light", json.json());
    return texelsPerPixel;
}

void SceneLighting::addOtherLights(const std::optional<Component>& main) {
    std::vector<RawJson> lights;
    hierarchy_.forEach(Class::Light, [&](const Component& light) {
        const int type = lightTypeOf(light);
        const double range = light["m_Range"].number(10);
        if (type < kSpot || type > kPoint) return assets_.leftOut.count("area light");
        if ((main && main->index() == light.index()) || !settings_.hasAdditionalLights) return;
        if (brightnessOf(light) <= 0 || (type != kDirectional && range < 1e-30)) return;
        if (std::ssize(lights) == limits::kSceneLights)
            return assets_.leftOut.count("further light");
        if (light["m_Shadows.m_Type"].flag(false))
            assets_.leftOut.note("the shadows of all but the main light");

        JsonObject json = aimAndColorOf(light);
        json.add("type", type == kSpot ? "spot" : type == kPoint ? "point" : "directional");
        if (type != kDirectional) json.add("position", light.world.origin).add("range", range);
        if (type == kSpot) {
            const double angle = std::clamp(light["m_SpotAngle"].number(30), 1.0, 179.0);
            json.add("spot_angle", angle);
            if (const Yaml& inner = light["m_InnerSpotAngle"])
                json.add("inner_spot_angle", std::clamp(inner.number(0), 0.0, angle));
        }
        lights.push_back(json.json());
    });
    scene_.add("lights", lights);
}

void SceneLighting::addEnvironment(const Part& renderSettings,
                                   const std::optional<Component>& camera) {
    constexpr int kFromSky = 0, kGradient = 1, kClearsToSky = 1, kCustomReflection = 1;
    AssetUse skybox = renderSettings.asset("m_SkyboxMaterial");
    for (const Part& own : camera ? hierarchy_.componentsOf(camera->gameObject, Class::Skybox)
                                  : std::vector<Part>()) {
        if (own.asset("m_CustomSkybox").reference) skybox = own.asset("m_CustomSkybox");
    }
    JsonObject sky;
    bool hasSky = static_cast<bool>(skybox.reference);
    if (hasSky && !isDefaultSkybox(skybox.reference)) {
        const std::optional<std::string>& name = assets_.material(skybox);
        hasSky = name.has_value();
        if (name) sky.add("material", *name);
        if (!name) assets_.leftOut.note("a Shader Graph sky");
    }
    double reflection = std::max(0.0, renderSettings["m_ReflectionIntensity"].number(1));
    const AssetUse custom = renderSettings.asset("m_CustomReflection");
    const bool isCustom = renderSettings["m_DefaultReflectionMode"].integer(0) == kCustomReflection;
    if (isCustom && custom.reference)
        sky.add(hasSky ? "reflections" : "cube", assets_.texture(custom));
    if (isCustom && !custom.reference) reflection = 0;
    if (hasSky || (isCustom && custom.reference)) {
        sky.addFlag("visible", hasSky && (!camera || (*camera)["m_ClearFlags"].integer(
                                                         kClearsToSky) == kClearsToSky))
            .add("ambient_intensity", std::max(0.0, renderSettings["m_AmbientIntensity"].number(1)))
            .add("reflection_intensity", reflection);
        scene_.add("sky", sky.json());
    }

    const int mode = renderSettings["m_AmbientMode"].integer(kFromSky);
    // Before Unity 5 there was one colour.
    const Vec3d overhead =
        renderSettings.color("m_AmbientSkyColor", renderSettings.color("m_AmbientLight", {}));
    if (mode == kGradient) {
        scene_.add("ambient", JsonObject()
                                  .add("sky", overhead)
                                  .add("equator", renderSettings.color("m_AmbientEquatorColor", {}))
                                  .add("ground", renderSettings.color("m_AmbientGroundColor", {}))
                                  .json());
    } else if (mode != kFromSky || !hasSky || renderSettings["m_AmbientLight"]) {
        scene_.add("ambient", overhead);
    }
    if (renderSettings["m_Fog"].flag(false)) addFog(renderSettings);
}

ProbesSee SceneLighting::addReflectionProbes() {
    constexpr int kRealtime = 1, kCustom = 2, kClearsToColor = 2;
    ProbesSee seen = ProbesSee::Nothing;
    std::vector<RawJson> probes;
    hierarchy_.forEach(Class::ReflectionProbe, [&](const Component& probe) {
        const int mode = probe["m_Mode"].integer(0);
        const AssetUse custom = probe.asset("m_CustomBakedTexture");
        const Vector3 size = probe.vector("m_BoxSize", {10, 10, 10});
        if ((mode == kCustom && !custom.reference) || !(std::min({size.x, size.y, size.z}) > 0))
            return;
        if (std::ssize(probes) == limits::kReflectionProbes)
            return assets_.leftOut.count("reflection probe");
        JsonObject json;
        json.add("position", probe.world.origin)
            .add("size", size)
            .add("box_offset", probe.vector("m_BoxOffset", {}))
            .addFlag("box_projection", probe["m_BoxProjection"].flag(false))
            .add("intensity", std::max(0.0, probe["m_IntensityMultiplier"].number(1)))
            .add("importance", probe["m_Importance"].integer(1))
            .add("blend_distance", std::max(0.0, probe["m_BlendDistance"].number(1)));
        if (mode == kCustom) {
            json.add("cube", assets_.texture(custom));
        } else {
            json.add("resolution", std::bit_ceil(static_cast<unsigned>(
                                       std::clamp(probe["m_Resolution"].integer(128), 16, 2048))))
                .add("near", std::max(0.01, probe["m_NearClip"].number(0.3)))
                .add("far", probe["m_FarClip"].number(1000))
                .add("shadow_distance", probe["m_ShadowDistance"].number(100));
            if (probe["m_ClearFlags"].integer(1) == kClearsToColor)
                json.add("background", probe.color("m_BackGroundColor", {}));
            seen = std::max(seen,
                            mode == kRealtime ? ProbesSee::Everything : ProbesSee::StaticObjects);
        }
        probes.push_back(json.json());
    });
    if (!probes.empty()) scene_.add("reflection_probes", probes);
    return seen;
}

void SceneLighting::addFog(const Part& renderSettings) {
    constexpr std::array kModes = {"linear", "exponential", "exponential_squared"};
    const int mode = std::clamp(renderSettings["m_FogMode"].integer(3), 1, 3);
    JsonObject fog;
    fog.add("mode", kModes[mode - 1])
        .add("color", renderSettings.color("m_FogColor", {0.5, 0.5, 0.5}));
    if (mode == 1) {
        fog.add("start", renderSettings["m_LinearFogStart"].number(0))
            .add("end", renderSettings["m_LinearFogEnd"].number(300));
    } else {
        fog.add("density", std::max(0.0, renderSettings["m_FogDensity"].number(0.01)));
    }
    scene_.add("fog", fog.json());
}

}  // namespace plumbline::unity
