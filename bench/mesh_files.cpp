#include "mesh_files.h"

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <functional>

#include "grid_files.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/scene/scene_file.h"

namespace plumbline::bench {
namespace {

struct MeshFile {
    const char* description;
    const char* name;
    void (*write)(const std::filesystem::path&, const Grid&);
    Grid grid;
};

constexpr Grid kBare = {.hasNormalsAndUvs = false};
constexpr Grid kQuads = {.hasQuads = true};
constexpr Grid kWithTangents = {.hasTangents = true};
constexpr Grid kUnshared = {.sharesVertices = false};
constexpr Grid kSkinned = {.hasSkin = true};
constexpr Grid kLongQuads = {.hasQuads = true, .decimals = 15};

constexpr std::array<MeshFile, 17> kMeshFiles = {{
    {"OBJ, positions only", "a.obj", writeObj, kBare},
    {"OBJ, quads, 15 decimals", "a.obj", writeObj, kLongQuads},
    {"OBJ, a vertex for each corner", "a.obj", writeObj, kUnshared},
    {"Text FBX, positions only", "a.fbx", writeTextFbx, kBare},
    {"Text FBX, quads, 15 decimals", "a.fbx", writeTextFbx, kLongQuads},
    {"Binary FBX, quads", "a.fbx", writeBinaryFbx, kQuads},
    {"Binary FBX, with tangents", "a.fbx", writeBinaryFbx, kWithTangents},
    {"Binary FBX, skinned", "a.fbx", writeBinaryFbx, kSkinned},
    {"GLB", "a.glb", writeGlb, {}},
    {"GLB, positions only", "a.glb", writeGlb, kBare},
    {"GLB, a vertex for each corner", "a.glb", writeGlb, kUnshared},
    {"GLB, skinned", "a.glb", writeGlb, kSkinned},
    {"glTF and .bin, with tangents", "a.gltf", writeGltfAndBin, kWithTangents},
    {"glTF with a data URI, with tangents", "a.gltf", writeGltfWithDataUri, kWithTangents},
    {"Unity's saved mesh, with tangents", "a.prefab", writePrefab, kWithTangents},
    {"Inline in a scene, positions only", "a.json", writeInlineScene, kBare},
    {"Inline in a scene, 15 decimals", "a.json", writeInlineScene, {.decimals = 15}},
}};

/// What `work` prints comes before whatever this process prints next.
void inChildProcess(const std::function<void()>& work) {
    std::fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        try {
            work();
        } catch (const std::exception& error) {
            std::fprintf(stderr, "%s\n", error.what());
            _exit(1);
        }
        std::fflush(stdout);
        _exit(0);
    }
    int status = -1;
    if (child > 0) waitpid(child, &status, 0);
    if (status != 0) throw EnvironmentError("a mesh file could not be measured");
}

Scene loadAsScene(const std::filesystem::path& file) {
    if (file.extension() == ".json" || file.extension() == ".prefab")
        return loadScene(file, {.threads = 1});
    return parseScene(R"({"materials": {"m": {"shader": "unlit"}},
                          "objects": [{"material": "m", "mesh": {"file": ")" +
                          toUtf8(file.filename()) + "\"}}]}",
                      file.parent_path() / "scene.json", {.threads = 1});
}

double keptMegabytes(const Mesh& mesh) {
    const auto bytesOf = [](const auto& values) { return values.size() * sizeof values[0]; };
    return static_cast<double>(bytesOf(mesh.positions) + bytesOf(mesh.normals) +
                               bytesOf(mesh.tangents) + bytesOf(mesh.uvs[0]) +
                               bytesOf(mesh.indices)) /
           1e6;
}

void printCostOfLoading(const char* description, const std::filesystem::path& file) {
    const Scene scene = loadAsScene(file);
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    const double peak = static_cast<double>(usage.ru_maxrss) * 1024 / 1e6;
    const double kept = keptMegabytes(*scene.objects.at(0).mesh);
    std::printf("| %s | %.0f | %.0f | %.1f |\n", description, kept, peak, peak / kept);
}

}  // namespace

void measureMeshFiles(const std::filesystem::path& folder, const std::string& only) {
    std::puts(
        "\n| Two million triangles | The mesh keeps, MB | Peak MB | Ratio |\n|---|--:|--:|--:|");
    const std::filesystem::path meshes = folder / "meshes";
    for (const MeshFile& kind : kMeshFiles) {
        if (std::string_view(kind.description).find(only) == std::string_view::npos) continue;
        std::filesystem::create_directories(meshes);
        inChildProcess([&] { kind.write(meshes / kind.name, kind.grid); });
        inChildProcess([&] { printCostOfLoading(kind.description, meshes / kind.name); });
        std::filesystem::remove_all(meshes);
    }
}

}  // namespace plumbline::bench
