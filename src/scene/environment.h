// What surrounds a scene's objects, as the floats that shaders read: lights, ambient light and fog.
#pragma once

#include "plumbline/scene/draw_list.h"
#include "texture/sky_light.h"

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
    /// Without the sky's light, the ambient light and reflections are as if there were no sky.
    explicit Environment(const Scene& inScene, const SkyLight* skyLight = nullptr);

    /// A probe's cube and how to decode it, or the sky's for a negative index.
    PropertyBinding reflectionOf(int probe) const;

    const Scene& scene;
    LightValues mainLight;
    std::vector<LightValues> lights;

    Vec3 ambientEquator = {};
    Vec3 ambientGround = {};
    SkyUniforms sky;  ///< Its harmonics and reflection are there even for one flat colour.
    std::shared_ptr<const Texture> reflection;
    Vec3 meanReflection = {};  ///< What a material gets that has reflections turned off.
    /// The cube of each of the scene's probes. Null for one that nothing reflects.
    std::vector<std::shared_ptr<const Texture>> probes;

    Vec4 fogColor = {};
    Vec4 fogParameters = {};

    /// The sky's cube, if it has one, and its exposure.
    Material skyMaterial;
};

/// Through `lens`, and upside down for RenderTarget::Texture.
ViewUniforms cameraViewOf(const Scene& scene, const Camera& lens);
/// The camera's uniforms, without shadows.
PassUniforms colorPassOf(const Environment& environment);
/// For a scene that `checkScene` has accepted.
DrawList makeDrawList(std::shared_ptr<const Environment> environment);

}  // namespace plumbline
