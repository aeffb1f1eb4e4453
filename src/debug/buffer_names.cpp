#include "debug/buffer_names.h"

#include <algorithm>

#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/debug/buffers.h"

namespace plumbline {
namespace {

constexpr std::size_t kLongestBufferName = 64;

bool isSafeInFileName(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
           c == '-';
}

/// In any letter case, since some file systems ignore it.
bool isOutputOfRender(std::string_view name) {
    const std::string lower = lowerCase(name);
    return lower == "color" || lower == "depth" || lower == "depth-bits";
}

}  // namespace

const std::vector<std::string>& builtInBufferNames() {
    static const std::vector<std::string> names = {
        "steps", "samples", "lod", "uv", "normal", "object", "overdraw", "depth-view", "hazards"};
    return names;
}

BufferKind bufferKindOf(std::string_view name) {
    const std::vector<std::string>& names = builtInBufferNames();
    return static_cast<BufferKind>(std::find(names.begin(), names.end(), name) - names.begin());
}

std::string checkedBufferName(const std::string& name) {
    if (name == "depth") return "depth-view";
    if (isOutputOfRender(name)) {
        throw InputError(inQuotes(name) +
                         " is an image that every render writes; a variable or a " +
                         "watched value of that name is " + inQuotes(bufferNameOfWatch(name)));
    }
    if (name.empty() || name.size() > kLongestBufferName ||
        !std::all_of(name.begin(), name.end(), isSafeInFileName)) {
        throw InputError(
            inQuotes(name) + " cannot name a buffer; use " + listOfChoices(builtInBufferNames()) +
            ", or a variable's or watched value's name with _ for all but letters, digits and -");
    }
    return name;
}

std::string bufferNameOfWatch(std::string_view name) {
    const BufferKind kind = bufferKindOf(name);
    const bool isTaken =
        isOutputOfRender(name) ||
        (kind != BufferKind::Watched && kind != BufferKind::Uv && kind != BufferKind::Normal);
    std::string safe = isTaken || name.empty() ? "watch-" : "";
    for (const char c : name.substr(0, kLongestBufferName)) safe += isSafeInFileName(c) ? c : '_';
    return safe;
}

std::vector<std::string> parseBufferNames(const std::string& list) {
    std::vector<std::string> names;
    for (std::size_t begin = 0; begin <= list.size();) {
        const std::size_t end = std::min(list.find(',', begin), list.size());
        std::string word = list.substr(begin, end - begin);
        word.erase(0, word.find_first_not_of(' '));
        word.erase(word.find_last_not_of(' ') + 1);
        begin = end + 1;

        const std::string name = checkedBufferName(word);
        const auto namesake = std::find_if(
            names.begin(), names.end(),
            [&](const std::string& other) { return lowerCase(other) == lowerCase(name); });
        if (namesake == names.end()) {
            names.push_back(name);
        } else if (*namesake != name) {
            throw InputError(inQuotes(*namesake) + " and " + inQuotes(name) +
                             " are one file where letter case is ignored; ask for one at a time");
        }
    }
    return names;
}

}  // namespace plumbline
