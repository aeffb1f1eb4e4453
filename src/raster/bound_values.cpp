#include "raster/bound_values.h"

#include <algorithm>
#include <bit>

#include "scene/shader_outline.h"

namespace plumbline {
namespace {

using ValueKind = UniformDeclaration::Kind;

/// The uniform as HLSL would declare it.
ir::Variable variableFor(const DeclaredValue& value) {
    static const Place place = {std::make_shared<const SourceName>(SourceName{"a C++ shader"}), 1,
                                1};
    const UniformDeclaration& declared = value.declaration;
    using enum ir::Object;
    if (declared.kind == ValueKind::Sampler)
        return {value.name, ir::Type::objectOf(SamplerState), place};
    if (declared.kind == ValueKind::Texture) {
        const ir::Object object = declared.textureType == PropertyType::TextureCube ? TextureCube
                                  : declared.textureType == PropertyType::Texture3D ? Texture3D
                                  : declared.textureType == PropertyType::Texture2DArray
                                      ? Texture2DArray
                                      : Texture2D;
        return {value.name, ir::Type::objectOf(object), place};
    }
    constexpr ir::Scalar kScalars[] = {ir::Scalar::Float, ir::Scalar::Int, ir::Scalar::Uint,
                                       ir::Scalar::Bool};
    const ir::Scalar scalar = kScalars[static_cast<int>(declared.scalar)];
    const ir::Type one = declared.rows > 1
                             ? ir::Type::matrixOf(scalar, declared.rows, declared.columns)
                             : ir::Type::rowOf(scalar, declared.columns);
    return {value.name, declared.length > 0 ? ir::Type::arrayOf(one, declared.length, place) : one,
            place};
}

std::vector<ir::UniformWord> wordsOf(const ir::Variable& variable, ir::UniformWord::Role role,
                                     int count) {
    std::vector<ir::UniformWord> words;
    words.reserve(count);
    for (int i = 0; i < count; ++i) words.push_back({&variable, role, i});
    return words;
}

}  // namespace

BoundValues::BoundValues(const RegisteredShader& pass, const BoundMaterial& material,
                         const MaterialBinding& binding, const PassVariant& variant,
                         const EngineValues& engine, std::shared_ptr<const Environment> environment,
                         TextureResampler& resampled)
    : properties_(material.properties), textureOwners_{std::move(environment)} {
    // The attributes may change a property's value.
    for (std::size_t i = 0; i < pass.info.properties.size(); ++i) {
        const PropertyAttributes& attributes = pass.pass.attributes[i];
        if (!attributes.isGamma && !attributes.isToggle) continue;
        const DeclaredValue four = {{.kind = ValueKind::Numbers, .name = "", .columns = 4},
                                    pass.info.properties[i].name,
                                    {}};
        const std::uint32_t* words = bindNumbers(four, binding, engine);
        for (int c = 0; c < 4; ++c) properties_[i].value[c] = std::bit_cast<float>(words[c]);
    }

    const std::vector<DeclaredValue>& values = pass.pass.values;
    const auto textureNamed = [&](const std::string& name) -> const Texture& {
        const auto declared =
            std::find_if(values.begin(), values.end(), [&](const DeclaredValue& one) {
                return one.name == name && one.declaration.kind == ValueKind::Texture;
            });
        const PropertyInfo* property = material.shader->findProperty(name);
        const DeclaredValue byProperty = {
            {ValueKind::Texture,
             "",
             {},
             property != nullptr ? property->type : PropertyType::Texture2D},
            name,
            {}};
        return binding.texture(variableFor(declared != values.end() ? *declared : byProperty),
                               engine);
    };
    const auto isOn = [&](const std::string& keyword) { return isKeywordOn(keyword, variant); };

    for (const DeclaredValue& value : values) {
        UniformBinding bound;
        const ValueKind kind = value.declaration.kind;
        if (kind == ValueKind::Numbers) {
            bound.words = bindNumbers(value, binding, engine);
        } else if (kind == ValueKind::Keyword) {
            bound.words = keep(
                {isOn(value.name) && std::none_of(value.others.begin(), value.others.end(), isOn)});
        } else if (kind == ValueKind::Pass) {
            bound.words = keep({value.name == pass.passKernel().about->name});
        } else if (kind == ValueKind::Texture) {
            const ir::Variable variable = variableFor(value);
            const Texture& texture = textureNamed(value.name);
            const PropertyInfo* property = material.shader->findProperty(value.name);
            bound.texture = {{1, 1, 0, 0}, &texture, &texture.layout()};
            bound.isShadowMap = variable.isShadowMap() && !isCube(variable.type.object);
            if (property != nullptr)
                bound.property = static_cast<int>(property - material.shader->properties.data());
        } else {
            const ir::Variable variable = variableFor(value);
            bound.words = keep(
                binding.uniforms(wordsOf(variable, ir::UniformWord::Role::Sampling, 4), engine));
            std::vector<ResampledTexture>& copies = resampled_.emplace_back();
            for (const std::string& name : value.others) {
                const Texture& texture = textureNamed(name);
                const auto copy = resampled.copyFor(texture, binding.sampler(variable, engine));
                if (copy) copies.push_back({&texture, {{}, copy.get(), &copy->layout()}});
                textureOwners_.push_back(copy);
            }
            bound.resampled = copies.data();
            bound.resampledCount = static_cast<int>(copies.size());
        }
        uniforms_.push_back(bound);
    }
}

const std::uint32_t* BoundValues::bindNumbers(const DeclaredValue& value,
                                              const MaterialBinding& binding,
                                              const EngineValues& engine) {
    const ir::Variable variable = variableFor(value);
    const std::vector<ir::UniformWord> words =
        wordsOf(variable, ir::UniformWord::Role::Value, variable.type.size());
    if (ObjectBlock::indexOf(words[0])) {
        PerObject& own = perObject_.emplace_back(PerObject{uniforms_.size(), {}});
        for (const ir::UniformWord& word : words)
            own.sources.push_back(*ObjectBlock::indexOf(word));
    }
    return keep(binding.uniforms(words, engine));
}

std::shared_ptr<const BoundValues> BoundValues::forObject(
    const std::shared_ptr<const BoundValues>& shared, const ObjectUniforms& object) {
    if (shared->perObject_.empty()) return shared;
    const auto block =
        std::bit_cast<std::array<std::uint32_t, sizeof(ObjectBlock) / sizeof(float)>>(
            ObjectBlock(object));
    auto own = std::make_shared<BoundValues>(BoundValues(shared));
    for (const auto& [uniform, sources] : shared->perObject_) {
        std::vector<std::uint32_t> words = sources;
        for (std::uint32_t& word : words) word = block[word];
        own->uniforms_[uniform].words = own->keep(std::move(words));
    }
    return own;
}

}  // namespace plumbline
