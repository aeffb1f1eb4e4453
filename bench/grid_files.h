// One large mesh, written in every format as modelling programs write it.
#pragma once

#include <filesystem>

namespace plumbline::bench {

/// A smooth, rolling square. Formats ignore what they cannot hold.
struct Grid {
    int cells = 1000;  ///< Along a side.
    bool hasNormalsAndUvs = true;
    bool hasTangents = false;
    bool hasQuads = false;
    bool sharesVertices = true;
    bool hasSkin = false;  ///< Four bones move every vertex.
    int decimals = 6;
};

void writeObj(const std::filesystem::path& file, const Grid& grid);
/// These have two materials, and a normal and a tangent for each corner.
void writeTextFbx(const std::filesystem::path& file, const Grid& grid);
void writeBinaryFbx(const std::filesystem::path& file, const Grid& grid);
void writeGlb(const std::filesystem::path& file, const Grid& grid);
void writeGltfAndBin(const std::filesystem::path& file, const Grid& grid);
void writeGltfWithDataUri(const std::filesystem::path& file, const Grid& grid);
/// A prefab that holds its own mesh, with normals, tangents and UVs.
void writePrefab(const std::filesystem::path& file, const Grid& grid);
void writeInlineScene(const std::filesystem::path& file, const Grid& grid);

}  // namespace plumbline::bench
