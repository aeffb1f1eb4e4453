// Names, their parts, conversions and constructors.
#include <algorithm>

#include "compiler/compile.h"
#include "ir/fold.h"
#include "ir/intrinsics.h"
#include "ir/lowering.h"
#include "translate/cpp_text.h"
#include "translate/function_writer.h"

namespace plumbline::translate {
namespace {

using Kind = ir::Type::Kind;

/// In C++, where a float1 and a float1x1 are scalars.
bool haveOneShape(const ir::Type& a, const ir::Type& b) {
    if (!a.isNumeric() || !b.isNumeric())
        return a == b || (a.is(Kind::Object) && b.is(Kind::Object));
    return a.rows == b.rows && a.columns == b.columns && (a.kind == b.kind || a.size() == 1);
}

/// A TextureVariable has to be dereferenced.
Value throughVariable(const Value& held) {
    if (!isTexture(held.type)) return held;
    return {"*" + held.text, held.type, Value::Binding::Prefix, false, true, true};
}

/// Hides a tiny literal from the C++ compiler, which would fold it without flushing denormals. A
/// product of two floats of 2^-63 or more is never a denormal.
Value hiddenIfTiny(Value literal) {
    if (!isFloating(literal.type.scalar) || literal.literal == 0U || *literal.literal >= 0x20000000)
        return literal;
    literal.text = "unfolded(" + literal.text + ")";
    literal.literal.reset();
    return literal;
}

/// Whether a statement before it could change its value.
bool mayChange(const ir::Expression& expression) {
    bool found = false;
    forEachPart(expression, [&](const ir::Expression& part) {
        const ir::Name* name = part.as<ir::Name>();
        found |= part.as<ir::Call>() != nullptr || (name != nullptr && name->variable->isAssigned);
    });
    return found;
}

/// Whether the author wrote the swizzle in r, g, b and a.
bool isWrittenAsColor(const Place& place, SplitSources& sources, const std::string& letters) {
    const auto& lines = sources.linesOf(place);
    if (place.line < 1 || place.line > std::ssize(lines)) return false;
    const std::string& text = lines[place.line - 1].text;
    return place.column >= 1 && place.column <= std::ssize(text) &&
           text.compare(place.column - 1, letters.size(), letters) == 0;
}

bool hasSwizzleMethod(int size, const std::string& letters) {
    static const std::set<std::string> methods = {"2yx", "3xy", "3xz", "3yz",  "3zx", "3zy",
                                                  "4xy", "4xz", "4zw", "4xyz", "4r",  "4g",
                                                  "4b",  "4a",  "4rg", "4rgb"};
    return methods.contains(std::to_string(size) + letters);
}

}  // namespace

std::optional<ir::Constant> FunctionWriter::constantOf(const Expression& expression) const {
    return foldConstant(expression, compiler::prelude(), hasFloat16());
}

// It is called wherever ir::Lowering::narrow is.
Value FunctionWriter::narrowed(const Value& wide) const {
    const ir::Type& numeric = wide.type.is(Kind::Array) ? wide.type.element() : wide.type;
    if (!hasFloat16() || wide.text.empty() || !numeric.isNumeric() || !isHalf(numeric.scalar))
        return wide;
    if (wide.literal && ir::fold(ir::Op::RoundToHalf, {*wide.literal}) == *wide.literal)
        return wide;
    Value result = callOf("lanes::roundToHalf", {wide}, wide.type);
    result.isFixed = wide.isFixed;
    return result;
}

Value FunctionWriter::retyped(const Value& from, ir::Scalar scalar) const {
    const Value result = withScalar(from, scalar);
    return isHalf(from.type.scalar) ? result : narrowed(result);
}

Value FunctionWriter::inOneExpression(const Expression& expression) {
    Value result;
    const Lines lines = nested([&] { result = value(expression); });
    if (lines.empty()) return result;
    return {"[&] { " + inOneLine(lines) + "return " + onLanes(result).text + "; }()", result.type};
}

Value FunctionWriter::snapshot(const Value& now, const std::string& wanted) {
    if (now.isFixed && now.isSimple) return now;
    if (now.type.is(Kind::Object)) return now;
    return temporary(wanted, now.type, &now, true);
}

Value FunctionWriter::repeatable(const Value& once, const std::string& wanted) {
    return once.isSimple ? once : snapshot(once, wanted);
}

Value FunctionWriter::zero(const ir::Type& type) {
    return type.isSingle() ? literalOf(type.scalar, 0)
                           : Value{variant_.typeName(type) + "()", type};
}

Value FunctionWriter::name(const ir::Variable& variable, bool isRead) {
    if (variable.storage >= ir::Variable::Storage::Static) return variant_.global(variable);
    const auto found = locals_.find(&variable);
    if (found == locals_.end()) {
        // A static variable's initial value may name a constant of its function.
        if (variable.constant) return value(*variable.initializer);
        refuseAt(variable.place,
                 "the scope of \"" + variable.name +
                     "\" cannot be translated; declare it in the block that uses it");
    }
    // What is stored through a reference is not unused.
    if (isRead || variable.isOut) read_.insert(found->second.id);
    return found->second.value;
}

Value FunctionWriter::value(const Expression& expression) {
    if (const auto found = pinned_.find(&expression); found != pinned_.end()) return found->second;
    const ir::Type& type = expression.type;
    const Expression* first = expression.operands.empty() ? nullptr : expression.operands[0];
    return match(
        expression,
        [&](const ir::Literal& literal) {
            return narrowed(hiddenIfTiny(literalOf(type.scalar, literal.bits, literal.text)));
        },
        [&](const ir::Name& named) {
            const ir::Variable& variable = *named.variable;
            const bool isTextureItself = variable.storage == ir::Variable::Storage::Parameter &&
                                         !variable.isOut && !variable.isAssigned;
            const Value held = name(variable, true);
            if (variable.storage == ir::Variable::Storage::Uniform) return narrowed(held);
            return isTextureItself ? held : throughVariable(held);
        },
        [&](const ir::Member& member) {
            return throughVariable(
                value(*first).part("." + variant_.fieldName(first->type, member.field), type));
        },
        [&](const ir::Swizzle& chosen) {
            const ir::Swizzle* inner = first->as<ir::Swizzle>();
            if (inner == nullptr) return swizzle(value(*first), chosen.scalars, &expression);
            std::vector<int> scalars = chosen.scalars;
            for (int& scalar : scalars) scalar = inner->scalars[scalar];
            return swizzle(value(*first->operands[0]), scalars, &expression);
        },
        [&](const ir::Index&) { return throughVariable(index(expression)); },
        [&](const ir::Convert&) {
            if (first->type.is(Kind::Object)) return value(*first);
            // HLSL's sign gives an int, and the language's a float.
            const ir::Operation* inner = first->as<ir::Operation>();
            if (inner != nullptr && inner->intrinsic->name == "sign" && isFloating(type.scalar) &&
                isFloating(first->operands[0]->type.scalar) && !first->type.is(Kind::Matrix)) {
                return convert(
                    callOf("sign", {value(*first->operands[0])}, first->operands[0]->type), type);
            }
            return convert(value(*first), type);
        },
        [&](const ir::Construct&) {
            const Values parts = operands(expression.operands);
            std::deque<Value> list(parts.begin(), parts.end());
            return gather(list, type);
        },
        [&](const ir::Operation& own) {
            const Value result = operation(expression);
            return isExactOnHalves(*own.intrinsic) ? result : narrowed(result);
        },
        [&](const ir::Assign&) { return assign(expression, true); },
        [&](const ir::Call&) { return throughVariable(call(expression)); },
        [&](const ir::Sequence&) {
            evaluate(*first);
            return value(*expression.operands[1]);
        });
}

Values FunctionWriter::operands(Expressions list) {
    Values values;
    for (std::size_t i = 0; i < list.size(); ++i) {
        const SideEffects own = facts_.of(*list[i]);
        const bool comesFirst =
            std::any_of(list.begin() + i + 1, list.end(), [&](const Expression* later) {
                const SideEffects other = facts_.of(*later);
                return other.writes || (own.writes && mayChange(*later)) ||
                       (own.samples && other.samples && variant_.survey.samplesInLoop);
            });
        const Value one = value(*list[i]);
        values.push_back(comesFirst && !list[i]->isConstant ? snapshot(one) : one);
    }
    return values;
}

Value FunctionWriter::swizzle(const Value& whole, const std::vector<int>& scalars,
                              const Expression* source) {
    const int count = static_cast<int>(scalars.size());
    const int size = whole.type.size();
    const ir::Type type = ir::Type::rowOf(whole.type.scalar, count);
    if (size == 1 || whole.spread) return convert(componentOf(whole, 0), type);
    if (whole.type.is(Kind::Matrix)) {
        const Value matrix = count > 1 ? repeatable(whole) : whole;
        std::deque<Value> parts;
        for (const int scalar : scalars) parts.push_back(componentOf(matrix, scalar));
        return gather(parts, type);
    }

    std::string letters;
    std::string colors;
    for (const int scalar : scalars) {
        letters += "xyzw"[scalar];
        colors += "rgba"[scalar];
    }
    if (count == size && std::string_view("xyzw").starts_with(letters)) return whole;
    const bool isColor =
        source != nullptr && isWrittenAsColor(source->place, variant_.unit.sources, colors);
    for (const std::string& spelling : {isColor ? colors : letters, letters}) {
        if (isFloatVector(whole.type) && hasSwizzleMethod(size, spelling))
            return whole.part("." + spelling + "()", type);
    }
    if (count == 1) return componentOf(whole, scalars[0]);
    Value result = callOf("swizzle<\"" + (isColor ? colors : letters) + "\">", {whole}, type);
    result.isSimple = whole.isSimple;
    return result;
}

std::optional<std::string> FunctionWriter::safeSubscript(const Expression& expression) {
    const ir::Type& whole = expression.operands[0]->type;
    const Expression& at = *expression.operands[1];
    const bool isRow = whole.is(Kind::Vector);
    if (const std::optional<ir::Constant> known = constantOf(at)) {
        if (whole.isSingle()) return "";
        if (isRow) return std::string{'.', "xyzw"[known->front()]};
        const bool isNamed = at.as<ir::Name>() && value(at).isPlain;
        return "[" + (isNamed ? value(at).text : std::to_string(known->front())) + "]";
    }
    const ir::Name* counter = at.as<ir::Name>();
    const auto found = counter != nullptr ? locals_.find(counter->variable) : locals_.end();
    if (isRow || whole.isSingle() || found == locals_.end() || !found->second.bound ||
        *found->second.bound > static_cast<std::uint32_t>(whole.length())) {
        return {};
    }
    return "[" + value(at).text + "]";
}

Value FunctionWriter::index(const Expression& expression) {
    const Expression& whole = *expression.operands[0];
    if (const std::optional<std::string> subscript = safeSubscript(expression)) {
        return onLanes(value(whole)).part(*subscript, expression.type);
    }
    const Expression* const indexFirst[] = {expression.operands[1], &whole};
    const Values values = operands(indexFirst);
    return callOf("element", {onLanes(values[1]), values[0]}, expression.type);
}

Values FunctionWriter::partsOf(const Value& given) {
    const Value whole = repeatable(given);
    const ir::Type& type = whole.type;
    Values parts;
    if (type.is(Kind::Struct)) {
        for (const ir::Field& field : type.parts->fields) {
            const int number = static_cast<int>(parts.size());
            parts.push_back(whole.part("." + variant_.fieldName(type, number), field.type));
        }
        return parts;
    }
    for (int i = 0; i < type.length(); ++i) {
        parts.push_back(type.is(Kind::Vector)
                            ? componentOf(whole, i)
                            : whole.part("[" + std::to_string(i) + "]", type.element()));
    }
    return parts;
}

Value FunctionWriter::convert(const Value& from, const ir::Type& type) {
    if (haveOneShape(from.type, type)) {
        Value result = type.isNumeric() && !from.spread ? retyped(from, type.scalar) : from;
        if (from.spread) return convert(*from.spread, type);
        result.type = type;
        return result;
    }
    if (from.type.isSingle()) {
        if (from.literal == 0U && type.isAggregate()) return zero(type);
        if (type.isAggregate()) {
            std::deque<Value> copies(type.size(), repeatable(from));
            return gather(copies, type);
        }
        const Value scalar = retyped(componentOf(from, 0), type.scalar);
        const std::string name = numericName(type);
        Value result =
            callOf(type.is(Kind::Matrix) ? "filled<" + name + ">" : name, {scalar}, type);
        result.isSimple = scalar.isSimple;
        result.isFixed = scalar.isFixed;
        result.spread = std::make_shared<const Value>(scalar);
        return result;
    }
    if (from.type.isNumeric() &&
        (type.isSingle() || (from.type.is(Kind::Vector) && type.is(Kind::Vector)))) {
        return convert(swizzle(from, conversionSources(from.type, type), nullptr), type);
    }
    if (from.type.is(Kind::Matrix) && type.is(Kind::Matrix)) {
        if (numericName(from.type) == "float4x4" && numericName(type) == "float3x3")
            return callOf("float3x3", {from}, type);
        Values rows = partsOf(from);
        rows.resize(type.rows);
        for (Value& row : rows) row = convert(row, type.element());
        return callOf(numericName(type), rows, type);
    }
    std::deque<Value> parts = {from};
    return gather(parts, type);
}

Value FunctionWriter::gather(std::deque<Value>& parts, const ir::Type& type) {
    if (type.size() == 0) return zero(type);
    // Take the first part to pieces until it is no larger than what is wanted.
    while (!haveOneShape(parts.front().type, type)) {
        const ir::Type& front = parts.front().type;
        const bool isTooLarge = front.size() > type.size() || front.size() == 0 ||
                                (front.isAggregate() && !type.isAggregate());
        if (!isTooLarge) break;
        const Values pieces = partsOf(parts.front());
        parts.pop_front();
        parts.insert(parts.begin(), pieces.begin(), pieces.end());
    }
    if (haveOneShape(parts.front().type, type)) {
        const Value whole = parts.front();
        parts.pop_front();
        return convert(whole, type);
    }
    if (type.is(Kind::Vector)) return gatherVector(parts, type);
    if (type.is(Kind::Struct)) {
        Value made = temporary("made", type);
        fill(made, parts);
        made.isFixed = true;
        return made;
    }

    const bool isNineScalars = numericName(type) == "float3x3" && type.is(Kind::Matrix) &&
                               parts.size() == 9 &&
                               std::all_of(parts.begin(), parts.end(),
                                           [](const Value& part) { return part.type.isSingle(); });
    Values elements;
    for (int i = 0; i < (isNineScalars ? 9 : type.length()); ++i) {
        elements.push_back(
            gather(parts, isNineScalars ? ir::Type::scalarOf(type.scalar) : type.element()));
    }
    if (type.is(Kind::Matrix)) return callOf(numericName(type), elements, type);
    const std::string list = callOf("", elements, type).text;
    return {variant_.typeName(type) + "{{" + list.substr(1, list.size() - 2) + "}}", type};
}

Value FunctionWriter::gatherVector(std::deque<Value>& parts, const ir::Type& type) {
    // The constructors that take vectors, by the sizes of their arguments.
    static const std::set<std::string> constructors = {"21", "31", "22", "211"};
    std::string sizes;
    int taken = 0;
    for (auto part = parts.begin(); taken < type.size(); ++part) {
        const bool isRow = part->type.is(Kind::Vector) || part->type.isSingle();
        sizes += isRow ? std::to_string(part->type.size()) : "?";
        taken += part->type.size();
    }
    if (!isFloatVector(type) || taken != type.size() || !constructors.contains(sizes)) {
        sizes = std::string(type.size(), '1');
    }
    Values arguments;
    for (const char size : sizes)
        arguments.push_back(gather(parts, ir::Type::rowOf(type.scalar, size - '0')));
    return callOf(numericName(type), arguments, type);
}

void FunctionWriter::fill(const Value& target, std::deque<Value>& parts) {
    for (const Value& field : partsOf(target)) {
        if (field.type.size() > 0) add(field.text + " = " + gather(parts, field.type).text + ";");
    }
}

}  // namespace plumbline::translate
