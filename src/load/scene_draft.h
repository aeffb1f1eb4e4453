// A scene that has been read, but whose files are not yet decoded. Reading is cheap and decoding
// is not, so every mistake that can be found here is found first.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/json_fields.h"
#include "load/asset_source.h"
#include "load/unity/imported_scene.h"
#include "plumbline/scene/scene.h"
#include "scene/scene_rules.h"

namespace plumbline {

struct TextureRequest {
    TextureSource source;
    JsonNode writtenAt;
};

struct MeshRequest {
    MeshSource source;
    JsonNode writtenAt;
};

/// An object's "materials" by sub-mesh name, which only the decoded mesh can put in order.
struct SubMeshMaterials {
    JsonNode byName;
    std::optional<std::string> fallback;
};

/// All that a scene's `version` decides.
struct SceneDefaults {
    RenderTarget target = RenderTarget::BackBuffer;
    bool sphereIsUnitys = false;
    bool inlineMeshesGetTangents = false;
};

struct SceneDraft {
    std::filesystem::path folder;  ///< Of the scene file.
    SceneDefaults defaults = {};
    /// Empty, unless the scene stands for one of Unity's files.
    unity::ImportedScene imported = {};
    Scene scene = {};  ///< Null wherever a request stands below.
    std::vector<std::string> warnings = {};
    std::set<std::string> warnedOf = {};  ///< Materials share textures and projects.
    /// Unity keeps keywords that a shader no longer has, so those are worth no warning.
    std::set<std::string> materialsWithSavedKeywords = {};

    std::map<std::string, TextureRequest> namedTextures = {};
    /// The sky's and the globals', each with its place in `scene`.
    std::vector<std::pair<std::shared_ptr<const Texture>*, TextureRequest>> otherTextures = {};
    /// By material, then by property.
    std::map<std::string, std::map<std::string, TextureRequest>> textures = {};
    /// By object.
    std::map<std::size_t, MeshRequest> meshes = {};
    std::map<std::size_t, SubMeshMaterials> subMeshMaterials = {};
    std::map<std::size_t, JsonNode> inlineMeshesWithoutTangents = {};

    /// Placing a warning reads the text up to it, so only so many are given.
    bool takesWarnings() const { return warnings.size() < 100; }
    void warn(const JsonNode& at, const std::string& problem);
    /// The existing file that a string names.
    std::filesystem::path readPath(const JsonNode& written) const;
};

// Each reads its keys of the top-level object, in this order. They throw InputError or BrokenRule.
void readSettings(const JsonFields& root, SceneDraft& draft);
void readMaterials(const JsonFields& root, SceneDraft& draft, unity::ProjectIndex& projects);
void readSurroundings(const JsonFields& root, SceneDraft& draft);
void readObjects(const JsonFields& root, SceneDraft& draft);

/// The one of "textures" that a string names.
const TextureRequest& findTexture(const JsonNode& json, const SceneDraft& draft);
void readRgb(const JsonFields& fields, std::string_view key, Vec3& target);
/// "rotation", or "direction" in its place.
void readAim(const JsonFields& fields, Vec3d& rotation, std::optional<Vec3d>& direction,
             SceneDraft& draft);

/// For a scene that has kept its rules.
void warnOfMissingTangents(SceneDraft& draft);
/// For the objects whose meshes are there so far.
void orderSubMeshMaterials(SceneDraft& draft);

}  // namespace plumbline
