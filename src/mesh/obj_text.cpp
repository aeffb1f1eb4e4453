#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "base/text.h"
#include "mesh/model.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// `place` is a part of the file's text.
struct ObjFault {
    std::string_view place;
    std::string why;
};

/// Removes and returns the next word of a statement, or "" at its end.
std::string_view takeObjWord(std::string_view& rest) {
    while (rest.starts_with(' ') || rest.starts_with('\t') || rest.starts_with("\\\n")) {
        rest.remove_prefix(rest[0] == '\\' ? 2 : 1);
    }
    const auto endsWord = [&](std::size_t at) {
        // Old Microsoft runtimes print NaN as "1.#QNAN", which is no comment.
        if (rest[at] == '#') return at == 0 || rest[at - 1] != '.';
        return static_cast<unsigned char>(rest[at]) <= ' ' || rest.substr(at).starts_with("\\\n");
    };
    std::size_t size = 0;
    while (size < rest.size() && !endsWord(size)) ++size;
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

/// False if `keyword` is none of kObjLists.
bool countObjStatement(std::string_view keyword, ObjCounts& counts) {
    const auto* list = std::find(kObjLists.begin(), kObjLists.end(), keyword);
    if (list != kObjLists.end()) ++counts[list - kObjLists.begin()];
    return list != kObjLists.end();
}

/// Takes a plus sign, a decimal comma, and no digit before the point.
std::string plainObjNumber(std::string_view word) {
    std::string number(word.substr(word.starts_with('+') ? 1 : 0));
    std::replace(number.begin(), number.end(), ',', '.');
    double value = 0;
    const char* end = number.data() + number.size();
    const auto result = std::from_chars(number.data(), end, value);
    if (result.ec != std::errc() || result.ptr != end) {
        throw ObjFault{word, "expected a number, but found " + inQuotes(word)};
    }
    if (!(std::abs(value) <= std::numeric_limits<float>::max())) {
        throw ObjFault{word, inQuotes(word) + " is NaN or infinite as a 32-bit float"};
    }
    const std::size_t first = number.starts_with('-') ? 1 : 0;
    if (number[first] == '.') number.insert(first, 1, '0');
    return number;
}

/// One line of kObjLists. A position's colour and a UV's third number are left out.
void appendObjVector(std::string_view keyword, std::string_view rest, std::string& plain) {
    std::array<std::string_view, 5> words;
    for (std::string_view& word : words) word = takeObjWord(rest);
    const bool isUv = keyword == "vt";
    const bool hasWeight = keyword == "v" && !words[3].empty() && words[4].empty();
    if (isUv && words[1].empty()) words[1] = "0";
    const std::size_t count = isUv ? 2 : hasWeight ? 4 : 3;

    plain += keyword;
    for (std::size_t i = 0; i < count; ++i) {
        if (words[i].empty()) {
            throw ObjFault{keyword, "this line has too few numbers, so the file may be cut off"};
        }
        plain.append(" ").append(plainObjNumber(words[i]));
    }
    plain += '\n';
}

/// The indices of one "v/vt/vn", from 1, with 0 for none. A negative one counts back from the face.
ObjCounts readObjCorner(std::string_view corner, const ObjCounts& before, const ObjCounts& all) {
    ObjCounts indices{};
    std::string_view rest = corner;
    for (std::size_t list = 0; list < 3 && !rest.empty(); ++list) {
        const std::string_view word = rest.substr(0, rest.find('/'));
        rest.remove_prefix(std::min(word.size() + 1, rest.size()));
        // Some exporters write indices into a list that they leave out altogether.
        if (list > 0 && (word.empty() || all[list] == 0)) continue;
        std::int64_t index = 0;
        const char* end = word.data() + word.size();
        const bool whole = std::from_chars(word.data(), end, index).ptr == end;
        if (!whole || index == 0 || index > all[list] || index < -before[list]) {
            throw ObjFault{corner, "the index " + inQuotes(word) + " is not one of the file's " +
                                       std::to_string(all[list]) + " " + inQuotes(kObjLists[list]) +
                                       " lines"};
        }
        indices[list] = index > 0 ? index : before[list] + 1 + index;
    }
    return indices;
}

void appendObjFace(std::string_view keyword, std::string_view rest, const ObjCounts& before,
                   const ObjCounts& all, std::string& plain) {
    plain += keyword;
    int corners = 0;
    std::array<bool, 2> firstHas{};
    for (auto word = takeObjWord(rest); !word.empty(); word = takeObjWord(rest), ++corners) {
        const auto [position, uv, normal] = readObjCorner(word, before, all);
        const std::array has = {uv != 0, normal != 0};
        if (corners == 0) firstHas = has;
        if (has != firstHas) {
            throw ObjFault{word, "only some corners of this face have a UV or a normal"};
        }
        plain.append(" ").append(std::to_string(position));
        if (uv != 0) plain.append("/").append(std::to_string(uv));
        if (normal != 0) plain.append(uv != 0 ? "/" : "//").append(std::to_string(normal));
    }
    if (corners < 3) {
        throw ObjFault{keyword, "a face needs three corners, so the file may be cut off"};
    }
    plain += '\n';
}

/// A name runs to the end of its line: 3ds Max writes "usemtl Material #25".
void appendObjName(std::string_view keyword, std::string_view rest, std::string& plain) {
    const std::string_view name = rest.substr(0, rest.find('\n'));
    plain.append(keyword).append(name.substr(0, name.find_last_not_of(" \t\\") + 1)).append("\n");
}

}  // namespace

std::string plainObj(const std::filesystem::path& file, std::string_view text) {
    std::string plain;
    plain.reserve(text.size());
    ObjCounts all{};
    ObjCounts before{};
    try {
        forEachObjStatement(text, [&](std::string_view keyword, std::string_view rest) {
            if (countObjStatement(keyword, all)) appendObjVector(keyword, rest, plain);
        });
        forEachObjStatement(text, [&](std::string_view keyword, std::string_view rest) {
            countObjStatement(keyword, before);
            if (keyword == "f") appendObjFace(keyword, rest, before, all, plain);
            if (keyword == "usemtl" || keyword == "o" || keyword == "g") {
                appendObjName(keyword, rest, plain);
            }
        });
    } catch (const ObjFault& fault) {
        throw InputError(placeInText(file, text, fault.place.data() - text.data()) + ": " +
                         fault.why + "; export the mesh again");
    }
    // Assimp takes a very short text for no OBJ at all.
    return plain.append(16, '\n');
}

}  // namespace plumbline
