// Keeps a user's text as text when it goes into a page or a command line.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace plumbline {

/// For the text or a quoted attribute of HTML, XML or SVG. Characters that XML forbids, and bytes
/// that are not UTF-8, become U+FFFD.
std::string escapeMarkup(std::string_view text);

/// A line that this system's shell splits back into `words`. Plain words are left unquoted, and
/// control characters are spelled so that the line can be shown and copied.
std::string shellCommand(const std::vector<std::string>& words);

}  // namespace plumbline
