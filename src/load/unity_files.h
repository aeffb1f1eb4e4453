// Unity's text assets: a material (.mat), a texture's import settings (.meta) and the quality
// levels.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "load/asset_source.h"
#include "plumbline/base/types.h"

namespace plumbline {

struct UnityTextureSlot {
    std::string guid;  ///< Empty for "None".
    Vec4 scaleOffset = {1, 1, 0, 0};
};

/// A material's saved values, stale ones included.
struct UnityMaterial {
    std::string parentGuid;  ///< For a material variant, which saves only what it changes.
    std::map<std::string, float> numbers;
    std::map<std::string, Vec4> vectors;  ///< Colours too.
    std::map<std::string, UnityTextureSlot> textures;
};

/// What the project's current quality level does to every texture.
struct UnityQuality {
    enum class Anisotropy { Disabled, PerTexture, ForcedOn };

    std::string name;
    Anisotropy anisotropy = Anisotropy::PerTexture;
    int droppedMips = 0;
};

struct UnityTextureImport {
    TextureSource source;  ///< Without its file and colour space.
    int maxSize = 2048;
    bool scalesToPowerOfTwo = false;
    /// What Unity would do and Plumbline does not, each as the end of "Unity would ...".
    std::vector<std::string> differences;
};

/// `text` is decoded, and `file` names it. These throw InputError, or EnvironmentError in a build
/// without yaml-cpp.
UnityMaterial parseUnityMaterial(std::string_view text, const std::filesystem::path& file);
UnityTextureImport parseUnityTextureMeta(std::string_view text, const std::filesystem::path& file,
                                         const UnityQuality& quality = {});
UnityQuality parseUnityQuality(std::string_view text, const std::filesystem::path& file);

}  // namespace plumbline
