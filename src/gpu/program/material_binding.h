// A scene's material, as one ShaderLab file sees it.
#pragma once

#include <set>
#include <string>

#include "gpu/program/inputs.h"
#include "plumbline/scene/draw_list.h"
#include "shaderlab/shader_file.h"

namespace plumbline::gpu {

struct SamplerSettings {
    Wrap wrap = Wrap::Repeat;
    Filter filter = Filter::Trilinear;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads a defaulted <=>.
    friend auto operator<=>(const SamplerSettings&, const SamplerSettings&) = default;
};

/// A property that the material does not set has the file's default, not the C++ shader's. Each
/// function throws InputError, at the name's place, for a name that nothing gives a value.
class MaterialBinding {
public:
    MaterialBinding(const BoundMaterial& material, const ShaderFile& file, ColorSpace colorSpace)
        : material_(material), file_(file), colorSpace_(colorSpace) {}

    /// Those of the material's toggles, and those that URP sets for `pass`.
    std::set<std::string> keywords(const PassUniforms& pass) const;
    /// Also throws if a property asks for other render state that is not supported.
    Cull cull(const ShaderPass& pass) const;

    /// A sentence for each property that the file and the C++ shader read as different values.
    std::set<std::string> differencesFromCpu() const;

    /// A vector is in the first row.
    Mat4 value(const Uniform& uniform, const PassUniforms& pass) const;
    const Texture& texture(const Token& name) const;
    /// For a sampler2D, for "sampler" followed by a texture's name, or for a name that spells its
    /// own settings, such as "sampler_linear_clamp".
    SamplerSettings sampler(const Token& name) const;

private:
    const PropertyInfo* findProperty(const std::string& name) const;
    PropertyBinding bind(const PropertyInfo& property) const;

    const BoundMaterial& material_;
    const ShaderFile& file_;
    ColorSpace colorSpace_;
};

}  // namespace plumbline::gpu
