#include <algorithm>
#include <array>
#include <charconv>

#include "base/text.h"
#include "plumbline/base/error.h"
#include "scene/mesh/model.h"

namespace plumbline {
namespace {

/// Removes and returns the next word of a statement, or "" at its end.
std::string_view takeObjWord(std::string_view& rest) {
    while (rest.starts_with(' ') || rest.starts_with('\t') || rest.starts_with("\\\n")) {
        rest.remove_prefix(rest[0] == '\\' ? 2 : 1);
    }
    std::size_t size = 0;
    while (size < rest.size() && rest[size] > ' ' && rest[size] != '#' && rest[size] != '\\')
        ++size;
    const std::string_view word = rest.substr(0, size);
    rest.remove_prefix(size);
    return word;
}

/// Calls visit(keyword, rest) for each line.
template <class Visit>
void forEachObjStatement(std::string_view rest, const Visit& visit) {
    while (!rest.empty()) {
        const std::string_view keyword = takeObjWord(rest);
        visit(keyword, rest);
        rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
    }
}

/// In the order of a face's "v/vt/vn".
constexpr std::array<std::string_view, 3> kObjLists = {"v", "vt", "vn"};
using ObjCounts = std::array<std::int64_t, 3>;

void countObjStatement(std::string_view keyword, ObjCounts& counts) {
    for (std::size_t list = 0; list < 3; ++list) counts[list] += keyword == kObjLists[list] ? 1 : 0;
}

/// What is wrong with one "v/vt/vn", or "". A negative index counts back from the face.
std::string faultInObjCorner(std::string_view corner, const ObjCounts& before,
                             const ObjCounts& all) {
    for (std::size_t list = 0; list < 3 && !corner.empty(); ++list) {
        const std::string_view word = corner.substr(0, corner.find('/'));
        corner.remove_prefix(std::min(word.size() + 1, corner.size()));
        // Some exporters write indices into a list that they leave out altogether.
        if (list > 0 && (word.empty() || all[list] == 0)) continue;
        std::int64_t index = 0;
        const char* end = word.data() + word.size();
        const bool whole = std::from_chars(word.data(), end, index).ptr == end;
        if (whole && index != 0 && index <= all[list] && index >= -before[list]) continue;
        return "the index " + inQuotes(word) + " is not one of the file's " +
               std::to_string(all[list]) + " " + inQuotes(kObjLists[list]) + " lines";
    }
    return {};
}

}  // namespace

void checkObjFaces(const std::filesystem::path& file, std::string_view text) {
    const auto refuse = [&](std::string_view place, const std::string& why) {
        throw InputError(placeInText(file, text, place.data() - text.data()) + ": " + why +
                         "; export the mesh again");
    };
    ObjCounts all{};
    forEachObjStatement(
        text, [&](std::string_view keyword, std::string_view) { countObjStatement(keyword, all); });
    ObjCounts before{};
    forEachObjStatement(text, [&](std::string_view keyword, std::string_view rest) {
        countObjStatement(keyword, before);
        if (keyword != "f") return;
        int corners = 0;
        for (auto word = takeObjWord(rest); !word.empty(); word = takeObjWord(rest), ++corners) {
            const std::string fault = faultInObjCorner(word, before, all);
            if (!fault.empty()) refuse(word, fault);
        }
        if (corners < 3) refuse(keyword, "a face needs three corners, so the file may be cut off");
    });
}

}  // namespace plumbline
