#pragma once

#include "plumbline/base/types.h"

namespace plumbline {

class Texture;
struct TexelLayout;

/// In place of a property's index, for a texture that the engine or the scene's globals give.
inline constexpr int kNoProperty = -1;

/// The value of one material property, as the shader gets it.
struct PropertyBinding {
    Vec4 value = {};  ///< A number is in [0]. For a texture, its NAME_ST.
    /// For a texture property, never null: an unset one gets a 1x1 float texture.
    const Texture* texture = nullptr;
    const TexelLayout* layout = nullptr;  ///< The texture's.
};

}  // namespace plumbline
