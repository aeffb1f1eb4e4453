// The two images that a golden check compares. Depth bits are compared as the floats they hold.
#pragma once

#include <filesystem>

#include "plumbline/validate/outputs.h"

namespace plumbline {

/// Throws InputError.
Image readGolden(const std::filesystem::path& golden, Output output);
Image imageForGolden(const Frame& frame, Output output, int threads);

}  // namespace plumbline
