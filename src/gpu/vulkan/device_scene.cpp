#include "gpu/vulkan/device_scene.h"

#include <algorithm>
#include <cstring>

#include "base/text.h"
#include "plumbline/base/error.h"
#include "scene/draw_order.h"

namespace plumbline::gpu {
namespace {

constexpr std::size_t kMaxScratchBytes = std::size_t{32} << 20;
constexpr std::size_t kObjectStride = 256;  // The largest alignment that a device may ask for.

std::shared_ptr<const LoadedShader> shaderOf(const BoundMaterial& material) {
    if (!material.material->gpuSource.empty())
        return LoadedShader::open(material.material->gpuSource);
    if (material.file) return material.file;
    if (auto twin = LoadedShader::openTwin(material.shader->id)) return twin;
    throw InputError("material " + inQuotes(material.name) + ": the shader " +
                     inQuotes(material.shader->id) +
                     " has no built-in HLSL; name its .shader file in \"gpu_source\"");
}

}  // namespace

DeviceScene::DeviceScene(const DrawList& list, bool exact, const Device& device,
                         ProgramCompiler& compiler, Pipelines& pipelines)
    : list_(list),
      colorUniforms_(list.colorPass),
      exact_(exact),
      device_(device),
      compiler_(compiler),
      pipelines_(pipelines),
      arena_(device),
      assets_(arena_) {
    if (list.shadowPass) addPass(*list.shadowPass);
    // With nothing in the map every lookup is exactly 1, which filtering would not give.
    const auto casts = [](const DeviceMaterial& material) { return material.program != nullptr; };
    if (passes_.empty() ||
        std::none_of(passes_[0].materials.begin(), passes_[0].materials.end(), casts)) {
        passes_.clear();
        colorUniforms_.shadow.mode = Shadows::None;
    }
    addPass(colorUniforms_);
    if (exact) texelsView_ = texels_.upload(arena_);
    writeObjects();
}

void DeviceScene::addPass(const PassUniforms& uniforms) {
    DevicePass& pass = passes_.emplace_back();
    pass.uniforms = &uniforms;
    pass.materials.resize(list_.materials.size());
    for (std::size_t i = 0; i < list_.materials.size(); ++i) {
        pass.materials[i] = prepareMaterial(list_.materials[i], uniforms);
    }
    for (const Draw& draw : list_.draws) {
        const Program* program = pass.materials[draw.material].program;
        if (program == nullptr) continue;
        const std::size_t wanted = draw.triangleCount * program->scratchBytesPerTriangle();
        scratchBytes_ = std::max(scratchBytes_, std::min(wanted, kMaxScratchBytes));
    }
    makeTargets(pass);
}

void DeviceScene::makeTargets(DevicePass& pass) {
    // Exact mode needs all four pixels of a quad to be real, even past the frame's edge.
    const auto side = [&](int pixels) {
        return static_cast<std::uint32_t>(exact_ ? pixels + pixels % 2 : pixels);
    };
    ImageShape shape = {kDepthFormat, side(pass.uniforms->view.width),
                        side(pass.uniforms->view.height)};
    const std::string what = pass.isShadowPass() ? "the shadow map" : "the frame";
    const VkPhysicalDeviceLimits& limits = device_.physical().limits;
    device_.require("the width of " + what, shape.width, limits.maxFramebufferWidth);
    device_.require("the height of " + what, shape.height, limits.maxFramebufferHeight);

    pass.depth = arena_.image(
        what, shape,
        VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT |
            (pass.isShadowPass() ? VK_IMAGE_USAGE_SAMPLED_BIT : VK_IMAGE_USAGE_TRANSFER_SRC_BIT));
    shape.format = kColorFormat;
    if (!pass.isShadowPass()) {
        pass.color = arena_.image(
            what, shape, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
    }
    const VkImageView views[] = {pass.depth.view, pass.color.view};
    const VkFramebufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
        .renderPass = pipelines_.renderPass(pass.isShadowPass(), true),
        .attachmentCount = pass.isShadowPass() ? 1u : 2u,
        .pAttachments = views,
        .width = shape.width,
        .height = shape.height,
        .layers = 1};
    pass.framebuffer = device_.create(arena_.lifetime(), info, device_.api().CreateFramebuffer,
                                      device_.api().DestroyFramebuffer);
}

DeviceMaterial DeviceScene::prepareMaterial(const BoundMaterial& material,
                                            const PassUniforms& uniforms) {
    const std::shared_ptr<const LoadedShader> shader = shaderOf(material);
    const ShaderPass* pass = shader->pass(uniforms.view.isShadowPass);
    if (pass == nullptr) return {};
    const MaterialBinding binding(material, *shader, list_.colorSpace);
    PassVariant variant = binding.variant(uniforms.view.isShadowPass, uniforms.shadow.mode);
    variant.isLenient = !material.material->gpuSource.empty();
    const Program& program = compiler_.compile(shader, variant, exact_);

    notes_.merge(binding.differencesFromCpu());
    if (program.route == Route::Prepass) {
        notes_.insert(device_.physical().info.name +
                      " has no geometry shaders, so that stage ran as a compute shader");
    }

    DeviceMaterial prepared;
    prepared.program = &program;
    prepared.layout = &pipelines_.layout(program);
    prepared.cull = requireOpaque(binding, shader->file(), *pass);
    // The scene's own check has warned about a material's own file.
    prepared.constants =
        writeConstants(program, binding, uniforms, shader == material.file ? nullptr : &notes_);
    for (const Resource& resource : program.bindings.resources()) {
        VkDescriptorImageInfo& info = prepared.resources[resource.binding];
        info.imageLayout = VK_IMAGE_LAYOUT_GENERAL;
        if (resource.kind == Resource::Kind::Sampler) {
            info.sampler = assets_.sampler(binding.sampler(*resource.variable));
        } else {
            info.imageView = assets_.texture(binding.texture(*resource.variable),
                                             resource.kind == Resource::Kind::TextureArray);
        }
    }
    return prepared;
}

VkBuffer DeviceScene::writeConstants(const Program& program, const MaterialBinding& binding,
                                     const PassUniforms& uniforms,
                                     std::set<std::string>* warnings) {
    const std::vector<ir::UniformWord>& wanted = program.bindings.uniforms();
    std::vector<std::uint32_t> words = binding.uniforms(wanted, uniforms, warnings);
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (wanted[i].role != ir::UniformWord::Role::Storage) continue;
        words[i] = texels_.add(binding.texture(*wanted[i].variable))[wanted[i].scalar];
    }
    words.insert(words.begin(), 0);
    words.resize((words.size() + 3) / 4 * 4);
    const std::size_t bytes = words.size() * sizeof(std::uint32_t);
    device_.require("the size in bytes of a shader's uniforms", bytes,
                    device_.physical().limits.maxUniformBufferRange);
    const DeviceBuffer buffer = arena_.hostBuffer(bytes, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    std::memcpy(buffer.memory, words.data(), bytes);
    return buffer.handle;
}

void DeviceScene::writeObjects() {
    device_.require("the number of draws", list_.draws.size(), UINT32_MAX / kObjectStride);
    const DeviceBuffer buffer =
        arena_.hostBuffer(list_.draws.size() * kObjectStride, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    for (std::size_t i = 0; i < list_.draws.size(); ++i) {
        const ObjectBlock block(list_.draws[i].uniforms);
        std::memcpy(buffer.memory + objectOffset(i), &block, sizeof block);
    }
    objects_ = buffer.handle;
}

std::uint32_t DeviceScene::objectOffset(std::size_t draw) const {
    return static_cast<std::uint32_t>(draw * kObjectStride);
}

VkDescriptorSet DeviceScene::descriptors(const DevicePass& pass, const Draw& draw) {
    const DeviceMaterial& material = pass.materials[draw.material];
    VkDescriptorSet& set = sets_[{&material, material.program->prepass ? draw.mesh : nullptr}];
    if (set != VK_NULL_HANDLE) return set;
    set = allocateSet(*material.layout);
    for (const VkDescriptorSetLayoutBinding& slot : material.layout->bindings) {
        const auto binding = static_cast<Binding>(slot.binding);
        VkDescriptorBufferInfo buffer = {};
        VkDescriptorImageInfo image = {};
        if (binding >= Binding::FirstFree) {
            image = material.resources.at(slot.binding);
        } else if (binding >= Binding::Texels) {
            image = imageFor(binding, pass);
        } else {
            buffer = {bufferFor(binding, material, *draw.mesh), 0,
                      binding == Binding::Object ? sizeof(ObjectBlock) : VK_WHOLE_SIZE};
        }
        const VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                            .dstSet = set,
                                            .dstBinding = slot.binding,
                                            .descriptorCount = 1,
                                            .descriptorType = slot.descriptorType,
                                            .pImageInfo = &image,
                                            .pBufferInfo = &buffer};
        device_.api().UpdateDescriptorSets(device_.handle(), 1, &write, 0, nullptr);
    }
    return set;
}

VkDescriptorSet DeviceScene::allocateSet(const ProgramLayout& layout) {
    const Api& api = device_.api();
    std::vector<VkDescriptorPoolSize> sizes;
    sizes.reserve(layout.bindings.size());
    for (const auto& binding : layout.bindings) sizes.push_back({binding.descriptorType, 1});
    const VkDescriptorPoolCreateInfo pool = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                             .maxSets = 1,
                                             .poolSizeCount = countOf(sizes),
                                             .pPoolSizes = sizes.data()};
    const VkDescriptorSetAllocateInfo info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = device_.create(arena_.lifetime(), pool, api.CreateDescriptorPool,
                                         api.DestroyDescriptorPool),
        .descriptorSetCount = 1,
        .pSetLayouts = &layout.set};
    VkDescriptorSet set = VK_NULL_HANDLE;
    check(api.AllocateDescriptorSets(device_.handle(), &info, &set), "bind a material");
    return set;
}

VkBuffer DeviceScene::bufferFor(Binding binding, const DeviceMaterial& material, const Mesh& mesh) {
    const std::vector<MeshAttribute>& attributes = material.program->attributes;
    const std::uint32_t limit = device_.physical().limits.maxStorageBufferRange;
    switch (binding) {
        case Binding::Constants: return material.constants;
        case Binding::Object: return objects_;
        case Binding::Mesh:
            device_.require("the size in bytes of a mesh's vertices",
                            mesh.positions.size() * attributes.size() * sizeof(Vec4), limit);
            return assets_.vertices(mesh, attributes);
        case Binding::Indices:
            device_.require("the size in bytes of a mesh's indices",
                            mesh.indices.size() * sizeof(std::uint32_t), limit);
            return assets_.indices(mesh);
        default: break;
    }
    VkBuffer& scratch = scratch_[binding];
    if (scratch == VK_NULL_HANDLE) scratch = arena_.scratchBuffer(scratchBytes_).handle;
    return scratch;
}

VkDescriptorImageInfo DeviceScene::imageFor(Binding binding, const DevicePass& pass) {
    if (binding == Binding::ShadowSampler) return {assets_.shadowSampler()};
    if (binding == Binding::Texels) return {VK_NULL_HANDLE, texelsView_, VK_IMAGE_LAYOUT_GENERAL};
    if (&pass != &passes_.front()) {
        return {VK_NULL_HANDLE, passes_.front().depth.view, VK_IMAGE_LAYOUT_GENERAL};
    }
    if (noShadowMap_ == VK_NULL_HANDLE) {
        const DeviceImage map =
            arena_.image("the shadow map", {kDepthFormat},
                         VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
        uploadRows(device_, map, {}, sizeof(float),
                   [](std::byte* depth) { std::memset(depth, 0, sizeof(float)); });
        noShadowMap_ = map.view;
    }
    return {VK_NULL_HANDLE, noShadowMap_, VK_IMAGE_LAYOUT_GENERAL};
}

}  // namespace plumbline::gpu
