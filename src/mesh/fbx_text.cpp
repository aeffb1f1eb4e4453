// FBX as text:
//
//     record = word ":" value* ["{" record* "}"]
//     value  = word | string
//
// Commas and line ends only separate, and ";" starts a comment.
#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "base/text.h"
#include "mesh/decimal.h"
#include "mesh/fbx_records.h"
#include "mesh/model.h"

namespace plumbline {
namespace {

struct FbxToken {
    enum class Kind { End, Key, Word, String, OpenString, Open, Close };

    Kind kind = Kind::End;
    std::string_view text;
};

bool isFbxSpace(char c) { return static_cast<unsigned char>(c) <= ' ' || c == ','; }

FbxToken takeFbxToken(std::string_view& rest) {
    using enum FbxToken::Kind;
    const auto take = [&](std::size_t size) {
        const std::string_view taken = rest.substr(0, size);
        rest.remove_prefix(taken.size());
        return taken;
    };
    while (!rest.empty() && (isFbxSpace(rest[0]) || rest[0] == ';')) {
        take(rest[0] == ';' ? rest.find_first_of("\r\n") : 1);
    }
    if (rest.empty()) return {End, rest};
    if (rest[0] == '{') return {Open, take(1)};
    if (rest[0] == '}') return {Close, take(1)};
    if (rest[0] == '"') {
        take(1);
        const std::string_view text = take(rest.find('"'));
        return {take(1).empty() ? OpenString : String, text};
    }
    const auto endsWord = [](char c) {
        return isFbxSpace(c) || c == ':' || c == ';' || c == '{' || c == '}' || c == '"';
    };
    const std::string_view word =
        take(std::find_if(rest.begin(), rest.end(), endsWord) - rest.begin());
    while (rest.starts_with(' ') || rest.starts_with('\t')) take(1);
    if (!rest.starts_with(':')) return {Word, word};
    take(1);
    return {Key, word};
}

class FbxTextParser {
public:
    /// `text` is a part of `bytes`.
    FbxTextParser(const FileBytes& bytes, std::string_view text, const std::filesystem::path& file)
        : bytes_(bytes), text_(text), rest_(text), file_(file) {}

    FbxRecord document() {
        FbxRecord root;
        advance();
        records(root, 0);
        if (token_.kind == FbxToken::Kind::End) return root;
        fail(root.children.empty() ? "this is not the start of an FBX file"
                                   : "expected a name and a colon");
    }

private:
    void advance() {
        passed_ = rest_.data();
        token_ = takeFbxToken(rest_);
        bytes_.countRead(rest_.data() - passed_);
    }

    void records(FbxRecord& parent, int depth) {
        using enum FbxToken::Kind;
        if (depth > limits::kNesting) {
            fail("its records nest deeper than the limit of " + std::to_string(limits::kNesting));
        }
        while (token_.kind == Key) {
            FbxRecord& record = parent.children.emplace_back();
            record.name = token_.text;
            record.file = &bytes_;
            const char* start = rest_.data();
            for (advance(); token_.kind == Word || token_.kind == String; advance())
                ++record.textValueCount;
            record.data = {start, passed_};
            if (token_.kind == OpenString) fail("this string has no end, so the file is cut off");
            if (token_.kind != Open) continue;
            advance();
            records(record, depth + 1);
            if (token_.kind == End) fail("a } is missing, so the file is cut off");
            if (token_.kind != Close) fail("expected a name and a colon, or }");
            advance();
        }
    }

    [[noreturn]] void fail(const std::string& why) const {
        refuseModel(placeInText(file_, text_, token_.text.data() - text_.data()) + ": " + why);
    }

    const FileBytes& bytes_;
    std::string_view text_;
    std::string_view rest_;
    const std::filesystem::path& file_;
    FbxToken token_;
    const char* passed_ = nullptr;  ///< The end of the token before `token_`.
};

FbxValue fbxValueOfWord(std::string_view word) {
    FbxValue value = {.text = word};
    const char* end = word.data() + word.size();
    const auto whole = std::from_chars(word.data(), end, value.integer);
    if (whole.ptr == end && whole.ec == std::errc()) {
        value.real = static_cast<float>(value.integer);
        return value;
    }
    value.real = readDecimal(word).value_or(std::numeric_limits<float>::quiet_NaN());
    value.integer = std::abs(value.real) < 0x1p62f ? static_cast<std::int64_t>(value.real) : 0;
    return value;
}

/// From the first line, "; FBX 6.1.0 project file", or else the newest.
std::int64_t fbxVersionInComment(std::string_view text) {
    constexpr std::string_view kStart = "; FBX ";
    const std::string_view digits = text.substr(std::min(kStart.size(), text.size()), 3);
    const auto isDigit = [&](std::size_t at) { return digits[at] >= '0' && digits[at] <= '9'; };
    if (!text.starts_with(kStart) || digits.size() < 3 || !isDigit(0) || !isDigit(2)) return 7700;
    return (digits[0] - '0') * 1000 + (digits[2] - '0') * 100;
}

}  // namespace

FbxTree parseTextFbx(const FileBytes& bytes, const std::filesystem::path& file) {
    std::string_view text = bytes.view();
    if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
    return {FbxTextParser(bytes, text, file).document(), fbxVersionInComment(text)};
}

void visitTextFbxValues(const FbxRecord& record, const FbxVisitor& visit) {
    std::string_view rest = record.data;
    for (FbxToken token = takeFbxToken(rest); token.kind != FbxToken::Kind::End;
         token = takeFbxToken(rest)) {
        record.file->countRead(token.text.size() + 1);
        const bool isString = token.kind == FbxToken::Kind::String;
        if (!isString && token.text.starts_with('*')) continue;  // An array's length.
        if (!visit(isString ? FbxValue{true, token.text} : fbxValueOfWord(token.text))) return;
    }
}

}  // namespace plumbline
