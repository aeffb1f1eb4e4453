// Every shader that this process knows, with all its builds.
#pragma once

#include <string_view>
#include <vector>

#include "plumbline/shader/kernel.h"
#include "plumbline/shader/shader_info.h"

namespace plumbline {

struct RegisteredShader {
    ShaderInfo info;
    const Kernel* scalar = nullptr;
    std::vector<const Kernel*> builds;

    /// Null if the shader has no build of that name.
    const Kernel* build(std::string_view name) const;
};

/// Null if there is no such shader.
const RegisteredShader* findRegisteredShader(std::string_view id);

}  // namespace plumbline
