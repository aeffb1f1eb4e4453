// What one draw is given beside its material: the scene's globals, and the uniforms and textures
// that Unity's engine sets, with its names and layouts.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "scene/environment.h"
#include "shaderlab/shader_file.h"

namespace plumbline {

/// One for each of DrawList::copies that has been made, under its name. One that a later copy has
/// replaced may be null.
using FrameTextures = std::vector<std::shared_ptr<const Texture>>;

inline constexpr std::string_view kCameraDepthTexture = "_CameraDepthTexture";
inline constexpr std::string_view kCameraOpaqueTexture = "_CameraOpaqueTexture";

/// How a pass takes its lights.
enum class Lighting {
    Main,    ///< The main light, and for URP the draw's others in arrays.
    Added,   ///< ForwardAdd: the draw's one light, in the main light's place.
    Vertex,  ///< All of them, in view space.
};

Lighting lightingOf(const ShaderPass& pass);

/// Whether the engine's uniform of that name changes with Scene::time.
bool isTimeUniform(std::string_view name);

/// Points into its arguments.
class EngineValues {
public:
    EngineValues(const Environment& environment, const PassUniforms& pass,
                 Lighting lighting = Lighting::Main, const LightList& lights = {},
                 std::span<const std::shared_ptr<const Texture>> copies = {});

    const PassUniforms& pass() const { return pass_; }

    /// One value, or an array's elements, of `scalars` each. A vector is in the first row. Nothing
    /// if the name is not set.
    std::optional<std::vector<Mat4>> numbers(const std::string& name, int scalars,
                                             const MaterialUse& use = {}) const;
    /// Null if the name is not set.
    const Texture* texture(std::string_view name, const MaterialUse& use = {}) const;

private:
    void set(std::string_view name, const Mat4& value) { values_[name].push_back(value); }
    void set(std::string_view name, const Vec4& value) { set(name, Mat4{value}); }
    void set(std::string_view name, const Vec3& value, float w) {
        set(name, Vec4{value[0], value[1], value[2], w});
    }
    int samples() const { return pass_.view.isShadowPass ? 1 : environment_.scene.msaa; }
    void setMatrices();
    void setCamera();
    void setTime();
    void setSurroundings();
    void setShadows();
    void setCascades();
    void setBuiltInShadows();
    void setUrpLights(const LightList& lights);
    void setBuiltInLight();
    void setVertexLights(const LightList& lights);
    /// The values that differ for a skybox.
    std::optional<Mat4> skyValue(std::string_view name) const;
    std::optional<Vec4> probeValue(std::string_view name, const MaterialUse& use) const;

    const Environment& environment_;
    const PassUniforms& pass_;
    const ViewUniforms& camera_;  ///< Even in the shadow pass.
    const LightValues& light_;
    std::span<const std::shared_ptr<const Texture>> copies_;
    std::map<std::string_view, std::vector<Mat4>> values_;
};

}  // namespace plumbline
