// Vectors of Int, Uint and Bool, matrices of every size, arrays, and their parts.
#pragma once

#include "plumbline/hlsl/flow.h"
#include "plumbline/hlsl/integers.h"

namespace plumbline::hlsl::inline PL_LANES {

template <class T, int kSize>
struct Vec;

template <class T>
struct Vec<T, 2> {
    T x = {}, y = {};

    Vec() = default;
    PL_INLINE Vec(const T& a, const T& b) : x(a), y(b) {}
    PL_INLINE explicit Vec(const T& each) : x(each), y(each) {}
};

template <class T>
struct Vec<T, 3> {
    T x = {}, y = {}, z = {};

    Vec() = default;
    PL_INLINE Vec(const T& a, const T& b, const T& c) : x(a), y(b), z(c) {}
    PL_INLINE explicit Vec(const T& each) : x(each), y(each), z(each) {}
};

template <class T>
struct Vec<T, 4> {
    T x = {}, y = {}, z = {}, w = {};

    Vec() = default;
    PL_INLINE Vec(const T& a, const T& b, const T& c, const T& d) : x(a), y(b), z(c), w(d) {}
    PL_INLINE explicit Vec(const T& each) : x(each), y(each), z(each), w(each) {}
};

using int2 = Vec<Int, 2>;
using int3 = Vec<Int, 3>;
using int4 = Vec<Int, 4>;
using uint2 = Vec<Uint, 2>;
using uint3 = Vec<Uint, 3>;
using uint4 = Vec<Uint, 4>;
using bool2 = Vec<Bool, 2>;
using bool3 = Vec<Bool, 3>;
using bool4 = Vec<Bool, 4>;

/// The vector of that many scalars, or the scalar itself.
template <class T, int kSize>
using Row = std::conditional_t<
    kSize == 1, T,
    std::conditional_t<
        std::is_same_v<T, Float>,
        std::conditional_t<kSize == 2, float2, std::conditional_t<kSize == 3, float3, float4>>,
        Vec<T, kSize>>>;

/// Any matrix but float3x3 and float4x4.
template <class T, int kRows, int kColumns>
struct Matrix {
    Row<T, kColumns> rows[kRows] = {};

    Matrix() = default;
    template <class... Rows>
    requires(sizeof...(Rows) == kRows && (std::is_convertible_v<Rows, Row<T, kColumns>> &&
                                          ...)) PL_INLINE explicit Matrix(const Rows&... each)
        : rows{each...} {}

    PL_INLINE Row<T, kColumns>& operator[](int row) { return rows[row]; }
    PL_INLINE const Row<T, kColumns>& operator[](int row) const { return rows[row]; }
};

using float2x2 = Matrix<Float, 2, 2>;
using float2x3 = Matrix<Float, 2, 3>;
using float2x4 = Matrix<Float, 2, 4>;
using float3x2 = Matrix<Float, 3, 2>;
using float3x4 = Matrix<Float, 3, 4>;
using float4x2 = Matrix<Float, 4, 2>;
using float4x3 = Matrix<Float, 4, 3>;

/// As in HLSL it is a value, and starts as zeros. `[]` is for an index that is known to be in
/// range, and `element` for any other.
template <class T, int kSize>
struct Array {
    static constexpr int kLength = kSize;
    T items[kSize] = {};

    PL_INLINE T& operator[](int index) { return items[index]; }
    PL_INLINE const T& operator[](int index) const { return items[index]; }
};

namespace lanes {

template <class T, int kRowCount, int kColumnCount, bool kHasRows>
struct Sized {
    using Scalar = T;
    static constexpr int kRows = kRowCount;
    static constexpr int kColumns = kColumnCount;
    static constexpr int kCount = kRows * kColumns;
    static constexpr bool kIsMatrix = kHasRows;
};

// clang-format off
template <class T> struct Shape {};
template <> struct Shape<Float> : Sized<Float, 1, 1, false> {};
template <> struct Shape<Int> : Sized<Int, 1, 1, false> {};
template <> struct Shape<Uint> : Sized<Uint, 1, 1, false> {};
template <> struct Shape<Bool> : Sized<Bool, 1, 1, false> {};
#if defined(PL_SIMD)
template <> struct Shape<float> : Shape<Float> {};
template <> struct Shape<int> : Shape<Int> {};
template <> struct Shape<unsigned> : Shape<Uint> {};
template <> struct Shape<bool> : Shape<Bool> {};
#endif
template <> struct Shape<float2> : Sized<Float, 1, 2, false> {};
template <> struct Shape<float3> : Sized<Float, 1, 3, false> {};
template <> struct Shape<float4> : Sized<Float, 1, 4, false> {};
template <> struct Shape<float3x3> : Sized<Float, 3, 3, true> {};
template <> struct Shape<float4x4> : Sized<Float, 4, 4, true> {};
template <class T, int N> struct Shape<Vec<T, N>> : Sized<T, 1, N, false> {};
template <class T, int R, int C> struct Shape<Matrix<T, R, C>> : Sized<T, R, C, true> {};
template <class T> struct Shape<const T> : Shape<T> {};
// clang-format on

template <class T>
concept Numeric = Shape<T>::kCount >= 1;
/// A vector or a matrix.
template <class T>
concept Compound = Shape<T>::kCount >
1;
template <class T>
concept AnyMatrix = Shape<T>::kIsMatrix;

template <class T>
using ScalarOf = typename Shape<T>::Scalar;

template <class T, int kRows, int kColumns>
using MatrixOf = std::conditional_t<std::is_same_v<T, Float> && kRows == kColumns && (kRows > 2),
                                    std::conditional_t<kRows == 3, float3x3, float4x4>,
                                    Matrix<T, kRows, kColumns>>;

/// Counted row by row. A scalar is each of its components.
template <class T>
PL_INLINE auto& componentOf(T& value, [[maybe_unused]] int index) {
    constexpr int kColumns = Shape<T>::kColumns;
    if constexpr (AnyMatrix<T>) {
        return componentOf(value.rows[index / kColumns], index % kColumns);
    } else if constexpr (kColumns == 1) {
        return value;
    } else {
        if constexpr (kColumns > 3) {
            if (index == 3) return value.w;
        }
        if constexpr (kColumns > 2) {
            if (index == 2) return value.z;
        }
        return index == 1 ? value.y : value.x;
    }
}

/// What `[]` gives in HLSL.
template <class T>
PL_INLINE decltype(auto) partOf(T& whole, int index) {
    if constexpr (Numeric<T> && !AnyMatrix<T>) {
        return componentOf(whole, index);
    } else {
        return whole[index];
    }
}

template <class T>
constexpr int lengthOf() {
    if constexpr (Numeric<T>) {
        return AnyMatrix<T> ? Shape<T>::kRows : Shape<T>::kColumns;
    } else {
        return T::kLength;
    }
}

/// Calls `visit` with each index below `length` that a running lane has, with only those running.
template <class Index, class Visit>
PL_INLINE void forEachIndex(const Index& index, int length, const Visit& visit) {
    if constexpr (std::is_integral_v<Index>) {
        if (static_cast<unsigned>(index) < static_cast<unsigned>(length)) {
            visit(static_cast<int>(index));
        }
    } else {
#if defined(PL_SIMD)
        const Int wanted = bitsOf(index);
        const Bool outer = idle();
        for (int last = -1;;) {
            const Int rest = select(outer || wanted <= last, Int(length), wanted);
            const IntVector least =
                hn::Min(hn::Min(rest.v[0], rest.v[1]), hn::Min(rest.v[2], rest.v[3]));
            last = hn::GetLane(hn::MinOfLanes(kInts, least));
            if (last >= length) break;
            idle() = outer || wanted != last;
            visit(last);
        }
        idle() = outer;
#endif
    }
}

/// A swizzle's letters, as a template's argument.
template <int kBytes>
struct Letters {
    static constexpr int kCount = kBytes - 1;
    int components[kCount] = {};

    constexpr Letters(const char (&text)[kBytes]) {
        for (int i = 0; i < kCount; ++i) {
            for (int known = 0; known < 8; ++known) {
                if ("xyzwrgba"[known] == text[i]) components[i] = known % 4;
            }
        }
    }
};

}  // namespace lanes

/// A matrix with the scalar in every component.
template <lanes::AnyMatrix M>
PL_INLINE M filled(const lanes::ScalarOf<M>& scalar) {
    M matrix = {};
    for (int i = 0; i < lanes::Shape<M>::kCount; ++i) lanes::componentOf(matrix, i) = scalar;
    return matrix;
}

/// Any swizzle, to read: `swizzle<"zyx">(v)`.
template <lanes::Letters kLetters, class V>
PL_INLINE auto swizzle(const V& v) {
    const auto part = [&](int i) -> auto& { return lanes::componentOf(v, kLetters.components[i]); };
    using Result = Row<lanes::ScalarOf<V>, kLetters.kCount>;
    if constexpr (kLetters.kCount == 1) return Result(part(0));
    if constexpr (kLetters.kCount == 2) return Result(part(0), part(1));
    if constexpr (kLetters.kCount == 3) return Result(part(0), part(1), part(2));
    if constexpr (kLetters.kCount == 4) return Result(part(0), part(1), part(2), part(3));
}

/// `whole[index]` of an array, a matrix or a vector, where each lane may have its own index. Out of
/// range it is zero.
template <class Whole, class Index>
PL_INLINE auto element(const Whole& whole, const Index& index) {
    std::remove_cvref_t<decltype(lanes::partOf(whole, 0))> part = {};
    lanes::forEachIndex(index, lanes::lengthOf<Whole>(),
                        [&](int at) { part = lanes::partOf(whole, at); });
    return part;
}

/// `whole[index] = value`. Out of range it does nothing.
template <class Whole, class Index, class Value>
PL_INLINE void setElement(Whole& whole, const Index& index, const Value& value) {
    lanes::forEachIndex(index, lanes::lengthOf<Whole>(),
                        [&](int at) { lanes::partOf(whole, at) = value; });
}

}  // namespace plumbline::hlsl::inline PL_LANES
