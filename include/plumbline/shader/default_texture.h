// What a texture property holds when the material leaves it unset.
#pragma once

#include <string_view>

#include "plumbline/base/types.h"
#include "plumbline/shader/property_kind.h"

namespace plumbline {

class Texture;

/// "white", "black", "bump", "red" or "linearGrey", from any letter case and either spelling of
/// grey. As in Unity, any other name gives "gray".
std::string_view defaultTextureName(std::string_view name);

/// Its one texel, as stored.
Vec4 defaultTexel(std::string_view name);

/// That texel as a 1x1 float texture.
const Texture& defaultTexture(std::string_view name);

/// As a scene's shaders read it: "gray" is sRGB, so a linear scene decodes it.
const Texture& defaultTexture(std::string_view name, ColorSpace colorSpace);

/// As in Unity, an unset cube map or volume is grey, whatever its property names.
const Texture& defaultTexture(PropertyType type, std::string_view name, ColorSpace colorSpace);

}  // namespace plumbline
