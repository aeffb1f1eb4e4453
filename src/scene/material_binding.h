// A scene's material, as one .shader file sees it.
#pragma once

#include <set>
#include <string>

#include "plumbline/scene/draw_list.h"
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

/// A property that the material does not set has the file's default, even if the material's own
/// shader is another. Functions throw InputError, at the name's place, for a texture or a sampler
/// that nothing sets.
class MaterialBinding {
public:
    MaterialBinding(const BoundMaterial& material, const LoadedShader& shader,
                    ColorSpace colorSpace)
        : material_(material), file_(shader.file()), colorSpace_(colorSpace) {}

    /// With the material's keywords, those of its toggles, and those that URP sets for `shadows`.
    PassVariant variant(bool isShadowPass, Shadows shadows,
                        std::optional<std::size_t> pass = {}) const;
    RenderState state(const ShaderPass& pass) const;

    /// The bits of each of `words`, but 0 for those of an ObjectBlock or of Role::Storage. As in
    /// Unity, a uniform that nothing sets is 0; `warnings` is told of each.
    std::vector<std::uint32_t> uniforms(std::span<const ir::UniformWord> words,
                                        const PassUniforms& pass,
                                        std::set<std::string>* warnings = nullptr) const;
    const Texture& texture(const ir::Variable& variable) const;
    /// For a sampler2D, for "sampler" followed by a texture's name, or for a name that spells its
    /// own settings, such as "sampler_linear_clamp".
    SamplerSettings sampler(const ir::Variable& variable) const;

    /// A sentence for each property that the file and the material's own shader read differently.
    std::set<std::string> differencesFromCpu() const;

private:
    /// One value, or an array's. Empty if nothing sets the uniform.
    std::vector<Mat4> elements(const ir::Variable& uniform, const PassUniforms& pass) const;
    /// A vector is in the first row.
    std::optional<Mat4> value(const std::string& name, const PassUniforms& pass) const;
    std::uint32_t describeResource(const ir::UniformWord& word) const;
    const PropertyInfo* findProperty(const std::string& name) const;
    PropertyBinding bind(const PropertyInfo& property) const;

    const BoundMaterial& material_;
    const ShaderFile& file_;
    ColorSpace colorSpace_;
};

}  // namespace plumbline
