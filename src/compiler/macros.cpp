#include "compiler/macros.h"

#include <algorithm>

#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

/// Tokens that macros may make for one pass. A few nested macros can otherwise ask for billions.
constexpr std::size_t kExpansionBudget = 1'000'000;
constexpr std::string_view kVariadic = "__VA_ARGS__";

void paste(Tokens& result, const Tokens& right) {
    Token& left = result.back();
    const Tokens joined = tokensAt(left.place, left.text + right.front().text);
    if (joined.size() != 1) {
        failAt(left.place, "## cannot join " + left.described() + " and " + right[0].described());
    }
    left = joined.front();
    result.insert(result.end(), right.begin() + 1, right.end());
}

}  // namespace

void Macros::define(TokenSpan line, const Place& place) {
    TokenCursor in(line, place);
    const std::string name = in.expect(TokenKind::Name, "a macro's name").text;
    Macro macro;
    macro.takesArguments = !in.peek().followsSpace && in.accept("(");
    while (macro.takesArguments && !in.accept(")")) {
        if (!macro.parameters.empty()) in.expect(",");
        macro.parameters.emplace_back(
            in.accept("...") ? kVariadic : in.expect(TokenKind::Name, "a parameter").text);
    }
    macro.body.assign(line.begin() + static_cast<std::ptrdiff_t>(in.position()), line.end());
    macros_[name] = std::move(macro);
}

Tokens Macros::expandCondition(TokenSpan tokens) {
    inCondition_ = true;
    Tokens result = expand(tokens);
    inCondition_ = false;
    return result;
}

// `pending` is a stack with the next token on top. An End token on it marks where the expansion of
// the macro that it names stops, and so where that macro may be used again.
Tokens Macros::expand(TokenSpan tokens, int depth) {
    Tokens pending(tokens.rbegin(), tokens.rend());
    Tokens result;
    while (!pending.empty()) {
        Token token = std::move(pending.back());
        pending.pop_back();
        if (token.kind == TokenKind::End) {
            finishExpanding(token);
            continue;
        }
        if (inCondition_ && token.is("defined")) token = takeDefined(token, pending);
        const auto found = token.isName() ? macros_.find(token.text) : macros_.end();
        const auto isCalled = [&] {
            const auto next = std::find_if(pending.rbegin(), pending.rend(),
                                           [](const Token& t) { return t.kind != TokenKind::End; });
            return next != pending.rend() && next->is("(");
        };
        if (found == macros_.end() || found->second.isExpanding ||
            (found->second.takesArguments && !isCalled())) {
            result.push_back(std::move(token));
            continue;
        }
        if (depth > limits::kNesting) failAt(token.place, "macros nest too deeply");
        Macro& macro = found->second;
        const Tokens replacement =
            substitute(token, macro, takeArguments(token, macro, pending), depth);
        macro.isExpanding = true;
        token.kind = TokenKind::End;
        pending.push_back(std::move(token));
        pending.insert(pending.end(), replacement.rbegin(), replacement.rend());
    }
    return result;
}

std::vector<Tokens> Macros::takeArguments(const Token& use, const Macro& macro, Tokens& pending) {
    if (!macro.takesArguments) return {};
    const std::size_t wanted = macro.parameters.size();
    const bool isVariadic = wanted > 0 && macro.parameters.back() == kVariadic;
    std::vector<Tokens> arguments(1);
    for (int open = 0;;) {
        if (pending.empty()) failAt(use.place, "the arguments of " + use.text + " have no \")\"");
        Token token = std::move(pending.back());
        pending.pop_back();
        spend(use, 1);
        if (token.kind == TokenKind::End) {
            finishExpanding(token);
        } else if (token.is(")") && --open == 0) {
            break;
        } else if (token.is(",") && open == 1 && !(isVariadic && arguments.size() == wanted)) {
            arguments.emplace_back();
        } else if (!token.is("(") || ++open > 1) {
            arguments.back().push_back(std::move(token));
        }
    }
    if (wanted == 0 && arguments.size() == 1 && arguments[0].empty()) arguments.clear();
    if (isVariadic && arguments.size() + 1 == wanted) arguments.emplace_back();
    if (arguments.size() != wanted) {
        failAt(use.place, use.text + " takes " + std::to_string(wanted) + " arguments, not " +
                              std::to_string(arguments.size()));
    }
    return arguments;
}

Tokens Macros::substitute(const Token& use, const Macro& macro,
                          const std::vector<Tokens>& arguments, int depth) {
    Tokens result;
    bool canPaste = false;
    for (std::size_t i = 0; i < macro.body.size(); ++i) {
        const Token& token = macro.body[i];
        if (token.is("##")) continue;
        const bool joinsLeft = i > 0 && macro.body[i - 1].is("##");
        const bool joinsRight = i + 1 < macro.body.size() && macro.body[i + 1].is("##");
        const auto parameter =
            std::find(macro.parameters.begin(), macro.parameters.end(), token.text);

        Tokens piece = {token};
        piece[0].place = use.place;
        if (parameter != macro.parameters.end()) {
            const Tokens& argument = arguments[parameter - macro.parameters.begin()];
            piece = joinsLeft || joinsRight ? argument : expand(argument, depth + 1);
        }
        spend(use, 1);
        for (const Token& made : piece) spend(use, 1 + made.text.size() / 16);
        if (joinsLeft && canPaste && !piece.empty()) {
            spend(use, result.back().text.size());
            paste(result, piece);
        } else {
            result.insert(result.end(), piece.begin(), piece.end());
        }
        canPaste = !piece.empty() || (joinsLeft && canPaste);
    }
    return result;
}

// defined = "defined" ( name | "(" name ")" )
Token Macros::takeDefined(const Token& word, Tokens& pending) {
    const auto take = [&] {
        for (; !pending.empty() && pending.back().kind == TokenKind::End; pending.pop_back())
            finishExpanding(pending.back());
        if (pending.empty()) return Token{TokenKind::End, "", word.place};
        Token token = std::move(pending.back());
        pending.pop_back();
        return token;
    };
    Tokens operand = {take()};
    if (operand[0].is("(")) operand.insert(operand.end(), {take(), take()});
    TokenCursor in(operand);
    const bool isBracketed = in.accept("(");
    const bool holds = isDefined(in.expect(TokenKind::Name, "a macro's name").text);
    if (isBracketed) in.expect(")");
    return {TokenKind::Number, holds ? "1" : "0", word.place};
}

void Macros::finishExpanding(const Token& marker) { macros_.at(marker.text).isExpanding = false; }

void Macros::spend(const Token& use, std::size_t amount) {
    spent_ += amount;
    if (spent_ > kExpansionBudget) failAt(use.place, "macros expand to too much code");
}

}  // namespace plumbline
