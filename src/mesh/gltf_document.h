// A glTF file's JSON, its tables of things, and the bytes of its buffers.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/json_node.h"
#include "mesh/model.h"

namespace plumbline {

/// The items of the list `key`, or none if it is absent.
std::vector<JsonNode> gltfList(const JsonNode& parent, std::string_view key);
/// A whole number that is not negative. With no `otherwise`, the key is required.
std::size_t gltfSize(const JsonNode& parent, std::string_view key,
                     std::optional<std::size_t> otherwise = std::nullopt);
JsonNode gltfRequire(const JsonNode& parent, std::string_view key);
std::optional<JsonNode> gltfExtension(const JsonNode& parent, std::string_view name);
std::string gltfName(const JsonNode& item);
/// For a damaged file.
[[noreturn]] void refuseGltf(const JsonNode& at, const std::string& why);

/// One of the top-level collections. glTF 2 lists its items, and glTF 1 names them.
class GltfTable {
public:
    GltfTable(const JsonNode& root, std::string_view key);

    std::size_t size() const { return items_.size(); }
    const JsonNode& operator[](std::size_t index) const { return items_[index]; }
    std::size_t indexOf(const JsonNode& reference) const;
    const JsonNode& at(const JsonNode& reference) const { return items_[indexOf(reference)]; }
    /// The item's key in glTF 1, or else its `name`.
    std::string nameOf(std::size_t index) const;

private:
    std::string_view key_;
    std::vector<JsonNode> items_;
    std::vector<std::string> ids_;
    std::map<std::string, std::size_t> indexOfId_;
};

class GltfDocument {
    // These come first, since the tables point into them.
    FileBytes binaryChunk_;
    JsonDocument json_;

public:
    /// Takes a .gltf or a .glb, whatever the file is called. Throws InputError.
    GltfDocument(const FileBytes& bytes, ModelReading& fileReading);

    const JsonNode& root() const { return json_.root(); }
    bool isRequired(std::string_view extension) const;
    /// A buffer view's bytes, decompressed. A buffer's file is read when it is first needed.
    FileBytes viewBytes(const JsonNode& reference);

    ModelReading& reading;
    const GltfTable accessors, bufferViews, buffers, materials, meshes, nodes, scenes, skins;

private:
    const FileBytes& bufferBytes(std::size_t index);
    FileBytes rangeOfBuffer(const JsonNode& range);

    std::vector<std::string> requiredExtensions_;
    std::map<std::size_t, FileBytes> loadedBuffers_;
    std::map<std::size_t, FileBytes> decompressedViews_;
};

/// `extension` is a buffer view's EXT_meshopt_compression. Throws InputError, or EnvironmentError
/// in a build without meshoptimizer.
std::string decodeMeshopt(std::string_view compressed, const JsonNode& extension,
                          const ModelReading& reading);

}  // namespace plumbline
