// Everything that touches Assimp.
#include "mesh/model.h"
#include "plumbline/base/error.h"

#ifdef PLUMBLINE_WITH_ASSIMP

#include <assimp/DefaultIOSystem.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>
#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>
#include <charconv>
#include <mutex>
#include <span>

#include "base/text.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

[[noreturn]] void refuseModel(const std::string& why) {
    throw InputError(why + "; export the mesh again");
}

/// For a bad index, Assimp drops a glTF's face or an FBX's whole mesh, and says so only in its log.
/// That log is global, so one import listens at a time.
class DroppedFaceListener : public Assimp::LogStream {
public:
    DroppedFaceListener() : lock_(mutex()), ownsLogger_(Assimp::DefaultLogger::isNullLogger()) {
        if (ownsLogger_) Assimp::DefaultLogger::create(nullptr, Assimp::Logger::NORMAL, 0);
        Assimp::DefaultLogger::get()->attachStream(this, kSeverities);
    }
    ~DroppedFaceListener() override {
        Assimp::DefaultLogger::get()->detachStream(this, kSeverities);
        if (ownsLogger_) Assimp::DefaultLogger::kill();
    }

    void write(const char* message) override {
        const auto says = [text = std::string_view(message)](std::string_view words) {
            return text.find(words) != std::string_view::npos;
        };
        heard_ |= says("out-of-range indices") || (says("FBX-DOM") && says("index out of range"));
    }
    bool heard() const { return heard_; }

private:
    static constexpr unsigned kSeverities = Assimp::Logger::Warn | Assimp::Logger::Err;

    static std::mutex& mutex() {
        static std::mutex mutex;
        return mutex;
    }

    std::lock_guard<std::mutex> lock_;
    bool ownsLogger_;
    bool heard_ = false;
};

std::string withoutPercentEscapes(std::string_view uri) {
    std::string name;
    while (!uri.empty()) {
        unsigned byte = 0;
        const bool escape = uri.size() >= 3 && uri[0] == '%' &&
                            std::from_chars(&uri[1], &uri[1] + 2, byte, 16).ptr == &uri[1] + 2;
        name += escape ? static_cast<char>(byte) : uri[0];
        uri.remove_prefix(escape ? 3 : 1);
    }
    return name;
}

/// A glTF names its buffers by URI, as in "old%20wall.bin", which Assimp takes for a file name.
class GltfFiles : public Assimp::DefaultIOSystem {
public:
    explicit GltfFiles(const std::filesystem::path& gltf)
        : folderSize_(toUtf8(gltf).rfind('/') + 1) {}

    Assimp::IOStream* Open(const char* written, const char* mode) override {
        const std::string path = written;
        const std::size_t uri = std::min(folderSize_, path.size());
        for (const auto& name :
             {path, path.substr(0, uri) + withoutPercentEscapes(path.substr(uri))}) {
            std::error_code error;
            const std::uintmax_t size = std::filesystem::file_size(pathFromUtf8(name), error);
            if (error) continue;
            if (size > limits::kAssetFileBytes) {
                throw InputError(name + " is over the limit of " +
                                 std::to_string(limits::kAssetFileBytes) + " bytes");
            }
            return DefaultIOSystem::Open(name.c_str(), mode);
        }
        return nullptr;
    }

private:
    std::size_t folderSize_;
};

const aiScene& readWithAssimp(Assimp::Importer& importer, const std::filesystem::path& file,
                              ModelFormat format, const std::string& bytes) {
    for (const char* unused :
         {AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, AI_CONFIG_IMPORT_FBX_READ_CAMERAS,
          AI_CONFIG_IMPORT_FBX_READ_LIGHTS, AI_CONFIG_IMPORT_FBX_READ_TEXTURES}) {
        importer.SetPropertyBool(unused, false);
    }
    importer.SetIOHandler(new GltfFiles(file));  // The importer deletes it.
    const DroppedFaceListener droppedFaces;
    // Only glTF needs other files. An OBJ's material names are in the OBJ itself.
    const aiScene* scene =
        format == ModelFormat::Gltf
            ? importer.ReadFile(toUtf8(file), 0)
            : importer.ReadFileFromMemory(bytes.data(), bytes.size(), 0,
                                          format == ModelFormat::Obj ? "obj" : "fbx");
    if (droppedFaces.heard()) refuseModel("a triangle has an index past the last vertex");
    if (scene != nullptr) scene = importer.ApplyPostProcessing(aiProcess_Triangulate);
    if (scene != nullptr && scene->mRootNode != nullptr) return *scene;

    const std::string why = decodeText(importer.GetErrorString());
    if (why.starts_with("No suitable reader")) {
        refuseModel("it is cut off, or is not in the format that its extension names");
    }
    refuseModel("Assimp cannot read it: " +
                why.substr(0, std::min<std::size_t>(why.find('\n'), 300)));
}

Vector3 finiteVector(const aiVector3D& v, const char* what) {
    const Vector3 vector = {v.x, v.y, v.z};
    if (!std::isfinite(vector.length())) refuseModel(std::string(what) + " is NaN or infinite");
    return vector;
}

Mesh trianglesOf(const aiMesh& source) {
    Mesh mesh;
    for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
        if (face.mNumIndices != 3) continue;  // A point or a line.
        if (*std::max_element(face.mIndices, face.mIndices + 3) >= source.mNumVertices) {
            refuseModel("a triangle has an index past the last vertex");
        }
        mesh.indices.insert(mesh.indices.end(), face.mIndices, face.mIndices + 3);
    }
    if (mesh.indices.empty()) return mesh;
    if (!source.HasPositions()) refuseModel("a mesh has no positions");

    for (unsigned i = 0; i < source.mNumVertices; ++i) {
        mesh.positions.push_back(finiteVector(source.mVertices[i], "a position").toVec3());
        // Assimp has already turned glTF's v, which runs down the image.
        for (unsigned set = 0; set < mesh.uvs.size(); ++set) {
            if (!source.HasTextureCoords(set)) continue;
            const Vec3 uv = finiteVector(source.mTextureCoords[set][i], "a UV").toVec3();
            mesh.uvs[set].push_back({uv[0], uv[1]});
        }
        if (!source.HasNormals()) continue;
        const Vector3 normal = finiteVector(source.mNormals[i], "a normal");
        mesh.normals.push_back(normal.toVec3());
        if (!source.HasTangentsAndBitangents()) continue;
        const Vector3 tangent = finiteVector(source.mTangents[i], "a tangent");
        const Vector3 bitangent = finiteVector(source.mBitangents[i], "a tangent");
        mesh.tangents.push_back(
            tangent.toVec4(dot(cross(normal, tangent), bitangent) < 0 ? -1 : 1));
    }
    return mesh;
}

Placement placementOf(const aiMatrix4x4& m) {
    return {{m.a1, m.b1, m.c1}, {m.a2, m.b2, m.c2}, {m.a3, m.b3, m.c3}, {m.a4, m.b4, m.c4}};
}

/// An FBX file names its own axes, and its unit in centimetres. This replaces the root's
/// transform, where some versions of Assimp put the same and others nothing.
Placement fbxAxesAndUnit(const aiMetadata* settings) {
    const auto setting = [&](const std::string& key, auto value) {
        if (settings != nullptr) settings->Get(key, value);
        return value;
    };
    // Its type depends on Assimp's version.
    const double centimetres = setting("UnitScaleFactor", double{setting("UnitScaleFactor", 1.0f)});
    std::array<Vector3, 3> axes{};
    const auto turn = [&](const std::string& key, std::int32_t usual, Vector3 to) {
        const std::int32_t axis = setting(key, usual);
        const double sign = setting(key + "Sign", std::int32_t{1}) < 0 ? -1 : 1;
        if (axis >= 0 && axis < 3) axes[axis] = to * (sign * centimetres / 100);
    };
    turn("CoordAxis", 0, {1, 0, 0});
    turn("UpAxis", 1, {0, 1, 0});
    turn("FrontAxis", 2, {0, 0, 1});
    const Placement placement = {axes[0], axes[1], axes[2]};
    if (placement.determinant() == 0) refuseModel("its axes or its unit make no sense");
    return placement;
}

std::vector<ModelInstance> instancesOf(const aiScene& scene, const Placement& root) {
    std::vector<ModelInstance> instances;
    std::vector<std::pair<const aiNode*, Placement>> waiting = {{scene.mRootNode, root}};
    while (!waiting.empty()) {
        const auto [node, placement] = waiting.back();
        waiting.pop_back();
        for (const unsigned part : std::span(node->mMeshes, node->mNumMeshes)) {
            if (part >= scene.mNumMeshes) refuseModel("a node names a mesh that is not there");
            instances.push_back({part, placement});
        }
        for (unsigned i = node->mNumChildren; i-- > 0;) {
            const aiNode* child = node->mChildren[i];
            waiting.emplace_back(child, placement * placementOf(child->mTransformation));
        }
    }
    return instances;
}

}  // namespace

Model importModel(const std::filesystem::path& file, ModelFormat format, const std::string& bytes) {
    Assimp::Importer importer;
    const aiScene& scene = readWithAssimp(importer, file, format, bytes);
    Model model;
    for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials)) {
        model.materialNames.push_back(decodeText(material->GetName().C_Str()));
    }
    for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes)) {
        model.parts.push_back({trianglesOf(*mesh), mesh->mMaterialIndex});
        if (mesh->mMaterialIndex < model.materialNames.size()) continue;
        refuseModel("a mesh names a material that is not there");
    }
    model.instances = instancesOf(scene, format == ModelFormat::Fbx
                                             ? fbxAxesAndUnit(scene.mMetaData)
                                             : placementOf(scene.mRootNode->mTransformation));
    return model;
}

}  // namespace plumbline

#else

namespace plumbline {

Model importModel(const std::filesystem::path&, ModelFormat, const std::string&) {
    throw EnvironmentError(
        "this build cannot read mesh files; install libassimp-dev and configure with "
        "-DPLUMBLINE_WITH_ASSIMP=ON");
}

}  // namespace plumbline

#endif
