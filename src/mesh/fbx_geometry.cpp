#include "mesh/fbx_geometry.h"

#include <algorithm>
#include <functional>
#include <optional>

#include "base/text.h"
#include "mesh/polygons.h"
#include "mesh/split_vertices.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// For each polygon, one past its last corner.
using FbxPolygonEnds = std::vector<std::uint32_t>;

/// Calls visit(polygon, its first corner, one past its last).
template <class Visit>
void forEachFbxPolygon(const FbxPolygonEnds& ends, const Visit& visit) {
    for (std::uint32_t i = 0; i < ends.size(); ++i) visit(i, i > 0 ? ends[i - 1] : 0, ends[i]);
}

std::size_t trianglesIn(const FbxPolygonEnds& ends) {
    std::size_t triangles = 0;
    forEachFbxPolygon(ends, [&](std::uint32_t, std::uint32_t first, std::uint32_t end) {
        if (end - first > 2) triangles += end - first - 2;
    });
    return triangles;
}

struct FbxPolygons {
    std::vector<std::uint32_t> points;  ///< For each corner.
    FbxPolygonEnds ends;
};

FbxPolygons readFbxPolygons(const FbxRecord& geometry, const ModelReading& reading) {
    FbxPolygons polygons = {geometry["PolygonVertexIndex"].indices(3 * reading.triangleLimit), {}};
    std::vector<std::uint32_t>& points = polygons.points;
    // A polygon's last index has its bits inverted.
    const auto isLast = [](std::uint32_t index) { return index > INT32_MAX; };
    polygons.ends.reserve(std::count_if(points.begin(), points.end(), isLast) + 1);
    for (std::uint32_t corner = 0; corner < points.size(); ++corner) {
        if (isLast(points[corner]) || corner + 1 == points.size())
            polygons.ends.push_back(corner + 1);
        if (isLast(points[corner])) points[corner] = ~points[corner];
    }
    return polygons;
}

/// One kind of layer element. Old exporters leave out the plural's "s".
struct FbxLayerKind {
    std::string_view element;
    std::array<std::string_view, 2> values;
    std::array<std::string_view, 2> indices;
};

constexpr FbxLayerKind kFbxNormals = {
    "LayerElementNormal", {"Normals", "Normal"}, {"NormalsIndex", "NormalIndex"}};
constexpr FbxLayerKind kFbxTangents = {
    "LayerElementTangent", {"Tangents", "Tangent"}, {"TangentsIndex", "TangentIndex"}};
constexpr FbxLayerKind kFbxBinormals = {
    "LayerElementBinormal", {"Binormals", "Binormal"}, {"BinormalsIndex", "BinormalIndex"}};
constexpr FbxLayerKind kFbxColors = {
    "LayerElementColor", {"Colors", "Color"}, {"ColorIndex", "ColorsIndex"}};
constexpr FbxLayerKind kFbxUvs = {"LayerElementUV", {"UV", "UVs"}, {"UVIndex", "UVsIndex"}};

/// One layer element's value for each corner.
template <std::size_t kSize>
struct FbxLayer {
    static constexpr std::uint32_t kUnset = UINT32_MAX;  // The file's -1.

    std::vector<float> numbers;
    std::vector<std::uint32_t> indexOfCorner;  ///< Empty if each has its own value, in order.
    std::array<float, kSize> unset;

    std::array<float, kSize> operator()(std::size_t corner) const {
        std::array<float, kSize> value = unset;
        const std::size_t index = indexOfCorner.empty() ? corner : indexOfCorner[corner];
        if (index != kUnset) std::copy_n(&numbers[index * kSize], kSize, value.begin());
        return value;
    }
};

/// While the layers are read, the mesh's indices are those of its polygons' corners.
class FbxLayers {
public:
    FbxLayers(const FbxRecord& geometry, const FbxMesh& mesh, const FbxPolygonEnds& ends,
              const ModelReading& reading)
        : geometry_(geometry), mesh_(mesh), ends_(ends), most_(longestFbxArray(reading)) {}

    /// The `set`th element of a kind, if it has values. An index of -1 stands for `unset`.
    template <std::size_t kSize>
    std::optional<FbxLayer<kSize>> read(const FbxLayerKind& kind, std::size_t set = 0,
                                        std::array<float, kSize> unset = {}) const {
        const FbxRecord* element = find(kind.element, set);
        if (element == nullptr) return std::nullopt;
        const auto either = [&](const auto& names) -> const FbxRecord& {
            return (*element)[names[(*element)[names[0]] ? 0 : 1]];
        };
        FbxLayer<kSize> layer = {either(kind.values).reals(most_), {}, unset};
        if (layer.numbers.empty()) return std::nullopt;
        std::vector<std::uint32_t> indices;
        if ((*element)["ReferenceInformationType"].values()[0].text != "Direct")
            indices = either(kind.indices).indices(most_);
        const bool isIndexed = !indices.empty();
        if (!isIndexed && mappingOf(*element) == "ByPolygonVertex") {
            if (layer.numbers.size() / kSize < cornerCount())
                refuse(*element, "has too few values");
            return layer;
        }

        layer.indexOfCorner = indicesOfCorners(*element, std::move(indices));
        if (layer.indexOfCorner.empty()) return std::nullopt;
        for (const std::uint32_t index : layer.indexOfCorner) {
            if (index == layer.kUnset || index < layer.numbers.size() / kSize) continue;
            refuse(*element, isIndexed ? "has an index past its last value" : "has too few values");
        }
        return layer;
    }

    /// For each corner, as in FbxMesh::materials. Here the values are themselves the indices.
    std::vector<std::uint32_t> readMaterials() const {
        const FbxRecord* element = find("LayerElementMaterial", 0);
        if (element == nullptr) return {};
        const std::vector<std::uint32_t> slots = (*element)["Materials"].indices(most_);
        if (slots.empty()) return {};
        std::vector<std::uint32_t> materials = entriesOf(*element);
        for (std::uint32_t& entry : materials) {
            const std::uint32_t slot = slots[std::min<std::size_t>(entry, slots.size() - 1)];
            entry = slot > INT32_MAX ? 0 : slot + 1;
        }
        return materials;
    }

private:
    [[noreturn]] static void refuse(const FbxRecord& element, const std::string& why) {
        refuseModel("its " + std::string(element.name) + " " + why);
    }

    static std::string_view mappingOf(const FbxRecord& element) {
        return element["MappingInformationType"].values()[0].text;
    }
    std::size_t cornerCount() const { return mesh_.surface.indices.size(); }
    std::uint32_t pointOf(std::size_t corner) const {
        return mesh_.pointOfVertex[mesh_.surface.indices[corner]];
    }

    /// The layers put the elements in order. If they list none of a kind, the file's order holds.
    const FbxRecord* find(std::string_view kind, std::size_t set) const {
        std::vector<const FbxRecord*> inFile, inLayers;
        std::map<std::int64_t, const FbxRecord*> unlisted;
        for (const FbxRecord& element : geometry_.children) {
            if (element.name != kind) continue;
            inFile.push_back(&element);
            unlisted.try_emplace(element.values()[0].integer, &element);
        }
        for (const FbxRecord& layer : geometry_.children) {
            if (layer.name != "Layer") continue;
            for (const FbxRecord& entry : layer.children) {
                if (entry["Type"].values()[0].text != kind) continue;
                const auto listed = unlisted.extract(entry["TypedIndex"].values()[0].integer);
                if (listed) inLayers.push_back(listed.mapped());
            }
        }
        const std::vector<const FbxRecord*>& elements = inLayers.empty() ? inFile : inLayers;
        return set < elements.size() ? elements[set] : nullptr;
    }

    /// For each corner, the number in `Edges` of the edge that leaves it.
    std::vector<std::uint32_t> edgesOfCorners(const FbxRecord& element) const {
        std::vector<std::pair<std::uint32_t, std::uint32_t>> ends;
        forEachFbxPolygon(ends_, [&](std::uint32_t, std::uint32_t first, std::uint32_t end) {
            for (std::uint32_t corner = first; corner < end; ++corner) {
                const std::uint32_t next = corner + 1 < end ? corner + 1 : first;
                ends.emplace_back(std::minmax({pointOf(corner), pointOf(next)}));
            }
        });
        std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> numbers;
        std::uint32_t count = 0;
        for (const std::uint32_t corner : geometry_["Edges"].indices(most_)) {
            if (corner < ends.size()) numbers.try_emplace(ends[corner], count);
            ++count;
        }
        std::vector<std::uint32_t> edges;
        for (const auto& edge : ends) {
            if (!numbers.contains(edge)) refuse(element, "is by edge, and an edge is not listed");
            edges.push_back(numbers[edge]);
        }
        return edges;
    }

    /// Which of an element's entries each corner takes. Empty if the element maps nothing.
    std::vector<std::uint32_t> entriesOf(const FbxRecord& element) const {
        const std::string_view mapping = mappingOf(element);
        if (mapping.empty() || mapping == "NoMappingInformation") return {};
        if (mapping == "ByEdge") return edgesOfCorners(element);
        std::vector<std::uint32_t> entries(cornerCount());
        if (mapping == "ByVertice" || mapping == "ByVertex" || mapping == "ByControlPoint") {
            for (std::size_t i = 0; i < entries.size(); ++i) entries[i] = pointOf(i);
            return entries;
        }
        if (mapping == "AllSame") return entries;
        const bool isByPolygon = mapping == "ByPolygon";
        if (!isByPolygon && mapping != "ByPolygonVertex") {
            refuse(element,
                   "has the unknown mapping " + inQuotes(decodeText(std::string(mapping))));
        }
        forEachFbxPolygon(ends_,
                          [&](std::uint32_t polygon, std::uint32_t first, std::uint32_t end) {
                              for (std::uint32_t i = first; i < end; ++i)
                                  entries[i] = isByPolygon ? polygon : i;
                          });
        return entries;
    }

    /// The same, looked up in the element's `indices` if it has any.
    std::vector<std::uint32_t> indicesOfCorners(const FbxRecord& element,
                                                std::vector<std::uint32_t> indices) const {
        if (mappingOf(element) == "ByPolygonVertex" && indices.size() == cornerCount())
            return indices;
        std::vector<std::uint32_t> entries = entriesOf(element);
        if (indices.empty()) return entries;
        for (std::uint32_t& entry : entries) {
            if (entry >= indices.size()) refuse(element, "has too few indices");
            entry = indices[entry];
        }
        return entries;
    }

    const FbxRecord& geometry_;
    const FbxMesh& mesh_;
    const FbxPolygonEnds& ends_;
    std::int64_t most_;
};

/// A vertex for each point that the corners use.
FbxMesh meshOfFbxPoints(const std::vector<float>& numbers, std::vector<std::uint32_t> corners) {
    FbxMesh mesh;
    mesh.pointCount = numbers.size() / 3;
    mesh.pointOfVertex = renumberByFirstUse(
        corners,
        corners.empty() ? 0 : std::size_t{1} + *std::max_element(corners.begin(), corners.end()));
    mesh.surface.indices = std::move(corners);
    mesh.surface.positions.reserve(mesh.pointOfVertex.size());
    for (const std::size_t point : mesh.pointOfVertex) {
        if (point >= mesh.pointCount) refuseModel("a face has an index past the last vertex");
        const Vec3 position = {numbers[3 * point], numbers[3 * point + 1], numbers[3 * point + 2]};
        if (!std::isfinite(Vector3::of(position).length())) {
            refuseModel("a position is NaN or infinite");
        }
        mesh.surface.positions.push_back(position);
    }
    return mesh;
}

template <class Value, class ValueOf>
void setFbxAttribute(FbxMesh& mesh, std::vector<Value>& attribute, const ValueOf& valueOf) {
    appendCopies(mesh.pointOfVertex, setByCorner(mesh.surface, attribute, valueOf));
}

void readFbxTangents(const FbxLayers& layers, FbxMesh& mesh) {
    Mesh& surface = mesh.surface;
    if (const auto directions = layers.read<3>(kFbxTangents)) {
        setFbxAttribute(mesh, surface.tangents, [&](std::size_t corner) {
            return Vector3::of((*directions)(corner)).toVec4(1);
        });
    }
    if (surface.tangents.empty()) return;
    const auto binormals = layers.read<3>(kFbxBinormals);
    if (!binormals) return;
    setFbxAttribute(mesh, surface.tangents, [&](std::size_t corner) {
        const std::uint32_t vertex = surface.indices[corner];
        Vec4 tangent = surface.tangents[vertex];
        const Vector3 unmirrored = cross(Vector3::of(surface.normals[vertex]),
                                         Vector3{tangent[0], tangent[1], tangent[2]});
        if (dot(unmirrored, Vector3::of((*binormals)(corner))) < 0) tangent[3] = -1;
        return tangent;
    });
}

void readFbxAttributes(const FbxLayers& layers, FbxMesh& mesh, ModelReading& reading) {
    Mesh& surface = mesh.surface;
    if (const auto normals = layers.read<3>(kFbxNormals))
        setFbxAttribute(mesh, surface.normals, *normals);
    if (!surface.normals.empty()) readFbxTangents(layers, mesh);
    for (std::size_t set = 0; set < surface.uvs.size(); ++set) {
        if (const auto uvs = layers.read<2>(kFbxUvs, set))
            setFbxAttribute(mesh, surface.uvs[set], *uvs);
    }
    try {
        if (const auto colors = layers.read<4>(kFbxColors, 0, kWhiteVertex))
            setFbxAttribute(mesh, surface.colors, *colors);
    } catch (const InputError& error) {
        reading.warn(std::string("its vertex colours are left out, since ") + error.what());
    }
}

/// Turns the mesh's indices from those of polygons into those of triangles.
void triangulateFbxMesh(FbxMesh& mesh, const FbxPolygonEnds& ends,
                        const std::vector<std::uint32_t>& materialOfCorner) {
    Mesh& surface = mesh.surface;
    const std::vector<std::uint32_t> corners = std::move(surface.indices);
    surface.indices = {};
    surface.indices.reserve(3 * trianglesIn(ends));
    if (!materialOfCorner.empty()) mesh.materials.reserve(trianglesIn(ends));
    forEachFbxPolygon(ends, [&](std::uint32_t, std::uint32_t first, std::uint32_t end) {
        splitPolygon(surface.positions, std::span(corners).subspan(first, end - first),
                     surface.indices);
        if (!materialOfCorner.empty())
            mesh.materials.resize(surface.triangleCount(), materialOfCorner[first]);
    });
}

}  // namespace

std::int64_t countFbxTriangles(const FbxRecord& geometry, const ModelReading& reading) {
    return static_cast<std::int64_t>(trianglesIn(readFbxPolygons(geometry, reading).ends));
}

FbxMesh readFbxMesh(const FbxObject& geometry, ModelReading& reading) {
    const FbxRecord& record = *geometry.record;
    FbxPolygons polygons = readFbxPolygons(record, reading);
    FbxMesh mesh = meshOfFbxPoints(record["Vertices"].reals(longestFbxArray(reading)),
                                   std::move(polygons.points));
    const FbxLayers layers(record, mesh, polygons.ends, reading);
    readFbxAttributes(layers, mesh, reading);
    triangulateFbxMesh(mesh, polygons.ends, layers.readMaterials());
    return mesh;
}

std::vector<ModelPart> splitFbxMesh(FbxMesh mesh) {
    std::vector<ModelPart> parts;
    const auto& materials = mesh.materials;
    if (std::adjacent_find(materials.begin(), materials.end(), std::not_equal_to()) ==
        materials.end()) {
        parts.push_back({std::move(mesh.surface), materials.empty() ? 0 : materials[0]});
        return parts;
    }
    std::map<std::uint32_t, std::size_t> partOfMaterial;
    for (std::size_t triangle = 0; triangle < mesh.surface.triangleCount(); ++triangle) {
        const std::uint32_t material = materials[triangle];
        const auto [entry, isNew] = partOfMaterial.try_emplace(material, parts.size());
        if (isNew) parts.push_back({{}, material});
        std::vector<std::uint32_t>& indices = parts[entry->second].mesh.indices;
        const std::uint32_t* first = &mesh.surface.indices[3 * triangle];
        indices.insert(indices.end(), first, first + 3);
    }
    mesh.surface.indices = std::vector<std::uint32_t>();
    for (ModelPart& part : parts)
        part.mesh = meshOfTriangles(mesh.surface, std::move(part.mesh.indices));
    return parts;
}

}  // namespace plumbline
