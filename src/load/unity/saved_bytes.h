// The binary data in Unity's text files, which is hexadecimal and little-endian.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "load/unity/asset_file.h"

namespace plumbline::unity {

/// Decodes values where they lie. It may outlive its AssetFile.
class SavedBytes {
public:
    /// `field` is one of `holder`'s. Throws InputError if it is not hexadecimal.
    SavedBytes(const AssetFile& file, const Document& holder, const Yaml& field);

    std::size_t size() const { return digits_.size() / 2; }

    template <class T>
    T valueAt(std::size_t at) const {
        std::array<std::uint8_t, sizeof(T)> bytes;
        const char* digit = digits_.view().data() + 2 * at;
        for (std::uint8_t& byte : bytes) {
            byte = static_cast<std::uint8_t>(valueOfDigit(digit[0]) << 4 | valueOfDigit(digit[1]));
            digit += 2;
        }
        return std::bit_cast<T>(bytes);
    }
    /// IEEE 754's binary16.
    float halfAt(std::size_t at) const;

    /// As FileBytes::countRead(), in decoded bytes.
    void countRead(std::size_t bytes) const { digits_.countRead(2 * bytes); }

private:
    static int valueOfDigit(char digit) { return (digit & 15) + (digit > '9' ? 9 : 0); }

    FileBytes digits_;
};

}  // namespace plumbline::unity
