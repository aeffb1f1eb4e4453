// The values of number tokens.
#pragma once

#include <cstdint>
#include <optional>

#include "compiler/token.h"

namespace plumbline {

/// Decimal, octal or hexadecimal, with any "u" or "l". Nothing for other tokens.
std::optional<std::int64_t> integerValue(const Token& token);

/// The nearest float to a decimal number with any "f" or "h", as a C++ compiler would round it.
std::optional<float> floatValue(const Token& token);

/// Takes a number and any sign before it. Throws InputError if there is none.
float readSignedNumber(TokenCursor& in);

}  // namespace plumbline
