#pragma once

#include <array>
#include <cstdint>

#include "ir/op.h"

namespace plumbline::ir {

/// The bits that running a pure operation gives, with true as all ones. Call it in a
/// system::ShaderFloatMode.
std::uint32_t fold(Op op, const std::array<std::uint32_t, 3>& operands);

}  // namespace plumbline::ir
