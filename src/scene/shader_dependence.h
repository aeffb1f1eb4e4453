// Whether a compiled pass's results can follow a change in its inputs, found from its scalar code.
// In doubt the answer is true, as for terms that would cancel or a branch that is never taken.
#pragma once

#include "scene/material_binding.h"

namespace plumbline {

/// Between two sets of uniforms for one pass, of which one may be upside down. The mirrored fill
/// rule and quads do not count, since they touch every shader.
bool mayDifferBetween(const CpuProgram& program, const MaterialBinding& binding,
                      const EngineValues& one, const EngineValues& other);

bool mayDependOn(const CpuProgram& program, MeshAttribute attribute);

}  // namespace plumbline
