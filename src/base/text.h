// Text, names and paths as people save and type them.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace plumbline {

/// Valid UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32 with or
/// without one. Bytes of a legacy code page, such as GBK or Windows-1252, become kStrayCharacter:
/// harmless in a comment, and for the reader to refuse with kStrayAdvice where they matter.
std::string decodeText(std::string bytes);
/// Reads and decodes a file of up to limits::kTextFileBytes. Throws InputError.
std::string readTextFile(const std::filesystem::path& file);

inline constexpr std::string_view kStrayCharacter = "\xEF\xBF\xBD";  // U+FFFD
inline constexpr std::string_view kStrayAdvice =
    "this text is not UTF-8 but in a legacy encoding, such as GBK or Windows-1252; "
    "save the file as UTF-8";

/// The length of the well-formed sequence at `at` (Unicode, table 3-7), or 0.
std::size_t utf8Length(std::string_view text, std::size_t at);
void appendUtf8(std::string& text, char32_t codePoint);

/// "wall.json:14:9" for a byte of decoded text. Columns count characters, from 1.
std::string placeInText(const std::filesystem::path& file, std::string_view text,
                        std::size_t offset);

/// A user's text for a message: in double quotes, control characters escaped, cut if very long.
std::string inQuotes(std::string_view text);
/// `"a", "b" or "c"`.
std::string listOfChoices(const std::vector<std::string>& names);
/// Changes A to Z only.
std::string lowerCase(std::string_view text);

/// The known name that `name` is most likely a slip for, or "" if none is near.
std::string nearestName(std::string_view name, const std::vector<std::string>& known);
/// The end of a message about an unknown name: `; did you mean "height"?`, with a hint if only the
/// letter case differs. If none is near, it lists the choices, or is "" if there are none.
std::string didYouMean(std::string_view name, const std::vector<std::string>& known);

/// The existing file or folder that a user wrote as `written`, in UTF-8 with either kind of slash,
/// relative to `folder`. Otherwise throws InputError naming the cause, such as another letter
/// case; the caller adds the place where it was written.
std::filesystem::path resolvePath(const std::filesystem::path& folder, std::string_view written);

}  // namespace plumbline
