// The IR as text, for tests and for people who work on the compiler.
#pragma once

#include <string>

#include "ir/code.h"

namespace plumbline::ir {

/// As HLSL, with every conversion written out and every operation in brackets.
std::string print(const Module& module);
/// An instruction a line, with constants and uniforms written where they are used.
std::string print(const Code& code);

}  // namespace plumbline::ir
