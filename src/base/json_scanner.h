// The grammar of JSON (RFC 8259), with comments and trailing commas.
//
// The project reads JSON itself because a mistake must name its line and column, and a mesh of
// millions of numbers must not become millions of nodes. nlohmann/json keeps no positions, and
// before version 3.12 takes no trailing commas.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <unordered_map>

#include "base/file_bytes.h"

namespace plumbline {

struct JsonSyntaxError {
    std::size_t offset = 0;
    std::string problem;
};

/// Where each long list or object ends, by where it starts, so that passing it again is free.
using JsonExtents = std::unordered_map<std::size_t, std::size_t>;

/// A cursor in decoded text. Each step checks what it passes, throwing JsonSyntaxError, and leaves
/// the cursor on the next token.
class JsonScanner {
public:
    JsonScanner(const FileBytes& text, std::size_t offset, JsonExtents& extents);

    std::size_t offset() const { return at_; }

    /// Passes one value, which must be all that is left.
    void document();
    void value(int depth = 0);
    /// Appends the string's characters to `decoded`, if that is not null.
    void string(std::string* decoded);
    /// The same, and calls `flush` whenever `decoded` has grown long.
    void string(std::string* decoded, const std::function<void()>& flush);
    /// A number, true, false or null.
    std::string_view word();

    /// Passes the opening bracket. False, and past the closing one, if there is nothing between.
    bool enter(char closer);
    /// Passes a key and its colon.
    void key(std::string* decoded);
    /// Passes what follows an item. False, and past the closing bracket, if that was the last.
    bool next(char closer);

private:
    char peek() const { return at_ < text_.size() ? text_[at_] : '\0'; }
    bool accept(char token);
    void skipSpace();
    void skipComment();
    void container(int depth);
    char32_t escape();
    char32_t hexUnit();
    [[noreturn]] void unexpected(std::string_view expected) const;
    [[noreturn]] void fail(std::size_t offset, std::string_view problem) const;

    const FileBytes& file_;
    std::string_view text_;
    std::size_t at_;
    JsonExtents& extents_;
    std::string_view lastKey_;
};

}  // namespace plumbline
