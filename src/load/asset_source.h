// Everything that decides what a texture or a mesh from files will be.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "plumbline/scene/mesh.h"
#include "plumbline/texture/texture.h"

namespace plumbline {

/// A texture that Unity saved inside one of its own files.
struct SavedTexels {
    std::int64_t id = 0;  ///< 0 for none.
    /// Gives the top level of each layer, slice or face. It holds the file's bytes.
    std::function<std::vector<Image>()> decode = {};

    friend bool operator==(const SavedTexels& a, const SavedTexels& b) { return a.id == b.id; }
    friend auto operator<=>(const SavedTexels& a, const SavedTexels& b) { return a.id <=> b.id; }
};

struct TextureSource {
    std::vector<std::filesystem::path> files;
    TextureSettings settings;
    ColorSpace colorSpace = ColorSpace::Linear;
    bool dropsAlpha = false;
    /// Each file is a grid of layers, read like a page: Unity's way to import an array.
    int columns = 1;
    int rows = 1;
    SavedTexels saved = {};  ///< For a file that is no image.

    std::size_t layers() const { return files.size() * columns * rows; }
    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the 0 that <=> compares with.
    friend auto operator<=>(const TextureSource&, const TextureSource&) = default;
};

struct MeshSource {
    std::filesystem::path file;
    bool isHeightmap = false;
    Vec3d size = {1, 1, 1};
    int resolution = 128;
    std::string node = {};  ///< Of a mesh file. Empty for all of it.

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the 0 that <=> compares with.
    friend auto operator<=>(const MeshSource&, const MeshSource&) = default;
};

/// The warnings stay with the mesh, so that each scene that shares it is given them.
struct DecodedMesh {
    Mesh mesh;
    std::vector<std::string> warnings;
};

/// These throw InputError for a bad file, or one past a limit.
std::shared_ptr<const Texture> decodeTexture(const TextureSource& source, int threads);
std::shared_ptr<const DecodedMesh> decodeMesh(const MeshSource& source);

}  // namespace plumbline
