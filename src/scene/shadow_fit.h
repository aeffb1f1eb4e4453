// Fits the main light's shadow views to what the camera sees.
#pragma once

#include <vector>

#include "scene/placed_objects.h"

namespace plumbline {

struct ShadowView {
    Placement light;
    Camera lens;
    /// The part of the world that takes its shadows from this view.
    Vec3d centre = {0, 0, 0};
    double radius = 0;
};

/// One for each cascade, or none if nothing that the camera sees can be in shadow.
std::vector<ShadowView> fitShadowViews(const Scene& scene, PlacedObjects& placed);

/// Texels along a side of one cascade.
int cascadeSide(const DirectionalLight& light);

/// Unity draws no shadow beyond the far plane, and fades towards whichever comes first.
double shadowDistanceOf(const Scene& scene);

/// The Built-in pipeline's shadows end on a sphere that reaches to the shadow distance. Its centre
/// is this share of that distance ahead of the camera.
double shadowSphereOffset(const Camera& camera);

}  // namespace plumbline
