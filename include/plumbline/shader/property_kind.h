// The words in which shaders declare themselves.
#pragma once

namespace plumbline {

enum class PropertyType {
    Float,
    Int,     ///< Truncated towards zero.
    Toggle,  ///< On when not zero.
    Vector,
    Color,     ///< sRGB in the scene; the shader gets it linear in a linear scene.
    HdrColor,  ///< Never converted.
    Texture2D,
    Texture2DArray,
    Texture3D,
    TextureCube,
};

/// What a texture's red channel means to a shader that reads it as relief.
enum class Relief { None, Height, Depth };

struct Interval {
    float min = 0;
    float max = 0;
};

enum class Cull { Back, Front, Off };

}  // namespace plumbline
