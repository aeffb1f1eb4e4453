#pragma once

namespace plumbline {

/// Throws the InputError for a shader that has left a PL_IF by a jump on SIMD lanes.
[[noreturn]] void refuseJumpOnLanes(const char* shader);

}  // namespace plumbline
