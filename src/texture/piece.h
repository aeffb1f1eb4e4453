// A Piece is one of the machine vectors that make up a Float, or a plain float. The sampler loops
// over pieces: written on whole Floats it spills registers, and outgrows the cache of decoded
// instructions.
//
// Pieces have the compiler's own operators, and assigning to one ignores a shader's idle lanes.
#pragma once

#include <utility>

#include "plumbline/hlsl/intrinsics.h"

#if defined(PL_SIMD) && (HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3)
#define PL_WIDE_X86
#endif

#define PL_INLINED __attribute__((always_inline))
#define PL_FOR_EACH_PIECE(i) _Pragma("GCC unroll 1") for (int i = 0; i < kPieces; ++i)  // NOLINT

namespace plumbline::hlsl::inline PL_LANES::pieces {

#if !defined(PL_SIMD)

using Piece = float;
using IntPiece = std::int32_t;
inline constexpr int kPieces = 1;

PL_INLINE Piece pieceOf(Float x, int) { return x; }
PL_INLINE IntPiece pieceOf(Int x, int) { return x; }
PL_INLINE void setPiece(Float& x, int, Piece piece) { x = piece; }
PL_INLINE Piece spread(float x) { return x; }
PL_INLINE IntPiece spread(int x) { return x; }
PL_INLINE int firstLane(IntPiece x) { return x; }
PL_INLINE bool isAnySet(IntPiece x) { return x != 0; }

/// For a value that is known to fit.
PL_INLINE IntPiece truncated(Piece x) { return static_cast<IntPiece>(x); }
PL_INLINE Piece converted(IntPiece x) { return static_cast<Piece>(x); }
PL_INLINE Piece floorOf(Piece x) { return floor(x); }
PL_INLINE Piece rounded(Piece x) { return round(x); }
/// NaN gives the bound.
PL_INLINE Piece atLeast(Piece x, float low) { return x > low ? x : low; }
PL_INLINE Piece atMost(Piece x, float high) { return x < high ? x : high; }

#else

namespace hn = lanes::hn;
using lanes::kFloats;
using lanes::kInts;

using Piece = float __attribute__((vector_size(sizeof(lanes::FloatVector))));
using IntPiece = std::int32_t __attribute__((vector_size(sizeof(Piece))));
inline constexpr int kPieces = lanes::kVectors;

/// Between pieces and Highway's or the processor's vectors.
template <class To, class From>
PL_INLINE To as(const From& from) {
    return __builtin_bit_cast(To, from);
}

PL_INLINE Piece pieceOf(const Float& x, int i) { return x.v[i].raw; }
PL_INLINE IntPiece pieceOf(const Int& x, int i) { return as<IntPiece>(x.v[i].raw); }
PL_INLINE void setPiece(Float& x, int i, Piece piece) { x.v[i].raw = piece; }
PL_INLINE Piece spread(float x) { return hn::Set(kFloats, x).raw; }
PL_INLINE IntPiece spread(int x) { return IntPiece{} + x; }
PL_INLINE int firstLane(IntPiece x) { return x[0]; }
PL_INLINE bool isAnySet(IntPiece x) {
    return !hn::AllTrue(kInts, hn::Eq(as<lanes::IntVector>(x), hn::Zero(kInts)));
}

PL_INLINE IntPiece truncated(Piece x) { return __builtin_convertvector(x, IntPiece); }
PL_INLINE Piece converted(IntPiece x) { return __builtin_convertvector(x, Piece); }
PL_INLINE Piece floorOf(Piece x) { return hn::Floor(lanes::FloatVector{x}).raw; }
PL_INLINE Piece rounded(Piece x) { return hn::Round(lanes::FloatVector{x}).raw; }
PL_INLINE Piece atLeast(Piece x, float low) {
    return lanes::greaterOrSecond(Float(PL_EACH(lanes::FloatVector{x})), low).v[0].raw;
}
PL_INLINE Piece atMost(Piece x, float high) {
    return lanes::lesserOrSecond(Float(PL_EACH(lanes::FloatVector{x})), high).v[0].raw;
}

#endif

PL_INLINE IntPiece bitsOf(Piece x) { return __builtin_bit_cast(IntPiece, x); }
PL_INLINE Piece fromBits(IntPiece x) { return __builtin_bit_cast(Piece, x); }
PL_INLINE IntPiece lesser(IntPiece a, IntPiece b) { return a < b ? a : b; }
PL_INLINE Piece between(Piece a, Piece b, Piece t) { return a + t * (b - a); }

/// For factors that fit 16 bits, `b` not negative.
PL_INLINE IntPiece shortProduct(IntPiece a, IntPiece b) {
#if defined(PL_WIDE_X86) && HWY_TARGET == HWY_AVX3
    return as<IntPiece>(_mm512_madd_epi16(as<__m512i>(a), as<__m512i>(b)));
#elif defined(PL_WIDE_X86)
    return as<IntPiece>(_mm256_madd_epi16(as<__m256i>(a), as<__m256i>(b)));
#else
    return a * b;
#endif
}

/// Byte `Index` of each word, from the low end.
template <int Index>
PL_INLINE IntPiece byteOf(IntPiece word) {
#if defined(PL_WIDE_X86)
    using Words = std::uint32_t __attribute__((vector_size(sizeof(Piece))));
    if constexpr (Index == 3) return as<IntPiece>(as<Words>(word) >> 24);
    if constexpr (Index > 0) {
        // One shuffle, in which an index with its top bit set gives zero.
        constexpr auto order = []<int... kLane>(std::integer_sequence<int, kLane...>) {
            return IntPiece{(~0x7f7f7fff | (kLane % 4 * 4 + Index))...};
        }
        (std::make_integer_sequence<int, lanes::kVectorLanes>());
        return as<IntPiece>(
            hn::TableLookupBytesOr0(as<lanes::IntVector>(word), as<lanes::IntVector>(order)));
    }
#endif
    return word >> 8 * Index & 0xff;
}

}  // namespace plumbline::hlsl::inline PL_LANES::pieces
