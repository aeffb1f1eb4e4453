// Numbers in messages.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "plumbline/base/types.h"

namespace plumbline {

/// The shortest text that reads back as `value`.
std::string shortestText(float value);
std::string shortestText(double value);
/// "1 pixel", "2 pixels".
std::string countText(std::int64_t count, std::string_view noun);
/// "12.5%". Never "0%" for a part that is not empty, nor "100%" for one that is not the whole.
std::string percentText(std::int64_t part, std::int64_t whole);
/// "12,34", as --pixel takes it.
std::string pixelText(Pixel pixel);
/// "640x480", as --size takes it.
std::string sizeText(int width, int height);

}  // namespace plumbline
