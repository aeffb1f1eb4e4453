// Fills in the template of an HTML page.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace plumbline {

/// Replaces each {{name}} in one pass, so that nothing a user wrote is taken for a slot.
inline std::string fillSlots(std::string_view page,
                             const std::map<std::string_view, std::string>& slots) {
    std::string filled;
    for (std::size_t open = page.find("{{"); open != page.npos; open = page.find("{{")) {
        const std::size_t close = page.find("}}", open);
        filled += page.substr(0, open);
        filled += slots.at(page.substr(open + 2, close - open - 2));
        page.remove_prefix(close + 2);
    }
    return filled.append(page);
}

}  // namespace plumbline
