#include "plumbline/scene/mesh_file.h"

#include "base/printable.h"
#include "base/system.h"
#include "base/text.h"
#include "mesh/model_parts.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

/// Reading one leaves holes in the heap that are too short for the mesh's arrays.
constexpr std::size_t kLargeMeshFile = std::size_t{32} << 20;

ModelFormat modelFormatOf(const std::filesystem::path& file) {
    const std::string extension = lowerCase(toUtf8(file.extension()));
    if (extension == ".fbx") return ModelFormat::Fbx;
    if (extension == ".obj") return ModelFormat::Obj;
    if (extension == ".gltf" || extension == ".glb") return ModelFormat::Gltf;
    throw InputError(pathText(file) +
                     ": a mesh file is .fbx, .obj, .gltf or .glb; export it as one");
}

}  // namespace

FileBytes readMeshBytes(const std::filesystem::path& file) {
    FileBytes bytes(file, limits::kAssetFileBytes);
    if (bytes.empty()) {
        throw InputError(pathText(file) + ": the file is empty; copy or export it again");
    }
    if (bytes.view().starts_with("version https://git-lfs")) {
        throw InputError(pathText(file) +
                         ": this is a Git LFS pointer, not the mesh; run `git lfs pull`");
    }
    return bytes;
}

ModelReading modelReadingOf(const std::filesystem::path& file) {
    return {.file = file,
            .format = modelFormatOf(file),
            .readNeighbour = [folder = file.parent_path()](const std::string& name) {
                return readMeshBytes(resolvePath(folder, name));
            }};
}

void useModel(const FileBytes& bytes, ModelReading& reading,
              const std::function<void(Model&)>& use) {
    const std::string start = toUtf8(reading.file) + ":";
    const auto naming = [&](const std::string& message) {
        return message.starts_with(start) ? message : start + " " + message;
    };
    constexpr std::array kReaders = {readFbx, readObj, readGltf};  // In the order of ModelFormat.
    try {
        Model model = kReaders[static_cast<int>(reading.format)](bytes, reading);
        bytes.release();
        if (bytes.size() >= kLargeMeshFile) system::trimHeap();
        use(model);
        for (std::string& warning : reading.warnings) warning = naming(warning);
    } catch (const InputError& error) {
        throw InputError(naming(error.what()));
    } catch (const EnvironmentError& error) {
        throw EnvironmentError(naming(error.what()));
    }
}

Mesh decodeMeshFile(const FileBytes& bytes, ModelReading& reading) {
    Mesh mesh;
    useModel(bytes, reading, [&](Model& model) {
        chooseInstances(model, reading);
        const DecodedParts parts = decodeParts(model, reading);
        mesh = joinInstances(model.instances, parts, model.materialNames);
    });
    return mesh;
}

Mesh readMesh(const std::filesystem::path& file, const MeshFileOptions& options) {
    ModelReading reading = modelReadingOf(file);
    reading.node = options.node;
    Mesh mesh = decodeMeshFile(readMeshBytes(file), reading);
    if (options.warnings != nullptr) {
        options.warnings->insert(options.warnings->end(), reading.warnings.begin(),
                                 reading.warnings.end());
    }
    return mesh;
}

Mesh readMesh(const std::filesystem::path& file) { return readMesh(file, {}); }

}  // namespace plumbline
