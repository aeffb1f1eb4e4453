#include "scene/engine_values.h"

#include <algorithm>
#include <set>

#include "plumbline/hlsl/intrinsics.h"
#include "plumbline/shader/default_texture.h"
#include "scene/engine_textures.h"
#include "scene/shadow_fit.h"
#include "scene/sky_draw.h"
#include "scene/transforms.h"

namespace plumbline {
namespace {

/// The uniforms of lightmaps, light probes, vertex lights and other features that are off.
bool isAlwaysZero(std::string_view name) {
    static const std::set<std::string_view> names = {"_AdditionalLightsLayerMasks",
                                                     "_AdditionalLightsOcclusionProbes",
                                                     "_AdditionalShadowFadeParams",
                                                     "_AdditionalShadowParams",
                                                     "_AmbientOcclusionParam",
                                                     "_LightPosition",
                                                     "_LightProjectionParams",
                                                     "_MainLightOcclusionProbes",
                                                     "_SpecColor",
                                                     "_SubtractiveShadowColor",
                                                     "_TextureSampleAdd",
                                                     "_UIMaskSoftnessX",
                                                     "_UIMaskSoftnessY",
                                                     "unity_4LightAtten0",
                                                     "unity_4LightPosX0",
                                                     "unity_4LightPosY0",
                                                     "unity_4LightPosZ0",
                                                     "unity_BaseInstanceID",
                                                     "unity_DynamicLightmapST",
                                                     "unity_LODFade",
                                                     "unity_LightAtten",
                                                     "unity_LightColor",
                                                     "unity_LightPosition",
                                                     "unity_LightmapST",
                                                     "unity_OcclusionMaskSelector",
                                                     "unity_ProbeVolumeParams",
                                                     "unity_RenderingLayer",
                                                     "unity_ShadowColor",
                                                     "unity_SpotDirection",
                                                     "unity_StereoEyeIndex"};
    return names.contains(name);
}

/// What a new sprite, canvas or terrain layer sets.
std::optional<float> componentDefault(std::string_view name) {
    if (name == "_RendererColor" || name == "_Flip" || name == "unity_SpriteColor") return 1;
    if (name.find_last_of("0123") + 1 != name.size()) return std::nullopt;
    name.remove_suffix(1);
    if (name == "_DiffuseRemapScale" || name == "_MaskMapRemapScale" || name == "_NormalScale")
        return 1;
    if (name == "_MaskMapRemapOffset" || name == "_LayerHasMask" || name == "_DiffuseHasAlpha")
        return 0;
    return std::nullopt;
}

/// The view matrix is a rotation, a mirror and a shift, so its inverse needs no arithmetic.
Mat4 viewToWorld(const ViewUniforms& view) {
    Mat4 inverse = {};
    for (int row = 0; row < 3; ++row) {
        inverse[row] = {view.view[0][row], view.view[1][row], view.view[2][row],
                        view.position[row]};
    }
    inverse[3][3] = 1;
    return inverse;
}

Mat4d clipToWorld(const ViewUniforms& view) {
    return toDoubles(viewToWorld(view)) * inverseOf(toDoubles(view.projection));
}

/// An orthographic camera's near or far plane may be at 0, and URP then takes each quotient as 0.
float quotientOrZero(float dividend, float divisor) {
    return divisor == 0 ? 0 : dividend / divisor;
}

std::vector<Mat4> elementsOf(std::span<const float> numbers, int scalars) {
    const std::size_t stride = scalars == 1 ? 1 : scalars <= 4 ? 4 : 16;
    std::vector<Mat4> elements((numbers.size() + stride - 1) / stride);
    for (std::size_t i = 0; i < numbers.size(); ++i)
        elements[i / stride][i % stride / 4][i % stride % 4] = toShaderFloat(numbers[i]);
    return elements;
}

}  // namespace

Lighting lightingOf(const ShaderPass& pass) {
    if (pass.role == ShaderPass::Role::ForwardAdd) return Lighting::Added;
    return pass.lightMode == "vertex" ? Lighting::Vertex : Lighting::Main;
}

bool isTimeUniform(std::string_view name) {
    return name == "_Time" || name == "_SinTime" || name == "_CosTime" || name == "_TimeParameters";
}

EngineValues::EngineValues(const Environment& environment, const PassUniforms& pass,
                           Lighting lighting, const LightList& lights,
                           std::span<const std::shared_ptr<const Texture>> copies)
    : environment_(environment),
      pass_(pass),
      camera_(pass.view.isShadowPass ? pass.cameraInShadowPass : pass.view),
      light_(lighting == Lighting::Added && lights.count > 0 ? environment.lights[lights.indices[0]]
                                                             : environment.mainLight),
      copies_(copies) {
    setMatrices();
    setCamera();
    setTime();
    setSurroundings();
    setShadows();
    setCascades();
    setBuiltInShadows();
    setUrpLights(lights);
    setBuiltInLight();
    if (lighting == Lighting::Vertex) setVertexLights(lights);
}

void EngineValues::setMatrices() {
    const ViewUniforms& view = pass_.view;
    set("unity_MatrixV", view.view);
    set("unity_MatrixInvV", viewToWorld(view));
    set("unity_MatrixVP", view.viewProjection);
    set("unity_MatrixInvVP", toFloats(clipToWorld(view)));
    set("glstate_matrix_projection", view.projection);
    set("unity_MatrixInvP", toFloats(inverseOf(toDoubles(view.projection))));

    // The camera's own matrices look down +z, and its projection is OpenGL's, the right way up.
    const Mat4d mirror = diagonalMatrix<4>({1, 1, -1, 1});
    set("unity_WorldToCamera", toFloats(mirror * toDoubles(camera_.view)));
    set("unity_CameraToWorld", toFloats(toDoubles(viewToWorld(camera_)) * mirror));
    Mat4d projection = toDoubles(camera_.projection);
    projection[1][1] = std::abs(projection[1][1]);
    projection[2] = projection[3] - projection[2] * 2;
    set("unity_CameraProjection", toFloats(projection));
    set("unity_CameraInvProjection", toFloats(inverseOf(projection)));
    const Mat4d worldToClip = projection * toDoubles(camera_.view);
    for (int side = 0; side < 6; ++side) {
        const Vec4d plane = worldToClip[3] + worldToClip[side / 2] * (side % 2 == 0 ? 1 : -1);
        const Vec4d unit = plane / lengthOf(xyz(plane));
        set("unity_CameraWorldClipPlanes", toFloats(xyz(unit)), toShaderFloat(unit[3]));
    }

    // These undo ComputeScreenPos, for shadows that Unity would keep in a texture of the screen.
    const double ySign = isUpsideDown(camera_) ? -1 : 1;
    Mat4d screenToClip = diagonalMatrix<4>({2, 2 * ySign, 1, 1});
    screenToClip[0][3] = -1;
    screenToClip[1][3] = -ySign;
    const Mat4d screenToWorld = clipToWorld(camera_) * screenToClip;
    set("plumbline_ScreenToWorld", toFloats(screenToWorld));
    set("plumbline_ScreenToShadow",
        toFloats(toDoubles(pass_.shadow.worldToShadow) * screenToWorld));
}

void EngineValues::setCamera() {
    const auto width = static_cast<float>(camera_.width);
    const auto height = static_cast<float>(camera_.height);
    const float ySign = isUpsideDown(camera_) ? -1 : 1;
    const float overFar = quotientOrZero(1, camera_.farPlane);
    const float slope = quotientOrZero(camera_.farPlane, camera_.nearPlane) - 1;
    set("_WorldSpaceCameraPos", camera_.position, 1);
    set("unity_OrthoParams", Vec4{1 / camera_.projection[0][0], ySign / camera_.projection[1][1], 0,
                                  camera_.orthographic ? 1.0f : 0.0f});
    set("_ProjectionParams", Vec4{ySign, camera_.nearPlane, camera_.farPlane, overFar});
    set("_ZBufferParams", Vec4{slope, 1, quotientOrZero(slope, camera_.farPlane), overFar});
    for (const char* name : {"_ScreenParams", "_ScaledScreenParams"})
        set(name, Vec4{width, height, 1 + 1 / width, 1 + 1 / height});
    set("_ScreenSize", Vec4{width, height, 1 / width, 1 / height});
    for (const char* name : {"_CameraDepthTexture_TexelSize", "_CameraOpaqueTexture_TexelSize"})
        set(name, Vec4{1 / width, 1 / height, width, height});
    set("_ScaleBiasRt", Vec4{ySign, ySign < 0 ? 1.0f : 0.0f, ySign, 1});
    set("plSampleCount", Vec4{static_cast<float>(samples())});
    set("_RTHandleScale", Vec4{1, 1, 1, 1});
    set("_GlobalMipBias", Vec4{0, 1, 0, 0});
    set("_ClipRect", Vec4{-32767, -32767, 32767, 32767});
}

// The sines are the shader's own, so that C++ can match them.
void EngineValues::setTime() {
    const float time = pass_.time[1];
    const hlsl::float4 angles = time * hlsl::float4(0.125f, 0.25f, 0.5f, 1.0f);
    set("_Time", pass_.time);
    set("_SinTime", std::bit_cast<Vec4>(hlsl::sin(angles)));
    set("_CosTime", std::bit_cast<Vec4>(hlsl::cos(angles)));
    set("_TimeParameters", Vec4{time, hlsl::sin(time), hlsl::cos(time), 0});
    set("unity_DeltaTime", Vec4{1.0f / 60, 60, 1.0f / 60, 60});
}

void EngineValues::setSurroundings() {
    const Vec3& ambient = pass_.ambient;
    set("unity_AmbientSky", ambient, 1);
    set("unity_AmbientEquator", environment_.ambientEquator, 1);
    set("unity_AmbientGround", environment_.ambientGround, 1);
    set("glstate_lightmodel_ambient", Vec4{ambient[0] / 2, ambient[1] / 2, ambient[2] / 2, 0.5f});
    const char* const harmonics[] = {"unity_SHAr", "unity_SHAg", "unity_SHAb", "unity_SHBr",
                                     "unity_SHBg", "unity_SHBb", "unity_SHC"};
    for (std::size_t i = 0; i < std::size(harmonics); ++i)
        set(harmonics[i], environment_.sky.harmonics[i]);

    for (const char* name : {"_GlossyEnvironmentColor", "unity_IndirectSpecColor"})
        set(name, environment_.meanReflection, 1);
    set("_GlossyEnvironmentCubeMap_HDR", environment_.sky.reflection.value);
    set("unity_ProbesOcclusion", Vec4{1, 1, 1, 1});

    set("unity_FogColor", environment_.fogColor);
    set("unity_FogParams", environment_.fogParameters);
}

void EngineValues::setShadows() {
    const ShadowUniforms& shadow = pass_.shadow;
    // URP's number for the filter: 0 is one comparison, and 2 the 5x5 tent.
    set("_MainLightShadowParams", Vec4{shadow.strength, shadow.mode == Shadows::Soft ? 2.0f : 0.0f,
                                       shadow.fadeScale, shadow.fadeBias});
    // Without shadows, URP binds a map of one texel.
    const auto size = static_cast<float>(std::max(shadow.size, 1));
    for (const char* name : {"_MainLightShadowmapSize", "_ShadowMapTexture_TexelSize"})
        set(name, Vec4{1 / size, 1 / size, size, size});
    const float half = 0.5f / size;
    set("_MainLightShadowOffset0", Vec4{-half, -half, half, -half});
    set("_MainLightShadowOffset1", Vec4{-half, half, half, half});
    set("_ShadowBias", Vec4{shadow.depthBias, shadow.normalBias, 0, 0});
    set("_LightDirection", pass_.lightDirection, 0);
}

void EngineValues::setCascades() {
    const CascadeUniforms& cascades = pass_.cascades;
    for (int i = 0; i <= limits::kShadowCascades; ++i) {
        for (const char* name :
             {"_MainLightWorldToShadow", "unity_WorldToShadow", "plumbline_WorldToCascade"})
            set(name, i < cascades.count ? cascades.worldToShadow[i] : kOutsideCascades);
    }
    const char* const spheres[] = {"_CascadeShadowSplitSpheres0", "_CascadeShadowSplitSpheres1",
                                   "_CascadeShadowSplitSpheres2", "_CascadeShadowSplitSpheres3"};
    Vec4 squaredRadii;
    for (int i = 0; i < limits::kShadowCascades; ++i) {
        for (const char* name :
             {spheres[i], "unity_ShadowSplitSpheres", "plumbline_CascadeSpheres"})
            set(name, cascades.spheres[i]);
        squaredRadii[i] = cascades.spheres[i][3];
    }
    for (const char* name : {"_CascadeShadowSplitSphereRadii", "unity_ShadowSplitSqRadii"})
        set(name, squaredRadii);
}

// The Built-in pipeline biases in clip space, and fades linearly over a fifth of the distance.
void EngineValues::setBuiltInShadows() {
    const ShadowUniforms& shadow = pass_.shadow;
    const Scene& scene = environment_.scene;
    const bool isOwn = scene.light.shadowPipeline == Pipeline::BuiltIn;
    set("plumbline_ShadowStyle",
        Vec4{static_cast<float>(pass_.cascades.count), isOwn ? 1.0f : 0.0f});
    set("unity_LightShadowBias",
        Vec4{shadow.depthBias * pass_.view.projection[2][2], 1, 0 - shadow.normalBias, 0});

    const double distance = shadowDistanceOf(scene);
    const double offset = isOwn ? shadowSphereOffset(scene.camera) : 0;
    const Placement camera = placementOf(scene.camera);
    set("unity_ShadowFadeCenterAndType",
        toFloats(camera.position + camera.forward() * (offset * distance)), 1);
    set("_LightShadowData", Vec4{1 - shadow.strength, 0, quotientOrZero(5, toShaderFloat(distance)),
                                 toShaderFloat(5 * offset - 4)});

    Vec4 ends;
    const std::vector<double>& splits = scene.light.shadowSplits;
    for (std::size_t i = 0; i < ends.size(); ++i)
        ends[i] = toShaderFloat(i < splits.size() ? splits[i] * distance : distance);
    set("_LightSplitsNear", Vec4{0, ends[0], ends[1], ends[2]});
    set("_LightSplitsFar", ends);
}

// A draw's lights are the first of the arrays, so their indices are always the same.
void EngineValues::setUrpLights(const LightList& lights) {
    set("_MainLightPosition", pass_.lightDirection, 0);
    set("_MainLightColor", pass_.lightColor, 1);
    set("_MainLightLayerMask", Vec4{0x1p32f});
    set("_AdditionalLightsCount", Vec4{limits::kObjectLights});
    set("unity_LightData", Vec4{0, static_cast<float>(lights.count), 1, 0});
    values_["unity_LightIndices"] = {{Vec4{0, 1, 2, 3}}, {Vec4{4, 5, 6, 7}}};
    for (const char* name : {"_AdditionalLightsPosition", "_AdditionalLightsColor",
                             "_AdditionalLightsAttenuation", "_AdditionalLightsSpotDir"})
        values_[name] = {};
    for (int i = 0; i < lights.count; ++i) {
        const LightValues& light = environment_.lights[lights.indices[i]];
        const bool isSpot = light.type == AdditionalLight::Type::Spot;
        Vec4 attenuation = {0, 1, 0, 1};
        if (light.range > 0)
            attenuation = {1 / std::max(0.0001f, light.range * light.range), 1 / 0.36f, 0, 1};
        if (isSpot) {
            attenuation[2] = 1 / std::max(0.001f, light.cosInner - light.cosOuter);
            attenuation[3] = -light.cosOuter * attenuation[2];
        }
        set("_AdditionalLightsPosition", light.position);
        set("_AdditionalLightsColor", light.color, 1);
        set("_AdditionalLightsAttenuation", attenuation);
        set("_AdditionalLightsSpotDir", isSpot ? light.backwards : Vec3{0, 0, 1}, 0);
    }
}

void EngineValues::setBuiltInLight() {
    const Vec4& at = light_.position;
    set("_WorldSpaceLightPos0", at);
    set("_LightPositionRange", Vec4{at[0], at[1], at[2], quotientOrZero(1, light_.range)});
    set("_LightColor0", light_.builtInColor, 1);
    set("unity_WorldToLight", light_.worldToLight);
}

void EngineValues::setVertexLights(const LightList& lights) {
    const Mat4d view = toDoubles(pass_.view.view);
    const auto inView = [&](float x, float y, float z, float w) {
        return toFloats(xyz(view * Vec4d{x, y, z, w}));
    };
    for (int i = -1; i < limits::kObjectLights - 1; ++i) {
        const LightValues light = i < 0              ? environment_.mainLight
                                  : i < lights.count ? environment_.lights[lights.indices[i]]
                                                     : LightValues{.position = {0, 0, 1, 0}};
        const auto [x, y, z, w] = light.position;
        const bool isSpot = light.type == AdditionalLight::Type::Spot;
        const float rangeSquared = light.range * light.range;
        set("unity_LightColor", light.builtInColor, 1);
        set("unity_LightPosition", inView(x, y, z, w), w);
        set("unity_SpotDirection",
            isSpot ? inView(light.backwards[0], light.backwards[1], light.backwards[2], 0)
                   : Vec3{0, 0, 1},
            0);
        set("unity_LightAtten",
            Vec4{light.cosOuter, isSpot ? quotientOrZero(1, light.cosQuarter - light.cosOuter) : 1,
                 quotientOrZero(25, rangeSquared), rangeSquared});
    }
}

std::optional<Mat4> EngineValues::skyValue(std::string_view name) const {
    const Scene& scene = environment_.scene;
    if (name == "unity_MatrixVP") return skyViewOf(scene).viewProjection;
    if (name == "glstate_matrix_projection") return skyViewOf(scene).projection;
    // Where Unity leaves the sun of a scene that has no light.
    if ((name == "_WorldSpaceLightPos0" || name == "_MainLightPosition") &&
        scene.light.intensity == 0)
        return Mat4{Vec4{0, 0, 1, 0}};
    return std::nullopt;
}

// The sky's box is boundless. BoxMin.w is the first probe's weight for the Built-in pipeline, and
// in the second probe tells URP if the first is more important. BoxMax.w is URP's blend distance.
std::optional<Vec4> EngineValues::probeValue(std::string_view name, const MaterialUse& use) const {
    const bool isFirst = name.starts_with("unity_SpecCube0_");
    if (!isFirst && !name.starts_with("unity_SpecCube1_")) return std::nullopt;
    name.remove_prefix(std::string_view("unity_SpecCube0_").size());
    const auto& [index, low, high] = use.probes[isFirst ? 0 : 1];
    if (name == "HDR") return environment_.reflectionOf(index).value;
    constexpr float kFar = 1e30f;
    if (index < 0 && name == "BoxMin") return Vec4{-kFar, -kFar, -kFar, 1};
    if (index < 0 && name == "BoxMax") return Vec4{kFar, kFar, kFar, 1};
    if (index < 0) return Vec4{};

    const std::vector<ReflectionProbe>& probes = environment_.scene.reflectionProbes;
    const ReflectionProbe& probe = probes[index];
    if (name == "BoxMax")
        return Vec4{high[0], high[1], high[2], std::max(probe.blendDistance, 1e-6f)};
    if (name == "BoxMin") {
        const float lead = probes[use.probes[0].index].importance > probe.importance ? 1 : 0;
        return Vec4{low[0], low[1], low[2], isFirst ? use.firstProbeWeight : lead};
    }
    const auto [x, y, z] = toFloats(probe.position);
    return Vec4{x, y, z, probe.boxProjection ? 1.0f : 0.0f};
}

std::optional<std::vector<Mat4>> EngineValues::numbers(const std::string& name, int scalars,
                                                       const MaterialUse& use) const {
    const auto& globals = environment_.scene.globals;
    if (const auto global = globals.find(name); global != globals.end()) {
        if (const auto* given = std::get_if<std::vector<float>>(&global->second))
            return elementsOf(*given, scalars);
    }
    if (name == "_AlphaToMaskAvailable")
        return {{Mat4{Vec4{samples() > 1 && !use.isTransparent ? 1.0f : 0.0f}}}};
    if (const auto own = probeValue(name, use)) return {{Mat4{*own}}};
    if (const auto own = use.isSky ? skyValue(name) : std::nullopt) return {{*own}};
    if (const auto found = values_.find(name); found != values_.end()) return found->second;
    if (const auto all = componentDefault(name)) return {{Mat4{Vec4{*all, *all, *all, *all}}}};
    if (isAlwaysZero(name)) return std::vector<Mat4>();
    return std::nullopt;
}

const Texture* EngineValues::texture(std::string_view name, const MaterialUse& use) const {
    const Scene& scene = environment_.scene;
    if (const auto global = scene.globals.find(std::string(name)); global != scene.globals.end()) {
        if (const auto* given = std::get_if<std::shared_ptr<const Texture>>(&global->second))
            return *given ? given->get() : &defaultTexture("gray", scene.colorSpace);
    }
    const auto latest = std::find_if(copies_.rbegin(), copies_.rend(), [&](const auto& copy) {
        return copy && copy->name() == name;
    });
    if (latest != copies_.rend()) return latest->get();
    if (name == "unity_SpecCube0") return environment_.reflectionOf(use.probes[0].index).texture;
    if (name == "unity_SpecCube1") return environment_.reflectionOf(use.probes[1].index).texture;
    if (name == "_GlossyEnvironmentCubeMap") return environment_.reflection.get();
    if (name == "_LightTexture0" && light_.type == AdditionalLight::Type::Spot)
        return &spotCookieTexture();
    if (name == "_LightTexture0" || name == "_LightTextureB0") return &lightFalloffTexture();
    if (name == "_DitherMaskLOD") return &ditherTexture();
    if (name == "unity_NHxRoughness") return &highlightTexture();
    if (name == "unity_ShadowMask" || name == "_ScreenSpaceOcclusionTexture")
        return &defaultTexture("white");
    if (name == kCameraDepthTexture || name == kCameraOpaqueTexture ||
        name.starts_with("unity_Lightmap") || name.starts_with("unity_Dynamic")) {
        return &defaultTexture("black");
    }
    return nullptr;
}

}  // namespace plumbline
