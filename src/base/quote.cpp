#include "base/quote.h"

#include <algorithm>
#include <filesystem>

#include "base/printable.h"
#include "base/text.h"

namespace plumbline {
namespace {

/// The bytes in the character that starts `text`, or 0 if XML 1.0 (section 2.2) does not allow it.
std::size_t xmlCharacterLength(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const bool isControl = lead < ' ' && lead != '\t' && lead != '\n';
    const bool isNonCharacter =
        text.starts_with("\xEF\xBF\xBE") || text.starts_with("\xEF\xBF\xBF");
    return isControl || isNonCharacter ? 0 : utf8Length(text, 0);
}

bool isPlainInShell(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
           std::string_view("_-+=.,/:@").find(c) != std::string_view::npos;
}

/// Has a POSIX shell make the word from text that is safe to show. The shell would drop newlines
/// from the end of that, so those follow as they are.
std::string wordFromPrintf(std::string_view word) {
    const std::size_t end = word.find_last_not_of('\n') + 1;
    std::string format;
    for (const char c : word.substr(0, end)) {
        const auto byte = static_cast<unsigned char>(c);
        if (c == ' ' || (isPlainInShell(c) && (c != '-' || !format.empty()))) {
            format += c;
        } else {
            format += {'\\', char('0' + byte / 64), char('0' + byte / 8 % 8), char('0' + byte % 8)};
        }
    }
    return "\"$(printf '" + format + "')" + std::string(word.substr(end)) + '"';
}

std::string shellWord(const std::string& word) {
    if (!word.empty() && std::all_of(word.begin(), word.end(), isPlainInShell)) return word;
    constexpr bool kWindows = std::filesystem::path::preferred_separator == '\\';
    if (!kWindows && printable(word) != word) return wordFromPrintf(word);
    constexpr char kQuote = kWindows ? '"' : '\'';
    constexpr std::string_view kEscapedQuote = kWindows ? R"("")" : R"('\'')";
    std::string quoted(1, kQuote);
    for (const char c : word) quoted += c == kQuote ? kEscapedQuote : std::string_view(&c, 1);
    return quoted + kQuote;
}

}  // namespace

std::string escapeMarkup(std::string_view text) {
    std::string escaped;
    while (!text.empty()) {
        const std::size_t length = xmlCharacterLength(text);
        switch (text.front()) {
            case '&': escaped += "&amp;"; break;
            case '<': escaped += "&lt;"; break;
            case '>': escaped += "&gt;"; break;
            case '"': escaped += "&quot;"; break;
            case '\'': escaped += "&#39;"; break;
            default: escaped += length == 0 ? kStrayCharacter : text.substr(0, length);
        }
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return escaped;
}

std::string shellCommand(const std::vector<std::string>& words) {
    std::string line;
    for (const std::string& word : words) line += (line.empty() ? "" : " ") + shellWord(word);
    return line;
}

}  // namespace plumbline
