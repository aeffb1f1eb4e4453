// What a shader says about itself. One declaration drives scene checking, defaults and the docs.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "plumbline/base/types.h"
#include "plumbline/shader/property_kind.h"

namespace plumbline {

struct PropertyInfo {
    std::string name;  ///< Unity's, such as "_MainTex". Every texture also has a NAME_ST vector.
    PropertyType type = PropertyType::Float;
    Vec4 defaultValue = {};         ///< A number is in [0]. For a texture, its one default texel.
    std::string defaultTexture;     ///< See defaultTextureName().
    std::optional<Interval> range;  ///< Unity's slider. A value outside is used, with a warning.
    std::optional<Interval> limit;  ///< A value outside is refused.
    Relief relief = Relief::None;
    bool isSplatMap = false;  ///< Its four channels weigh four layers.

    bool isTexture() const { return type >= PropertyType::Texture2D; }
};

enum class Variant {
    Published,  ///< The listing, bugs included.
    Corrected,
};

struct VaryingInfo {
    std::string name;
    int floats = 0;
    bool isCentroid = false;
};

struct ShaderInfo {
    std::string id;
    std::string summary;
    std::string author;
    Cull cull = Cull::Back;
    bool hasCorrectedVariant = false;  ///< If not, both variants draw the same.
    std::vector<PropertyInfo> properties;
    std::vector<VaryingInfo> varyings;  ///< In order, if the shader names them.
    bool usesCoverage = false;          ///< A C++ shader has a Coverage member.

    const PropertyInfo* findProperty(std::string_view name) const;
};

/// Bundled, linked-in and loaded shaders, by id.
std::vector<const ShaderInfo*> allShaders();
/// Null if there is no such shader.
const ShaderInfo* findShader(std::string_view id);

}  // namespace plumbline
