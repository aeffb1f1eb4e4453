#include "scene/environment.h"

#include <cmath>
#include <numbers>

#include "plumbline/base/portable_math.h"
#include "scene/property_values.h"
#include "scene/transforms.h"

namespace plumbline {
namespace {

LightValues directionalValues(const Placement& placement, Vec3 color, float intensity,
                              ColorSpace space) {
    LightValues values;
    values.backwards = toFloats(-placement.forward());
    values.position = {values.backwards[0], values.backwards[1], values.backwards[2], 0};
    values.color = shaderColor(color, space, intensity);
    for (float& channel : color) channel *= intensity;
    values.builtInColor = shaderColor(color, space);
    values.worldToLight = toFloats(placement.fromWorld());
    return values;
}

LightValues valuesOf(const AdditionalLight& light, ColorSpace space) {
    Placement placement = placementOf(light);
    LightValues values = directionalValues(placement, light.color, light.intensity, space);
    values.type = light.type;
    if (light.type == AdditionalLight::Type::Directional) return values;

    const Vec3 position = toFloats(placement.position);
    values.position = {position[0], position[1], position[2], 1};
    values.range = toShaderFloat(light.range);
    placement.scale.fill(light.range);
    Mat4d worldToLight = placement.fromWorld();
    if (light.type == AdditionalLight::Type::Spot) {
        const double cosine = portable::cosDegrees(light.spotAngle / 2);
        const double tangent = portable::sinDegrees(light.spotAngle / 2) / cosine;
        // Unity's default is where its spot cookie begins to fade.
        const double innerTangent = tangent * 46 / 64;
        values.cosOuter = toShaderFloat(cosine);
        values.cosInner =
            toShaderFloat(light.innerSpotAngle ? portable::cosDegrees(*light.innerSpotAngle / 2)
                                               : 1 / std::sqrt(1 + innerTangent * innerTangent));
        values.cosQuarter = toShaderFloat(portable::cosDegrees(light.spotAngle / 4));
        worldToLight[3] = worldToLight[2] * (2 * tangent);
    }
    values.worldToLight = toFloats(worldToLight);
    return values;
}

/// The equator's colour from all around, and the rest from one light above and one below. Each of
/// those is 1/4 + y/2 + 5/32 (3yy - 1), scaled to be 1 on a surface that faces it.
Harmonics harmonicsOf(const Vec3& above, const Vec3& equator, const Vec3& below) {
    Harmonics harmonics = {};
    for (int c = 0; c < 3; ++c) {
        const double up = (double{above[c]} - equator[c]) * 16 / 17;
        const double down = (double{below[c]} - equator[c]) * 16 / 17;
        harmonics[0][c] = equator[c] + (up + down) / 4;
        harmonics[1][c] = (up - down) / 2;
        harmonics[6][c] = (up + down) * -5 / 64;
        harmonics[8][c] = (up + down) * -15 / 64;
    }
    return harmonics;
}

Harmonics ambientOf(const Scene& scene) {
    if (const auto* given = std::get_if<AmbientHarmonics>(&scene.ambientShape)) return *given;
    const auto* gradient = std::get_if<AmbientGradient>(&scene.ambientShape);
    const auto linear = [](const Vec3& color) { return shaderColor(color, ColorSpace::Linear); };
    return harmonicsOf(linear(scene.ambient), linear(gradient ? gradient->equator : scene.ambient),
                       linear(gradient ? gradient->ground : scene.ambient));
}

std::array<Vec4, 7> packedForShaders(const Harmonics& h) {
    std::array<Vec4, 7> packed = {};
    const auto floats = [](double x, double y, double z, double w) {
        return Vec4{toShaderFloat(x), toShaderFloat(y), toShaderFloat(z), toShaderFloat(w)};
    };
    for (int c = 0; c < 3; ++c) {
        packed[c] = floats(h[3][c], h[1][c], h[2][c], h[0][c] - h[6][c]);
        packed[3 + c] = floats(h[4][c], h[5][c], 3 * h[6][c], h[7][c]);
    }
    packed[6] = floats(h[8][0], h[8][1], h[8][2], 1);
    return packed;
}

std::shared_ptr<const Texture> cubeOfOneColor(const Vec3& color, ColorSpace space) {
    Image face(1, 1, 4, SampleType::Float32);
    face.setRgba(0, 0, {color[0], color[1], color[2], 1});
    return std::make_shared<const Texture>(std::vector(6, face),
                                           TextureSettings{.shape = TextureShape::Cube}, space,
                                           "unity_SpecCube0");
}

/// Unity takes the multiplier for an sRGB value.
Harmonics ambientOf(const SkyLight& light, float intensity) {
    const double factor = shaderColor(Vec3{intensity}, ColorSpace::Linear)[0];
    Harmonics harmonics = light.harmonics;
    for (Vec3d& term : harmonics) {
        for (double& channel : term) channel *= factor;
    }
    return harmonics;
}

Vec3 meanReflectionOf(const SkyLight& light, float intensity, ColorSpace space) {
    Vec3 color;
    for (int c = 0; c < 3; ++c) {
        const double linear = light.meanReflection[c] * intensity;
        color[c] =
            toShaderFloat(space == ColorSpace::Gamma ? portable::linearToSrgb(linear) : linear);
    }
    return color;
}

Vec4 parametersOf(const Fog& fog) {
    const double length = fog.end - fog.start;
    return {toShaderFloat(fog.density / std::sqrt(std::numbers::ln2)),
            toShaderFloat(fog.density / std::numbers::ln2),
            toShaderFloat(length > 0 ? -1 / length : 0),
            toShaderFloat(length > 0 ? fog.end / length : 0)};
}

}  // namespace

Environment::Environment(const Scene& inScene, const SkyLight* skyLight)
    : scene(inScene),
      mainLight(directionalValues(placementOf(scene.light), scene.light.color,
                                  scene.light.intensity, scene.colorSpace)) {
    const ColorSpace space = scene.colorSpace;
    for (const AdditionalLight& light : scene.lights) lights.push_back(valuesOf(light, space));

    const auto* gradient = std::get_if<AmbientGradient>(&scene.ambientShape);
    ambientEquator = shaderColor(gradient ? gradient->equator : scene.ambient, space);
    ambientGround = shaderColor(gradient ? gradient->ground : scene.ambient, space);
    Harmonics harmonics = ambientOf(scene);
    float reflectionIntensity = 1;
    if (skyLight != nullptr) {
        if (scene.sky->givesAmbient) harmonics = ambientOf(*skyLight, scene.sky->ambientIntensity);
        reflectionIntensity = toShaderFloat(scene.sky->reflectionIntensity);
        reflection = skyLight->reflection;
        meanReflection = meanReflectionOf(*skyLight, reflectionIntensity, space);
    } else {
        reflection = cubeOfOneColor(ambientEquator, space);
        meanReflection = ambientEquator;
    }
    if (scene.sky) {
        skyMaterial.properties = {{"_Cube", scene.sky->cube},
                                  {"_HasCube", scene.sky->cube ? 1.0f : 0.0f},
                                  {"_Exposure", scene.sky->exposure}};
    }
    sky = {scene.sky || scene.ambientShape.index() != 0 || !scene.reflectionProbes.empty(),
           space == ColorSpace::Gamma,
           packedForShaders(harmonics),
           {{reflectionIntensity, 1, 0, 0}, reflection.get(), &reflection->layout()}};

    if (!scene.fog) return;
    const Vec3 color = shaderColor(scene.fog->color, space);
    fogColor = {color[0], color[1], color[2], 1};
    fogParameters = parametersOf(*scene.fog);
}

PropertyBinding Environment::reflectionOf(int probe) const {
    if (probe < 0) return sky.reflection;
    const Texture& cube = *probes[probe];
    return {
        {toShaderFloat(scene.reflectionProbes[probe].intensity), 1, 0, 0}, &cube, &cube.layout()};
}

}  // namespace plumbline
