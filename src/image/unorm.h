#pragma once

#include <cstdint>
#include <limits>
#include <vector>

namespace plumbline {

/// Float to UNORM, D3D11.3 section 3.2.3.6: NaN gives 0, and halves round up. T is std::uint8_t or
/// std::uint16_t. A float times the largest value is exact in double, so this rounds only once.
template <class T>
T toUnorm(double value) {
    const double positive = value > 0 ? value : 0;
    const double clamped = positive < 1 ? positive : 1;
    // NOLINTNEXTLINE(bugprone-incorrect-roundings)
    return static_cast<T>(static_cast<int>(clamped * std::numeric_limits<T>::max() + 0.5));
}

/// For each value of a UNORM of up to 16 `bits`, the nearest value of T.
template <class T>
std::vector<T> stretchedValues(int bits) {
    const std::uint32_t largest = (1u << bits) - 1;
    std::vector<T> values(largest + 1);
    for (std::uint32_t value = 1; value <= largest; ++value) {
        values[value] =
            static_cast<T>((value * std::numeric_limits<T>::max() + largest / 2) / largest);
    }
    return values;
}

}  // namespace plumbline
