// Four floats or integers in one 128-bit register, which every supported processor has.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

namespace plumbline {

using FourFloats = float __attribute__((vector_size(16)));
/// A comparison gives one of these, with all ones where it holds.
using FourInts = std::int32_t __attribute__((vector_size(16)));

template <class Four>
Four loadFour(const void* from) {
    Four four;
    std::memcpy(&four, from, sizeof four);
    return four;
}

template <class Four>
void storeFour(const Four& four, void* to) {
    std::memcpy(to, &four, sizeof four);
}

/// The two values at `upper`, and then the two at `lower`.
template <class Four>
Four loadQuad(const void* upper, const void* lower) {
    using TwoRows = double __attribute__((vector_size(16)));
    return std::bit_cast<Four>(TwoRows{loadFour<double>(upper), loadFour<double>(lower)});
}

inline void storeQuad(FourFloats four, void* upper, void* lower) {
    const auto rows = std::bit_cast<std::array<std::uint64_t, 2>>(four);
    storeFour(rows[0], upper);
    storeFour(rows[1], lower);
}

/// The integers of as many lanes as `Floats`. The functions that take either also serve vectors of
/// 8 and 16.
template <class Floats>
using IntsLike = decltype(Floats{} < Floats{});

/// `mask ? a : b`, for a mask that is not straight from one comparison.
template <class Four>
Four blendFour(IntsLike<Four> mask, Four a, Four b) {
    return std::bit_cast<Four>((mask & std::bit_cast<IntsLike<Four>>(a)) |
                               (~mask & std::bit_cast<IntsLike<Four>>(b)));
}

/// The lanes' bits, with lane 0's the lowest.
inline unsigned maskOfFour(FourInts holds) {
#if defined(__SSE__)
    return __builtin_ia32_movmskps(std::bit_cast<FourFloats>(holds));
#else
    const auto [low, high] =
        std::bit_cast<std::array<std::uint64_t, 2>>(holds & FourInts{1, 2, 4, 8});
    return static_cast<unsigned>((low | high) | (low | high) >> 32);
#endif
}

inline int leastOfFour(FourInts four) {
    const FourInts swapped = {four[2], four[3], four[0], four[1]};
    const FourInts two = swapped < four ? swapped : four;
    return two[1] < two[0] ? two[1] : two[0];
}

template <class Floats>
IntsLike<Floats> areNan(Floats x) {
    return x != x;  // NOLINT(misc-redundant-expression)
}

/// The only NaN that a frame holds is 0x7fc00000.
template <class Floats>
Floats withFrameNans(Floats x) {
    return areNan(x) ? std::bit_cast<Floats>(IntsLike<Floats>{} + 0x7fc00000) : x;
}

/// NaN gives 0.
template <class Floats>
Floats clampFourToUnit(Floats x) {
    const Floats zero = {};
    const Floats one = zero + 1;
    const Floats positive = x > zero ? x : zero;
    return positive < one ? positive : one;
}

}  // namespace plumbline
