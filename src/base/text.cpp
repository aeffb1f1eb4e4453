#include "base/text.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <system_error>

#include "base/file_bytes.h"
#include "base/printable.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

unsigned byteAt(std::string_view text, std::size_t at) {
    return at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
}

bool continuesCharacter(char byte) { return (byte & 0xC0) == 0x80; }

struct Encoding {
    std::size_t unitBytes = 1;
    bool bigEndian = false;
};

Encoding detectEncoding(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false};
    if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true};
    if (bytes.starts_with("\xFF\xFE")) return {2, false};
    if (bytes.starts_with("\xFE\xFF")) return {2, true};

    // Our formats are mostly ASCII, so wide characters show as zeros at regular places.
    const std::string_view head = bytes.substr(0, 4096);
    std::array<std::size_t, 4> zeros = {};
    for (std::size_t at = 0; at < head.size(); ++at) zeros[at % 4] += head[at] == 0;
    const std::size_t even = zeros[0] + zeros[2];
    const std::size_t odd = zeros[1] + zeros[3];
    if (std::max(even, odd) * 8 <= head.size()) return {};
    const bool bigEndian = even > odd;
    if (std::min(zeros[1], zeros[2]) * 8 > head.size()) return {4, bigEndian};
    return std::min(even, odd) * 4 < std::max(even, odd) ? Encoding{2, bigEndian} : Encoding{};
}

std::string fromWideUnits(std::string_view bytes, Encoding encoding) {
    const std::size_t width = encoding.unitBytes;
    const auto unitAt = [&](std::size_t at) {
        char32_t unit = 0;
        for (std::size_t i = 0; i < width; ++i) {
            unit = unit << 8 | byteAt(bytes, at + (encoding.bigEndian ? i : width - 1 - i));
        }
        return unit;
    };
    std::string text;
    text.reserve(bytes.size() / width);
    for (std::size_t at = 0; at + width <= bytes.size(); at += width) {
        char32_t codePoint = unitAt(at);
        if (codePoint >> 10 == 0xD800 >> 10 && unitAt(at + width) >> 10 == 0xDC00 >> 10) {
            at += width;
            codePoint = 0x10000 + ((codePoint & 0x3FF) << 10) + (unitAt(at) & 0x3FF);
        }
        appendUtf8(text, codePoint);
    }
    return text;
}

/// A tool that does not know the mark may add a second one.
std::string_view withoutUtf8Marks(std::string_view text) {
    while (text.starts_with(kUtf8Mark)) text.remove_prefix(kUtf8Mark.size());
    return text;
}

bool isUtf8(std::string_view text) {
    const auto startsAsciiWord = [&](std::size_t at) {
        std::uint64_t word = 0;
        if (text.size() - at < sizeof word) return false;
        std::memcpy(&word, &text[at], sizeof word);
        return (word & 0x8080808080808080) == 0;
    };
    for (std::size_t at = 0, length = 0; at < text.size(); at += length) {
        length = startsAsciiWord(at) ? 8 : utf8Length(text, at);
        if (length == 0) return false;
    }
    return true;
}

bool hasLoneCr(std::string_view text) {
    for (auto at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1)) {
        if (byteAt(text, at + 1) != '\n') return true;
    }
    return false;
}

/// Just past the first line end from `at` on that no backslash escapes. `at` is not 0.
std::size_t endOfLineFrom(std::string_view text, std::size_t at) {
    for (; at < text.size(); ++at) {
        const bool endsLine = text[at] == '\r' || (text[at] == '\n' && text[at - 1] != '\r');
        if (endsLine && text[at - 1] != '\\') return at + (text.substr(at, 2) == "\r\n" ? 2 : 1);
    }
    return text.size();
}

std::string withStraysReplaced(std::string_view bytes) {
    std::string text;
    text.reserve(bytes.size());
    for (std::size_t at = 0; at < bytes.size();) {
        const std::size_t length = utf8Length(bytes, at);
        if (length != 0) text += bytes.substr(at, length);
        if (length == 0 && !text.ends_with(kStrayCharacter)) text += kStrayCharacter;
        at += std::max<std::size_t>(length, 1);
        // A GBK character's second byte may be a backslash, which must not join the next line to
        // a comment.
        if (length != 1 && bytes.substr(at, 2) == "\\\n") ++at;
    }
    return text;
}

void unifyLineEnds(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (std::size_t at = kept; at < text.size();) {
        if (byteAt(text, ++at) != '\n') text[kept++] = '\n';
        const std::size_t size = std::min(text.find('\r', at), text.size()) - at;
        std::memmove(&text[kept], &text[at], size);
        kept += size;
        at += size;
    }
    text.resize(kept);
}

/// Insertions, deletions, changes and swaps of neighbours (Damerau and Levenshtein).
std::size_t editDistance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> older(b.size() + 1), old(b.size() + 1), row(b.size() + 1);
    for (std::size_t j = 0; j <= b.size(); ++j) row[j] = j;
    for (std::size_t i = 1; i <= a.size(); ++i) {
        older.swap(old);
        old.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] != b[j - 1])});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], older[j - 2] + 1);
            }
        }
    }
    return row.back();
}

/// A name without the letter case and the separators in which spellings differ.
std::string simplifiedName(std::string_view name) {
    std::string simplified = lowerCase(name.substr(0, 128));
    std::erase_if(simplified, [](char c) { return c == '_' || c == '-' || c == ' '; });
    return simplified;
}

/// The known name that has the letters of `name` but spells accents the other way: as combining
/// marks, as macOS often does, or composed. Otherwise "".
std::string nameWithOtherAccents(std::string_view name, const std::vector<std::string>& known) {
    // Each letter beyond ASCII becomes "?". The flag tells whether there was a combining mark.
    const auto outline = [](std::string_view text) {
        std::pair<std::string, bool> result;
        for (const char c : text) {
            if ((c == '\xCC' || c == '\xCD') && !result.first.empty()) {
                result.first.back() = '?';
                result.second = true;
            } else if (!continuesCharacter(c)) {
                result.first += (c & 0x80) != 0 ? '?' : c;
            }
        }
        return result;
    };
    auto wanted = outline(name);
    wanted.second = !wanted.second;
    for (const std::string& candidate : known) {
        if (outline(candidate) == wanted) return candidate;
    }
    return {};
}

constexpr const char* kAccentAdvice =
    " Its accents are in another Unicode form (NFC or NFD); copy it from this message";

std::vector<std::string> namesInFolder(const fs::path& folder) {
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error), end;
         !error && entry != end; entry.increment(error)) {
        names.push_back(toUtf8(entry->path().filename()));
    }
    std::sort(names.begin(), names.end());
    return names;
}

bool isUnityMeta(std::string_view name) { return lowerCase(name).ends_with(".meta"); }

/// About the first part of `relative` that does not exist.
std::string whyMissing(fs::path folder, const fs::path& relative) {
    std::error_code error;
    for (const fs::path& part : relative) {
        if (fs::exists(folder / part, error)) {
            folder /= part;
            continue;
        }
        if (error) return error.message();
        const std::string name = toUtf8(part);
        std::vector<std::string> names = namesInFolder(folder);
        // Unity keeps a .meta file beside every asset, and it is never what was meant.
        const bool hasMeta = std::binary_search(names.begin(), names.end(), name + ".meta");
        if (!isUnityMeta(name)) std::erase_if(names, isUnityMeta);
        if (const std::string lookalike = nameWithOtherAccents(name, names); !lookalike.empty()) {
            return "did you mean " + inQuotes(lookalike) + "?" + kAccentAdvice;
        }
        const std::string nearest = nearestName(name, names);
        if (lowerCase(nearest) == lowerCase(name) && nearest != name) {
            return inQuotes(name) + " matches " + inQuotes(nearest) +
                   " only in another letter case; write it as it is on disk";
        }
        if (nearest == name) return inQuotes(name) + " is a link to nothing";
        const std::string absent = "there is no " + inQuotes(name) + " in the folder " +
                                   inQuotes(folder.empty() ? "." : toUtf8(folder));
        if (hasMeta) {
            return absent +
                   ", only its .meta file; copy it there too, or restore it from version control";
        }
        return absent +
               (nearest.empty() ? "; check the path" : "; did you mean " + inQuotes(nearest) + "?");
    }
    return "check the path";
}

}  // namespace

std::string decodeText(std::string bytes) {
    const Encoding encoding = detectEncoding(bytes);
    std::string text = encoding.unitBytes == 1 ? std::move(bytes) : fromWideUnits(bytes, encoding);
    text.erase(0, text.size() - withoutUtf8Marks(text).size());
    unifyLineEnds(text);
    if (!isUtf8(text)) return withStraysReplaced(text);
    return text;
}

std::string readTextFile(const fs::path& file) {
    return decodeText(readFile(file, limits::kTextFileBytes));
}

FileBytes decodeTextKeepingCrLf(const FileBytes& bytes) {
    bool isReady = detectEncoding(bytes.view()).unitBytes == 1;
    bytes.forEachBlock(
        [&](std::string_view block) { isReady = isReady && isUtf8(block) && !hasLoneCr(block); });
    if (isReady) return bytes.part(withoutUtf8Marks(bytes.view()));
    std::string copy;
    copy.reserve(bytes.size());
    bytes.forEachBlock([&](std::string_view block) { copy += block; });
    return FileBytes(decodeText(std::move(copy)));
}

void decodeTextInBlocks(const FileBytes& bytes,
                        const std::function<void(std::string_view lines)>& visit) {
    constexpr std::size_t kBlockBytes = 64 << 10;
    if (detectEncoding(bytes.view()).unitBytes != 1)
        return visit(decodeTextKeepingCrLf(bytes).view());
    bool hasStrays = false;
    bytes.forEachBlock([&](std::string_view block) { hasStrays = hasStrays || !isUtf8(block); });
    std::string lines;
    for (std::string_view rest = withoutUtf8Marks(bytes.view()); !rest.empty();) {
        lines = rest.substr(0, endOfLineFrom(rest, kBlockBytes));
        rest.remove_prefix(lines.size());
        bytes.countRead(lines.size());
        unifyLineEnds(lines);
        if (hasStrays) lines = withStraysReplaced(lines);
        visit(lines);
    }
}

std::size_t utf8Length(std::string_view text, std::size_t at) {
    const unsigned lead = byteAt(text, at);
    if (lead < 0x80) return 1;
    if (lead < 0xC2 || lead > 0xF4) return 0;
    const unsigned low = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    const unsigned high = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    if (byteAt(text, at + 1) < low || byteAt(text, at + 1) > high) return 0;
    const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    for (std::size_t i = 2; i < length; ++i) {
        if (byteAt(text, at + i) >> 6 != 2) return 0;
    }
    return length;
}

void appendUtf8(std::string& text, char32_t codePoint) {
    if (codePoint > 0x10FFFF || (codePoint >= 0xD800 && codePoint <= 0xDFFF)) codePoint = 0xFFFD;
    constexpr std::array<char32_t, 4> kLeadBits = {0, 0xC0, 0xE0, 0xF0};
    int tail = (codePoint >= 0x80) + (codePoint >= 0x800) + (codePoint >= 0x10000);
    text += static_cast<char>(kLeadBits[tail] | codePoint >> 6 * tail);
    while (tail-- > 0) text += static_cast<char>(0x80 | (codePoint >> 6 * tail & 0x3F));
}

void TextPlace::moveOver(std::string_view text) {
    if (const std::size_t lastEnd = text.rfind('\n'); lastEnd != std::string_view::npos) {
        line += std::count(text.begin(), text.end(), '\n');
        column = 1;
        text.remove_prefix(lastEnd + 1);
    }
    column += text.size() - std::count_if(text.begin(), text.end(), continuesCharacter);
}

std::string TextPlace::in(const fs::path& file) const {
    return pathText(file) + ":" + std::to_string(line) + ":" + std::to_string(column);
}

std::string placeInText(const fs::path& file, std::string_view text, std::size_t offset) {
    TextPlace place;
    place.moveOver(text.substr(0, offset));
    return place.in(file);
}

std::string inQuotes(std::string_view text) {
    std::size_t length = std::min<std::size_t>(text.size(), 240);
    while (length > 0 && length < text.size() && continuesCharacter(text[length])) --length;
    return '"' + printable(text.substr(0, length)) + (length < text.size() ? "...\"" : "\"");
}

std::string listOfChoices(const std::vector<std::string>& names) {
    std::string list;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (i > 0) list += i + 1 < names.size() ? ", " : " or ";
        list += inQuotes(names[i]);
    }
    return list;
}

std::string lowerCase(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return lower;
}

std::string nearestName(std::string_view name, const std::vector<std::string>& known) {
    const std::string simplified = simplifiedName(name);
    const std::size_t allowed = std::max<std::size_t>(1, (simplified.size() + 1) / 3);
    std::string nearest;
    std::pair<std::size_t, std::size_t> best = {allowed + 2, 0};
    for (const std::string& candidate : known) {
        const std::string other = simplifiedName(candidate);
        std::size_t distance = editDistance(simplified, other);
        if (distance > allowed) {
            // "pos" is near "position", though typing mistakes come first.
            const bool isPart = std::min(simplified.size(), other.size()) >= 3 &&
                                (other.find(simplified) != std::string::npos ||
                                 simplified.find(other) != std::string::npos);
            if (!isPart) continue;
            distance = allowed + 1;
        }
        const std::pair score = {distance, editDistance(lowerCase(name.substr(0, 128)),
                                                        lowerCase(candidate.substr(0, 128)))};
        if (score < best) {
            best = score;
            nearest = candidate;
        }
    }
    return nearest;
}

std::string didYouMean(std::string_view name, const std::vector<std::string>& known) {
    constexpr std::size_t kMostChoices = 32;
    if (const std::string lookalike = nameWithOtherAccents(name, known); !lookalike.empty()) {
        return "; did you mean " + inQuotes(lookalike) + "?" + kAccentAdvice;
    }
    const std::string nearest = nearestName(name, known);
    if (nearest.empty()) {
        return known.empty() || known.size() > kMostChoices ? "" : "; use " + listOfChoices(known);
    }
    return "; did you mean " + inQuotes(nearest) + "?" +
           (lowerCase(nearest) == lowerCase(name) ? " Letter case matters" : "");
}

fs::path resolvePath(const fs::path& folder, std::string_view written) {
    const auto refuse = [&](std::string_view why) {
        return InputError("cannot find " + inQuotes(written) + ": " + std::string(why));
    };
    if (written.empty()) throw refuse("the path is empty; name a file");
    if (written.find(kStrayCharacter) != std::string_view::npos) throw refuse(kStrayAdvice);
    if (std::any_of(written.begin(), written.end(), [](unsigned char c) { return c < 0x20; })) {
        throw refuse(
            "the path holds a control character, as when a backslash starts an escape; "
            "write / between folders");
    }
    std::string portable(written);
    std::replace(portable.begin(), portable.end(), '\\', '/');
    const fs::path relative = pathFromUtf8(portable);

    std::error_code error;
    if (fs::exists(folder / relative, error)) return folder / relative;
    if (portable.size() > 1 && portable[1] == ':' && !relative.has_root_name()) {
        throw refuse("it is on a Windows drive; write a path relative to this file");
    }
    throw refuse(whyMissing(folder, relative));
}

}  // namespace plumbline
