#include "base/key_path.h"

#include "base/text.h"

namespace plumbline {

std::string dotted(const KeyPath& path) {
    std::string text;
    for (const std::string& key : path) {
        if (!text.empty()) text += '.';
        const std::string quoted = inQuotes(key);
        const bool isPlain = !key.empty() && key.find_first_of(". ") == std::string::npos &&
                             quoted == '"' + key + '"';
        text += isPlain ? key : quoted;
    }
    return text;
}

}  // namespace plumbline
