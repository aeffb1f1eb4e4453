// Small pieces of HTML and XML.
#pragma once

#include <string>
#include <string_view>

namespace plumbline {

/// ` name="value"`, escaped.
std::string markupAttribute(std::string_view name, std::string_view value);
/// `<tag attributes>inner</tag>`. `inner` and `attributes` are markup already.
std::string markupElement(std::string_view tag, std::string_view attributes,
                          std::string_view inner);
/// The same around plain text, with a class unless that is empty.
std::string markupText(std::string_view tag, std::string_view className, std::string_view text);

/// A PNG file as a "data:" URL.
std::string pngDataUrl(std::string_view png);

}  // namespace plumbline
