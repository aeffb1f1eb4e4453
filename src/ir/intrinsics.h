// The one table of HLSL's operators and generic intrinsics: how each is typed, and what defines it.
// Intrinsics of fixed types, such as tex2D and cross, are plain functions of the prelude.
#pragma once

#include <span>
#include <string_view>

#include "ir/op.h"

namespace plumbline::ir {

struct Function;
struct Module;

struct Intrinsic {
    enum class Form {
        Operator,    ///< On each scalar of arguments that are brought to one shape.
        EachScalar,  ///< The same, by the rules for functions.
        Shift,       ///< An operator whose result has the scalar type of its left operand.
        Bits,        ///< asfloat, asint and asuint.
        Select,      ///< `?:`.
        Vectors,     ///< On whole vectors of one size.
        Refract,     ///< Two such vectors and a scalar.
        Scalars,     ///< Takes nothing larger than a scalar, and gives four.
        Reduce,      ///< any and all.
        Dot,
        Mul,
        Transpose,
        Determinant,
    };

    /// What the arguments' common scalar type is turned into.
    enum class Domain {
        Any,
        Numbers,   ///< A bool becomes an int.
        Floats,    ///< Anything else becomes a float.
        Integers,  ///< A float is an error.
        Uints,     ///< Everything becomes a uint.
        Bools,
    };

    enum class Result { Same, OneScalar, Bool, Int, Uint, Float, Void };

    std::string_view name;  ///< A prefix operator's starts with "u", as in "u-".
    int arguments;
    Form form;
    Domain domain;
    Result result;
    /// The operation for floats, for signed integers and for unsigned ones. Where there is none,
    /// the prelude defines it, as an overload of `definition`.
    Op ops[3];
    std::string_view definition = {};
    int outputs = 0;  ///< The last arguments are written, not read.
};

std::span<const Intrinsic> allIntrinsics();
/// Null if there is none.
const Intrinsic* findIntrinsic(std::string_view name);

/// Whether FXC computes `pow` of `size` scalars by multiplying, when its exponent is this constant.
bool isPowerMultiplied(float exponent, int size);

/// Whether its result on 16-bit halves never needs rounding.
bool isExactOnHalves(const Intrinsic& intrinsic);
/// For one whose inner steps have 16 bits too, its definition on vectors of `size`. Otherwise null.
const Function* definitionForHalves(const Intrinsic& intrinsic, int size, const Module& prelude);

}  // namespace plumbline::ir
