// The scene file's textures and materials.
#include <cmath>

#include "base/text.h"
#include "load/read_unity_material.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"
#include "plumbline/shader/shader_file.h"
#include "scene/scene_rules.h"

namespace plumbline {
namespace {

void readGrid(const JsonNode& json, TextureSource& source) {
    const auto [columns, rows] = readNumbers<double, 2>(json);
    if (columns < 1 || rows < 1 || columns != std::floor(columns) || rows != std::floor(rows) ||
        columns * rows > limits::kTextureLayers) {
        json.failExpecting("[columns, rows], for 1 to " + std::to_string(limits::kTextureLayers) +
                           " layers");
    }
    source.columns = static_cast<int>(columns);
    source.rows = static_cast<int>(rows);
}

TextureRequest readTexture(const JsonNode& json, const SceneDraft& draft) {
    if (json.kind() == JsonNode::Kind::String) json.failExpecting(R"({"file": "NAME.png"})");
    const JsonFields fields(json, {"file", "files", "type", "wrap", "filter", "mipmaps",
                                   "flip_green", "shape", "grid"});
    TextureSource source;
    source.colorSpace = draft.scene.colorSpace;
    TextureSettings& settings = source.settings;
    fields.read("type", settings.type, {"color", "data", "normal"});
    fields.read("wrap", settings.wrap, {"repeat", "clamp", "mirror"});
    fields.read("filter", settings.filter, {"point", "bilinear", "trilinear"});
    fields.read("mipmaps", settings.mipmaps);
    fields.read("flip_green", settings.flipGreen);
    if (settings.flipGreen && settings.type != TextureType::Normal) {
        fields.find("flip_green")->fail(R"(it is for normal maps; add "type": "normal")");
    }

    fields.read("shape", settings.shape, {"2d", "cube", "3d"});
    const bool isCube = settings.shape == TextureShape::Cube;

    const std::optional<JsonNode> files = fields.find("files");
    if (const auto grid = fields.find("grid")) {
        if (files || isCube)
            grid->fail(R"(it cuts one "file" into the layers of an array or a 3D texture)");
        readGrid(*grid, source);
    }
    if (files && isCube && files->size() != 6)
        files->fail("a cube takes six files, in the order +X, -X, +Y, -Y, +Z, -Z");
    if (!files) {
        const JsonNode file = fields.require("file", R"(name an image, or "files" for an array)");
        source.files = {draft.readPath(file)};
        return {source, file};
    }
    if (fields.find("file")) files->fail(R"(give "file" or "files", not both)");
    if (files->size() < 1 || files->size() > limits::kTextureLayers) {
        files->fail(std::to_string(files->size()) + " layers are outside the limit of 1 to " +
                    std::to_string(limits::kTextureLayers));
    }
    files->forEach([&](const JsonNode& file) { source.files.push_back(draft.readPath(file)); });
    return {source, *files};
}

/// A texture is left null.
PropertyValue readPropertyValue(const JsonNode& json, const PropertyInfo& property) {
    switch (property.type) {
        case PropertyType::Toggle:
            if (json.kind() == JsonNode::Kind::Bool) return json.boolean() ? 1.0f : 0.0f;
            if (json.kind() != JsonNode::Kind::Number) {
                json.failExpecting("true, false or a number");
            }
            [[fallthrough]];
        case PropertyType::Float:
        case PropertyType::Int: return static_cast<float>(json.number());
        case PropertyType::Vector:
            return readNumbers<float, 4>(json, {}, property.name.ends_with("_ST") ? 4 : 2);
        case PropertyType::Color:
        case PropertyType::HdrColor: return readColor(json);
        case PropertyType::Texture2D:
        case PropertyType::Texture2DArray:
        case PropertyType::Texture3D:
        case PropertyType::TextureCube: break;
    }
    return std::shared_ptr<const Texture>();
}

void readProperties(const JsonNode& json, const std::string& name, const ShaderInfo& shader,
                    SceneDraft& draft) {
    for (const JsonMember& member : json.members()) {
        const KeyPath key = {"materials", name, "properties", member.key};
        const PropertyInfo property = requireProperty(shader, key);
        draft.scene.materials[name].properties[member.key] =
            readPropertyValue(member.value, property);
        if (!property.isTexture()) continue;
        const TextureRequest& texture = findTexture(member.value, draft);
        requireShape(property.type, texture.source.settings.shape, texture.source.layers(), key);
        draft.textures[name].emplace(member.key, texture);
    }
}

/// The CPU does not read this file, so a scene without it still renders.
std::filesystem::path readGpuSource(const JsonNode& json, SceneDraft& draft) {
    std::string written = json.string();
    try {
        return resolvePath(draft.folder, written);
    } catch (const InputError& missing) {
        draft.warn(json, std::string("only the CPU can render this scene: ") + missing.what());
    }
    std::erase(written, '\0');
    std::replace(written.begin(), written.end(), '\\', '/');
    return draft.folder / pathFromUtf8(written);
}

void readMaterial(const JsonMember& entry, SceneDraft& draft, unity::ProjectIndex& projects) {
    const std::string& name = entry.key;
    const JsonFields fields(
        entry.value, {"shader", "variant", "properties", "unity_material", "gpu_source", "keywords",
                      "queue", "disabled_passes", "pipeline"});
    if (entry.keyText.isFromOverride() && !fields.find("shader") &&
        !fields.find("unity_material")) {
        // The override made this material on its way to a key: most likely by a typing mistake.
        requireMaterial(draft.scene, name, {"materials", name});
    }
    Material& material = draft.scene.materials[name];
    std::optional<UnityMaterialReader> unity;
    if (const auto file = fields.find("unity_material"))
        unity.emplace(*file, name, draft, projects);
    if (unity && !fields.find("shader")) {
        unity->takeShader();
    } else {
        const JsonNode written =
            fields.require("shader", "name a .shader file, or one that `plumbline shaders` lists");
        material.shader = written.string();
        if (isShaderFile(material.shader) && findShader(material.shader) == nullptr)
            material.shader = toUtf8(draft.readPath(written));
    }
    if (fields.find("pipeline"))
        fields.read("pipeline", material.pipeline.emplace(), {"urp", "built_in"});
    const NamedShader shader = requireShader(material, name);
    if (const auto keywords = fields.find("keywords")) {
        keywords->forEach(
            [&](const JsonNode& keyword) { material.keywords.push_back(keyword.string()); });
    }
    fields.read("queue", material.queue);
    if (const auto passes = fields.find("disabled_passes")) {
        material.disabledPasses.clear();
        passes->forEach(
            [&](const JsonNode& pass) { material.disabledPasses.push_back(pass.string()); });
    }
    fields.read("variant", material.variant, {"published", "corrected"});
    if (const auto source = fields.find("gpu_source")) {
        material.gpuSource = readGpuSource(*source, draft);
    }
    if (const auto properties = fields.find("properties")) {
        readProperties(*properties, name, *shader.info, draft);
    }
    if (unity) unity->takeValues(shader);
}

}  // namespace

const TextureRequest& findTexture(const JsonNode& json, const SceneDraft& draft) {
    if (json.kind() != JsonNode::Kind::String) json.failExpecting(R"(a name from "textures")");
    const std::map<std::string, TextureRequest>& textures = draft.namedTextures;
    const std::string name = json.string();
    if (const auto found = textures.find(name); found != textures.end()) return found->second;
    const bool looksLikeFile = name.find_first_of("./\\") != std::string::npos;
    const std::string advice = looksLikeFile ? "" : didYouMean(name, namesOf(textures));
    json.fail(
        "unknown texture " + inQuotes(name) +
        (advice.empty() ? R"(; define it under "textures", and give its name here)" : advice));
}

void readMaterials(const JsonFields& root, SceneDraft& draft, unity::ProjectIndex& projects) {
    for (auto [name, source] : draft.imported.textures) {
        source.colorSpace = draft.scene.colorSpace;
        draft.namedTextures.emplace(name, TextureRequest{std::move(source), root.object()});
    }
    if (const auto json = root.find("textures")) {
        for (const JsonMember& entry : json->members()) {
            draft.namedTextures.insert_or_assign(entry.key, readTexture(entry.value, draft));
        }
    }
    if (const auto json = root.find("materials")) {
        for (const JsonMember& entry : json->members()) readMaterial(entry, draft, projects);
    }
}

}  // namespace plumbline
