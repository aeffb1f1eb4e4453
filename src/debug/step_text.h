// A shader's steps, as lines to read.
#pragma once

#include <span>
#include <string>

#include "debug/trace_report.h"

namespace plumbline {

/// "0.5" or "(0.5, 1)", with the digits that read back as the same floats.
std::string floatsText(std::span<const float> floats);
/// The same, with integers and bools as those.
std::string valueText(const NamedValue& named);
/// "made by 0 / 0 at Wall.shader:31:20, and it reaches the output".
std::string nanText(const NanOrigin& nan);
/// `text` with spaces after it, up to `width`.
std::string padded(std::string text, std::size_t width);

/// A heading with the source files, then the steps. Empty if there are none.
std::string stepsText(std::span<const TraceStep> steps, Detail detail);
/// A line for each hazard before any discard.
std::string hazardsText(std::span<const TraceStep> steps);

}  // namespace plumbline
