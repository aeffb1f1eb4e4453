// What a C++ shader with passes asks for by name, with the values that a .shader file would get.
#pragma once

#include <list>

#include "raster/resampled_textures.h"
#include "shader/registry.h"

namespace plumbline {

class BoundValues {
public:
    /// For every object of one material. Throws InputError.
    BoundValues(const RegisteredShader& pass, const BoundMaterial& material,
                const MaterialBinding& binding, const PassVariant& variant,
                const EngineValues& engine, std::shared_ptr<const Environment> environment,
                TextureResampler& resampled);

    /// With those of one object too.
    static std::shared_ptr<const BoundValues> forObject(
        const std::shared_ptr<const BoundValues>& shared, const ObjectUniforms& object);

    const UniformBinding* uniforms() const { return uniforms_.data(); }
    const PropertyBinding* properties() const {
        return shared_ ? shared_->properties() : properties_.data();
    }

private:
    /// A value that each object gives, and where each of its words is in an ObjectBlock.
    struct PerObject {
        std::size_t uniform;
        std::vector<std::uint32_t> sources;
    };

    explicit BoundValues(const std::shared_ptr<const BoundValues>& shared)
        : shared_(shared), uniforms_(shared->uniforms_) {}

    const std::uint32_t* keep(std::vector<std::uint32_t> words) {
        return words_.emplace_back(std::move(words)).data();
    }
    const std::uint32_t* bindNumbers(const DeclaredValue& value, const MaterialBinding& binding,
                                     const EngineValues& engine);

    std::shared_ptr<const BoundValues> shared_;
    std::vector<UniformBinding> uniforms_;
    std::vector<PropertyBinding> properties_;
    std::vector<PerObject> perObject_;

    std::list<std::vector<std::uint32_t>> words_;
    std::list<std::vector<ResampledTexture>> resampled_;
    std::vector<std::shared_ptr<const void>> textureOwners_;
};

}  // namespace plumbline
