// Which passes are drawn, and in what order.
#pragma once

#include "scene/material_binding.h"

namespace plumbline {

/// The pass's culling. Throws InputError unless it is the file's only one, and opaque.
Cull requireOpaque(const MaterialBinding& binding, const ShaderFile& file, const ShaderPass& pass);

}  // namespace plumbline
