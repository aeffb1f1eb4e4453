// What a texture property holds when the material leaves it unset.
#pragma once

#include <string_view>

#include "plumbline/base/types.h"

namespace plumbline {

class Texture;

/// For "white", "black", "bump" or "red". As in Unity, any other name gives gray.
Vec4 defaultTexel(std::string_view name);

/// That texel as a 1x1 float texture.
const Texture& defaultTexture(std::string_view name);

}  // namespace plumbline
