// The stand-ins' functions, structs and uniforms that include/plumbline/urp/ has too, with the same
// bits. A translation uses those, and does not write them out.
#pragma once

#include "ir/module.h"

namespace plumbline::translate {

/// How many of the call's arguments urp/'s function of that name takes, if there is one.
std::optional<std::size_t> urpArguments(const ir::Expression& call);
bool isUrpStruct(const ir::Aggregate& parts);
/// The call that gives an engine uniform, or "".
std::string urpUniform(const ir::Variable& uniform);

}  // namespace plumbline::translate
