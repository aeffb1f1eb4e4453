// The names that HLSL has for its types, and the words that it reserves.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/token.h"
#include "ir/type.h"

namespace plumbline::compiler {

/// The type that a word names by itself. Throws UnsupportedCode for one that Plumbline lacks.
std::optional<ir::Type> builtInType(const Token& name, bool hasFixed);
/// The type names that an error may suggest.
std::vector<std::string> commonTypeNames();

bool isReservedWord(const Token& name);
/// Throws UnsupportedCode if the word begins something that Plumbline leaves out of the language.
void refuseUnsupportedWord(const Token& word);

}  // namespace plumbline::compiler
