#include "plumbline/scene/mesh_file.h"

#include <algorithm>
#include <utility>

#include "base/text.h"
#include "mesh/model.h"
#include "mesh/tangent_frames.h"
#include "mesh/weld.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

/// Unity's importers make a right-handed model left-handed by negating x.
constexpr Placement kToUnity = {.x = {-1, 0, 0}};

ModelFormat modelFormatOf(const std::filesystem::path& file) {
    const std::string extension = lowerCase(toUtf8(file.extension()));
    if (extension == ".fbx") return ModelFormat::Fbx;
    if (extension == ".obj") return ModelFormat::Obj;
    if (extension == ".gltf" || extension == ".glb") return ModelFormat::Gltf;
    throw InputError(toUtf8(file) + ": a mesh file is .fbx, .obj, .gltf or .glb; export it as one");
}

/// Drops what draws nothing, and puts each material's instances together, in order of first use.
void arrangeInstances(Model& model) {
    std::erase_if(model.instances, [&](const ModelInstance& instance) {
        return model.parts[instance.part].mesh.indices.empty() ||
               instance.placement.determinant() == 0;
    });
    const auto materialOf = [&](std::size_t i) {
        return model.parts[model.instances[i].part].material;
    };
    const auto firstUses = firstWithSameKey(
        model.instances.size(), [&](std::size_t i) { return std::array{double(materialOf(i))}; });
    std::vector<std::uint32_t> rank(model.materialNames.size());
    for (std::size_t i = 0; i < firstUses.size(); ++i) rank[materialOf(i)] = firstUses[i];
    std::stable_sort(
        model.instances.begin(), model.instances.end(), [&](const auto& a, const auto& b) {
            return rank[model.parts[a.part].material] < rank[model.parts[b.part].material];
        });
}

void checkTriangleCount(const Model& model) {
    std::size_t triangles = 0;
    for (const ModelInstance& instance : model.instances) {
        triangles += model.parts[instance.part].mesh.triangleCount();
    }
    if (triangles == 0) {
        throw InputError("it shows no triangles; points and lines are not drawn, so export faces");
    }
    if (triangles > limits::kMeshTriangles) {
        throw InputError("its " + std::to_string(triangles) + " triangles are over the limit of " +
                         std::to_string(limits::kMeshTriangles) + "; use a smaller mesh");
    }
}

/// Adds the normals and tangents that the file left out.
void completePart(Mesh& mesh, ModelFormat format) {
    weld(mesh);
    // Assimp gives zeros where only some faces of an OBJ have normals.
    if (mesh.normals.empty() || std::count(mesh.normals.begin(), mesh.normals.end(), Vec3{}) > 0) {
        // The glTF specification asks for flat normals.
        std::vector<Vec3> normals =
            cornerNormals(mesh, format == ModelFormat::Gltf ? Smoothing::Flat : Smoothing::Unity);
        for (std::size_t corner = 0; corner < normals.size() && !mesh.normals.empty(); ++corner) {
            const Vec3& given = mesh.normals[mesh.indices[corner]];
            if (given != Vec3{}) normals[corner] = given;
        }
        setCornerNormals(mesh, normals);
    }
    if (mesh.tangents.empty()) setCornerTangents(mesh, cornerTangents(mesh));
}

void appendPlaced(const Mesh& part, const Placement& placement, std::size_t uvSets, Mesh& whole) {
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
        if (!std::isfinite(Vector3::of(whole.positions.back()).length())) {
            throw InputError("a node's transform makes a position NaN or infinite; correct it");
        }
    }
    // A set that only other parts have is filled in as a shader would read it.
    for (std::size_t set = 0; set < uvSets; ++set) {
        const std::vector<Vec2>& uvs = part.uvs[part.uvs[set].empty() ? 0 : set];
        whole.uvs[set].insert(whole.uvs[set].end(), uvs.begin(), uvs.end());
        whole.uvs[set].resize(whole.positions.size());
    }
}

Mesh joinModel(Model model, ModelFormat format) {
    arrangeInstances(model);
    checkTriangleCount(model);
    std::size_t uvSets = 0;
    for (ModelPart& part : model.parts) {
        completePart(part.mesh, format);
        for (std::size_t set = uvSets; set < part.mesh.uvs.size(); ++set) {
            if (!part.mesh.uvs[set].empty()) uvSets = set + 1;
        }
    }

    Mesh whole;
    std::size_t material = model.materialNames.size();
    for (const ModelInstance& instance : model.instances) {
        const ModelPart& part = model.parts[instance.part];
        if (std::exchange(material, part.material) != part.material) {
            whole.subMeshes.push_back({model.materialNames[material], whole.triangleCount(), 0});
        }
        whole.subMeshes.back().triangleCount += part.mesh.triangleCount();
        appendPlaced(part.mesh, kToUnity * instance.placement, uvSets, whole);
    }
    return whole;
}

}  // namespace

Mesh readMesh(const std::filesystem::path& file) {
    const ModelFormat format = modelFormatOf(file);
    std::string bytes = readFile(file, limits::kAssetFileBytes);
    if (bytes.empty()) {
        throw InputError(toUtf8(file) + ": the file is empty; copy or export it again");
    }
    if (bytes.starts_with("version https://git-lfs")) {
        throw InputError(toUtf8(file) +
                         ": this is a Git LFS pointer, not the mesh; run `git lfs pull`");
    }
    if (format == ModelFormat::Obj) bytes = plainObj(file, decodeText(std::move(bytes)));
    try {
        if (format == ModelFormat::Gltf) checkGltf(std::exchange(bytes, {}));
        Model model = importModel(file, format, std::exchange(bytes, {}));
        return joinModel(std::move(model), format);
    } catch (const InputError& error) {
        throw InputError(toUtf8(file) + ": " + error.what());
    } catch (const EnvironmentError& error) {
        throw EnvironmentError(toUtf8(file) + ": " + error.what());
    }
}

}  // namespace plumbline
