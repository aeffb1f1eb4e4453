#include "mesh/model_parts.h"

#include <algorithm>
#include <utility>

#include "mesh/tangent_frames.h"
#include "mesh/weld.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

void checkTriangleCount(const Model& model, const ModelReading& reading) {
    std::int64_t triangles = 0;
    for (const ModelInstance& instance : model.instances) {
        reading.checkTriangles(model.meshes[instance.mesh].triangleCount);  // The sum cannot wrap.
        triangles += model.meshes[instance.mesh].triangleCount;
    }
    reading.checkTriangles(triangles);
    if (triangles > 0 || reading.keepsNodesApart) return;
    throw InputError(
        "it shows no triangles; points, lines and curved surfaces are not drawn, so export faces");
}

void checkFinite(const Mesh& mesh) {
    const auto check = [](const auto& values, const char* what) {
        for (const auto& value : values) {
            if (std::all_of(value.begin(), value.end(), [](float x) { return std::isfinite(x); })) {
                continue;
            }
            refuseModel(std::string(what) + " is NaN or infinite");
        }
    };
    check(mesh.positions, "a position");
    check(mesh.normals, "a normal");
    check(mesh.tangents, "a tangent");
    for (const std::vector<Vec2>& uvs : mesh.uvs) check(uvs, "a UV");
}

/// Few shaders read colours, so bad ones do not cost the mesh.
void whitenBadColors(Mesh& mesh, ModelReading& reading) {
    for (Vec4& color : mesh.colors) {
        if (std::isfinite(double(color[0]) + color[1] + color[2] + color[3])) continue;
        color = kWhiteVertex;
        reading.warn("a vertex's colour is not a number, so it is white; export it again");
    }
}

/// Adds the normals and tangents that the file left out.
void completePart(Mesh& mesh, const ModelReading& reading) {
    const ModelImport& import = reading.import;
    if (import.swapsUvSets && !mesh.uvs[1].empty()) std::swap(mesh.uvs[0], mesh.uvs[1]);
    if (import.normals != ModelImport::Source::File) mesh.normals.clear();
    if (import.tangents != ModelImport::Source::File) mesh.tangents.clear();
    weld(mesh);
    // Where only some faces have normals, the others have zeros.
    if (mesh.normals.empty() || std::count(mesh.normals.begin(), mesh.normals.end(), Vec3{}) > 0) {
        // The glTF specification asks for flat normals.
        addNormals(mesh, reading.format == ModelFormat::Gltf ? 0 : import.smoothAngle);
        renumberByFirstUse(mesh);
    }
    if (mesh.tangents.empty()) {
        addTangents(mesh);
        renumberByFirstUse(mesh);
    }
}

/// The optional attributes that any part has.
struct JoinedLayout {
    std::size_t uvSets = 0;
    bool hasColors = false;
};

void appendPlaced(const Mesh& part, const Placement& placement, const JoinedLayout& layout,
                  Mesh& whole) {
    // A mirror turns both the winding and the tangent frame inside out.
    const bool mirrored = placement.determinant() < 0;
    const auto first = static_cast<std::uint32_t>(whole.positions.size());
    for (std::size_t corner = 0; corner < part.indices.size(); corner += 3) {
        whole.indices.push_back(first + part.indices[corner]);
        whole.indices.push_back(first + part.indices[corner + (mirrored ? 2 : 1)]);
        whole.indices.push_back(first + part.indices[corner + (mirrored ? 1 : 2)]);
    }
    for (std::size_t i = 0; i < part.positions.size(); ++i) {
        const Vec4& tangent = part.tangents[i];
        whole.positions.push_back(placement.point(Vector3::of(part.positions[i])).toVec3());
        whole.normals.push_back(placement.normal(Vector3::of(part.normals[i])).toVec3());
        whole.tangents.push_back(placement.direction({tangent[0], tangent[1], tangent[2]})
                                     .normalized()
                                     .toVec4(mirrored ? -tangent[3] : tangent[3]));
        if (!std::isfinite(Vector3::of(whole.positions.back()).length() +
                           Vector3::of(whole.normals.back()).length() + whole.tangents.back()[0] +
                           whole.tangents.back()[1] + whole.tangents.back()[2])) {
            throw InputError("a node's transform makes a position NaN or infinite; correct it");
        }
    }
    // A set that only other parts have is filled in as a shader would read it.
    for (std::size_t set = 0; set < layout.uvSets; ++set) {
        const std::vector<Vec2>& uvs = part.uvs[part.uvs[set].empty() ? 0 : set];
        whole.uvs[set].insert(whole.uvs[set].end(), uvs.begin(), uvs.end());
        whole.uvs[set].resize(whole.positions.size());
    }
    if (!layout.hasColors) return;
    whole.colors.insert(whole.colors.end(), part.colors.begin(), part.colors.end());
    whole.colors.resize(whole.positions.size(), kWhiteVertex);
}

}  // namespace

DecodedParts decodeParts(Model& model, ModelReading& reading) {
    checkTriangleCount(model, reading);
    DecodedParts parts(model.meshes.size());
    for (const ModelInstance& instance : model.instances) {
        ModelMesh& mesh = model.meshes[instance.mesh];
        if (!mesh.decode) continue;
        parts[instance.mesh] = std::exchange(mesh.decode, nullptr)();
        std::erase_if(parts[instance.mesh],
                      [](const ModelPart& part) { return part.mesh.indices.empty(); });
        // Compressed data may hold another number than the file has declared.
        mesh.triangleCount = 0;
        for (const ModelPart& part : parts[instance.mesh]) {
            mesh.triangleCount += static_cast<std::int64_t>(part.mesh.triangleCount());
        }
    }
    checkTriangleCount(model, reading);
    model.meshes.clear();
    for (std::vector<ModelPart>& partsOfMesh : parts) {
        for (ModelPart& part : partsOfMesh) {
            checkFinite(part.mesh);
            whitenBadColors(part.mesh, reading);
            completePart(part.mesh, reading);
        }
    }
    return parts;
}

Mesh joinInstances(std::span<const ModelInstance> instances, const DecodedParts& parts,
                   const std::vector<std::string>& materialNames) {
    std::vector<std::size_t> materials;  // In order of first use.
    std::map<std::size_t, std::vector<std::pair<const Mesh*, const Placement*>>> uses;
    JoinedLayout layout;
    std::size_t vertices = 0;
    std::size_t corners = 0;
    for (const ModelInstance& instance : instances) {
        for (const ModelPart& part : parts[instance.mesh]) {
            const std::size_t material = instance.materialOf(part);
            if (uses[material].empty()) materials.push_back(material);
            uses[material].emplace_back(&part.mesh, &instance.inScene);
            vertices += part.mesh.positions.size();
            corners += part.mesh.indices.size();
            layout.hasColors |= !part.mesh.colors.empty();
            for (std::size_t set = layout.uvSets; set < part.mesh.uvs.size(); ++set) {
                if (!part.mesh.uvs[set].empty()) layout.uvSets = set + 1;
            }
        }
    }

    Mesh whole;
    whole.indices.reserve(corners);
    whole.positions.reserve(vertices);
    whole.normals.reserve(vertices);
    whole.tangents.reserve(vertices);
    for (std::size_t set = 0; set < layout.uvSets; ++set) whole.uvs[set].reserve(vertices);
    if (layout.hasColors) whole.colors.reserve(vertices);
    for (const std::size_t material : materials) {
        const std::size_t first = whole.triangleCount();
        for (const auto& [part, placement] : uses[material]) {
            appendPlaced(*part, kToUnity * *placement, layout, whole);
        }
        whole.subMeshes.push_back({materialNames[material], first, whole.triangleCount() - first});
    }
    return whole;
}

}  // namespace plumbline
