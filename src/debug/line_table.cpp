#include "debug/line_table.h"

#include <algorithm>
#include <set>
#include <utility>

#include "ir/place.h"

namespace plumbline {
namespace {

std::string_view takeWord(std::string_view& text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    const std::string_view word = text.substr(0, text.find_first_of(" \t\n"));
    text.remove_prefix(word.size());
    return word;
}

/// `names` is the rest of a `.file` directive: a path, or a folder and a path, in quotes.
bool isHiddenFile(std::string_view names) {
    const auto holds = [&](std::string_view part) { return names.find(part) != names.npos; };
    return holds(kEmbeddedFolder.substr(0, kEmbeddedFolder.size() - 1)) || holds("/include/c++/") ||
           (holds("plumbline/") && holds(".h\""));
}

}  // namespace

std::string withOnlyShaderLines(std::string_view assembly) {
    constexpr std::string_view kFlag = " is_stmt ";
    std::string kept;
    std::set<std::string_view> hidden;
    std::string_view isStatement = "1";
    bool endsPrologue = false;
    while (!assembly.empty()) {
        const std::string_view line =
            assembly.substr(0, std::min(assembly.find('\n'), assembly.size() - 1) + 1);
        assembly.remove_prefix(line.size());
        std::string_view rest = line;
        const std::string_view directive = takeWord(rest);
        const std::string_view file = takeWord(rest);
        if (directive == ".file" && isHiddenFile(rest)) hidden.insert(file);
        if (directive != ".loc") {
            kept += line;
            continue;
        }
        // This flag holds until another directive sets it, and that one may have been dropped.
        const std::size_t flag = rest.find(kFlag);
        if (flag != rest.npos) isStatement = rest.substr(flag + kFlag.size(), 1);
        if (hidden.contains(file)) continue;
        // Clang ends an instrumented function's prologue before the arguments are in place.
        if (rest.find(" 0 prologue_end") != rest.npos) {
            endsPrologue = true;
            continue;
        }
        kept += line.substr(0, line.find('\n'));
        if (std::exchange(endsPrologue, false)) kept += " prologue_end";
        if (flag == rest.npos) kept.append(kFlag).append(isStatement);
        kept += '\n';
    }
    return kept;
}

}  // namespace plumbline
