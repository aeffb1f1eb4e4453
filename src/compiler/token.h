// Tokens. ShaderLab and HLSL are alike enough to share them.
#pragma once

#include <cstddef>
#include <cstring>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ir/place.h"

namespace plumbline {

enum class TokenKind { Name, Number, String, Symbol, End };

struct Token {
    TokenKind kind = TokenKind::End;
    std::string text;  ///< A string keeps its quotes.
    Place place;
    bool startsLine = false;
    bool followsSpace = false;
    /// It named a macro inside that macro's own expansion, so it is never expanded (C11 6.10.3.4).
    bool isUnexpandable = false;

    // Spelled out, so that a comparison with a literal is inlined.
    bool is(std::string_view other) const {
        return text.size() == other.size() &&
               std::memcmp(text.data(), other.data(), other.size()) == 0;
    }
    /// None of `others` is empty.
    bool isOneOf(std::initializer_list<std::string_view> others) const;
    bool isName() const { return kind == TokenKind::Name; }
    bool opens() const { return is("(") || is("[") || is("{"); }
    bool closes() const { return is(")") || is("]") || is("}"); }
    std::string unquoted() const { return text.substr(1, text.size() - 2); }
    /// For a message: the text in quotes, or "the end".
    std::string described() const;
};

using Tokens = std::vector<Token>;
using TokenSpan = std::span<const Token>;

/// Splits decoded text, dropping comments and joining continued lines. Strings have no escapes, so
/// that a path may hold backslashes.
Tokens tokenize(std::string_view text, SourceName name);

/// The tokens of `text`, all placed at `place`: code that stands in for something written there.
Tokens tokensAt(const Place& place, std::string_view text);

/// The tokens as they were written, but for comments and runs of space.
std::string spelling(TokenSpan tokens);

/// Reads a run of tokens from the left. Past the last it sees an End token.
class TokenCursor {
public:
    /// `fallback` places errors if there are no tokens.
    explicit TokenCursor(TokenSpan tokens, const Place& fallback = {});

    bool atEnd() const { return next_ >= tokens_.size(); }
    std::size_t position() const { return next_; }
    void rewind(std::size_t position) { next_ = position; }
    const Token& peek(std::size_t ahead = 0) const {
        return next_ + ahead < tokens_.size() ? tokens_[next_ + ahead] : end_;
    }
    const Token& take() { return atEnd() ? end_ : tokens_[next_++]; }
    /// Takes the next token if it is `text`.
    bool accept(std::string_view text) {
        if (!peek().is(text)) return false;
        ++next_;
        return true;
    }
    void expect(std::string_view text);
    /// `what` completes "expected ...".
    const Token& expect(TokenKind kind, std::string_view what);
    /// At an opening bracket: takes all up to its partner, and returns what lies between them.
    TokenSpan takeBracketed();
    /// Takes tokens, and whole brackets, until one of `stops` or the end.
    TokenSpan takeUntil(std::initializer_list<std::string_view> stops);
    /// What has been taken since `position()` was `start`.
    TokenSpan since(std::size_t start) const { return tokens_.subspan(start, next_ - start); }

    [[noreturn]] void failExpecting(std::string_view what) const;

private:
    TokenSpan tokens_;
    std::size_t next_ = 0;
    Token end_;
};

}  // namespace plumbline
