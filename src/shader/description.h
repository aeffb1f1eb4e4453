// Collecting a shader's declarations.
#pragma once

#include <list>

#include "plumbline/shader/pass_kernel.h"
#include "plumbline/shader/shader_info.h"

namespace plumbline {

/// What a pass asks for by name.
struct DeclaredValue {
    UniformDeclaration declaration = {};  ///< Its name and its others are gone: use those below.
    std::string name;
    std::vector<std::string> others;
};

struct PropertyAttributes {
    PropertyType declaredType = PropertyType::Float;  ///< ShaderInfo shows a toggle as one.
    std::vector<std::string> keywords;
    bool isToggle = false;
    bool isGamma = false;
};

struct PassDescription {
    struct StandIn {
        std::vector<std::uint32_t> words;
        UniformBinding binding;
    };

    std::vector<DeclaredValue> values;           ///< In the order of DrawInputs::uniforms.
    std::vector<PropertyAttributes> attributes;  ///< For each property.
    std::list<StandIn> standIns;                 ///< While it is being collected.
};

/// As `describeShader`.
ShaderInfo describePass(const PassKernel& scalarKernel, PassDescription& description);

/// Builds the shader once, with its properties declaring themselves. Throws InputError if two have
/// one name.
ShaderInfo describeShader(const Kernel& scalarKernel);

}  // namespace plumbline
