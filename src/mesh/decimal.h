// Numbers in the text of an OBJ or FBX file.
#pragma once

#include <optional>
#include <string_view>

namespace plumbline {

/// Empty if `word` is not a number. One that is too large for a float is infinite.
///
/// The whole part, the fraction and the power of ten are each rounded to a float before they are
/// combined. That can miss the nearest float by a step or two, but it is how release 1.0 read these
/// files, and its goldens hold the bits of every depth.
std::optional<float> readDecimal(std::string_view word);

}  // namespace plumbline
