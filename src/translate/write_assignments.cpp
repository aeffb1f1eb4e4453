// Assignments, to whatever HLSL can assign to.
#include <algorithm>

#include "ir/intrinsics.h"
#include "translate/cpp_text.h"
#include "translate/function_writer.h"

namespace plumbline::translate {
namespace {

/// For a swizzle or a cast, the scalars of its operand that it names.
std::vector<int> scalarsNamedBy(const ir::Expression& part) {
    const ir::Swizzle* chosen = part.as<ir::Swizzle>();
    return chosen != nullptr ? chosen->scalars
                             : conversionSources(part.operands[0]->type, part.type);
}

bool namesAllInOrder(const std::vector<int>& scalars, const ir::Type& whole) {
    return std::ssize(scalars) == whole.size() && std::is_sorted(scalars.begin(), scalars.end());
}

/// `++i` and `i++` have a 1 that stands where the operator does.
bool isIncrement(const ir::Expression& assignment) {
    const Place& one = assignment.operands[1]->place;
    const ir::Expression& amount = *assignment.operands[1];
    const ir::Literal* literal =
        (amount.as<ir::Convert>() ? *amount.operands[0] : amount).as<ir::Literal>();
    return literal != nullptr && literal->text == "1" && one.line == assignment.place.line &&
           one.column == assignment.place.column;
}

}  // namespace

void FunctionWriter::evaluate(const Expression& expression) {
    if (expression.as<ir::Sequence>()) {
        evaluate(*expression.operands[0]);
        return evaluate(*expression.operands[1]);
    }
    const Value result =
        expression.as<ir::Assign>() ? assign(expression, false) : value(expression);
    if (result.text.empty()) return;
    const bool isStatement =
        result.type.is(ir::Type::Kind::Void) ||
        (expression.as<ir::Call>() && !expression.as<ir::Call>()->function->place.isEmbedded() &&
         !result.isSimple);
    add(isStatement ? result.text + ";" : "static_cast<void>(" + result.text + ");");
}

void FunctionWriter::pinIndices(const Expression& target, bool always) {
    if (target.as<ir::Name>()) return;
    if (target.as<ir::Index>() && !safeSubscript(target)) {
        const Expression& at = *target.operands[1];
        pinned_.erase(&at);
        const Value now = value(at);
        pinned_[&at] =
            always || facts_.of(at).any() ? snapshot(now, "index") : repeatable(now, "index");
    }
    pinIndices(*target.operands[0], always);
}

std::optional<Value> FunctionWriter::lvalue(const Expression& target) {
    if (const ir::Name* named = target.as<ir::Name>()) return name(*named->variable, false);
    const Expression& inner = *target.operands[0];
    std::optional<Value> whole = lvalue(inner);
    if (!whole) return {};
    if (const ir::Member* member = target.as<ir::Member>())
        return whole->part("." + variant_.fieldName(inner.type, member->field), target.type);
    if (target.as<ir::Index>()) {
        const std::optional<std::string> subscript = safeSubscript(target);
        return subscript ? std::optional(whole->part(*subscript, target.type)) : std::nullopt;
    }
    if (inner.type == target.type && target.as<ir::Convert>()) return whole;
    if (!inner.type.isNumeric() || !target.type.isNumeric() ||
        baseOf(inner.type.scalar) != baseOf(target.type.scalar) ||
        (hasFloat16() && inner.type.scalar != target.type.scalar)) {
        return {};
    }
    const std::vector<int> scalars = scalarsNamedBy(target);
    if (scalars.size() == 1) return componentOf(*whole, scalars[0]);
    const bool isWhole =
        namesAllInOrder(scalars, inner.type) && numericName(inner.type) == numericName(target.type);
    return isWhole ? whole : std::nullopt;
}

std::optional<Value> FunctionWriter::assignable(const Expression& target) {
    if (std::optional<Value> direct = lvalue(target)) return direct;
    const std::optional<Value> whole =
        target.as<ir::Swizzle>() ? lvalue(*target.operands[0]) : std::nullopt;
    if (!whole) return {};
    Values parts;
    for (const int scalar : scalarsNamedBy(target)) parts.push_back(componentOf(*whole, scalar));
    return callOf("components", parts, target.type);
}

void FunctionWriter::store(const Expression& target, const Value& given) {
    if (const std::optional<Value> direct = assignable(target))
        return add(direct->text + " = " + given.text + ";");

    // The whole that it is a part of is changed, in a copy if C++ cannot name it either.
    const Expression& inner = *target.operands[0];
    if (target.as<ir::Convert>() && inner.type.isNumeric() &&
        inner.type.size() == target.type.size()) {
        return store(inner, convert(given, inner.type));
    }
    const std::optional<Value> direct = lvalue(inner);
    const Value stored = direct && target.as<ir::Index>() ? given : snapshot(given);
    const Value before = direct ? *direct : value(inner);
    const Value whole = direct ? *direct : temporary("whole", inner.type, &before);

    if (const ir::Member* member = target.as<ir::Member>()) {
        add(partsOf(whole)[member->field].text + " = " + stored.text + ";");
    } else if (!target.as<ir::Index>()) {
        const std::function<void(const Value&, Values&)> flatten = [&](const Value& from,
                                                                       Values& scalars) {
            if (from.type.isSingle() || from.type.is(ir::Type::Kind::Object))
                return scalars.push_back(from);
            for (const Value& part : partsOf(from)) flatten(part, scalars);
        };
        Values targets;
        Values sources;
        flatten(whole, targets);
        flatten(stored, sources);
        const std::vector<int> scalars = scalarsNamedBy(target);
        for (std::size_t i = 0; i < scalars.size(); ++i)
            add(targets[scalars[i]].text + " = " + sources[i].text + ";");
    } else if (const std::optional<std::string> subscript = safeSubscript(target)) {
        add(whole.text + *subscript + " = " + stored.text + ";");
    } else {
        add(callOf("setElement", {whole, value(*target.operands[1]), stored}, {}).text + ";");
    }
    if (!direct) store(inner, whole);
}

Value FunctionWriter::assign(const Expression& expression, bool wantsValue) {
    const ir::Assign& how = *expression.as<ir::Assign>();
    const Expression& target = *expression.operands[0];
    const Expression& source = *expression.operands[1];
    const bool sourceWrites = facts_.of(source).writes;
    pinIndices(target, sourceWrites);
    Value result = value(source);

    if (how.combine != nullptr) {
        if (sourceWrites) result = snapshot(result);
        const std::string sign(how.combine->name);
        const ir::Type& type = target.type;
        const bool isFloat = isFloating(type.scalar);
        const bool isInCpp = sign == "+" || sign == "-" || sign == "*" ||
                             (isFloat ? sign == "/" : sign == "&" || sign == "|" || sign == "^");
        const std::optional<Value> direct = isFloat ? assignable(target) : lvalue(target);
        const bool narrows = hasFloat16() && isHalf(type.scalar);
        if (!wantsValue && isInCpp && direct && !narrows &&
            baseOf(type.scalar) == baseOf(source.type.scalar)) {
            if (isIncrement(expression) && type.isSingle() && !isFloat &&
                (sign == "+" || sign == "-")) {
                add(sign + sign + direct->text + ";");
            } else {
                add(direct->text + " " + sign + "= " +
                    (result.spread ? *result.spread : result).text + ";");
            }
            return {};
        }
        Value old = value(target);
        if (how.givesOldValue && wantsValue) old = snapshot(old, "before");
        result = convert(
            narrowed(applyOperator(sign, convert(old, source.type), result, source.type)), type);
        if (how.givesOldValue && wantsValue) {
            store(target, result);
            return old;
        }
    }
    if (wantsValue) result = snapshot(result);
    store(target, result);
    return wantsValue ? result : Value();
}

}  // namespace plumbline::translate
