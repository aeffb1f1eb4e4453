#include "gpu/program/bindings.h"

#include "scene/material_binding.h"

namespace plumbline::gpu {

emit::SpirvWords Bindings::emit(const ir::Code& code, emit::StageInterface pipeline,
                                const emit::DeviceTraits* exactOn) {
    pipeline.locateUniform = [this](const ir::UniformWord& word) { return locate(word); };
    pipeline.bindingOf = [this](const ir::Variable& variable, bool asSampler) {
        return bind(variable, asSampler);
    };
    for (ir::Value value = 0; value < code.size(); ++value) {
        const ir::Op op = code[value].op;
        if (op == ir::Op::LoadRow || op == ir::Op::StoreRow)
            use(static_cast<Binding>(code.constantOperand(value, 0)));
        if (op == ir::Op::ShadowTap) {
            pipeline.shadowMapBinding = use(Binding::ShadowMap);
            pipeline.shadowSamplerBinding = use(Binding::ShadowSampler);
        }
    }
    std::optional<emit::ExactMode> exact;
    if (exactOn != nullptr)
        exact = {*exactOn, {emit::UniformLocation::kPushConstants, offsetof(BatchBlock, zero) / 4}};
    return emitSpirv(code, pipeline, exact);
}

std::uint32_t Bindings::use(Binding binding) {
    fixed_.insert(binding);
    return static_cast<std::uint32_t>(binding);
}

emit::UniformLocation Bindings::locate(const ir::UniformWord& word) {
    if (word.variable->place.isMachinery())
        return {emit::UniformLocation::kPushConstants, static_cast<std::uint32_t>(word.scalar)};
    if (const std::optional<std::uint32_t> index = ObjectBlock::indexOf(word))
        return {use(Binding::Object), *index};
    const auto [entry, isNew] =
        wordOf_.try_emplace(word, static_cast<std::uint32_t>(uniforms_.size()));
    if (isNew) uniforms_.push_back(word);
    return {use(Binding::Constants), entry->second};
}

std::uint32_t Bindings::bind(const ir::Variable& variable, bool asSampler) {
    if (variable.place.isMachinery())
        return use(variable.name == "plTexels" ? Binding::Texels : Binding::ShadowMap);
    const bool isArray = variable.type.is(ir::Object::Texture1DArray) ||
                         variable.type.is(ir::Object::Texture2DArray);
    const Resource::Kind kind = asSampler ? Resource::Kind::Sampler
                                : isArray ? Resource::Kind::TextureArray
                                          : Resource::Kind::Texture;
    for (const Resource& resource : resources_) {
        if (resource.variable == &variable && resource.kind == kind) return resource.binding;
    }
    const auto binding = static_cast<std::uint32_t>(static_cast<std::size_t>(Binding::FirstFree) +
                                                    resources_.size());
    resources_.push_back({&variable, kind, binding});
    return binding;
}

}  // namespace plumbline::gpu
