// What surrounds a scene's objects, as the floats that shaders read: lights, ambient light and fog.
#pragma once

#include "plumbline/scene/draw_list.h"

namespace plumbline {

struct LightValues {
    AdditionalLight::Type type = AdditionalLight::Type::Directional;
    Vec4 position = {};   ///< For a directional light, the way to it, with w = 0.
    Vec3 backwards = {};  ///< Against the way that it shines.
    Vec3 color = {};      ///< Times its intensity.
    /// The Built-in pipeline multiplies by the intensity before it leaves sRGB.
    Vec3 builtInColor = {};
    float range = 0;
    float cosOuter = -1;  ///< Of half the cone.
    float cosInner = -1;
    float cosQuarter = -1;
    Mat4 worldToLight = {};
};

/// Points into the scene. A texture of it that is still null counts as unset.
struct Environment {
    explicit Environment(const Scene& inScene);

    const Scene& scene;
    LightValues mainLight;
    std::vector<LightValues> lights;

    Vec3 ambientEquator = {};
    Vec3 ambientGround = {};
    SkyUniforms sky;  ///< Its harmonics and reflection are there even for one flat colour.
    std::shared_ptr<const Texture> reflection;

    Vec4 fogColor = {};
    Vec4 fogParameters = {};

    /// What draws a visible sky.
    Material skyMaterial;
};

/// The camera's uniforms, without shadows.
PassUniforms colorPassOf(const Environment& environment);

}  // namespace plumbline
