// What include/plumbline/urp/ has of the stand-ins for Unity's includes, with the same bits.
#pragma once

#include "ir/module.h"

namespace plumbline::translate {

/// How many of the call's arguments urp/'s function of that name takes, if there is one.
std::optional<std::size_t> urpArguments(const ir::Expression& call);
bool isUrpStruct(const ir::Aggregate& parts);
/// The call that gives an engine uniform, or "".
std::string urpUniform(const ir::Variable& uniform);

}  // namespace plumbline::translate
