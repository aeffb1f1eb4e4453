// A C++ expression, with what is known of it.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ir/type.h"

namespace plumbline::translate {

struct Value {
    /// How loosely it binds.
    enum class Binding {
        Postfix,
        Prefix,
        Product,
        Sum,
        Shift,
        Comparison,
        Bitwise,
        Logical,
        Conditional
    };

    std::string text;
    ir::Type type = {};
    Binding binding = Binding::Postfix;
    bool isPlain = false;   ///< A float, an int, an unsigned or a bool in every build.
    bool isSimple = false;  ///< It costs nothing to write twice.
    bool isFixed = false;   ///< No statement can change it.
    std::optional<std::uint32_t> literal = {};
    std::shared_ptr<const Value> spread = {};  ///< The scalar that it has in every component.

    /// In brackets, unless it binds at least so tightly.
    std::string within(Binding limit) const { return binding <= limit ? text : "(" + text + ")"; }
    /// A member, an element or a component, which `suffix` names.
    Value part(const std::string& suffix, const ir::Type& partType) const {
        return {within(Binding::Postfix) + suffix,
                partType,
                Binding::Postfix,
                false,
                isSimple,
                isFixed};
    }
};

using Values = std::vector<Value>;

/// The four scalar types that C++ tells apart.
enum class Base { Float, Int, Uint, Bool };

constexpr Base baseOf(ir::Scalar scalar) {
    return isFloating(scalar)           ? Base::Float
           : scalar == ir::Scalar::Bool ? Base::Bool
           : isUnsigned(scalar)         ? Base::Uint
                                        : Base::Int;
}

/// "Float", or with `isPlain` "float".
std::string scalarName(ir::Scalar scalar, bool isPlain = false);
/// The C++ name of a scalar, a vector or a matrix.
std::string numericName(const ir::Type& type);
/// float2, float3 or float4.
bool isFloatVector(const ir::Type& type);
bool isTexture(const ir::Type& type);

Value literalOf(ir::Scalar scalar, std::uint32_t bits, std::string_view written = {});
Value floatOf(float value);
/// `name(arguments)`.
Value callOf(const std::string& name, const Values& arguments, const ir::Type& type);
/// `left sign right`, with the brackets that C++ needs, and those that compilers ask for.
Value binaryOf(const Value& left, std::string_view sign, const Value& right, const ir::Type& type);
Value prefixOf(std::string_view sign, const Value& operand);
/// The same value, as a Float, an Int, a Uint or a Bool.
Value onLanes(const Value& value);
/// One scalar of a scalar, a vector or a matrix, counted row by row.
Value componentOf(const Value& whole, int scalar);
/// With another scalar type, in the same shape.
Value withScalar(const Value& value, ir::Scalar scalar);

}  // namespace plumbline::translate
