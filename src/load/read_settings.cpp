// The scene file's frame, camera and light.
#include "base/text.h"
#include "load/scene_draft.h"
#include "plumbline/base/files.h"

namespace plumbline {
namespace {

/// Reads `key`, which replaces `other`: two ways to say one thing. An override of either wins.
template <class T>
void readInsteadOf(const JsonFields& fields, std::string_view key, std::string_view other,
                   std::optional<T>& target, SceneDraft& draft) {
    fields.read(key, target);
    const std::optional<JsonNode> replaced = fields.find(other);
    if (!target || !replaced) return;
    if (replaced->isFromOverride() == fields.find(key)->isFromOverride()) {
        draft.warn(*replaced, "it is not used, since " + inQuotes(key) + " replaces it");
    } else if (replaced->isFromOverride()) {
        target.reset();
    }
}

void readCamera(const JsonNode& json, SceneDraft& draft) {
    const JsonFields fields(
        json, {"position", "rotation", "look_at", "fov", "orthographic_size", "near", "far"});
    Camera& camera = draft.scene.camera;
    fields.read("position", camera.position);
    fields.read("rotation", camera.rotation);
    readInsteadOf(fields, "look_at", "rotation", camera.lookAt, draft);
    fields.read("fov", camera.fov);
    readInsteadOf(fields, "orthographic_size", "fov", camera.orthographicSize, draft);
    fields.read("near", camera.nearPlane);
    fields.read("far", camera.farPlane);
}

void readLight(const JsonNode& json, SceneDraft& draft) {
    const JsonFields fields(
        json, {"rotation", "direction", "color", "intensity", "shadows", "shadow_resolution",
               "shadow_distance", "shadow_strength", "shadow_depth_bias", "shadow_normal_bias"});
    DirectionalLight& light = draft.scene.light;
    readAim(fields, light.rotation, light.direction, draft);
    readRgb(fields, "color", light.color);
    fields.read("intensity", light.intensity);
    fields.read("shadows", light.shadows, {"none", "hard", "soft"});
    fields.read("shadow_resolution", light.shadowResolution);
    fields.read("shadow_distance", light.shadowDistance);
    fields.read("shadow_strength", light.shadowStrength);
    fields.read("shadow_depth_bias", light.shadowDepthBias);
    fields.read("shadow_normal_bias", light.shadowNormalBias);
}

std::filesystem::path readFolder(const JsonNode& json, const SceneDraft& draft) {
    std::string written = json.string();
    std::replace(written.begin(), written.end(), '\\', '/');
    std::filesystem::path folder = draft.folder / pathFromUtf8(written);
    std::error_code unreadable;
    if (written.find('\0') != std::string::npos || !is_directory(folder, unreadable)) {
        json.fail(
            "there is no folder " + inQuotes(toUtf8(folder)) +
            "; name Unity's CGIncludes, or a folder of packages such as Library/PackageCache");
    }
    return folder;
}

}  // namespace

void readRgb(const JsonFields& fields, std::string_view key, Vec3& target) {
    const std::optional<JsonNode> value = fields.find(key);
    if (!value) return;
    const Vec4 color = readColor(*value);
    target = {color[0], color[1], color[2]};
}

void readAim(const JsonFields& fields, Vec3d& rotation, std::optional<Vec3d>& direction,
             SceneDraft& draft) {
    fields.read("rotation", rotation);
    readInsteadOf(fields, "direction", "rotation", direction, draft);
}

void readSettings(const JsonFields& root, SceneDraft& draft) {
    Scene& scene = draft.scene;
    if (const auto size = root.find("size")) {
        if (size->kind() != JsonNode::Kind::List || size->size() != 2) {
            size->failExpecting("[width, height]");
        }
        std::vector<int> sides;
        size->forEach([&](const JsonNode& side) { sides.push_back(side.integer()); });
        scene.width = sides[0];
        scene.height = sides[1];
    }
    root.read("color_space", scene.colorSpace, {"linear", "gamma"});
    scene.target = draft.defaults.target;
    root.read("target", scene.target, {"back_buffer", "texture"});
    root.read("time", scene.time);
    if (const auto background = root.find("background")) scene.background = readColor(*background);
    if (const auto folders = root.find("include_dirs")) {
        folders->forEach([&](const JsonNode& folder) {
            scene.includeDirs.push_back(readFolder(folder, draft));
        });
    }
    if (const auto camera = root.find("camera")) readCamera(*camera, draft);
    if (const auto light = root.find("light")) readLight(*light, draft);
}

}  // namespace plumbline
