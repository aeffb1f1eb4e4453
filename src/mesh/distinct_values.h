// Numbering values, so that equal ones are stored once.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <vector>

namespace plumbline {

/// Unlike ==, this tells -0 from 0, and finds a NaN equal to itself.
template <class Value>
bool haveSameBits(const Value& a, const Value& b) {
    using Words = std::array<std::uint32_t, sizeof(Value) / 4>;
    return std::bit_cast<Words>(a) == std::bit_cast<Words>(b);
}

/// Numbers values from 0, in the order in which their bits are first seen. A Value is made of
/// 32-bit numbers.
template <class Value>
class DistinctValues {
public:
    std::uint32_t numberOf(const Value& value) {
        if (2 * values_.size() >= table_.size()) grow();
        std::uint32_t& number = slotOf(value);
        if (number == kFree) {
            number = static_cast<std::uint32_t>(values_.size());
            values_.push_back(value);
        }
        return number;
    }

    /// The values by number. This starts the numbering again.
    std::vector<Value> take() {
        table_ = std::vector<std::uint32_t>();
        return std::move(values_);
    }

private:
    static constexpr std::uint32_t kFree = UINT32_MAX;

    std::uint32_t& slotOf(const Value& value) {
        std::uint64_t hash = 0;
        for (const std::uint32_t word :
             std::bit_cast<std::array<std::uint32_t, sizeof(Value) / 4>>(value)) {
            hash = (hash ^ hash >> 32 ^ word) * 0x9e3779b97f4a7c15;
        }
        std::size_t slot = hash >> (64 - std::countr_zero(table_.size()));
        while (table_[slot] != kFree && !haveSameBits(values_[table_[slot]], value))
            slot = (slot + 1) & (table_.size() - 1);
        return table_[slot];
    }

    void grow() {
        const std::size_t size = table_.empty() ? 16 : 2 * table_.size();
        table_ = std::vector<std::uint32_t>();
        table_.assign(size, kFree);
        for (std::uint32_t number = 0; number < values_.size(); ++number)
            slotOf(values_[number]) = number;
    }

    std::vector<Value> values_;
    std::vector<std::uint32_t> table_;
};

}  // namespace plumbline
