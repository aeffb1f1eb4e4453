#include "base/quote.h"

#include <algorithm>
#include <filesystem>

#include "base/text.h"

namespace plumbline {
namespace {

/// The bytes in the character that starts `text`, or 0 if XML 1.0 (section 2.2) does not allow it.
std::size_t xmlCharacterLength(std::string_view text) {
    const auto byte = [&](std::size_t i) { return static_cast<unsigned char>(text[i]); };
    const unsigned lead = byte(0);
    if (lead < 0x80) return lead >= 0x20 || lead == '\t' || lead == '\n' ? 1 : 0;

    const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return 0;
    char32_t code = lead & (0x7fU >> length);
    for (std::size_t i = 1; i < length; ++i) {
        if ((byte(i) & 0xc0) != 0x80) return 0;
        code = code << 6 | (byte(i) & 0x3fU);
    }
    const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
    const bool surrogate = code >= 0xd800 && code < 0xe000;
    return overlong || surrogate || code == 0xfffe || code == 0xffff || code > 0x10ffff ? 0
                                                                                        : length;
}

bool isPlainInShell(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
           std::string_view("_-+=.,/:@").find(c) != std::string_view::npos;
}

std::string shellWord(const std::string& word) {
    if (!word.empty() && std::all_of(word.begin(), word.end(), isPlainInShell)) return word;
    constexpr bool kWindows = std::filesystem::path::preferred_separator == '\\';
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
