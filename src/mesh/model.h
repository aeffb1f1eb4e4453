// A mesh file's nodes and meshes, before they are joined into one Mesh.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "base/file_bytes.h"
#include "mesh/placement.h"
#include "plumbline/base/limits.h"
#include "plumbline/scene/mesh.h"

namespace plumbline {

enum class ModelFormat { Fbx, Obj, Gltf };

inline constexpr Vec4 kWhiteVertex = {1, 1, 1, 1};

/// Triangles of one material, as the file has them. They may lack normals and tangents.
struct ModelPart {
    Mesh mesh;
    std::size_t material = 0;
};

/// It is decoded only if it is drawn, and only once the triangles have been counted.
struct ModelMesh {
    std::int64_t triangleCount = 0;
    std::function<std::vector<ModelPart>()> decode;
    bool hasSkin = false;
    bool hasBlendShapes = false;
};

inline constexpr std::size_t kNoNode = SIZE_MAX;

struct ModelNode {
    std::string name;
    std::size_t parent = kNoNode;
    bool hidden = false;
    bool isObjGroup = false;
    /// In FBX: from the node's own space, as ModelInstance::inNode has it, to the scene's.
    Placement world = {};
    Vector3 ownScale = {1, 1, 1};  ///< Its signs say which axes a mirror is on.
};

/// A mesh on a node. Both placements give metres, in a right-handed space.
struct ModelInstance {
    std::size_t node = 0;
    std::size_t mesh = 0;
    Placement inScene = {};  ///< With +Y up.
    Placement inNode = {};
    /// The material for each of the parts' material numbers, where each node binds its own.
    std::vector<std::size_t> materials = {};

    std::size_t materialOf(const ModelPart& part) const {
        if (materials.empty()) return part.material;
        return part.material < materials.size() ? materials[part.material] : 0;
    }
};

struct Model {
    std::vector<std::string> materialNames;  ///< The first is for faces that have no material.
    std::vector<ModelMesh> meshes;
    std::vector<ModelNode> nodes;          ///< A parent comes before its children.
    std::vector<ModelInstance> instances;  ///< Depth first, in the file's order.
    double unit = 1;                       ///< The file's, in metres.
    std::map<std::string, Vec3> materialColors = {};
};

/// Unity's settings for a model's meshes. The defaults are those of a mesh file in a scene.
struct ModelImport {
    enum class Source { File, Calculated, None };

    double scale = 1;
    bool usesFileUnit = true;
    Source normals = Source::File;  ///< Those that the file lacks are calculated.
    double smoothAngle = 60;
    Source tangents = Source::File;
    bool swapsUvSets = false;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the 0 that <=> compares with.
    friend auto operator<=>(const ModelImport&, const ModelImport&) = default;
};

/// One reading of one file. It must outlive the Model.
struct ModelReading {
    std::filesystem::path file;
    ModelFormat format = ModelFormat::Obj;
    std::string node = {};  ///< Empty for the whole file.
    /// The bytes of a file that this one names, relative to its folder.
    std::function<FileBytes(const std::string& name)> readNeighbour = {};
    std::int64_t triangleLimit = limits::kMeshTriangles;
    std::vector<std::string> warnings = {};
    ModelImport import = {};
    bool keepsNodesApart = false;

    /// One node's mesh is taken as it is stored, without its skin and blend shapes.
    bool isPosed() const { return node.empty() && !keepsNodesApart; }
    void warn(const std::string& problem);
    void checkTriangles(std::int64_t count) const;
    /// For anything of which each triangle could have three, such as vertices or corners.
    void checkCorners(std::int64_t count, std::string_view noun) const;
};

// These throw InputError, which need not name the file.

Model readObj(const FileBytes& bytes, ModelReading& reading);
Model readFbx(const FileBytes& bytes, ModelReading& reading);
Model readGltf(const FileBytes& bytes, ModelReading& reading);

/// Leaves the instances that are to be drawn, each with its final placement as `inScene`.
void chooseInstances(Model& model, ModelReading& reading);

/// For a file on disk, in the format that its extension names.
ModelReading modelReadingOf(const std::filesystem::path& file);
FileBytes readMeshBytes(const std::filesystem::path& file);
/// Gives `use` the file's model, and puts the file's name before every error and warning.
void useModel(const FileBytes& bytes, ModelReading& reading,
              const std::function<void(Model&)>& use);
/// As readMesh(), for a file that has been opened.
Mesh decodeMeshFile(const FileBytes& bytes, ModelReading& reading);

/// For a damaged file.
[[noreturn]] void refuseModel(const std::string& why);

}  // namespace plumbline
