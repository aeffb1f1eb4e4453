#include "compiler/token.h"

#include <algorithm>

#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isLetter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool continuesCharacter(char c) { return (c & 0xC0) == 0x80; }

/// Each comes before any that it starts with.
constexpr std::string_view kLongSymbols[] = {
    "<<=", ">>=", "...", "<<", ">>", "<=", ">=", "==", "!=", "&&", "||", "++",
    "--",  "+=",  "-=",  "*=", "/=", "%=", "&=", "|=", "^=", "##", "::"};

class Lexer {
public:
    Lexer(std::string_view text, std::shared_ptr<const SourceName> source)
        : rest_(text), place_{std::move(source), 1, 1} {}

    Tokens run() {
        Tokens tokens;
        // Code has a token for every four or five characters, and a long file may be all comment.
        tokens.reserve(std::min<std::size_t>(rest_.size() / 4, 1 << 14));
        for (bool first = true;; first = false) {
            Token& token = tokens.emplace_back();
            token.startsLine = first;
            skipSpace(token);
            if (rest_.empty()) break;
            token.place = place_;
            const std::size_t length = measure(token.kind);
            token.text.append(rest_.data(), length);
            advance(length);
        }
        tokens.pop_back();
        return tokens;
    }

private:
    char at(std::size_t index) const { return index < rest_.size() ? rest_[index] : '\0'; }

    void advance(std::size_t length) {
        for (const char c : rest_.substr(0, length)) {
            if (c == '\n') {
                ++place_.line;
                place_.column = 1;
            } else if (!continuesCharacter(c)) {
                ++place_.column;
            }
        }
        rest_.remove_prefix(std::min(length, rest_.size()));
    }

    // A backslash does not continue a comment: in GBK it can be the second byte of a character.
    void skipSpace(Token& next) {
        for (;; next.followsSpace = true) {
            if (at(0) == ' ') {
                ++place_.column;
                rest_.remove_prefix(1);
            } else if (at(0) == '/' && at(1) == '/') {
                advance(rest_.find('\n'));
            } else if (at(0) == '/' && at(1) == '*') {
                const std::size_t end = rest_.find("*/", 2);
                if (end == std::string_view::npos) failAt(place_, "this comment has no \"*/\"");
                advance(end + 2);
            } else if (at(0) == '\\' && at(rest_.find_first_not_of(" \t", 1)) == '\n') {
                advance(rest_.find('\n') + 1);
            } else if (at(0) >= '\t' && at(0) <= '\r') {
                next.startsLine |= at(0) == '\n';
                advance(1);
            } else {
                return;
            }
        }
    }

    std::size_t measure(TokenKind& kind) const {
        std::size_t length = 1;
        if (isLetter(at(0))) {
            kind = TokenKind::Name;
            while (isLetter(at(length)) || isDigit(at(length))) ++length;
            return length;
        }
        if (isDigit(at(0)) || (at(0) == '.' && isDigit(at(1)))) {
            kind = TokenKind::Number;
            while (continuesNumber(length)) ++length;
            return length;
        }
        if (at(0) == '"') {
            const std::size_t end = rest_.find_first_of("\"\n", 1);
            kind = TokenKind::String;
            if (at(end) == '"') return end + 1;
        }
        kind = TokenKind::Symbol;
        const bool mayBeLong = at(1) == '=' || at(1) == at(0);
        for (std::size_t i = 0; mayBeLong && i < std::size(kLongSymbols); ++i) {
            if (rest_.starts_with(kLongSymbols[i])) return kLongSymbols[i].size();
        }
        while (continuesCharacter(at(length))) ++length;
        return length;
    }

    bool continuesNumber(std::size_t index) const {
        const char c = at(index);
        const bool inExponent = (at(index - 1) | 0x20) == 'e' && (at(1) | 0x20) != 'x';
        // The dot of "1.0.xxx" or "1.xxx" begins a swizzle.
        if (c == '.') return at(index + 1) != 'x' && at(index + 1) != 'r';
        if (c == '#') return rest_.substr(index).starts_with("#INF");
        return isLetter(c) || isDigit(c) || (inExponent && (c == '+' || c == '-'));
    }

    std::string_view rest_;
    Place place_;
};

std::string_view partnerOf(const Token& opening) {
    return opening.is("(") ? ")" : opening.is("[") ? "]" : "}";
}

}  // namespace

bool Token::isOneOf(std::initializer_list<std::string_view> others) const {
    for (const std::string_view other : others) {
        if (other[0] == text[0] && is(other)) return true;
    }
    return false;
}

std::string Token::described() const {
    return kind == TokenKind::End      ? "the end"
           : kind == TokenKind::String ? inQuotes(unquoted())
                                       : inQuotes(text);
}

Tokens tokenize(std::string_view text, SourceName name) {
    name.text = text;
    return Lexer(text, std::make_shared<const SourceName>(std::move(name))).run();
}

Tokens tokensAt(const Place& place, std::string_view text) {
    Tokens tokens = Lexer(text, place.source).run();
    for (Token& token : tokens) token.place = place;
    return tokens;
}

std::string spelling(TokenSpan tokens) {
    std::string text;
    for (const Token& token : tokens) {
        if (token.followsSpace && !text.empty()) text += ' ';
        text += token.text;
    }
    return text;
}

TokenCursor::TokenCursor(TokenSpan tokens, const Place& fallback) : tokens_(tokens) {
    end_.place = tokens.empty() ? fallback : tokens.back().place;
}

void TokenCursor::expect(std::string_view text) {
    if (!accept(text)) failExpecting(inQuotes(text));
}

const Token& TokenCursor::expect(TokenKind kind, std::string_view what) {
    if (peek().kind != kind) failExpecting(what);
    return take();
}

TokenSpan TokenCursor::takeBracketed() {
    if (!peek().opens()) failExpecting("a bracket");
    std::vector<const Token*> open = {&take()};
    const std::size_t start = next_;
    while (!open.empty()) {
        if (atEnd()) failAt(open.back()->place, open.back()->described() + " is never closed");
        if (peek().is("}") && !open.back()->is("{"))
            failAt(open.back()->place, open.back()->described() + " is never closed");
        if (peek().closes()) {
            expect(partnerOf(*open.back()));
            open.pop_back();
        } else if (const Token& token = take(); token.opens()) {
            open.push_back(&token);
            if (open.size() > limits::kCodeNesting) {
                failAt(token.place, "brackets nest past the limit of " +
                                        std::to_string(limits::kCodeNesting) + " levels");
            }
        }
    }
    return tokens_.subspan(start, next_ - start - 1);
}

TokenSpan TokenCursor::takeUntil(std::initializer_list<std::string_view> stops) {
    const std::size_t start = next_;
    while (!atEnd() && !peek().isOneOf(stops)) {
        if (peek().opens()) {
            takeBracketed();
        } else {
            take();
        }
    }
    return since(start);
}

void TokenCursor::failExpecting(std::string_view what) const {
    if (peek().is(kStrayCharacter)) failAt(peek().place, std::string(kStrayAdvice));
    failAt(peek().place, "expected " + std::string(what) + ", not " + peek().described());
}

}  // namespace plumbline
