#include "base/wording.h"

#include <array>
#include <charconv>

namespace plumbline {
namespace {

template <class T>
std::string digitsOf(T value) {
    std::array<char, 32> text = {};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

}  // namespace

std::string shortestText(float value) { return digitsOf(value); }
std::string shortestText(double value) { return digitsOf(value); }

std::string countText(std::int64_t count, std::string_view noun) {
    return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string percentText(std::int64_t part, std::int64_t whole) {
    if (part == 0) return "0%";
    const std::int64_t hundredths = part * 10000 / whole;
    return hundredths == 0 ? "under 0.01%"
                           : shortestText(static_cast<double>(hundredths) / 100) + "%";
}

std::string pixelText(Pixel pixel) {
    return std::to_string(pixel.x) + "," + std::to_string(pixel.y);
}

std::string sizeText(int width, int height) {
    return std::to_string(width) + "x" + std::to_string(height);
}

}  // namespace plumbline
