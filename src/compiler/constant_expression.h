// Integer expressions, as in #if, an array's size or [unroll(N)].
#pragma once

#include <cstdint>
#include <functional>

#include "compiler/token.h"

namespace plumbline {

/// C's operators on 64-bit integers, wrapping on overflow. `valueOf` gives a name's value, or
/// throws. `place` is for the error if there are no tokens.
std::int64_t evaluateConstant(TokenSpan tokens, const Place& place,
                              const std::function<std::int64_t(const Token& name)>& valueOf);

}  // namespace plumbline
