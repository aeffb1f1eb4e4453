#include "mesh/decimal.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <limits>

namespace plumbline {
namespace {

constexpr std::array<double, 16> kNegativePowersOfTen = {1,     1e-1,  1e-2,  1e-3, 1e-4,  1e-5,
                                                         1e-6,  1e-7,  1e-8,  1e-9, 1e-10, 1e-11,
                                                         1e-12, 1e-13, 1e-14, 1e-15};
constexpr int kLargestFloatExponent = std::numeric_limits<float>::max_exponent10;

/// 0 if there are no digits, or too many.
template <class Integer>
Integer digitsValue(std::string_view digits) {
    Integer value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
}

float floatPowerOfTen(int exponent) {
    double power = 1;
    for (int i = std::abs(exponent); i > 0; --i) power *= 10;
    return static_cast<float>(exponent < 0 ? 1 / power : power);
}

/// `word` is a well-formed number without a sign.
float roundedInParts(std::string_view word) {
    int exponent = 0;
    const auto mark =
        std::find_if(word.begin(), word.end(), [](char c) { return (c | 0x20) == 'e'; });
    if (mark != word.end()) {
        const std::string_view digits(mark + 1, word.end());
        exponent = digitsValue<int>(digits.substr(digits.starts_with('+') ? 1 : 0));
        exponent = std::clamp(exponent, -2 * kLargestFloatExponent, kLargestFloatExponent);
        word = {word.begin(), mark};
    }
    const std::size_t point = word.find('.');
    auto value = static_cast<float>(digitsValue<std::uint64_t>(word.substr(0, point)));
    if (point != std::string_view::npos) {
        const std::string_view fraction = word.substr(point + 1, kNegativePowersOfTen.size() - 1);
        value += static_cast<float>(static_cast<double>(digitsValue<std::uint64_t>(fraction)) *
                                    kNegativePowersOfTen[fraction.size()]);
    }
    return exponent == 0 ? value : value * floatPowerOfTen(exponent);
}

}  // namespace

std::optional<float> readDecimal(std::string_view word) {
    if (word.starts_with('+')) word.remove_prefix(1);
    double exact = 0;
    const char* end = word.data() + word.size();
    const auto result = std::from_chars(word.data(), end, exact);
    if (result.ec == std::errc::invalid_argument || result.ptr != end) return std::nullopt;

    constexpr float kInfinity = std::numeric_limits<float>::infinity();
    const bool negative = word.starts_with('-');
    if (result.ec == std::errc::result_out_of_range) {
        return word.find('-', 1) != std::string_view::npos ? 0 : negative ? -kInfinity : kInfinity;
    }
    exact = std::abs(exact);
    float magnitude = kInfinity;
    if (exact <= std::numeric_limits<float>::max()) {
        magnitude = roundedInParts(word.substr(negative ? 1 : 0));
        // Very long digits and far exponents are beyond that method.
        if (!(std::abs(magnitude - exact) <= exact * 1e-6 + 1e-15)) magnitude = float(exact);
    }
    return negative ? -magnitude : magnitude;
}

}  // namespace plumbline
