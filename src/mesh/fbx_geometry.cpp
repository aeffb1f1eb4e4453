#include "mesh/fbx_geometry.h"

#include <algorithm>
#include <functional>

#include "base/text.h"
#include "mesh/polygons.h"
#include "mesh/weld.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

struct FbxPolygons {
    std::vector<std::uint32_t> points;  ///< For each corner.
    std::vector<std::uint32_t> ends;    ///< For each polygon, one past its last corner.

    /// Calls visit(polygon, its first corner, one past its last).
    template <class Visit>
    void forEach(const Visit& visit) const {
        for (std::uint32_t i = 0; i < ends.size(); ++i) visit(i, i > 0 ? ends[i - 1] : 0, ends[i]);
    }
};

FbxPolygons readFbxPolygons(const FbxRecord& geometry, const ModelReading& reading) {
    FbxPolygons polygons;
    const auto indices = geometry["PolygonVertexIndex"].integers(3 * reading.triangleLimit);
    polygons.points.reserve(indices.size());
    for (const std::int32_t index : indices) {
        // A polygon's last index has its bits inverted.
        polygons.points.push_back(index < 0 ? ~index : index);
        if (index < 0 || polygons.points.size() == indices.size()) {
            polygons.ends.push_back(static_cast<std::uint32_t>(polygons.points.size()));
        }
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

class FbxLayers {
public:
    FbxLayers(const FbxRecord& geometry, const FbxPolygons& polygons, const ModelReading& reading)
        : geometry_(geometry), polygons_(polygons), most_(longestFbxArray(reading)) {}

    /// A value for each corner from the `set`th element of a kind, or none. An index of -1 stands
    /// for `unset`.
    template <std::size_t kSize>
    std::vector<std::array<float, kSize>> read(const FbxLayerKind& kind, std::size_t set = 0,
                                               std::array<float, kSize> unset = {}) const {
        const FbxRecord* element = find(kind.element, set);
        if (element == nullptr) return {};
        const auto either = [&](const auto& names) -> const FbxRecord& {
            return (*element)[names[(*element)[names[0]] ? 0 : 1]];
        };
        const std::vector<float> numbers = either(kind.values).reals(most_);
        if (numbers.empty()) return {};
        const bool isIndexed = (*element)["ReferenceInformationType"].values()[0].text != "Direct";
        const auto indices =
            isIndexed ? either(kind.indices).integers(most_) : std::vector<std::int32_t>();

        const std::vector<std::uint32_t> entries = entriesOf(*element);
        std::vector<std::array<float, kSize>> values(entries.size(), unset);
        for (std::size_t corner = 0; corner < entries.size(); ++corner) {
            std::int64_t index = entries[corner];
            if (!indices.empty()) {
                if (index >= std::ssize(indices)) refuse(*element, "has too few indices");
                index = indices[index];
            }
            if (index == -1) continue;
            if (index < 0 || index >= std::ssize(numbers) / std::int64_t{kSize}) {
                refuse(*element,
                       indices.empty() ? "has too few values" : "has an index past its last value");
            }
            std::copy_n(&numbers[index * kSize], kSize, values[corner].begin());
        }
        return values;
    }

    /// For each corner, as in FbxMesh::materials. Here the values are themselves the indices.
    std::vector<std::uint32_t> readMaterials() const {
        const FbxRecord* element = find("LayerElementMaterial", 0);
        if (element == nullptr) return {};
        const std::vector<std::int32_t> slots = (*element)["Materials"].integers(most_);
        if (slots.empty()) return {};
        std::vector<std::uint32_t> materials = entriesOf(*element);
        for (std::uint32_t& entry : materials) {
            const std::int32_t slot = slots[std::min<std::size_t>(entry, slots.size() - 1)];
            entry = slot < 0 ? 0 : std::uint32_t(slot) + 1;
        }
        return materials;
    }

private:
    [[noreturn]] static void refuse(const FbxRecord& element, const std::string& why) {
        refuseModel("its " + std::string(element.name) + " " + why);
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
        polygons_.forEach([&](std::uint32_t, std::uint32_t first, std::uint32_t end) {
            for (std::uint32_t corner = first; corner < end; ++corner) {
                const std::uint32_t next = corner + 1 < end ? corner + 1 : first;
                ends.emplace_back(std::minmax(polygons_.points[corner], polygons_.points[next]));
            }
        });
        std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> numbers;
        std::uint32_t count = 0;
        for (const std::int32_t corner : geometry_["Edges"].integers(most_)) {
            if (corner >= 0 && corner < std::ssize(ends)) numbers.try_emplace(ends[corner], count);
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
        const std::string_view mapping = element["MappingInformationType"].values()[0].text;
        if (mapping.empty() || mapping == "NoMappingInformation") return {};
        if (mapping == "ByVertice" || mapping == "ByVertex" || mapping == "ByControlPoint") {
            return polygons_.points;
        }
        if (mapping == "ByEdge") return edgesOfCorners(element);
        std::vector<std::uint32_t> entries(polygons_.points.size());
        if (mapping == "AllSame") return entries;
        const bool isByPolygon = mapping == "ByPolygon";
        if (!isByPolygon && mapping != "ByPolygonVertex") {
            refuse(element,
                   "has the unknown mapping " + inQuotes(decodeText(std::string(mapping))));
        }
        polygons_.forEach([&](std::uint32_t polygon, std::uint32_t first, std::uint32_t end) {
            for (std::uint32_t i = first; i < end; ++i) entries[i] = isByPolygon ? polygon : i;
        });
        return entries;
    }

    const FbxRecord& geometry_;
    const FbxPolygons& polygons_;
    std::int64_t most_;
};

std::vector<Vec4> readFbxTangents(const FbxLayers& layers, const std::vector<Vec3>& normals) {
    if (normals.empty()) return {};
    const std::vector<Vec3> directions = layers.read<3>(kFbxTangents);
    if (directions.empty()) return {};
    const std::vector<Vec3> binormals = layers.read<3>(kFbxBinormals);
    std::vector<Vec4> tangents;
    tangents.reserve(directions.size());
    for (std::size_t i = 0; i < directions.size(); ++i) {
        const Vector3 tangent = Vector3::of(directions[i]);
        const Vector3 unmirrored = cross(Vector3::of(normals[i]), tangent);
        const bool isMirrored =
            !binormals.empty() && dot(unmirrored, Vector3::of(binormals[i])) < 0;
        tangents.push_back(tangent.toVec4(isMirrored ? -1 : 1));
    }
    return tangents;
}

}  // namespace

std::int64_t countFbxTriangles(const FbxRecord& geometry, const ModelReading& reading) {
    std::int64_t triangles = 0;
    readFbxPolygons(geometry, reading).forEach([&](auto, std::uint32_t first, std::uint32_t end) {
        if (end - first > 2) triangles += end - first - 2;
    });
    return triangles;
}

FbxMesh readFbxMesh(const FbxObject& geometry, ModelReading& reading) {
    const FbxRecord& record = *geometry.record;
    FbxPolygons polygons = readFbxPolygons(record, reading);
    const std::vector<float> points = record["Vertices"].reals(longestFbxArray(reading));
    FbxMesh mesh;
    Mesh& corners = mesh.corners;
    mesh.pointCount = points.size() / 3;
    corners.positions.reserve(polygons.points.size());
    for (const std::size_t point : polygons.points) {
        if (point >= mesh.pointCount) refuseModel("a face has an index past the last vertex");
        const Vec3 position = {points[3 * point], points[3 * point + 1], points[3 * point + 2]};
        if (!std::isfinite(Vector3::of(position).length())) {
            refuseModel("a position is NaN or infinite");
        }
        corners.positions.push_back(position);
    }

    const FbxLayers layers(record, polygons, reading);
    corners.normals = layers.read<3>(kFbxNormals);
    corners.tangents = readFbxTangents(layers, corners.normals);
    for (std::size_t set = 0; set < corners.uvs.size(); ++set) {
        corners.uvs[set] = layers.read<2>(kFbxUvs, set);
    }
    try {
        corners.colors = layers.read<4>(kFbxColors, 0, kWhiteVertex);
    } catch (const InputError& error) {
        reading.warn(std::string("its vertex colours are left out, since ") + error.what());
    }

    const std::vector<std::uint32_t> materials = layers.readMaterials();
    polygons.forEach([&](std::uint32_t, std::uint32_t first, std::uint32_t end) {
        splitPolygon(std::span(corners.positions).subspan(first, end - first), first,
                     corners.indices);
        if (!materials.empty()) mesh.materials.resize(corners.triangleCount(), materials[first]);
    });
    mesh.pointOfCorner = std::move(polygons.points);
    return mesh;
}

std::vector<ModelPart> splitFbxMesh(FbxMesh mesh) {
    std::vector<ModelPart> parts;
    const auto& materials = mesh.materials;
    if (std::adjacent_find(materials.begin(), materials.end(), std::not_equal_to()) ==
        materials.end()) {
        parts.push_back({std::move(mesh.corners), materials.empty() ? 0 : materials[0]});
        return parts;
    }
    std::map<std::uint32_t, std::size_t> partOfMaterial;
    for (std::size_t triangle = 0; triangle < mesh.corners.triangleCount(); ++triangle) {
        const std::uint32_t material = materials[triangle];
        const auto [entry, isNew] = partOfMaterial.try_emplace(material, parts.size());
        if (isNew) parts.push_back({{}, material});
        std::vector<std::uint32_t>& indices = parts[entry->second].mesh.indices;
        const std::uint32_t* first = &mesh.corners.indices[3 * triangle];
        indices.insert(indices.end(), first, first + 3);
    }
    for (ModelPart& part : parts) part.mesh = meshOfCorners(mesh.corners, part.mesh.indices);
    return parts;
}

}  // namespace plumbline
