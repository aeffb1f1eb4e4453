#include "compiler/macros.h"

#include <algorithm>
#include <iterator>

#include "base/wording.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

/// Tokens that macros may make for one pass. A few nested macros can otherwise ask for billions.
constexpr std::size_t kExpansionBudget = 1'000'000;
constexpr std::string_view kVariadic = "__VA_ARGS__";

void paste(Tokens& result, TokenSpan right) {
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

/// The tokens still to be scanned: the replacements of the macros that are being expanded, and then
/// the rest of the source.
class Macros::Input {
public:
    explicit Input(TokenSpan source) : source_(source) {}

    /// Null at the end.
    const Token* peek() const {
        return !pending_.empty() ? &pending_.back() : source_.empty() ? nullptr : source_.data();
    }

    /// Moves the next token to `result`. A macro whose replacement it follows may be used again.
    Token& takeInto(Tokens& result) {
        finishExpansions();
        if (pending_.empty()) {
            result.push_back(source_.front());
            source_ = source_.subspan(1);
        } else {
            result.push_back(std::move(pending_.back()));
            pending_.pop_back();
        }
        return result.back();
    }

    void beginExpansion(Macro& macro, Tokens replacement) {
        macro.isExpanding = true;
        open_.emplace_back(&macro, pending_.size());
        std::move(replacement.rbegin(), replacement.rend(), std::back_inserter(pending_));
    }

    void finishExpansions() {
        for (; !open_.empty() && open_.back().second == pending_.size(); open_.pop_back())
            open_.back().first->isExpanding = false;
    }

private:
    TokenSpan source_;
    Tokens pending_;  ///< The next is the last.
    /// Each macro that is being expanded, and how many pending tokens follow its replacement.
    std::vector<std::pair<Macro*, std::size_t>> open_;
};

Tokens Macros::expandCondition(TokenSpan tokens) {
    Tokens result;
    inCondition_ = true;
    expand(tokens, result);
    inCondition_ = false;
    return result;
}

void Macros::expand(TokenSpan tokens, Tokens& result, int depth) {
    Input input(tokens);
    while (input.peek() != nullptr) {
        Token& token = input.takeInto(result);
        if (inCondition_ && token.is("defined")) token = takeDefined(token, input);
        if (!token.isName() || token.isUnexpandable) continue;
        const auto found = macros_.find(token.text);
        if (found == macros_.end()) continue;
        Macro& macro = found->second;
        token.isUnexpandable = macro.isExpanding;
        const bool isCalled = input.peek() != nullptr && input.peek()->is("(");
        if (macro.isExpanding || (macro.takesArguments && !isCalled)) continue;

        if (depth > limits::kNesting) failAt(token.place, "macros nest too deeply");
        Tokens replacement = substitute(token, macro, takeArguments(token, macro, input), depth);
        result.pop_back();
        input.beginExpansion(macro, std::move(replacement));
    }
    input.finishExpansions();
}

std::vector<Tokens> Macros::takeArguments(const Token& use, const Macro& macro, Input& input) {
    if (!macro.takesArguments) return {};
    const std::size_t wanted = macro.parameters.size();
    const bool isVariadic = wanted > 0 && macro.parameters.back() == kVariadic;
    std::vector<Tokens> arguments(1);
    for (int open = 0;;) {
        if (input.peek() == nullptr)
            failAt(use.place, "the arguments of " + use.text + " have no \")\"");
        spend(use, 1);
        const Token& token = input.takeInto(arguments.back());
        const bool opensList = token.is("(") && ++open == 1;
        const bool closesList = token.is(")") && --open == 0;
        const bool separates =
            token.is(",") && open == 1 && !(isVariadic && arguments.size() == wanted);
        if (opensList || closesList || separates) arguments.back().pop_back();
        if (closesList) break;
        if (separates) arguments.emplace_back();
    }
    if (wanted == 0 && arguments.size() == 1 && arguments[0].empty()) arguments.clear();
    if (isVariadic && arguments.size() + 1 == wanted) arguments.emplace_back();
    if (arguments.size() != wanted) {
        failAt(use.place, use.text + " takes " +
                              countText(std::ssize(macro.parameters), "argument") + ", not " +
                              std::to_string(arguments.size()));
    }
    return arguments;
}

Tokens Macros::substitute(const Token& use, const Macro& macro,
                          const std::vector<Tokens>& arguments, int depth) {
    Tokens result;
    result.reserve(macro.body.size());
    Tokens expanded;
    bool canPaste = false;
    for (std::size_t i = 0; i < macro.body.size(); ++i) {
        const Token& token = macro.body[i];
        if (token.is("##")) continue;
        const bool joinsLeft = i > 0 && macro.body[i - 1].is("##");
        const bool joinsRight = i + 1 < macro.body.size() && macro.body[i + 1].is("##");
        const auto parameter =
            std::find(macro.parameters.begin(), macro.parameters.end(), token.text);
        const bool isParameter = parameter != macro.parameters.end();

        TokenSpan piece = isParameter ? TokenSpan(arguments[parameter - macro.parameters.begin()])
                                      : TokenSpan(&token, 1);
        if (isParameter && !joinsLeft && !joinsRight) {
            expanded.clear();
            expand(piece, expanded, depth + 1);
            piece = expanded;
        }
        spend(use, 1);
        for (const Token& made : piece) spend(use, 1 + made.text.size() / 16);
        if (joinsLeft && canPaste && !piece.empty()) {
            spend(use, result.back().text.size());
            paste(result, piece);
        } else if (isParameter) {
            result.insert(result.end(), piece.begin(), piece.end());
        } else {
            result.emplace_back(token).place = use.place;
        }
        canPaste = !piece.empty() || (joinsLeft && canPaste);
    }
    return result;
}

// defined = "defined" ( name | "(" name ")" )
Token Macros::takeDefined(const Token& word, Input& input) {
    const bool isBracketed = input.peek() != nullptr && input.peek()->is("(");
    Tokens operand;
    while (operand.size() < (isBracketed ? 3U : 1U) && input.peek() != nullptr)
        input.takeInto(operand);
    TokenCursor in(operand, word.place);
    in.accept("(");
    const bool holds = isDefined(in.expect(TokenKind::Name, "a macro's name").text);
    if (isBracketed) in.expect(")");
    return {TokenKind::Number, holds ? "1" : "0", word.place};
}

void Macros::spend(const Token& use, std::size_t amount) {
    spent_ += amount;
    if (spent_ > kExpansionBudget) failAt(use.place, "macros expand to too much code");
}

}  // namespace plumbline
