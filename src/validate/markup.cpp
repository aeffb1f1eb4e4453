#include "validate/markup.h"

#include <cstdint>

#include "base/quote.h"

namespace plumbline {

std::string markupAttribute(std::string_view name, std::string_view value) {
    return " " + std::string(name) + "=\"" + escapeMarkup(value) + "\"";
}

std::string markupElement(std::string_view tag, std::string_view attributes,
                          std::string_view inner) {
    std::string element = "<";
    element.append(tag).append(attributes).append(">").append(inner);
    element.append("</").append(tag).append(">\n");
    return element;
}

std::string markupText(std::string_view tag, std::string_view className, std::string_view text) {
    return markupElement(tag, className.empty() ? "" : markupAttribute("class", className),
                         escapeMarkup(text));
}

// Base 64, RFC 4648 section 4.
std::string pngDataUrl(std::string_view png) {
    constexpr std::string_view kDigits =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    std::string url = "data:image/png;base64,";
    for (std::size_t at = 0; at < png.size(); at += 3) {
        const std::string_view bytes = png.substr(at, 3);
        std::uint32_t group = 0;
        for (std::size_t i = 0; i < 3; ++i) {
            group = group << 8 | (i < bytes.size() ? static_cast<std::uint8_t>(bytes[i]) : 0U);
        }
        for (std::size_t i = 0; i < 4; ++i) {
            url += i <= bytes.size() ? kDigits[group >> (18 - 6 * i) & 63] : '=';
        }
    }
    return url;
}

}  // namespace plumbline
