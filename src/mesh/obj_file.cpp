// Wavefront OBJ. Its material library is not needed, since `usemtl` names the materials.
#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <deque>
#include <map>
#include <memory>

#include "base/text.h"
#include "mesh/decimal.h"
#include "mesh/distinct_values.h"
#include "mesh/model.h"
#include "mesh/polygons.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// `place` is a part of the lines that are being read.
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

/// Calls visit(keyword, rest) for each line, and turns an ObjFault into an error with its place.
template <class Visit>
void forEachObjStatement(const FileBytes& bytes, const ModelReading& reading, const Visit& visit) {
    TextPlace place;
    decodeTextInBlocks(bytes, [&](std::string_view lines) {
        try {
            for (std::string_view rest = lines; !rest.empty();) {
                const std::string_view keyword = takeObjWord(rest);
                visit(keyword, rest);
                rest.remove_prefix(std::min(rest.find('\n'), rest.size() - 1) + 1);
            }
        } catch (const ObjFault& fault) {
            place.moveOver({lines.data(), fault.place.data()});
            refuseModel(place.in(reading.file) + ": " + fault.why);
        }
        place.moveOver(lines);
    });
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

/// Takes a decimal comma too.
float readObjNumber(std::string_view word) {
    std::optional<float> value = readDecimal(word);
    if (!value) {
        std::string number(word);
        std::replace(number.begin(), number.end(), ',', '.');
        value = readDecimal(number);
    }
    if (!value) throw ObjFault{word, "expected a number, but found " + inQuotes(word)};
    if (!std::isfinite(*value)) {
        throw ObjFault{word, inQuotes(word) + " is NaN or infinite as a 32-bit float"};
    }
    return *value;
}

constexpr std::uint32_t kNoObjValue = UINT32_MAX;

/// Some exporters write a line for every corner, so equal lines share one value.
template <class Value>
class ObjList {
public:
    std::size_t size() const { return valueOfLine_.size(); }
    void add(const Value& value) { valueOfLine_.push_back(numbering_.numberOf(value)); }
    /// Ends the adding.
    std::vector<Value> takeValues() { return numbering_.take(); }
    /// `line` counts from 1, and is 0 for none.
    std::uint32_t valueOf(std::int64_t line) const {
        return line > 0 && std::size_t(line) <= size() ? valueOfLine_[line - 1] : kNoObjValue;
    }

private:
    DistinctValues<Value> numbering_;
    std::deque<std::uint32_t> valueOfLine_;
};

struct ObjLists {
    ObjList<Vec3> positions;
    ObjList<Vec2> uvs;
    ObjList<Vec3> normals;
    ObjList<Vec4> colors;  ///< It ends at the last position that has one.
};

struct ObjValues {
    std::vector<Vec3> positions;
    std::vector<Vec2> uvs;
    std::vector<Vec3> normals;
    std::vector<Vec4> colors;
};

/// Indices into ObjValues, or kNoObjValue.
struct ObjVertex {
    std::uint32_t position, uv, normal, color;
};

/// What follows a position: "r g b", with or without an alpha.
void readObjColor(std::span<const std::string_view> words, ObjLists& lists, ModelReading& reading) {
    Vec4 color = kWhiteVertex;
    try {
        for (std::size_t i = 0; i < 4 && !words[i].empty(); ++i) color[i] = readObjNumber(words[i]);
    } catch (const ObjFault&) {
        return reading.warn("a vertex's colour is not a number, so it is white; export it again");
    }
    while (lists.colors.size() + 1 < lists.positions.size()) lists.colors.add(kWhiteVertex);
    lists.colors.add(color);
}

/// One line of kObjLists. A UV's third number is left out.
void readObjVector(std::string_view keyword, std::string_view rest, ObjLists& lists,
                   ModelReading& reading) {
    std::array<std::string_view, 7> words;
    for (std::string_view& word : words) word = takeObjWord(rest);
    const auto number = [&](std::size_t i) {
        if (!words[i].empty()) return readObjNumber(words[i]);
        throw ObjFault{keyword, "this line has too few numbers, so the file may be cut off"};
    };
    if (keyword == "vt") return lists.uvs.add({number(0), words[1].empty() ? 0 : number(1)});
    Vec3 vector = {number(0), number(1), number(2)};
    if (keyword == "vn") return lists.normals.add(vector);

    if (!words[3].empty() && words[4].empty()) {
        for (float& part : vector) {
            part /= number(3);
            if (!std::isfinite(part)) throw ObjFault{words[3], "this weight is 0, or too near it"};
        }
    }
    lists.positions.add(vector);
    if (!words[5].empty()) readObjColor(std::span(words).subspan(3), lists, reading);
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

/// For each face in turn, its number of corners and then their vertices. A deque grows without
/// leaving copies behind.
using ObjFaces = std::deque<std::uint32_t>;

/// Faces that follow one another with one object, group and material.
struct ObjRun {
    std::size_t node = 0;
    std::size_t material = 0;
    std::size_t start = 0;  ///< In ObjFaces.
    std::int64_t triangleCount = 0;
    DistinctValues<ObjVertex> vertices = {};
};

void readObjFace(std::string_view keyword, std::string_view rest, const ObjCounts& before,
                 const ObjCounts& all, const ObjLists& lists, ObjRun& run, ObjFaces& faces) {
    std::uint32_t& corners = faces.emplace_back(0);
    std::array<bool, 2> firstHas{};
    for (auto word = takeObjWord(rest); !word.empty(); word = takeObjWord(rest), ++corners) {
        const auto [position, uv, normal] = readObjCorner(word, before, all);
        const std::array has = {uv != 0, normal != 0};
        if (corners == 0) firstHas = has;
        if (has != firstHas) {
            throw ObjFault{word, "only some corners of this face have a UV or a normal"};
        }
        faces.push_back(
            run.vertices.numberOf({lists.positions.valueOf(position), lists.uvs.valueOf(uv),
                                   lists.normals.valueOf(normal), lists.colors.valueOf(position)}));
    }
    if (corners < 3) {
        throw ObjFault{keyword, "a face needs three corners, so the file may be cut off"};
    }
    run.triangleCount += corners - 2;
}

/// Where only some faces have UVs or normals, the others get zeros.
Mesh meshOfObjRun(ObjRun& run, const ObjFaces& faces, const ObjValues& values) {
    Mesh mesh;
    const std::vector<ObjVertex> vertices = run.vertices.take();
    const auto gather = [&](std::uint32_t ObjVertex::*index, const auto& from, auto otherwise) {
        std::vector gathered(vertices.size(), otherwise);
        for (std::size_t i = 0; i < vertices.size(); ++i) {
            if (vertices[i].*index != kNoObjValue) gathered[i] = from[vertices[i].*index];
        }
        return gathered;
    };
    const auto anyHas = [&](std::uint32_t ObjVertex::*index) {
        return std::any_of(vertices.begin(), vertices.end(),
                           [&](const ObjVertex& vertex) { return vertex.*index != kNoObjValue; });
    };
    mesh.positions = gather(&ObjVertex::position, values.positions, Vec3{});
    if (anyHas(&ObjVertex::uv)) mesh.uvs[0] = gather(&ObjVertex::uv, values.uvs, Vec2{});
    if (anyHas(&ObjVertex::normal))
        mesh.normals = gather(&ObjVertex::normal, values.normals, Vec3{});
    if (!values.colors.empty())
        mesh.colors = gather(&ObjVertex::color, values.colors, kWhiteVertex);

    mesh.indices.reserve(3 * run.triangleCount);
    std::vector<std::uint32_t> corners;
    for (std::size_t at = run.start; std::int64_t(mesh.triangleCount()) < run.triangleCount;) {
        corners.resize(faces[at++]);
        for (std::uint32_t& corner : corners) corner = faces[at++];
        splitPolygon(mesh.positions, corners, mesh.indices);
    }
    return mesh;
}

/// A name runs to the end of its line: 3ds Max writes "usemtl Material #25".
std::string readObjName(std::string_view rest) {
    std::string_view name = rest.substr(0, rest.find('\n'));
    name = name.substr(0, name.find_last_not_of(" \t\\") + 1);
    return std::string(name.substr(std::min(name.find_first_not_of(" \t"), name.size())));
}

/// Follows `o`, `g` and `usemtl`. A name that comes again means the same thing again.
class ObjNames {
public:
    explicit ObjNames(Model& model) : model_(model) { useMaterial("DefaultMaterial"); }

    void read(std::string_view keyword, std::string_view rest) {
        if (keyword != "o" && keyword != "g" && keyword != "usemtl") return;
        const std::string name = readObjName(rest);
        if (keyword == "o" && !name.empty()) node_ = object_ = nodeCalled(name, kNoNode);
        if (keyword == "g") node_ = name.empty() ? object_ : nodeCalled(name, object_);
        if (keyword == "g" && !name.empty()) model_.nodes[node_].isObjGroup = true;
        if (keyword == "usemtl" && !name.empty()) useMaterial(name);
    }

    std::size_t node() { return node_ != kNoNode ? node_ : node_ = nodeCalled("default", kNoNode); }
    std::size_t material() const { return material_; }

private:
    std::size_t nodeCalled(const std::string& name, std::size_t parent) {
        const auto [entry, isNew] = nodes_.try_emplace({parent, name}, model_.nodes.size());
        if (isNew) model_.nodes.push_back({name, parent});
        return entry->second;
    }

    void useMaterial(const std::string& name) {
        const auto [entry, isNew] = materials_.try_emplace(name, model_.materialNames.size());
        if (isNew) model_.materialNames.push_back(name);
        material_ = entry->second;
    }

    Model& model_;
    std::map<std::pair<std::size_t, std::string>, std::size_t> nodes_;
    std::map<std::string, std::size_t> materials_;
    std::size_t object_ = kNoNode;
    std::size_t node_ = kNoNode;
    std::size_t material_ = 0;
};

}  // namespace

Model readObj(const FileBytes& bytes, ModelReading& reading) {
    // The lists come first, since a face may name a line that follows it.
    ObjLists lists;
    ObjCounts all{};
    forEachObjStatement(bytes, reading, [&](std::string_view keyword, std::string_view rest) {
        if (countObjStatement(keyword, all)) readObjVector(keyword, rest, lists, reading);
        if (keyword == "surf") reading.warn("its curved surfaces are left out; export polygons");
    });
    const auto values = std::make_shared<const ObjValues>(
        ObjValues{lists.positions.takeValues(), lists.uvs.takeValues(), lists.normals.takeValues(),
                  lists.colors.takeValues()});

    Model model;
    ObjNames names(model);
    std::vector<ObjRun> runs;
    const auto faces = std::make_shared<ObjFaces>();
    ObjCounts before{};
    forEachObjStatement(bytes, reading, [&](std::string_view keyword, std::string_view rest) {
        countObjStatement(keyword, before);
        if (keyword != "f") return names.read(keyword, rest);
        if (runs.empty() || runs.back().node != names.node() ||
            runs.back().material != names.material()) {
            runs.push_back({names.node(), names.material(), faces->size()});
        }
        readObjFace(keyword, rest, before, all, lists, runs.back(), *faces);
        reading.checkTriangles(runs.back().triangleCount);
    });

    for (ObjRun& run : runs) {
        model.instances.push_back({run.node, model.meshes.size()});
        const std::int64_t triangles = run.triangleCount;
        model.meshes.push_back({triangles, [values, faces, run = std::move(run)]() mutable {
                                    std::vector<ModelPart> parts(1);
                                    parts[0].material = run.material;
                                    parts[0].mesh = meshOfObjRun(run, *faces, *values);
                                    return parts;
                                }});
    }
    return model;
}

}  // namespace plumbline
