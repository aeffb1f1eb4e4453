#include <algorithm>

#include "base/json_node.h"
#include "base/text.h"
#include "mesh/model.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// The JSON of a .gltf, or of a .glb's first chunk. Only its structure matters here, so names in
/// any encoding are made ASCII.
std::string gltfJson(std::string_view bytes) {
    constexpr std::size_t kChunkLength = 12, kChunkData = 20;
    if (bytes.starts_with("glTF") && bytes.size() >= kChunkData) {
        std::size_t length = 0;
        for (std::size_t i = 4; i-- > 0;) {
            length = length << 8 | static_cast<unsigned char>(bytes[kChunkLength + i]);
        }
        bytes = bytes.substr(kChunkData, length);
    }
    std::string json(bytes.substr(0, bytes.find('\0')));
    std::replace_if(
        json.begin(), json.end(), [](char c) { return (c & 0x80) != 0; }, '?');
    return json;
}

std::vector<JsonNode> gltfList(const JsonNode& parent, std::string_view key) {
    std::vector<JsonNode> items;
    if (const auto list = parent.child(key)) {
        list->forEach([&](const JsonNode& item) { items.push_back(item); });
    }
    return items;
}

int gltfInteger(const JsonNode& parent, std::string_view key) {
    const auto value = parent.child(key);
    return value ? value->integer() : 0;
}

std::string faultInGltfAttributes(const JsonNode& attributes,
                                  const std::vector<JsonNode>& accessors) {
    constexpr int kFloat = 5126;
    constexpr std::array<std::string_view, 7> kUsed = {
        "POSITION", "NORMAL", "TANGENT", "TEXCOORD_0", "TEXCOORD_1", "TEXCOORD_2", "TEXCOORD_3"};
    std::optional<int> vertices;
    for (const std::string_view name : kUsed) {
        if (!attributes.child(name)) continue;
        const int index = gltfInteger(attributes, name);
        if (index < 0 || index >= std::ssize(accessors)) continue;
        if (gltfInteger(accessors[index], "componentType") != kFloat) {
            return "its " + std::string(name) +
                   " is stored as integers; export the mesh without quantization";
        }
        const int count = gltfInteger(accessors[index], "count");
        if (!vertices) vertices = count;
        if (count != *vertices) {
            return "its " + std::string(name) + " has " + std::to_string(count) + " entries for " +
                   std::to_string(*vertices) + " vertices; export the mesh again";
        }
    }
    return {};
}

std::string faultInGltf(const JsonNode& root) {
    for (const JsonNode& extension : gltfList(root, "extensionsRequired")) {
        const std::string name = extension.string();
        if (name.ends_with("_meshopt_compression") || name == "EXT_mesh_gpu_instancing") {
            return "it needs the extension " + inQuotes(name) + "; export the mesh without it";
        }
    }
    const std::vector<JsonNode> accessors = gltfList(root, "accessors");
    for (const JsonNode& mesh : gltfList(root, "meshes")) {
        for (const JsonNode& primitive : gltfList(mesh, "primitives")) {
            const auto attributes = primitive.child("attributes");
            std::string fault = attributes ? faultInGltfAttributes(*attributes, accessors) : "";
            if (!fault.empty()) return fault;
        }
    }
    return {};
}

}  // namespace

void checkGltf(std::string_view bytes) {
    std::string fault;
    try {
        fault = faultInGltf(JsonDocument(gltfJson(bytes), {}).root());
    } catch (const InputError&) {
        return;  // Assimp judges what is malformed, and reads glTF 1, which has other lists.
    }
    if (!fault.empty()) throw InputError(fault);
}

}  // namespace plumbline
