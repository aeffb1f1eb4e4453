#include "texture/srgb_table.h"

#include "plumbline/base/portable_math.h"

namespace plumbline {

const SrgbTable& SrgbTable::forBits(int bits) {
    if (bits == 8) {
        static const SrgbTable narrow(8);
        return narrow;
    }
    static const SrgbTable wide(16);
    return wide;
}

SrgbTable::SrgbTable(int bits) : bins_(16 << bits) {
    // Dark codes are linear, so their means make exact ties, which rounding must not tip down.
    constexpr double kTieMargin = 1 - 1e-13;
    const int last = (1 << bits) - 1;
    for (int code = 0; code <= last; ++code) {
        linear_.push_back(portable::srgbToLinear(static_cast<double>(code) / last));
        floats_.push_back(static_cast<float>(linear_.back()));
        upperBound_.push_back(portable::srgbToLinear((code + 0.5) / last) * kTieMargin);
    }
    std::uint16_t code = 0;
    for (int bin = 0; bin <= bins_; ++bin) {
        while (bin / bins_ >= upperBound_[code]) ++code;
        firstCode_.push_back(code);
    }
}

}  // namespace plumbline
