// Which types FXC converts to which, and how it ranks those conversions between overloads.
#pragma once

#include <cstdint>

#include "ir/module.h"

namespace plumbline::compiler {

bool convertsImplicitly(const ir::Type& from, const ir::Type& to);
bool convertsByCast(const ir::Type& from, const ir::Type& to);
/// Whether the scalars that a conversion keeps also keep their types.
bool keepsScalarTypes(const ir::Type& from, const ir::Type& to);

/// Summed over a call's arguments, the lowest wins. Any number of one kind of conversion costs less
/// than one of the next kind.
std::uint64_t conversionCost(const ir::Expression& from, const ir::Type& to);

}  // namespace plumbline::compiler
