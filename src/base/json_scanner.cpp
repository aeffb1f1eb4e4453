#include "base/json_scanner.h"

#include <algorithm>
#include <charconv>

#include "base/text.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

constexpr std::size_t kLongContainerBytes = 16384;

bool isDigit(char c) { return c >= '0' && c <= '9'; }

bool isWordCharacter(char c) {
    return isDigit(c) || c == '.' || c == '-' || c == '+' || c == '_' ||
           ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

/// Within a string.
bool needsNoCheck(char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; }

bool isJsonNumber(std::string_view word) {
    std::size_t at = 0;
    const auto accept = [&](char c) { return at < word.size() && word[at] == c && ++at != 0; };
    const auto digits = [&] {
        const std::size_t start = at;
        while (at < word.size() && isDigit(word[at])) ++at;
        return at > start;
    };
    accept('-');
    if (!accept('0') && !digits()) return false;
    if (accept('.') && !digits()) return false;
    if (accept('e') || accept('E')) {
        if (!accept('+')) accept('-');
        if (!digits()) return false;
    }
    return at == word.size();
}

/// Python and JavaScript write these. They pass here so that the reader can refuse them by key.
bool isNonFiniteWord(std::string_view word) {
    return word == "NaN" || word == "Infinity" || word == "-Infinity";
}

}  // namespace

JsonScanner::JsonScanner(const FileBytes& text, std::size_t offset, JsonExtents& extents)
    : file_(text), text_(text.view()), at_(offset), extents_(extents) {
    skipSpace();
}

void JsonScanner::document() {
    if (at_ == text_.size()) fail(at_, R"(it is empty; the smallest scene is {"objects": []})");
    value();
    lastKey_ = {};
    if (at_ < text_.size()) unexpected("nothing more after the closing bracket");
}

void JsonScanner::value(int depth) {
    switch (peek()) {
        case '{':
        case '[': container(depth); break;
        case '"': string(nullptr); break;
        default: word();
    }
}

void JsonScanner::container(int depth) {
    if (depth >= limits::kNesting) {
        fail(at_, "the nesting of brackets is deeper than the limit of " +
                      std::to_string(limits::kNesting));
    }
    const std::size_t start = at_;
    if (const auto known = extents_.find(start); known != extents_.end()) {
        at_ = known->second;
        return;
    }
    const char closer = peek() == '{' ? '}' : ']';
    for (bool more = enter(closer); more; more = next(closer)) {
        if (closer == '}') key(nullptr);
        value(depth + 1);
    }
    if (at_ - start >= kLongContainerBytes) extents_[start] = at_;
}

bool JsonScanner::enter(char closer) {
    accept(peek());
    return !accept(closer);
}

void JsonScanner::key(std::string* decoded) {
    if (peek() != '"') unexpected("a key in double quotes");
    const std::size_t start = at_ + 1;
    string(decoded);
    lastKey_ = text_.substr(start, text_.find('"', start) - start);
    if (!accept(':')) unexpected("a colon");
}

bool JsonScanner::next(char closer) {
    const bool hasComma = accept(',');
    if (accept(closer)) return false;
    if (!hasComma) unexpected(std::string("a comma or ") + closer);
    return true;
}

std::string_view JsonScanner::word() {
    const std::size_t start = at_;
    while (isWordCharacter(peek())) ++at_;
    const std::string_view word = text_.substr(start, at_ - start);
    if (word.empty()) unexpected("a value");
    if (!isJsonNumber(word) && word != "true" && word != "false" && word != "null" &&
        !isNonFiniteWord(word)) {
        const bool looksNumeric = isDigit(word[0]) || word.find_first_of(".+-") == 0;
        fail(start, inQuotes(word) + (looksNumeric
                                          ? " is not a JSON number; write it like 0.5, -2 or 1e-3"
                                          : " is not a value; put text in double quotes, and write "
                                            "true and false in small letters"));
    }
    file_.countRead(word.size());
    skipSpace();
    return word;
}

void JsonScanner::string(std::string* decoded) { string(decoded, {}); }

void JsonScanner::string(std::string* decoded, const std::function<void()>& flush) {
    constexpr std::size_t kLongestRun = 4096;
    const std::size_t start = at_++;
    while (peek() != '"') {
        const char c = peek();
        if (at_ >= text_.size() || c == '\n' || c == '\r')
            fail(start, "this string has no closing quote");
        if (static_cast<unsigned char>(c) < 0x20) {
            fail(at_, "a string holds a tab or another control character; remove it");
        }
        if (c == kStrayCharacter[0] && text_.substr(at_).starts_with(kStrayCharacter)) {
            fail(at_, kStrayAdvice);
        }
        const std::size_t before = at_;
        if (c == '\\') {
            const char32_t codePoint = escape();
            if (decoded != nullptr) appendUtf8(*decoded, codePoint);
        } else {
            const std::size_t limit = std::min(at_ + kLongestRun, text_.size());
            for (++at_; at_ < limit && needsNoCheck(text_[at_]);) ++at_;
            if (decoded != nullptr) *decoded += text_.substr(before, at_ - before);
        }
        file_.countRead(at_ - before);
        if (flush && decoded->size() >= kLongestRun) flush();
    }
    accept('"');
}

char32_t JsonScanner::escape() {
    constexpr std::string_view kLetters = "\"\\/bfnrt";
    constexpr std::string_view kMeanings = "\"\\/\b\f\n\r\t";
    const std::size_t start = at_;
    if (const std::size_t index =
            start + 1 < text_.size() ? kLetters.find(text_[start + 1]) : std::string_view::npos;
        index != std::string_view::npos) {
        at_ += 2;
        return kMeanings[index];
    }
    const char32_t unit = hexUnit();
    if (unit < 0xD800 || unit > 0xDFFF) return unit;
    const char32_t low = unit < 0xDC00 && peek() == '\\' ? hexUnit() : 0;
    if (low < 0xDC00 || low > 0xDFFF) fail(start, "this \\u escape is half of a surrogate pair");
    return 0x10000 + ((unit & 0x3FF) << 10) + (low & 0x3FF);
}

char32_t JsonScanner::hexUnit() {
    const std::string_view code = text_.substr(at_, 6);
    const char* end = code.data() + code.size();
    unsigned unit = 0;
    if (code.size() < 6 || code[1] != 'u' ||
        std::from_chars(code.data() + 2, end, unit, 16).ptr != end) {
        fail(at_, R"(a lone backslash starts an escape; in a path, write / or \\)");
    }
    at_ += code.size();
    return unit;
}

bool JsonScanner::accept(char token) {
    if (peek() != token) return false;
    ++at_;
    skipSpace();
    return true;
}

void JsonScanner::skipSpace() {
    const std::size_t start = at_;
    for (char c = peek(); c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == '/'; c = peek()) {
        if (c == '/') {
            skipComment();
        } else {
            ++at_;
        }
    }
    file_.countRead(at_ - start + 1);  // With the bracket or comma before it.
}

void JsonScanner::skipComment() {
    const std::string_view opener = text_.substr(at_, 2);
    if (opener == "//") {
        at_ = std::min(text_.find('\n', at_), text_.size());
        return;
    }
    if (opener != "/*") unexpected("// or /* to start a comment");
    const std::size_t end = text_.find("*/", at_ + 2);
    if (end == std::string_view::npos) fail(at_, "this comment has no closing */");
    at_ = end + 2;
}

void JsonScanner::unexpected(std::string_view expected) const {
    const std::string start = "expected " + std::string(expected) + ", but ";
    if (at_ >= text_.size()) fail(at_, start + "the text ends; is it cut off?");
    if (text_.substr(at_).starts_with(kStrayCharacter)) fail(at_, kStrayAdvice);

    std::size_t end = at_ + 1;
    while (end < text_.size() && (text_[end] & 0xC0) == 0x80) ++end;
    std::string_view hint;
    if (peek() == '\'') hint = "; JSON takes double quotes";
    if (peek() == '#') hint = "; a comment starts with //";
    if (end > at_ + 1) hint = "; outside strings, use plain ASCII quotes, commas and spaces";
    const std::string found = peek() == '"' ? "a string" : inQuotes(text_.substr(at_, end - at_));
    fail(at_, start + "found " + found + std::string(hint));
}

void JsonScanner::fail(std::size_t offset, std::string_view problem) const {
    const std::string context = lastKey_.empty() ? "" : "after " + inQuotes(lastKey_) + ": ";
    throw JsonSyntaxError{offset, context + std::string(problem)};
}

}  // namespace plumbline
