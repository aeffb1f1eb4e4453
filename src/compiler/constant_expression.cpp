#include "compiler/constant_expression.h"

#include <utility>

#include "compiler/number.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

std::int64_t applyOperator(const Token& op, std::int64_t a, std::int64_t b) {
    const auto wrapped = [](std::uint64_t value) { return static_cast<std::int64_t>(value); };
    const auto ua = static_cast<std::uint64_t>(a);
    const auto ub = static_cast<std::uint64_t>(b);
    if (op.is("||")) return a != 0 || b != 0;
    if (op.is("&&")) return a != 0 && b != 0;
    if (op.is("|")) return a | b;
    if (op.is("^")) return a ^ b;
    if (op.is("&")) return a & b;
    if (op.is("==")) return a == b;
    if (op.is("!=")) return a != b;
    if (op.is("<")) return a < b;
    if (op.is(">")) return a > b;
    if (op.is("<=")) return a <= b;
    if (op.is(">=")) return a >= b;
    if (op.is("<<")) return wrapped(ua << (ub & 63));
    if (op.is(">>")) return a >> (ub & 63);
    if (op.is("+")) return wrapped(ua + ub);
    if (op.is("-")) return wrapped(ua - ub);
    if (op.is("*")) return wrapped(ua * ub);
    // Both sides of && are evaluated here, so `N != 0 && 8 / N` must not fail.
    if (b == 0) return 0;
    if (b == -1) return op.is("/") ? wrapped(0 - ua) : 0;
    return op.is("/") ? a / b : a % b;
}

struct Evaluator {
    TokenCursor in;
    const std::function<std::int64_t(const Token&)>& valueOf;

    std::int64_t expression(int depth) {
        const std::int64_t condition = binary(1, depth);
        if (!in.accept("?")) return condition;
        const std::int64_t ifTrue = expression(depth + 1);
        in.expect(":");
        const std::int64_t ifFalse = expression(depth + 1);
        return condition != 0 ? ifTrue : ifFalse;
    }

    std::int64_t binary(int lowest, int depth) {
        std::int64_t value = unary(depth);
        while (precedenceOf(in.peek()) >= lowest) {
            const Token& op = in.take();
            value = applyOperator(op, value, binary(precedenceOf(op) + 1, depth));
        }
        return value;
    }

    std::int64_t unary(int depth) {
        if (depth > limits::kNesting) failAt(in.peek().place, "the expression nests too deeply");
        if (in.accept("!")) return unary(depth + 1) == 0;
        if (in.accept("~")) return ~unary(depth + 1);
        if (in.accept("+")) return unary(depth + 1);
        if (in.peek().is("-")) {
            const Token& minus = in.take();
            return applyOperator(minus, 0, unary(depth + 1));
        }
        if (in.accept("(")) {
            const std::int64_t value = expression(depth + 1);
            in.expect(")");
            return value;
        }
        if (in.peek().isName()) return valueOf(in.take());
        const std::optional<std::int64_t> value = integerValue(in.peek());
        if (!value) in.failExpecting("an integer");
        in.take();
        return *value;
    }
};

}  // namespace

int precedenceOf(const Token& token) {
    if (token.kind != TokenKind::Symbol) return 0;
    static constexpr std::pair<std::string_view, int> kLevels[] = {
        {"||", 1}, {"&&", 2}, {"|", 3}, {"^", 4},  {"&", 5},  {"==", 6},
        {"!=", 6}, {"<", 7},  {">", 7}, {"<=", 7}, {">=", 7}, {"<<", 8},
        {">>", 8}, {"+", 9},  {"-", 9}, {"*", 10}, {"/", 10}, {"%", 10}};
    for (const auto& [sign, level] : kLevels) {
        if (sign[0] == token.text[0] && token.is(sign)) return level;
    }
    return 0;
}

std::int64_t evaluateConstant(TokenSpan tokens, const Place& place,
                              const std::function<std::int64_t(const Token& name)>& valueOf) {
    Evaluator evaluator = {TokenCursor(tokens, place), valueOf};
    const std::int64_t value = evaluator.expression(0);
    if (!evaluator.in.atEnd()) evaluator.in.failExpecting("an operator");
    return value;
}

}  // namespace plumbline
