// What the order of drawing has to know of a material, whether its shader is C++ or a file.
#pragma once

#include "scene/environment.h"
#include "shaderlab/shader_file.h"

namespace plumbline {

struct MaterialPass {
    ShaderPass::Role role = ShaderPass::Role::Forward;
    RenderState state = {};
    std::string grabName = {};
    bool isDisabled = false;
};

struct MaterialPasses {
    std::vector<MaterialPass> passes;  ///< Draw::pass counts in these.
    int queue = kGeometryQueue;
    bool takesMoreLights = false;
    bool readsDepthTexture = false;
    bool readsOpaqueTexture = false;
    /// The Built-in pipeline draws the depth texture with shadow casters, so it needs one.
    bool showsInDepthTexture = true;
    bool isCasterDisabled = false;
    bool mayMoveDepth = true;  ///< False if no pass can write SV_Depth.
    bool mayReadTime = true;   ///< Only a .shader file is known not to.
};

/// Null for a C++ shader without passes.
const ShaderFile* shaderLabOf(const BoundMaterial& material);

/// `shadows` is None if nothing casts one. Throws InputError.
MaterialPasses passesOf(const BoundMaterial& material, const Environment& environment,
                        Shadows shadows);

/// The light's kind of shadow, or None if none of the materials can cast one.
Shadows shadowsCastBy(std::span<const BoundMaterial> materials, Shadows shadows);

/// Whether any of the list's shaders may read the time.
bool mayReadTime(const DrawList& list);

}  // namespace plumbline
