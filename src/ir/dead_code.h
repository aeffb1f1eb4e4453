#pragma once

#include "ir/code.h"

namespace plumbline::ir {

/// Keeps what an output, a discard or an emitted vertex depends on, with the slots, tables and
/// uniforms that it uses. Instructions that are `Op::None` go too.
Code withoutDeadCode(const Code& code);

}  // namespace plumbline::ir
