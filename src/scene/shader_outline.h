// A C++ shader with passes as ShaderLab without code, so that its properties, keywords, state and
// uniforms are bound just as a .shader file's are.
#pragma once

#include "shader/registry.h"
#include "shaderlab/compiled_pass.h"

namespace plumbline {

struct ShaderOutline {
    ShaderFile file;
    std::vector<const RegisteredShader*> passes;  ///< For each of the file's.
    const RegisteredShader* shadowCaster = nullptr;
    std::map<std::string, bool> fixedKeywords;  ///< Whether each was on.

    const RegisteredShader& kernelsOf(const PassVariant& variant) const {
        return variant.isShadowPass ? *shadowCaster : *passes[variant.pass.value_or(0)];
    }
};

/// The three macros that the engine defines count as keywords.
bool isKeywordOn(const std::string& name, const PassVariant& variant);

/// Null for any other shader. Throws InputError for a state that is not ShaderLab.
const ShaderOutline* outlineOf(const ShaderInfo& shader);

}  // namespace plumbline
