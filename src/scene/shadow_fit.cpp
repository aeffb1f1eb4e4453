#include "scene/shadow_fit.h"

#include <algorithm>
#include <cmath>

namespace plumbline {
namespace {

Box viewBounds(const Scene& scene, const Mat4d& worldToLight) {
    const Camera& camera = scene.camera;
    const Mat4d projection = projectionOf(camera, static_cast<double>(scene.width) / scene.height);
    const Mat4d cameraToLight = worldToLight * placementOf(camera).toWorld();
    Box bounds;
    for (const double z : {camera.nearPlane, shadowDistanceOf(scene)}) {
        const double w = camera.orthographicSize ? 1 : z;
        const double x = w / projection[0][0];
        const double y = w / projection[1][1];
        bounds.add({{-x, -y, z}, {x, y, z}}, cameraToLight);
    }
    return bounds;
}

/// `start` is in the light's axes, at the middle of the near plane.
ShadowView viewFrom(Placement light, const Vec3d& start, double side, double depth) {
    light.position = light.rotation * start;
    Camera lens;
    lens.orthographicSize = side / 2;
    lens.nearPlane = 0;
    lens.farPlane = depth;
    return {light, lens};
}

/// Across the light, the square around the part of the objects that the camera sees within the
/// shadow distance. Along it, all the objects and that part of the view, since relief may sink
/// below its mesh.
std::vector<ShadowView> fitToObjects(const Scene& scene, PlacedObjects& placed) {
    const Placement light = placementOf(scene.light);
    const Box objects = placed.boundsOfAll(light.fromWorld());
    const Box view = viewBounds(scene, light.fromWorld());
    const Box seen = objects.overlapWith(view);
    const Vec3d extent = seen.high - seen.low;
    if (!(extent[0] > 0 && extent[1] > 0)) return {};

    // The margins keep the filter, and casters that their bias has moved, inside the map.
    constexpr double kMarginTexels = 8;
    const int size = scene.light.shadowResolution;
    const double side = std::max(extent[0], extent[1]) * (1 + 2 * kMarginTexels / size);
    const double margin = side * kMarginTexels / size;
    const double nearest = std::min(objects.low[2], view.low[2]) - margin;
    const double farthest = std::max(objects.high[2], view.high[2]) + margin;

    const Vec3d centre = seen.centre();
    return {viewFrom(light, {centre[0], centre[1], nearest}, side, farthest - nearest)};
}

/// The camera's view, as its corners' squared distance from its axis: flare * depth^2 + base.
struct ViewCone {
    explicit ViewCone(const Scene& scene) {
        const Mat4d projection =
            projectionOf(scene.camera, static_cast<double>(scene.width) / scene.height);
        const double x = 1 / projection[0][0];
        const double y = 1 / projection[1][1];
        (scene.camera.orthographicSize ? base : flare) = x * x + y * y;
    }

    /// The smallest sphere around a slice of it: the depth of the centre, and the radius.
    std::pair<double, double> sphereAround(double from, double to) const {
        const double centre = std::min((from + to) * (1 + flare) / 2, to);
        return {centre, std::sqrt((to - centre) * (to - centre) + flare * to * to + base)};
    }

    double flare = 0;
    double base = 0;
};

/// URP's cascades reach the shadow distance. The Built-in pipeline's stop where the view's corners
/// leave its sphere of shadows.
double lastDepthOf(const Scene& scene, const ViewCone& cone) {
    const double distance = shadowDistanceOf(scene);
    if (scene.light.shadowPipeline != Pipeline::BuiltIn) return distance;
    const double offset = shadowSphereOffset(scene.camera);
    const double stretch = 1 + cone.flare;
    const double share =
        (offset + std::sqrt(offset * offset + stretch * (1 - 2 * offset))) / stretch;
    return scene.camera.nearPlane + (distance - scene.camera.nearPlane) * share;
}

/// Unity's stable fit: a sphere around each slice of the view, so that a cascade keeps its size as
/// the camera turns, in a square that moves by whole texels (Michal Valient, "Stable Rendering of
/// Cascaded Shadow Maps", ShaderX6, 2008).
std::vector<ShadowView> fitToSpheres(const Scene& scene, PlacedObjects& placed) {
    const Placement light = placementOf(scene.light);
    const Placement camera = placementOf(scene.camera);
    const double firstObject = placed.boundsOfAll(light.fromWorld()).low[2];
    const ViewCone cone(scene);
    const double first = scene.camera.nearPlane;
    const double length = lastDepthOf(scene, cone) - first;
    std::vector<double> ends = scene.light.shadowSplits;
    ends.push_back(1);
    const int texels = cascadeSide(scene.light);
    const int marginTexels = ends.size() > 1 ? 5 : 0;  // The filter must not reach a neighbour.

    std::vector<ShadowView> views;
    double start = 0;
    for (const double end : ends) {
        const auto [depth, radius] =
            cone.sphereAround(first + length * start, first + length * end);
        const Vec3d centre = camera.position + camera.forward() * depth;
        const Vec3d inLight = transposed(light.rotation) * centre;
        const double side = 2 * radius * (1 + 2.0 * marginTexels / texels);
        const auto snapped = [texel = side / texels](double x) {
            return std::trunc(x / texel) * texel;
        };
        // Casters flatten what is nearer the light than this. Few need to, and depths stay precise.
        const double nearest = std::clamp(firstObject - radius / 10, inLight[2] - 64 * radius,
                                          inLight[2] - 1.1 * radius);
        ShadowView& view =
            views.emplace_back(viewFrom(light, {snapped(inLight[0]), snapped(inLight[1]), nearest},
                                        side, inLight[2] + 1.1 * radius - nearest));
        view.centre = centre;
        view.radius = radius;
        start = end;
    }
    return views;
}

}  // namespace

std::vector<ShadowView> fitShadowViews(const Scene& scene, PlacedObjects& placed) {
    // As in URP, a distance that ends before the view begins turns shadows off.
    const double distance = shadowDistanceOf(scene);
    if (distance <= 0 || distance < scene.camera.nearPlane) return {};
    const bool isAsUnity = scene.light.shadowPipeline || !scene.light.shadowSplits.empty();
    return isAsUnity ? fitToSpheres(scene, placed) : fitToObjects(scene, placed);
}

int cascadeSide(const DirectionalLight& light) {
    return light.shadowSplits.empty() ? light.shadowResolution : light.shadowResolution / 2;
}

double shadowDistanceOf(const Scene& scene) {
    return std::min(scene.camera.farPlane, scene.light.shadowDistance);
}

double shadowSphereOffset(const Camera& camera) {
    return 0.4 * (camera.orthographicSize ? 1 : 1 - camera.fov / 180);
}

}  // namespace plumbline
