#include "base/printable.h"

#include <algorithm>

#include "base/text.h"
#include "plumbline/base/files.h"

namespace plumbline {
namespace {

/// Unicode's general categories Cc, Zl and Zp, and its Bidi_Control property.
bool steersTerminal(char32_t c) {
    return c < 0x20 || (c >= 0x7f && c <= 0x9f) || c == 0x61c || c == 0x200e || c == 0x200f ||
           (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
}

/// Of one well-formed character, or of one stray byte.
char32_t codePointOf(std::string_view bytes) {
    const auto lead = static_cast<unsigned char>(bytes[0]);
    char32_t value = bytes.size() == 1 ? lead : lead & (0x7f >> bytes.size());
    for (const char byte : bytes.substr(1)) value = value << 6 | (byte & 0x3f);
    return value;
}

/// One byte becomes \xNN if `allowsShortForm`, and anything else \uNNNN.
std::string spellOutControls(std::string_view text, std::string_view kept, bool allowsShortForm) {
    std::string result;
    while (!text.empty()) {
        const std::size_t length = utf8Length(text, 0);
        const std::string_view character = text.substr(0, std::max<std::size_t>(length, 1));
        text.remove_prefix(character.size());
        const char32_t value = codePointOf(character);
        if ((length > 0 && !steersTerminal(value)) || kept.find(character) != kept.npos) {
            result += character;
            continue;
        }
        const bool isShort = allowsShortForm && character.size() == 1;
        result += isShort ? "\\x" : "\\u";
        for (int shift = isShort ? 4 : 12; shift >= 0; shift -= 4) {
            result += "0123456789abcdef"[value >> shift & 15];
        }
    }
    return result;
}

}  // namespace

std::string printable(std::string_view text) { return spellOutControls(text, "", true); }
std::string pathText(const std::filesystem::path& path) { return printable(toUtf8(path)); }
std::string printableLines(std::string_view text) { return spellOutControls(text, "\n\t", true); }
std::string printableJson(std::string_view json) { return spellOutControls(json, "\n\t", false); }

}  // namespace plumbline
