// Keeps a user's text from steering the terminal that shows it.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace plumbline {

/// Spells out control characters, the marks that reorder or break a line, and bytes that are not
/// UTF-8, as in \x1b and \u202e.
std::string printable(std::string_view text);
/// A file's name for a message.
std::string pathText(const std::filesystem::path& path);
/// As `printable`, but for a whole message, whose newlines and tabs are its own.
std::string printableLines(std::string_view text);
/// The same JSON value, with those characters as escapes. JSON itself requires only some to be.
std::string printableJson(std::string_view json);

}  // namespace plumbline
