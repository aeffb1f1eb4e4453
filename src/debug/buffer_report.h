// A buffer's scale and legend, for people and for scripts.
#pragma once

#include <string>

#include "base/json.h"
#include "plumbline/debug/buffers.h"

namespace plumbline {

/// A line, and an indented one for each entry of the legend. It does not end in a newline.
std::string bufferText(const DebugBuffer& buffer);
Json bufferJson(const DebugBuffer& buffer);

}  // namespace plumbline
