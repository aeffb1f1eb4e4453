#pragma once

#include <limits>

namespace plumbline {

/// Float to UNORM, D3D11.3 section 3.2.3.6: NaN gives 0, and halves round up. T is std::uint8_t or
/// std::uint16_t. A float times the largest code is exact in double, so this rounds only once.
template <class T>
T toUnorm(double value) {
    const double positive = value > 0 ? value : 0;
    const double clamped = positive < 1 ? positive : 1;
    // NOLINTNEXTLINE(bugprone-incorrect-roundings)
    return static_cast<T>(static_cast<int>(clamped * std::numeric_limits<T>::max() + 0.5));
}

}  // namespace plumbline
