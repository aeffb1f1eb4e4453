// The rules behind `checkScene`, one by one. Each names the key at fault, so that the reader can
// add the line on which it stands.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "base/key_path.h"
#include "plumbline/base/error.h"
#include "plumbline/scene/draw_list.h"

namespace plumbline {

struct Finding {
    KeyPath key;
    std::string problem;

    std::string text() const { return dotted(key) + ": " + problem; }
};

class BrokenRule : public InputError {
public:
    explicit BrokenRule(Finding broken) : InputError(broken.text()), finding(std::move(broken)) {}
    BrokenRule(KeyPath key, std::string problem)
        : BrokenRule(Finding{std::move(key), std::move(problem)}) {}

    Finding finding;
};

/// While assets are pending, a null mesh or texture stands for one that is not yet decoded.
enum class Assets { Pending, Loaded };

/// Throws BrokenRule, and returns warnings.
std::vector<Finding> applySceneRules(const Scene& scene, Assets assets);
void applyMaterialRules(const std::string& name, const Material& material, ColorSpace colorSpace,
                        Assets assets, std::vector<Finding>& warnings);

void applyColorRules(std::span<const float> color, const KeyPath& key,
                     std::vector<Finding>& warnings);

/// Compiles the .shader files of the materials that are in use. Throws InputError with their lines.
void applyShaderFileRules(const Scene& scene, std::vector<Finding>& warnings);

/// For a scene that the rules have accepted: the key of each .shader file in use, a `gpu_source`
/// too, whose results may change with the scene's target.
std::vector<KeyPath> filesThatDependOnTarget(const Scene& scene);
/// Likewise: the materials in use whose own .shader file's results may change with the tangents.
std::set<std::string> materialsThatReadTangents(const Scene& scene);

struct NamedShader {
    const ShaderInfo* info;
    std::shared_ptr<const LoadedShader> file;  ///< Holds `info`, if the shader is a file.
};

/// For a material that the rules have accepted.
BoundMaterial bindMaterial(const Scene& scene, const std::string& name);
BoundMaterial bindMaterial(const std::string& name, const Material& material,
                           const NamedShader& shader, ColorSpace colorSpace);

// Each of these throws BrokenRule at `key`.

NamedShader requireShader(const Material& material, std::string_view name);
/// The property that `key` ends in. For a texture's NAME_ST, a vector of that name.
PropertyInfo requireProperty(const ShaderInfo& shader, const KeyPath& key);
void requireShape(PropertyType type, TextureShape shape, std::size_t layers, const KeyPath& key);
void requireColorSpace(const Texture& texture, ColorSpace colorSpace, const KeyPath& key);
void requireMaterial(const Scene& scene, const std::string& name, const KeyPath& key);
/// The lengths of a mesh's lists, without reading them.
void requireMeshShape(const Mesh& mesh, const KeyPath& key);
/// Its shape, and every index and number.
void requireMeshData(const Mesh& mesh, const KeyPath& key);

template <class Value>
std::vector<std::string> namesOf(const std::map<std::string, Value>& map) {
    std::vector<std::string> names;
    names.reserve(map.size());
    for (const auto& entry : map) names.push_back(entry.first);
    return names;
}

}  // namespace plumbline
