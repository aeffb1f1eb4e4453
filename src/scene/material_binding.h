// A scene's material, as one .shader file sees it.
#pragma once

#include <set>
#include <string>

#include "scene/engine_values.h"
#include "shaderlab/loaded_shader.h"

namespace plumbline {

struct SamplerSettings {
    Wrap wrap = Wrap::Repeat;
    Filter filter = Filter::Trilinear;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads a defaulted <=>.
    friend auto operator<=>(const SamplerSettings&, const SamplerSettings&) = default;
};

/// The uniforms that change from object to object.
struct ObjectBlock {
    Mat4 objectToWorld;
    Mat4 worldToObject;
    Vec4 transformParameters;

    explicit ObjectBlock(const ObjectUniforms& object)
        : objectToWorld(object.objectToWorld),
          worldToObject(object.worldToObject),
          transformParameters{0, 0, 0, object.oddNegativeScale} {}

    /// Which of its floats a uniform is, if any.
    static std::optional<std::uint32_t> indexOf(const ir::UniformWord& word);
};

/// Draws of one pass with the same key have the same uniforms, but for their ObjectBlock.
using UniformsKey = std::tuple<std::size_t, std::size_t, LightList, std::size_t>;
inline UniformsKey uniformsKeyOf(const Draw& draw) {
    return {draw.material, draw.pass, draw.lights, draw.copies};
}

/// A property that the material does not set has the file's default, even if the material's own
/// shader is another. As in Unity, a uniform that nothing sets is 0, and such a texture is grey;
/// `warnings` is told of each. Functions throw InputError at the name's place.
class MaterialBinding {
public:
    MaterialBinding(const BoundMaterial& material, const ShaderFile& file,
                    const Environment& environment)
        : material_(material), file_(file), environment_(environment) {}

    /// With the material's keywords, those of its toggles, and the engine's. Without a `pass` it is
    /// the shadow caster's. A ForwardAdd pass is for the first of `lights`.
    PassVariant variant(std::optional<std::size_t> pass, Shadows shadows,
                        const LightList& lights = {}) const;
    RenderState state(const ShaderPass& pass) const;
    int queue() const { return material_.material->queue.value_or(file_.queue); }

    /// Each variant that the scene may draw, with lights that choose it.
    std::vector<std::pair<PassVariant, LightList>> allVariants(Shadows shadows) const;

    /// The bits of each of `words`, but 0 for those of an ObjectBlock or of Role::Storage.
    std::vector<std::uint32_t> uniforms(std::span<const ir::UniformWord> words,
                                        const EngineValues& engine,
                                        std::set<std::string>* warnings = nullptr) const;
    const Texture& texture(const ir::Variable& variable, const EngineValues& engine,
                           std::set<std::string>* warnings = nullptr) const;
    /// For a sampler2D, for "sampler" followed by a texture's name, or for a name that spells its
    /// own settings, such as "sampler_linear_clamp".
    SamplerSettings sampler(const ir::Variable& variable, const EngineValues& engine) const;

    /// A sentence for each property that the file and the material's own shader read differently.
    std::set<std::string> differencesFromCpu() const;

private:
    void addOwnKeywords(std::set<std::string>& keywords) const;
    /// One value, or an array's. A vector is in the first row.
    std::optional<std::vector<Mat4>> elements(const ir::Variable& uniform,
                                              const EngineValues& engine) const;
    /// A property's or the engine's. Null if nothing sets it.
    const Texture* findTexture(const std::string& name, const EngineValues& engine) const;
    std::uint32_t describeResource(const ir::UniformWord& word, const EngineValues& engine) const;
    const PropertyInfo* findProperty(const std::string& name) const;
    PropertyBinding bind(const PropertyInfo& property) const;

    const BoundMaterial& material_;
    const ShaderFile& file_;
    const Environment& environment_;
};

}  // namespace plumbline
