// Many lanes, on the Highway target that this file's compiler flags select. Include lanes.h
// instead.
#pragma once

#include <hwy/highway.h>

#include <concepts>
#include <cstdint>

#if defined(_WIN32)
#define PL_MODULE_LOCAL
#else
#define PL_MODULE_LOCAL [[gnu::visibility("hidden")]]
#endif

/// A value whose vector number `i` is the expression.
#define PL_EACH(...)                                           \
    ::plumbline::hlsl::lanes::each([&]([[maybe_unused]] int i) \
                                       __attribute__((always_inline)) { return __VA_ARGS__; })

namespace plumbline::hlsl::inline PL_LANES {

namespace lanes {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr hn::ScalableTag<float> kFloats;
inline constexpr hn::ScalableTag<std::int32_t> kInts;
inline constexpr int kVectorLanes = static_cast<int>(hn::MaxLanes(kFloats));
static_assert(kVectorLanes >= 4, "the compiler flags select no SIMD target");

using FloatVector = hn::Vec<hn::ScalableTag<float>>;
using IntVector = hn::Vec<hn::ScalableTag<std::int32_t>>;
using MaskVector = hn::Mask<hn::ScalableTag<float>>;

/// A march is one long chain of dependent instructions, so a value holds several vectors, which
/// hide each other's latency.
inline constexpr int kVectors = 4;

template <class Vector>
struct Vectors {
    Vector v[kVectors];

    Vectors() = default;
    PL_INLINE Vectors(Vector a, Vector b, Vector c, Vector d) : v{a, b, c, d} {}
    // Vector by vector: GCC copies a whole struct in 16-byte pieces, which stalls the next load.
    PL_INLINE Vectors(const Vectors& x) : v{x.v[0], x.v[1], x.v[2], x.v[3]} {}
    PL_INLINE Vectors& operator=(const Vectors& x) {  // NOLINT(bugprone-unhandled-self-assignment)
        v[0] = x.v[0];
        v[1] = x.v[1];
        v[2] = x.v[2];
        v[3] = x.v[3];
        return *this;
    }
};

template <class Make>
PL_INLINE auto each(const Make& make) {
    return Vectors<decltype(make(0))>(make(0), make(1), make(2), make(3));
}

using Mask = Vectors<MaskVector>;

/// This thread's T, which starts as zero bits. Its constructor never runs: on NEON that would put a
/// check before every use.
template <class T>
PL_MODULE_LOCAL PL_INLINE T& ofThisThread() {
    union Storage {
        char zero = 0;
        T value;
        constexpr Storage() {}
    };
    static constinit thread_local Storage storage;
    return storage.value;
}

/// The lanes that PL_IF and the loops have switched off. An assignment leaves them as they were.
PL_INLINE Mask& idle() { return ofThisThread<Mask>(); }

PL_INLINE auto forInts(MaskVector mask) { return hn::RebindMask(kInts, mask); }

}  // namespace lanes

inline constexpr int kLanes = lanes::kVectors * lanes::kVectorLanes;

// NOLINTBEGIN(bugprone-unhandled-self-assignment): a blend of a value with itself is harmless.

struct Bool : lanes::Mask {
    Bool(const Bool&) = default;
    PL_INLINE Bool(const Vectors& vectors) : Vectors(vectors) {}
    PL_INLINE Bool() : Bool(false) {}
    PL_INLINE Bool(std::same_as<bool> auto b)
        : Vectors(PL_EACH(lanes::hn::FirstN(lanes::kFloats, b ? lanes::kVectorLanes : 0))) {}

    PL_INLINE Bool& operator=(const Bool& b) {
        using namespace lanes;
        Vectors::operator=(
            PL_EACH(hn::Or(hn::And(idle().v[i], v[i]), hn::AndNot(idle().v[i], b.v[i]))));
        return *this;
    }
};

struct Float : lanes::Vectors<lanes::FloatVector> {
    Float(const Float&) = default;
    PL_INLINE Float(const Vectors& vectors) : Vectors(vectors) {}
    PL_INLINE Float(float x = 0.0f) : Vectors(PL_EACH(lanes::hn::Set(lanes::kFloats, x))) {}
    PL_INLINE Float(int x) : Float(static_cast<float>(x)) {}
    /// Write 0.5f, not 0.5: the scalar build would compute in double and get other bits.
    Float(double) = delete;

    PL_INLINE Float& operator=(const Float& x) {
        Vectors::operator=(PL_EACH(lanes::hn::IfThenElse(lanes::idle().v[i], v[i], x.v[i])));
        return *this;
    }
};

struct Int : lanes::Vectors<lanes::IntVector> {
    Int(const Int&) = default;
    PL_INLINE Int(const Vectors& vectors) : Vectors(vectors) {}
    PL_INLINE Int() : Int(0) {}
    PL_INLINE Int(std::same_as<int> auto x) : Vectors(PL_EACH(lanes::hn::Set(lanes::kInts, x))) {}

    PL_INLINE Int& operator=(const Int& x) {
        Vectors::operator=(
            PL_EACH(lanes::hn::IfThenElse(lanes::forInts(lanes::idle().v[i]), v[i], x.v[i])));
        return *this;
    }
};

// NOLINTEND(bugprone-unhandled-self-assignment)

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and operators.

#define PL_UNARY(Type, name, Op) \
    PL_INLINE Type name(const Type& a) { return PL_EACH(lanes::hn::Op(a.v[i])); }
#define PL_BINARY(Result, Type, name, Op)                 \
    PL_INLINE Result name(const Type& a, const Type& b) { \
        return PL_EACH(lanes::hn::Op(a.v[i], b.v[i]));    \
    }
#define PL_ARITHMETIC(Type, op, Op)        \
    PL_BINARY(Type, Type, operator op, Op) \
    PL_INLINE Type& operator op##=(Type& a, const Type& b) { return a = a op b; }

PL_UNARY(Bool, operator!, Not)
PL_BINARY(Bool, Bool, operator&&, And)
PL_BINARY(Bool, Bool, operator||, Or)

PL_UNARY(Float, operator-, Neg)
PL_ARITHMETIC(Float, +, Add)
PL_ARITHMETIC(Float, -, Sub)
PL_ARITHMETIC(Float, *, Mul)
PL_ARITHMETIC(Float, /, Div)
PL_BINARY(Bool, Float, operator==, Eq)
PL_BINARY(Bool, Float, operator<, Lt)
PL_BINARY(Bool, Float, operator<=, Le)
PL_BINARY(Bool, Float, operator>, Gt)
PL_BINARY(Bool, Float, operator>=, Ge)
// Highway's Ne differs between targets for NaN.
PL_INLINE Bool operator!=(const Float& a, const Float& b) { return !(a == b); }

PL_UNARY(Float, abs, Abs)
PL_UNARY(Float, sqrt, Sqrt)
PL_UNARY(Float, floor, Floor)
PL_UNARY(Float, ceil, Ceil)
PL_UNARY(Float, trunc, Trunc)
PL_UNARY(Float, round, Round)

PL_ARITHMETIC(Int, +, Add)
PL_ARITHMETIC(Int, -, Sub)
PL_ARITHMETIC(Int, *, Mul)
PL_ARITHMETIC(Int, &, And)
PL_ARITHMETIC(Int, |, Or)
PL_ARITHMETIC(Int, ^, Xor)

#undef PL_UNARY
#undef PL_BINARY
#undef PL_ARITHMETIC

// NOLINTEND(bugprone-macro-parentheses)

PL_INLINE Int operator<<(const Int& a, int bits) {
    return PL_EACH(lanes::hn::ShiftLeftSame(a.v[i], bits));
}
PL_INLINE Int operator>>(const Int& a, int bits) {
    return PL_EACH(lanes::hn::ShiftRightSame(a.v[i], bits));
}

PL_INLINE bool any(const Bool& b) {
    using namespace lanes;
    return !hn::AllFalse(kFloats, hn::Or(hn::Or(b.v[0], b.v[1]), hn::Or(b.v[2], b.v[3])));
}
PL_INLINE bool all(const Bool& b) {
    using namespace lanes;
    return hn::AllTrue(kFloats, hn::And(hn::And(b.v[0], b.v[1]), hn::And(b.v[2], b.v[3])));
}

PL_INLINE Float select(const Bool& condition, const Float& a, const Float& b) {
    return PL_EACH(lanes::hn::IfThenElse(condition.v[i], a.v[i], b.v[i]));
}
PL_INLINE Int select(const Bool& condition, const Int& a, const Int& b) {
    return PL_EACH(lanes::hn::IfThenElse(lanes::forInts(condition.v[i]), a.v[i], b.v[i]));
}

PL_INLINE Bool isnan(const Float& x) { return PL_EACH(lanes::hn::IsNaN(x.v[i])); }
PL_INLINE Int asint(const Float& x) { return PL_EACH(lanes::hn::BitCast(lanes::kInts, x.v[i])); }
PL_INLINE Float asfloat(const Int& x) {
    return PL_EACH(lanes::hn::BitCast(lanes::kFloats, x.v[i]));
}
PL_INLINE Float toFloat(const Int& x) {
    return PL_EACH(lanes::hn::ConvertTo(lanes::kFloats, x.v[i]));
}

// lanes_scalar.h says what these do.
namespace lanes {

#if HWY_ARCH_X86
// x86's own minimum and maximum give their second operand for NaN.
PL_INLINE Float lesserOrSecond(const Float& a, const Float& b) {
    return PL_EACH(hn::Min(a.v[i], b.v[i]));
}
PL_INLINE Float greaterOrSecond(const Float& a, const Float& b) {
    return PL_EACH(hn::Max(a.v[i], b.v[i]));
}
#else
PL_INLINE Float lesserOrSecond(const Float& a, const Float& b) { return select(a < b, a, b); }
PL_INLINE Float greaterOrSecond(const Float& a, const Float& b) { return select(a > b, a, b); }
#endif

PL_INLINE Float clampToUnit(const Float& x) {
    return lesserOrSecond(greaterOrSecond(x, 0.0f), 1.0f);
}

PL_INLINE void noteIfNan(const Float&) {}

}  // namespace lanes
}  // namespace plumbline::hlsl::inline PL_LANES
