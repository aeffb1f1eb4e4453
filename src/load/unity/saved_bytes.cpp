#include "load/unity/saved_bytes.h"

#include <algorithm>
#include <cmath>

namespace plumbline::unity {

SavedBytes::SavedBytes(const AssetFile& file, const Document& holder, const Yaml& field)
    : digits_(file.digitsOf(field)) {
    digits_.forEachBlock([&](std::string_view block) {
        // Without branches, which would be mispredicted for every other digit.
        bool areDigits = true;
        for (const char c : block)
            areDigits &= (unsigned(c - '0') < 10) | (unsigned((c | 0x20) - 'a') < 6);
        if (!areDigits) holder.fail("its data is not hexadecimal");
    });
}

// Unlike f16tof32, this reads infinity and NaN as large finite numbers, which can be filtered.
float SavedBytes::halfAt(std::size_t at) const {
    const auto bits = valueAt<std::uint16_t>(at);
    const int exponent = bits >> 10 & 31;
    const int significand = (bits & 1023) + (exponent == 0 ? 0 : 1024);
    const float size = std::ldexp(static_cast<float>(significand), std::max(exponent, 1) - 25);
    return (bits & 0x8000) != 0 ? -size : size;
}

}  // namespace plumbline::unity
