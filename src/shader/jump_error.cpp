#include "shader/jump_error.h"

#include <string>

#include "plumbline/base/error.h"

namespace plumbline {

void refuseJumpOnLanes(const char* shader) {
    throw InputError(
        "shader \"" + std::string(shader) +
        "\" leaves a PL_IF by return, break or goto, which SIMD lanes cannot "
        "follow; assign to a variable instead, use PL_BREAK_IF, or build it without SIMD");
}

}  // namespace plumbline
