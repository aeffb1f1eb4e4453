#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "plumbline/base/portable_math.h"

namespace plumbline {

/// Of the least float that is at least `value`, which is positive.
inline std::uint32_t bitsOfFirstFloatFrom(double value) {
    const auto nearest = static_cast<float>(value);
    return std::bit_cast<std::uint32_t>(nearest) + (nearest < value ? 1 : 0);
}

/// Linear float to the nearest 8-bit sRGB value, exactly, in one look-up.
///
/// The floats that share their top 16 bits round to at most two values. Their entry holds the lower
/// value in its upper half. Its lower half is a bias that carries into the value at the first float
/// that rounds to the next one.
class SrgbEncoder {
public:
    static const SrgbEncoder& instance() {
        static const SrgbEncoder encoder;
        return encoder;
    }

    SrgbEncoder() {
        std::uint32_t code = 0;
        std::uint32_t next = firstFloatOf(1);
        for (std::uint32_t i = 0; i < table_.size(); ++i) {
            const std::uint32_t start = kDarkestBits + (i << 16);
            const std::uint32_t end = start + 0x10000;
            table_[i] = code << 16;
            if (code == 255 || next >= end) continue;
            table_[i] += end - next;
            next = firstFloatOf(++code + 1);
        }
    }

    /// The bits of `linear` within the table's range. NaN gives black.
    static std::uint32_t clampedBits(float linear) {
        const float lit = linear > kDarkest ? linear : kDarkest;
        return std::bit_cast<std::uint32_t>(lit < 1 ? lit : 1.0f) - kDarkestBits;
    }

    std::uint8_t code(std::uint32_t clampedBits) const {
        return static_cast<std::uint8_t>((table_[clampedBits >> 16] + (clampedBits & 0xffff)) >>
                                         16);
    }

private:
    static constexpr float kDarkest = 0x1p-13f;  // It still rounds to 0.
    static constexpr auto kDarkestBits = std::bit_cast<std::uint32_t>(kDarkest);

    static std::uint32_t firstFloatOf(std::uint32_t code) {
        return bitsOfFirstFloatFrom(portable::srgbToLinear((code - 0.5) / 255));
    }

    std::array<std::uint32_t, 13 * 128 + 1> table_{};  // Thirteen octaves, and 1 itself.
};

}  // namespace plumbline
