#include "scene/shadow_frustum.h"

#include <limits>

#include "scene/shadow_fit.h"

namespace plumbline {
namespace {

/// Cascades fill the map's quarters from (u, v) = (0, 0), along u first.
Mat4d worldToShadowOf(const ShadowView& view, const DirectionalLight& light, int cascade) {
    Mat4d matrix = projectionOf(view.lens, 1) * view.light.view();
    const double share = static_cast<double>(cascadeSide(light)) / light.shadowResolution;
    for (const int row : {0, 1}) matrix[row] = matrix[row] * (share / 2);
    matrix[0][3] += share * (cascade % 2 == 0 ? 0.5 : 1.5);
    matrix[1][3] += share * (cascade < 2 ? 0.5 : 1.5);
    return matrix;
}

/// Biases are in texels, times a soft filter's radius. But the Built-in pipeline's depth bias is in
/// world units, and counts twice since it is scaled for depths from -1 to 1.
void setBiases(const ShadowView& view, const DirectionalLight& light, ShadowUniforms& shadow) {
    const bool isBuiltIn = light.shadowPipeline == Pipeline::BuiltIn;
    const double softRadius = isBuiltIn ? 3.65 : 2.5;
    const double unit = 2 * *view.lens.orthographicSize / cascadeSide(light) *
                        (light.shadows == Shadows::Soft ? softRadius : 1);
    shadow.depthBias = toShaderFloat(-light.shadowDepthBias * (isBuiltIn ? 2 : unit));
    shadow.normalBias = toShaderFloat(-light.shadowNormalBias * unit);
}

/// URP fades out over the last fifth of the distance.
ShadowUniforms sharedUniformsOf(const Scene& scene) {
    const double fadeEnd = shadowDistanceOf(scene) * shadowDistanceOf(scene);
    const double fadeStart = 0.8 * 0.8 * fadeEnd;
    return {.mode = scene.light.shadows,
            .size = scene.light.shadowResolution,
            .strength = scene.light.shadowStrength,
            .fadeScale = toShaderFloat(1 / (fadeEnd - fadeStart)),
            .fadeBias = toShaderFloat(-fadeStart / (fadeEnd - fadeStart))};
}

CascadeUniforms cascadeUniformsOf(const std::vector<ShadowView>& views,
                                  const DirectionalLight& light) {
    CascadeUniforms cascades = {static_cast<int>(views.size())};
    for (int i = 0; i < cascades.count; ++i) {
        const auto [x, y, z] = toFloats(views[i].centre);
        cascades.worldToShadow[i] = toFloats(worldToShadowOf(views[i], light, i));
        cascades.spheres[i] = {x, y, z, toShaderFloat(views[i].radius * views[i].radius)};
    }
    // A shader may force the keyword for cascades on, and must still find the only one.
    if (cascades.count == 1) cascades.spheres[0][3] = std::numeric_limits<float>::max();
    return cascades;
}

}  // namespace

void addShadowCascades(const Scene& scene, PlacedObjects& placed, DrawList& list) {
    const std::vector<ShadowView> views = fitShadowViews(scene, placed);
    if (views.empty()) return;
    const DirectionalLight& light = scene.light;
    PassUniforms& color = list.colorPass;
    color.cascades = cascadeUniformsOf(views, light);
    color.shadow = sharedUniformsOf(scene);
    color.shadow.worldToShadow = color.cascades.worldToShadow[0];

    const int side = cascadeSide(light);
    for (int i = 0; i < color.cascades.count; ++i) {
        setBiases(views[i], light, color.shadow);
        ShadowCascade cascade = {color,
                                 {i % 2 * side, light.shadowResolution - (i / 2 + 1) * side}};
        cascade.pass.cameraInShadowPass = color.view;
        cascade.pass.view = viewUniformsOf(views[i].light, views[i].lens, side, side);
        cascade.pass.view.isShadowPass = true;
        list.cascades.push_back(std::move(cascade));
    }
    list.shadowPass = list.cascades.front().pass;
}

bool mayShadeView(const Box& bounds, const ViewUniforms& view) {
    Box clip;
    clip.add(bounds, toDoubles(view.viewProjection));
    return clip.low[0] < 1 && clip.low[1] < 1 && clip.high[0] > -1 && clip.high[1] > -1 &&
           clip.high[2] > 0;
}

}  // namespace plumbline
