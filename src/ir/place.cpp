#include "ir/place.h"

#include <algorithm>
#include <vector>

#include "base/printable.h"
#include "base/text.h"

namespace plumbline {
namespace {

/// Characters shown on each side of the place.
constexpr int kShownBefore = 70;
constexpr int kShownAfter = 50;

std::string_view lineOf(std::string_view text, int line) {
    for (; line > 1; --line) {
        const std::size_t end = text.find('\n');
        if (end == std::string_view::npos) return {};
        text.remove_prefix(end + 1);
    }
    return text.substr(0, text.find('\n'));
}

/// A control character becomes a space, so that the mark lines up and a terminal obeys nothing.
std::string_view harmless(std::string_view character) {
    const auto first = static_cast<unsigned char>(character[0]);
    const bool isControl = first < ' ' || first == 0x7f ||
                           (first == 0xc2 && static_cast<unsigned char>(character.back()) < 0xa0);
    return isControl ? " " : character;
}

std::string markedLine(std::string_view line, int column) {
    std::string shown;
    std::string mark;
    for (int at = 1; !line.empty(); ++at) {
        const std::string_view character =
            line.substr(0, std::max<std::size_t>(utf8Length(line, 0), 1));
        line.remove_prefix(character.size());
        if (at > column + kShownAfter) {
            shown += "...";
            break;
        }
        const bool isIndent = shown.empty() && at < column && harmless(character) == " ";
        if (isIndent || at < column - kShownBefore) continue;
        shown += harmless(character);
        // Most characters of three bytes or more are East Asian, and take two columns.
        if (at < column) mark += character.size() > 2 ? "  " : " ";
    }
    return shown.empty() ? "" : "\n    " + shown + "\n    " + mark + "^";
}

}  // namespace

std::string Place::text() const {
    return (source ? printable(source->path) : "shader") + ":" + std::to_string(line) + ":" +
           std::to_string(column);
}

std::string messageAt(const Place& place, const std::string& message) {
    const std::string_view line = place.source ? lineOf(place.source->text, place.line) : "";
    return place.text() + ": " + message + markedLine(line, place.column);
}

void failAt(const Place& place, const std::string& message) {
    throw InputError(messageAt(place, message));
}

void refuseAt(const Place& place, const std::string& message) {
    throw UnsupportedCode(messageAt(place, message));
}

}  // namespace plumbline
