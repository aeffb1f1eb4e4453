// A scene as plain data. Fields have the names, units and defaults of the scene file.
#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "plumbline/base/types.h"
#include "plumbline/scene/mesh.h"
#include "plumbline/shader/pipeline.h"
#include "plumbline/shader/shader_info.h"
#include "plumbline/shader/uniforms.h"
#include "plumbline/texture/texture.h"

namespace plumbline {

struct Camera {
    Vec3d position = {0, 0, -2};
    Vec3d rotation = {0, 0, 0};  ///< Euler degrees, applied Z, then X, then Y.
    /// Replaces `rotation`. +Y is up, or +Z when looking straight down and -Z straight up.
    std::optional<Vec3d> lookAt;
    double fov = 60;                         ///< Vertical, in degrees.
    std::optional<double> orthographicSize;  ///< Half the height. Replaces `fov`.
    double nearPlane = 0.3;
    double farPlane = 1000;
    std::optional<Vec3d> up = {};  ///< With `lookAt`, in place of +Y.
};

struct DirectionalLight {
    Vec3d rotation = {50, -30, 0};
    std::optional<Vec3d> direction;  ///< The way the light travels. Replaces `rotation`.
    Vec3 color = {1, 1, 1};
    float intensity = 1;

    Shadows shadows = Shadows::None;
    int shadowResolution = 2048;
    double shadowDistance = 50;
    float shadowStrength = 1;
    float shadowDepthBias = 1;
    float shadowNormalBias = 1;
    /// Where each cascade but the last ends, as rising fractions of `shadowDistance`. At most
    /// three.
    std::vector<double> shadowSplits = {};
    /// The pipeline whose fit, bias and filter the shadow map has. Without one they are URP's,
    /// except that a single cascade is fitted closely around the objects.
    std::optional<Pipeline> shadowPipeline = {};
};

/// A light besides the main one. It casts no shadow.
struct AdditionalLight {
    enum class Type { Point, Spot, Directional };

    Type type = Type::Point;
    Vec3d position = {0, 0, 0};
    Vec3d rotation = {0, 0, 0};           ///< Unturned, it shines along +Z.
    std::optional<Vec3d> direction = {};  ///< Replaces `rotation`.
    Vec3 color = {1, 1, 1};
    float intensity = 1;
    double range = 10;
    double spotAngle = 30;  ///< The whole cone's, in degrees.
    /// Within it the light is at full strength. Without one, it follows from `spotAngle`.
    std::optional<double> innerSpotAngle = {};
};

struct Fog {
    enum class Mode { Linear, Exponential, ExponentialSquared };

    Mode mode = Mode::ExponentialSquared;
    Vec3 color = {0.5f, 0.5f, 0.5f};
    double density = 0.01;
    double start = 0;  ///< With `end`, for Linear.
    double end = 300;
};

/// Ambient light that differs with direction. Scene::ambient is then the colour overhead.
struct AmbientGradient {
    Vec3 equator = {0, 0, 0};
    Vec3 ground = {0, 0, 0};
};

/// Unity's SphericalHarmonicsL2: nine coefficients of linear RGB.
using AmbientHarmonics = std::array<Vec3d, 9>;

/// What surrounds the scene, and every surface reflects. With neither `cube` nor `material`, it is
/// Unity's default procedural sky.
struct Sky {
    std::shared_ptr<const Texture> cube;
    float exposure = 1;
    bool visible = true;        ///< In place of the background.
    bool givesAmbient = true;   ///< In place of the scene's other ambient light.
    std::string material = {};  ///< A skybox in Scene::materials, in place of `cube`.
    float ambientIntensity = 1;
    float reflectionIntensity = 1;
    std::shared_ptr<const Texture> reflections = {};  ///< A cube to reflect in place of the sky.
};

/// The scene as it looks from one point. Objects that touch its box reflect it in place of the sky.
struct ReflectionProbe {
    Vec3d position = {0, 0, 0};
    Vec3d size = {10, 10, 10};
    Vec3d boxOffset = {0, 0, 0};  ///< From `position` to the box's centre.
    bool boxProjection = false;
    float intensity = 1;
    int importance = 1;
    float blendDistance = 1;
    int resolution = 128;
    double nearPlane = 0.3;
    double farPlane = 1000;
    double shadowDistance = 100;
    std::optional<Vec4> background = {};       ///< In place of the sky.
    std::shared_ptr<const Texture> cube = {};  ///< In place of the scene.
};

/// What a script would set. A matrix is given row by row, and an array of vectors has four numbers
/// for each.
using GlobalValue = std::variant<std::vector<float>, std::shared_ptr<const Texture>>;

/// A number, a vector or colour, or a texture.
using PropertyValue = std::variant<float, Vec4, std::shared_ptr<const Texture>>;

struct Material {
    /// An id, the path of a file that ends in ".shader", or the name of one of Unity's shaders.
    std::string shader;
    Variant variant = Variant::Published;
    std::map<std::string, PropertyValue> properties = {};  ///< The rest keep their defaults.
    std::filesystem::path gpuSource = {};                  ///< Empty for the shader's own HLSL.
    std::vector<std::string> keywords = {};                ///< To turn on in a .shader file.
    std::optional<int> queue = {};                         ///< Replaces the shader's.
    std::vector<std::string> disabledPasses = {};          ///< LightModes, in any letter case.
    /// The project's, which chooses among a .shader file's SubShaders. Without one the file
    /// decides.
    std::optional<Pipeline> pipeline = {};
    /// These stay off, even if a Toggle or KeywordEnum property would turn them on.
    std::vector<std::string> disabledKeywords = {};
};

/// The top three rows of a matrix whose last is (0, 0, 0, 1).
using AffineMatrix = std::array<std::array<double, 4>, 3>;

enum class CastShadows { Off, On, TwoSided, ShadowsOnly };

struct Object {
    std::shared_ptr<const Mesh> mesh;
    /// Names in Scene::materials: one for the whole mesh, or one for each sub-mesh.
    std::vector<std::string> materials;
    Vec3d position = {0, 0, 0};
    Vec3d rotation = {0, 0, 0};
    Vec3d scale = {1, 1, 1};
    Vec3d spin = {0, 0, 0};  ///< Degrees a second, added to `rotation` as time passes.
    std::string name = {};   ///< For messages and traces.
    /// Applied after the object's own transform, as a parent's is. It may shear.
    std::optional<AffineMatrix> matrix = {};
    CastShadows castShadows = CastShadows::On;
    bool receiveShadows = true;
    bool inReflections = true;  ///< Whether probes see it.
    bool usesProbes = true;     ///< If not, it reflects only the sky.
};

/// What Unity would draw into. On Direct3D it draws into a texture upside down, which mirrors
/// `ddy`, `SV_Position.y` and the fill rule. A Frame is upright either way.
enum class RenderTarget { BackBuffer, Texture };

/// What `half`, `fixed` and `min16float` are.
enum class HalfPrecision { Float32, Float16 };

/// What each write to the colour target is rounded to.
enum class ColorFormat { Float32, Rgba16f, R11g11b10, Rgba8 };

struct Scene {
    int width = 512;
    int height = 512;
    ColorSpace colorSpace = ColorSpace::Linear;
    double time = 0;
    Vec4 background = {0, 0, 0, 1};
    Vec3 ambient = {0, 0, 0};
    Camera camera;
    DirectionalLight light;
    std::map<std::string, Material> materials;
    std::vector<Object> objects;  ///< Those of one opaque queue are drawn in this order.
    RenderTarget target = RenderTarget::BackBuffer;

    std::vector<AdditionalLight> lights = {};
    std::optional<Fog> fog = {};
    std::optional<Sky> sky = {};
    std::variant<std::monostate, AmbientGradient, AmbientHarmonics> ambientShape = {};
    std::map<std::string, GlobalValue> globals = {};
    /// Searched for Unity's real includes before the stand-ins are.
    std::vector<std::filesystem::path> includeDirs = {};

    int msaa = 1;  ///< Samples in a pixel: 1, 2, 4 or 8.
    HalfPrecision half = HalfPrecision::Float32;
    ColorFormat colorFormat = ColorFormat::Float32;
    std::vector<ReflectionProbe> reflectionProbes = {};
};

}  // namespace plumbline
