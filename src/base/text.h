// Text, names and paths as people save and type them.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace plumbline {

class FileBytes;

/// Valid UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32 with or
/// without one. Bytes of a legacy code page, such as GBK or Windows-1252, become kStrayCharacter:
/// harmless in a comment, and for the reader to refuse with kStrayAdvice where they matter.
std::string decodeText(std::string bytes);
/// Reads and decodes a file of up to limits::kTextFileBytes. Throws InputError.
std::string readTextFile(const std::filesystem::path& file);
/// As decodeText(), except that lines may still end in "\r\n". So a UTF-8 file is not copied.
FileBytes decodeTextKeepingCrLf(const FileBytes& bytes);
/// Visits what decodeText() would give, in blocks of whole lines. A line that ends in a backslash
/// stays with the next. Only UTF-16 and UTF-32 are decoded all at once.
void decodeTextInBlocks(const FileBytes& bytes,
                        const std::function<void(std::string_view lines)>& visit);

inline constexpr std::string_view kStrayCharacter = "\xEF\xBF\xBD";  // U+FFFD
inline constexpr std::string_view kStrayAdvice =
    "this text is not UTF-8 but in a legacy encoding, such as GBK or Windows-1252; "
    "save the file as UTF-8";

/// The length of the well-formed sequence at `at` (Unicode, table 3-7), or 0.
std::size_t utf8Length(std::string_view text, std::size_t at);
void appendUtf8(std::string& text, char32_t codePoint);

/// A place in decoded text. Columns count characters.
struct TextPlace {
    std::size_t line = 1;
    std::size_t column = 1;

    void moveOver(std::string_view text);
    /// "wall.json:14:9".
    std::string in(const std::filesystem::path& file) const;
};

/// The place of the byte at `offset`.
std::string placeInText(const std::filesystem::path& file, std::string_view text,
                        std::size_t offset);

/// A user's text for a message: in double quotes, control characters escaped, cut if very long.
std::string inQuotes(std::string_view text);
/// `"a", "b" or "c"`.
std::string listOfChoices(const std::vector<std::string>& names);
/// Changes A to Z only.
std::string lowerCase(std::string_view text);

/// The known name that `name` is most likely a misspelling of, or "" if none is near.
std::string nearestName(std::string_view name, const std::vector<std::string>& known);
/// The end of a message about an unknown name: `; did you mean "height"?`, with a hint if only the
/// letter case differs. If none is near, it lists the choices, or is "" if there are none.
std::string didYouMean(std::string_view name, const std::vector<std::string>& known);

/// The existing file or folder that a user wrote as `written`, in UTF-8 with either kind of slash,
/// relative to `folder`. Otherwise throws InputError naming the cause, such as another letter
/// case; the caller adds the place where it was written.
std::filesystem::path resolvePath(const std::filesystem::path& folder, std::string_view written);

}  // namespace plumbline
