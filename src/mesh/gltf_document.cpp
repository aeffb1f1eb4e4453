#include "mesh/gltf_document.h"

#include <algorithm>
#include <charconv>
#include <utility>

#include "base/text.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// The JSON of a .glb, which is a header and then chunks, each with a length and a type. In version
/// 1 the second chunk has neither.
std::string_view splitGlb(std::string_view bytes, std::string_view& binaryChunk) {
    const auto take = [&](std::size_t size) {
        if (size > bytes.size()) refuseModel("it is cut off");
        const std::string_view taken = bytes.substr(0, size);
        bytes.remove_prefix(size);
        return taken;
    };
    const auto word = [&] {
        const std::string_view taken = take(4);
        std::size_t value = 0;
        for (std::size_t i = 4; i-- > 0;) value = value << 8 | static_cast<unsigned char>(taken[i]);
        return value;
    };
    const auto chunk = [&] {
        const std::size_t size = word();
        word();
        return take(size);
    };
    word();
    const std::size_t version = word();
    word();
    const std::string_view json = chunk();
    if (version == 1) {
        binaryChunk = bytes;
    } else if (bytes.size() >= 8) {
        // Some exporters leave the padding out of the first chunk's length.
        if (bytes.substr(4, 3) != "BIN") take(-json.size() % 4);
        binaryChunk = chunk();
    }
    return json.substr(0, json.find('\0'));
}

/// A name in a legacy code page must not cost the mesh.
FileBytes withoutStrayCharacters(const FileBytes& text) {
    bool hasStrays = false;
    text.forEachBlock([&](std::string_view block) {
        hasStrays = hasStrays || block.find(kStrayCharacter) != std::string_view::npos;
    });
    if (!hasStrays) return text;
    std::string copy(text.view());
    for (auto at = copy.find(kStrayCharacter); at != std::string::npos;
         at = copy.find(kStrayCharacter, at)) {
        copy.replace(at, kStrayCharacter.size(), kStrayCharacter.size(), '?');
    }
    return FileBytes(std::move(copy));
}

FileBytes gltfText(const FileBytes& bytes, FileBytes& binaryChunk) {
    std::string_view json = bytes.view();
    if (json.starts_with("glTF")) {
        std::string_view binary;
        json = splitGlb(json, binary);
        binaryChunk = bytes.part(binary);
    }
    const FileBytes text = decodeTextKeepingCrLf(bytes.part(json));
    const std::size_t start = text.view().find_first_not_of(" \t\r\n");
    if (start == std::string_view::npos || text.view()[start] != '{') {
        refuseModel("it is not in the format that its extension names");
    }
    return withoutStrayCharacters(text);
}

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

/// -1 for a character that is none.
int base64Digit(char c) {
    if (c >= 'A' && c <= 'Z') return c - 'A';
    if (c >= 'a' && c <= 'z') return c - 'a' + 26;
    if (c >= '0' && c <= '9') return c - '0' + 52;
    return c == '+' ? 62 : c == '/' ? 63 : -1;
}

/// Of a data URI, whose data follows `headerSize` characters.
std::string bytesOfBase64(const JsonNode& uri, std::size_t headerSize, std::size_t uriSize) {
    std::string bytes;
    bytes.reserve((uriSize - headerSize) / 4 * 3 + 2);
    unsigned bits = 0;
    int bitCount = 0;
    bool isPadding = false;
    uri.stringInPieces([&](std::string_view piece) {
        for (const char c : piece.substr(std::exchange(headerSize, 0))) {
            isPadding = isPadding || c == '=';
            if (isPadding) return;
            const int digit = base64Digit(c);
            if (digit < 0) refuseGltf(uri, "this data URI is not base64");
            bits = bits << 6 | static_cast<unsigned>(digit);
            if ((bitCount += 6) < 8) continue;
            bitCount -= 8;
            bytes += static_cast<char>(bits >> bitCount);
        }
    });
    return bytes;
}

/// `start` is the first piece of the URI.
std::string bytesOfDataUri(const JsonNode& uri, std::string_view start, std::size_t uriSize) {
    const std::size_t comma = start.find(',');
    if (comma == std::string_view::npos) refuseGltf(uri, "this data URI has no comma");
    if (start.substr(0, comma).ends_with(";base64")) return bytesOfBase64(uri, comma + 1, uriSize);
    return withoutPercentEscapes(std::string_view(uri.string()).substr(comma + 1));
}

FileBytes bytesOfUri(const JsonNode& json, const ModelReading& reading) {
    std::string start;
    std::size_t size = 0;
    json.stringInPieces([&](std::string_view piece) {
        if (size == 0) start = piece;
        size += piece.size();
    });
    if (start.starts_with("data:")) return FileBytes(bytesOfDataUri(json, start, size));
    const std::string uri = json.string();
    if (uri.find("://") != std::string::npos) {
        json.fail("a buffer is not downloaded; put it beside this file, and give its name here");
    }
    // Exporters should escape a name, as in "old%20wall.bin", but not all do.
    const std::string name = decodeText(withoutPercentEscapes(uri));
    std::string problem;
    try {
        return reading.readNeighbour(name);
    } catch (const InputError& error) {
        problem = error.what();
    }
    try {
        if (name != uri) return reading.readNeighbour(uri);
    } catch (const InputError&) {
        json.fail(problem);
    }
    json.fail(problem);
}

/// Whether an extension is about something other than where the triangles are.
bool leavesGeometryAlone(const std::string& extension) {
    constexpr std::array kSubjects = {"material", "texture", "image",  "technique", "light", "anim",
                                      "camera",   "audio",   "physic", "interact",  "xmp",   "vrm"};
    const std::string name = lowerCase(extension);
    return std::any_of(kSubjects.begin(), kSubjects.end(), [&](const char* subject) {
        return name.find(subject) != std::string::npos;
    });
}

void checkRequiredExtension(const JsonNode& json) {
    constexpr std::array<std::string_view, 8> kRead = {
        "KHR_mesh_quantization",   "KHR_draco_mesh_compression",
        "EXT_meshopt_compression", "KHR_meshopt_compression",
        "EXT_mesh_gpu_instancing", "KHR_node_visibility",
        "KHR_binary_glTF",         "MSFT_lod"};
    const std::string name = json.string();
    if (std::count(kRead.begin(), kRead.end(), name) != 0 || leavesGeometryAlone(name)) return;
    json.fail("it needs the extension " + inQuotes(name) + "; export the mesh without it");
}

}  // namespace

void refuseGltf(const JsonNode& at, const std::string& why) { refuseModel(at.message(why)); }

std::vector<JsonNode> gltfList(const JsonNode& parent, std::string_view key) {
    std::vector<JsonNode> items;
    if (const auto list = parent.child(key)) {
        list->forEach([&](const JsonNode& item) {
            if (std::ssize(items) == limits::kSceneItems) {
                list->fail("it is longer than the limit of " + std::to_string(limits::kSceneItems));
            }
            items.push_back(item);
        });
    }
    return items;
}

JsonNode gltfRequire(const JsonNode& parent, std::string_view key) {
    const auto value = parent.child(key);
    if (!value) refuseGltf(parent, inQuotes(key) + " is missing");
    return *value;
}

std::size_t gltfSize(const JsonNode& parent, std::string_view key,
                     std::optional<std::size_t> otherwise) {
    if (otherwise && !parent.child(key)) return *otherwise;
    const JsonNode value = gltfRequire(parent, key);
    if (value.integer() < 0) value.failExpecting("a whole number that is not negative");
    return value.integer();
}

std::optional<JsonNode> gltfExtension(const JsonNode& parent, std::string_view name) {
    const auto extensions = parent.child("extensions");
    return extensions ? extensions->child(name) : std::nullopt;
}

std::string gltfName(const JsonNode& item) {
    const auto name = item.child("name");
    return name && name->kind() == JsonNode::Kind::String ? name->string() : "";
}

GltfTable::GltfTable(const JsonNode& root, std::string_view key) : key_(key) {
    const auto table = root.child(key);
    if (!table || table->kind() != JsonNode::Kind::Object) {
        items_ = gltfList(root, key);
        return;
    }
    for (const JsonMember& member : table->members()) {
        indexOfId_[member.key] = items_.size();
        ids_.push_back(member.key);
        items_.push_back(member.value);
    }
}

std::size_t GltfTable::indexOf(const JsonNode& reference) const {
    if (reference.kind() == JsonNode::Kind::String) {
        const auto found = indexOfId_.find(reference.string());
        if (found != indexOfId_.end()) return found->second;
    } else if (const auto index = static_cast<std::size_t>(reference.integer()); index < size()) {
        return index;
    }
    refuseGltf(reference,
               "it is not one of the file's " + std::to_string(size()) + " " + inQuotes(key_));
}

std::string GltfTable::nameOf(std::size_t index) const {
    return ids_.empty() ? gltfName(items_[index]) : ids_[index];
}

GltfDocument::GltfDocument(const FileBytes& bytes, ModelReading& fileReading)
    : json_(gltfText(bytes, binaryChunk_), fileReading.file),
      reading(fileReading),
      accessors(root(), "accessors"),
      bufferViews(root(), "bufferViews"),
      buffers(root(), "buffers"),
      materials(root(), "materials"),
      meshes(root(), "meshes"),
      nodes(root(), "nodes"),
      scenes(root(), "scenes"),
      skins(root(), "skins") {
    const auto asset = root().child("asset");
    const auto version = asset ? asset->child("version") : std::nullopt;
    if (version && version->kind() == JsonNode::Kind::String && version->string() >= "3") {
        version->fail("only versions 1 and 2 can be read; export the mesh as glTF 2");
    }
    for (const JsonNode& extension : gltfList(root(), "extensionsRequired")) {
        checkRequiredExtension(extension);
        requiredExtensions_.push_back(extension.string());
    }
}

bool GltfDocument::isRequired(std::string_view extension) const {
    return std::count(requiredExtensions_.begin(), requiredExtensions_.end(), extension) != 0;
}

const FileBytes& GltfDocument::bufferBytes(std::size_t index) {
    if (const auto loaded = loadedBuffers_.find(index); loaded != loadedBuffers_.end()) {
        return loaded->second;
    }
    const auto uri = buffers[index].child("uri");
    if (!binaryChunk_.empty() && (uri ? buffers.nameOf(index) == "binary_glTF" : index == 0)) {
        return binaryChunk_;
    }
    if (!uri) refuseGltf(buffers[index], "it has no data, so the file may be cut off");
    return loadedBuffers_.emplace(index, bytesOfUri(*uri, reading)).first->second;
}

FileBytes GltfDocument::rangeOfBuffer(const JsonNode& range) {
    const FileBytes& buffer = bufferBytes(buffers.indexOf(gltfRequire(range, "buffer")));
    const std::size_t offset = gltfSize(range, "byteOffset", 0);
    const std::size_t size =
        gltfSize(range, "byteLength", buffer.size() - std::min(offset, buffer.size()));
    if (offset + size > buffer.size()) {
        refuseGltf(range, "it runs past the " + std::to_string(buffer.size()) +
                              " bytes of its buffer, which may be cut off");
    }
    return buffer.part(buffer.view().substr(offset, size));
}

FileBytes GltfDocument::viewBytes(const JsonNode& reference) {
    const std::size_t index = bufferViews.indexOf(reference);
    if (const auto known = decompressedViews_.find(index); known != decompressedViews_.end()) {
        return known->second;
    }
    for (const char* name : {"EXT_meshopt_compression", "KHR_meshopt_compression"}) {
        // Where the extension is optional, the view itself points to the same data uncompressed.
        const auto extension = gltfExtension(bufferViews[index], name);
        if (!extension || !isRequired(name)) continue;
        const FileBytes compressed = rangeOfBuffer(*extension);
        FileBytes decoded(decodeMeshopt(compressed.view(), *extension, reading));
        compressed.countRead(compressed.size());
        return decompressedViews_.emplace(index, std::move(decoded)).first->second;
    }
    return rangeOfBuffer(bufferViews[index]);
}

}  // namespace plumbline
