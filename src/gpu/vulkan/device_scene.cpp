#include "gpu/vulkan/device_scene.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/text.h"
#include "plumbline/base/error.h"
#include "scene/frame_copy.h"
#include "scene/material_passes.h"
#include "scene/shadow_map.h"

namespace plumbline::gpu {
namespace {

constexpr std::size_t kMaxScratchBytes = std::size_t{32} << 20;
constexpr std::size_t kObjectStride = 256;  // The largest alignment that a device may ask for.

std::shared_ptr<const LoadedShader> shaderOf(const BoundMaterial& material) {
    if (!material.material->gpuSource.empty())
        return LoadedShader::open(material.material->gpuSource);
    if (material.file) return material.file;
    if (auto bundled = LoadedShader::openBundled(material.shader->id)) return bundled;
    throw InputError("material " + inQuotes(material.name) + ": the shader " +
                     inQuotes(material.shader->id) +
                     " has no HLSL source; name its .shader file in \"gpu_source\"");
}

/// The CPU's shader decides which passes are drawn, so a `gpu_source` must have the same ones.
void requireSamePasses(const BoundMaterial& material, const ShaderFile& source,
                       const MaterialPasses& cpu) {
    bool areSame = source.passes.size() >= cpu.passes.size();
    for (std::size_t i = 0; areSame && i < source.passes.size(); ++i)
        areSame = source.passes[i].role ==
                  (i < cpu.passes.size() ? cpu.passes[i].role : ShaderPass::Role::ForwardAdd);
    if (areSame) return;
    failAt(source.passes.back().place, "these passes are not those of the shader " +
                                           inQuotes(material.shader->id) +
                                           R"(; to draw them all, name this file in "shader")");
}

FrameTextures placesForCopies(const DrawList& list) {
    FrameTextures places;
    if (list.copies.empty()) return places;
    Frame blank;
    blank.width = list.colorPass.view.width;
    blank.height = list.colorPass.view.height;
    blank.color.assign(std::size_t(blank.width) * blank.height, {});
    blank.depth.assign(blank.color.size(), 0);
    std::map<std::string, std::shared_ptr<const Texture>> byName;
    for (const FrameCopy& copy : list.copies) {
        std::shared_ptr<const Texture>& place = byName[copy.name];
        if (!place) place = copyFrame(copy, blank, list.colorPass.view);
        places.push_back(place);
    }
    return places;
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
      assets_(arena_),
      copies_(placesForCopies(list)) {
    for (const std::shared_ptr<const Texture>& place : copies_) texels_.addReplaceable(*place);
    addShadowPasses();
    if (!list.copies.empty() && list.copies[0].kind == FrameCopy::Kind::Depth)
        addPass(DevicePass::Role::DepthTexture, colorUniforms_, list.depthDraws);
    addPass(DevicePass::Role::Color, colorUniforms_, list.draws);
    if (exact) texelsView_ = texels_.upload(arena_);
    writeObjects();
}

void DeviceScene::addShadowPasses() {
    for (const ShadowCascade& cascade : list_.cascades)
        addPass(DevicePass::Role::Shadow, cascade.pass, cascade.casters);
    // With nothing in the map every lookup is exactly 1, which filtering would not give.
    if (std::ranges::all_of(passes_, [](const DevicePass& pass) { return pass.draws.empty(); })) {
        passes_.clear();
        colorUniforms_.shadow.mode = Shadows::None;
    } else if (passes_.size() == 1) {
        shadowMap_ = passes_[0].depth;
    } else {
        const auto size = static_cast<std::uint32_t>(colorUniforms_.shadow.size);
        shadowMap_ = arena_.image("the shadow map", {kDepthFormat, size, size},
                                  VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT);
    }
}

void DeviceScene::gatherCascades() {
    if (list_.cascades.size() == 1) return;
    const std::uint32_t size = shadowMap_.shape.width;
    std::vector<float> map(std::size_t{size} * size);
    for (std::size_t i = 0; i < list_.cascades.size(); ++i) {
        const int side = list_.cascades[i].pass.view.width;
        std::vector<float> depths(static_cast<std::size_t>(side) * side);
        downloadImage(device_, passes_[i].depth, side, side,
                      std::as_writable_bytes(std::span(depths)));
        copyIntoShadowMap(list_.cascades[i], depths, map);
    }
    const std::size_t bytes = map.size() * sizeof(float);
    uploadRows(device_, shadowMap_, {.count = size}, bytes,
               [&](std::byte* texels) { std::memcpy(texels, map.data(), bytes); });
}

void DeviceScene::addPass(DevicePass::Role role, const PassUniforms& uniforms,
                          std::span<const Draw> draws) {
    DevicePass& pass = passes_.emplace_back();
    pass.role = role;
    pass.uniforms = &uniforms;
    bool isOpaque = true;
    bool usesStencil = false;
    for (const Draw& draw : draws) {
        const RenderState state = stateOf(draw, pass);
        isOpaque &= state.isOpaque();
        usesStencil |= state.usesStencil();
    }
    const bool isShadowPass = role == DevicePass::Role::Shadow;
    if (role == DevicePass::Role::Color) pass.format = targetFormatOf(list_.environment->scene);
    pass.isMerged = exact_ && !isShadowPass && !(isOpaque && pass.format.isPlain());
    if (pass.isMerged && !device_.physical().hasFragmentStores) {
        throw EnvironmentError(
            "for blending, stencils, MSAA and formats, exact mode needs fragmentStoresAndAtomics, "
            "which " +
            inQuotes(device_.physical().info.name) + " lacks; use native mode, or lavapipe");
    }
    if (!isShadowPass && !pass.isMerged)
        pass.attachments = attachmentsFor(device_, pass.format, usesStencil);

    for (const Draw& draw : draws) {
        const auto [entry, isNew] = pass.materials.try_emplace(uniformsKeyOf(draw));
        if (isNew) entry->second = prepareMaterial(draw, pass);
        const Program* program = entry->second.program;
        if (program == nullptr) continue;
        pass.draws.push_back({&draw, &entry->second, 0});
        const std::size_t wanted = draw.triangleCount * program->scratchBytesPerTriangle();
        scratchBytes_ = std::max(scratchBytes_, std::min(wanted, kMaxScratchBytes));
    }
    makeTargets(pass);
}

// A `gpu_source` is drawn with its own state, so that a difference from the CPU's shows.
RenderState DeviceScene::stateOf(const Draw& draw, const DevicePass& pass) const {
    const BoundMaterial& material = list_.materials[draw.material];
    if (pass.role != DevicePass::Role::Color || material.material->gpuSource.empty())
        return draw.state;
    const std::shared_ptr<const LoadedShader> source = shaderOf(material);
    requireSamePasses(material, source->file(),
                      passesOf(material, *list_.environment, pass.uniforms->shadow.mode));
    return MaterialBinding(material, source->file(), *list_.environment)
        .state(source->file().passes[draw.pass]);
}

void DeviceScene::makeTargets(DevicePass& pass) {
    // Exact mode needs all four pixels of a quad to be real, even past the frame's edge.
    const auto side = [&](int pixels) {
        return static_cast<std::uint32_t>(exact_ ? pixels + pixels % 2 : pixels);
    };
    const bool isShadowPass = pass.role == DevicePass::Role::Shadow;
    const Attachments& attachments = pass.attachments;
    ImageShape shape = {attachments.depth, side(pass.uniforms->view.width),
                        side(pass.uniforms->view.height)};
    const std::string what = isShadowPass ? "the shadow map" : "the frame";
    const VkPhysicalDeviceLimits& limits = device_.physical().limits;
    device_.require("the width of " + what, shape.width, limits.maxFramebufferWidth);
    device_.require("the height of " + what, shape.height, limits.maxFramebufferHeight);

    std::vector<VkImageView> views;
    const auto addImages = [&](VkSampleCountFlagBits samples, VkImageUsageFlags usage) {
        shape.samples = samples;
        shape.format = attachments.depth;
        pass.depth = arena_.image(what, shape, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT | usage);
        views.push_back(pass.depth.view);
        if (!attachments.hasColor()) return;
        shape.format = attachments.color;
        pass.color = arena_.image(what, shape, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | usage);
        views.push_back(pass.color.view);
    };
    if (attachments.isMultisampled()) addImages(attachments.samples, 0);
    addImages(VK_SAMPLE_COUNT_1_BIT,
              VK_IMAGE_USAGE_TRANSFER_SRC_BIT | (isShadowPass ? VK_IMAGE_USAGE_SAMPLED_BIT : 0));
    const VkFramebufferCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
        .renderPass = pipelines_.renderPass(pass.attachments, true),
        .attachmentCount = countOf(views),
        .pAttachments = views.data(),
        .width = shape.width,
        .height = shape.height,
        .layers = 1};
    pass.framebuffer = device_.create(arena_.lifetime(), info, device_.api().CreateFramebuffer,
                                      device_.api().DestroyFramebuffer);
}

DeviceMaterial DeviceScene::prepareMaterial(const Draw& draw, const DevicePass& pass) {
    const BoundMaterial& material = list_.materials[draw.material];
    const std::shared_ptr<const LoadedShader> shader = shaderOf(material);
    const bool isShadowPass = pass.role == DevicePass::Role::Shadow;
    if (shader->pass(isShadowPass) == nullptr) return {};
    const MaterialBinding binding(material, shader->file(), *list_.environment);
    PassVariant variant = binding.variant(isShadowPass ? std::nullopt : std::optional(draw.pass),
                                          pass.uniforms->shadow.mode, draw.lights);
    variant.isLenient = !material.material->gpuSource.empty();
    const Program& program = compiler_.compile(shader, variant,
                                               pass.isMerged ? ProgramKind::ExactMerged
                                               : exact_      ? ProgramKind::Exact
                                                             : ProgramKind::Native);
    const EngineValues engine(*list_.environment, *pass.uniforms, lightingOf(shader->pass(variant)),
                              draw.lights,
                              std::span(copies_).first(isShadowPass ? 0 : draw.copies));

    notes_.merge(binding.differencesFromCpu());
    if (program.route == Route::Prepass) {
        notes_.insert(device_.physical().info.name +
                      " has no geometry shaders, so that stage ran as a compute shader");
    }

    DeviceMaterial prepared;
    prepared.program = &program;
    prepared.layout = &pipelines_.layout(program);
    prepared.state = isShadowPass ? binding.state(shader->pass(variant)) : stateOf(draw, pass);
    // The scene's own check has warned about a material's own file.
    std::set<std::string>* warnings = shader == material.file ? nullptr : &notes_;
    prepared.constants = writeConstants(program, binding, engine, warnings);
    for (const Resource& resource : program.bindings.resources()) {
        VkDescriptorImageInfo& info = prepared.resources[resource.binding];
        info.imageLayout = VK_IMAGE_LAYOUT_GENERAL;
        if (resource.kind == Resource::Kind::Sampler) {
            info.sampler = assets_.sampler(binding.sampler(*resource.variable, engine));
        } else {
            info.imageView = assets_.texture(binding.texture(*resource.variable, engine, warnings),
                                             resource.kind == Resource::Kind::TextureArray);
        }
    }
    return prepared;
}

VkBuffer DeviceScene::writeConstants(const Program& program, const MaterialBinding& binding,
                                     const EngineValues& engine, std::set<std::string>* warnings) {
    const std::vector<ir::UniformWord>& wanted = program.bindings.uniforms();
    std::vector<std::uint32_t> words = binding.uniforms(wanted, engine, warnings);
    for (std::size_t i = 0; i < wanted.size(); ++i) {
        if (wanted[i].role != ir::UniformWord::Role::Storage) continue;
        words[i] =
            texels_.add(binding.texture(*wanted[i].variable, engine, warnings))[wanted[i].scalar];
    }
    words.resize((words.size() / 4 + 1) * 4);  // Whole vectors, and at least one.
    const std::size_t bytes = words.size() * sizeof(std::uint32_t);
    device_.require("the size in bytes of a shader's uniforms", bytes,
                    device_.physical().limits.maxUniformBufferRange);
    const DeviceBuffer buffer = arena_.hostBuffer(bytes, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    std::memcpy(buffer.memory, words.data(), bytes);
    return buffer.handle;
}

void DeviceScene::writeObjects() {
    std::size_t count = 0;
    for (const DevicePass& pass : passes_) count += pass.draws.size();
    device_.require("the number of draws", count, UINT32_MAX / kObjectStride);
    const DeviceBuffer buffer =
        arena_.hostBuffer(count * kObjectStride, VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
    std::uint32_t offset = 0;
    for (DevicePass& pass : passes_) {
        for (DeviceDraw& draw : pass.draws) {
            const ObjectBlock block(draw.draw->uniforms);
            std::memcpy(buffer.memory + offset, &block, sizeof block);
            draw.objectOffset = std::exchange(offset, offset + kObjectStride);
        }
    }
    objects_ = buffer.handle;
}

void DeviceScene::copyFrame(std::size_t copy, const Frame& frame) {
    const auto contents = plumbline::copyFrame(list_.copies[copy], frame, list_.colorPass.view);
    exact_ ? texels_.replace(device_, *copies_[copy], *contents)
           : assets_.replace(*copies_[copy], *contents);
}

VkDescriptorSet DeviceScene::descriptors(const DevicePass& pass, const DeviceDraw& draw,
                                         const MergeBuffers& merge) {
    const DeviceMaterial& material = *draw.material;
    VkDescriptorSet& set =
        sets_[{&material, material.program->prepass ? draw.draw->mesh : nullptr, merge.target}];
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
            buffer = {bufferFor(binding, draw, merge), 0,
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

VkBuffer DeviceScene::bufferFor(Binding binding, const DeviceDraw& draw,
                                const MergeBuffers& merge) {
    const DeviceMaterial& material = *draw.material;
    const Mesh& mesh = *draw.draw->mesh;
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
        case Binding::Bins: return merge.bins;
        case Binding::Fragments: return merge.fragments;
        case Binding::Target: return merge.target;
        default: return scratch(binding).handle;
    }
}

const DeviceBuffer& DeviceScene::scratch(Binding binding) {
    DeviceBuffer& buffer = scratch_[binding];
    if (buffer.handle != VK_NULL_HANDLE) return buffer;
    const bool isRead = binding == Binding::Triangles &&
                        std::any_of(passes_.begin(), passes_.end(),
                                    [](const DevicePass& pass) { return pass.isMerged; });
    return buffer = isRead ? arena_.hostBuffer(scratchBytes_, VK_BUFFER_USAGE_STORAGE_BUFFER_BIT)
                           : arena_.scratchBuffer(scratchBytes_);
}

VkDescriptorImageInfo DeviceScene::imageFor(Binding binding, const DevicePass& pass) {
    if (binding == Binding::ShadowSampler) return {assets_.shadowSampler()};
    if (binding == Binding::Texels) return {VK_NULL_HANDLE, texelsView_, VK_IMAGE_LAYOUT_GENERAL};
    if (pass.role != DevicePass::Role::Shadow && shadowMap_.view != VK_NULL_HANDLE) {
        return {VK_NULL_HANDLE, shadowMap_.view, VK_IMAGE_LAYOUT_GENERAL};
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
