// Integer expressions, as in #if.
#pragma once

#include <cstdint>
#include <functional>

#include "compiler/token.h"

namespace plumbline {

/// Higher binds tighter; 0 for a token that is no binary operator.
int precedenceOf(const Token& token);

/// C's operators on 64-bit integers, wrapping on overflow. `valueOf` gives a name's value, or
/// throws. `place` is for the error if there are no tokens.
std::int64_t evaluateConstant(TokenSpan tokens, const Place& place,
                              const std::function<std::int64_t(const Token& name)>& valueOf);

}  // namespace plumbline
