// sRGB decoding and its inverse, for the codes of one bit depth.
#pragma once

#include <cstdint>
#include <vector>

namespace plumbline {

class SrgbTable {
public:
    /// For 8 or 16 bits. Built on first use.
    static const SrgbTable& forBits(int bits);

    double linear(std::uint32_t code) const { return linear_[code]; }
    /// The same values, rounded to float.
    const float* floats() const { return floats_.data(); }

    /// The nearest code to a linear value from 0 to 1, measured after encoding. Ties go up.
    std::uint32_t nearestCode(double value) const {
        // A bin is narrower than the narrowest code, so it holds at most one bound.
        const std::uint32_t code = firstCode_[static_cast<std::int32_t>(value * bins_)];
        return code + (value >= upperBound_[code] ? 1 : 0);
    }

private:
    explicit SrgbTable(int bits);

    std::vector<double> linear_;
    std::vector<float> floats_;
    std::vector<double> upperBound_;  ///< The linear value at which the next code takes over.
    double bins_;
    std::vector<std::uint16_t> firstCode_;  ///< For each of `bins_` equal steps of linear value.
};

}  // namespace plumbline
