// The rules that the IR keeps. Breaking one is the compiler's fault, so these throw
// std::logic_error, which names the rule.
#pragma once

#include "ir/code.h"

namespace plumbline::ir {

void validate(const Module& module);
void validate(const Code& code);

}  // namespace plumbline::ir
