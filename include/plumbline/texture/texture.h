// A texture: its mip levels and the way it is sampled.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "plumbline/base/buffer.h"
#include "plumbline/image/image.h"
#include "plumbline/texture/texel_layout.h"

namespace plumbline {

enum class TextureType {
    Color,   ///< Decoded from sRGB before filtering, in a linear scene. Float images are not.
    Data,    ///< Never decoded.
    Normal,  ///< Data, with alpha forced to 1.
};

/// What a texture's layers are.
enum class TextureShape : std::uint8_t {
    Flat,    ///< One image, or an array's.
    Cube,    ///< Square faces in the order +X, -X, +Y, -Y, +Z, -Z. Filtering crosses their edges.
    Volume,  ///< Slices, from w = 0 up. Each mip level has half as many.
};

struct TextureSettings {
    TextureType type = TextureType::Color;
    Wrap wrap = Wrap::Repeat;
    Filter filter = Filter::Trilinear;
    bool mipmaps = true;
    bool flipGreen = false;  ///< For normal maps made for DirectX.
    TextureShape shape = TextureShape::Flat;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the implicit comparison with 0.
    friend auto operator<=>(const TextureSettings&, const TextureSettings&) = default;
};

/// Immutable, so that scenes and threads can share it.
class Texture {
public:
    /// `layers` are the images of an array, or the one image of a 2D texture; the bottom-left
    /// corner of each is UV (0, 0). `colorSpace` is that of the scenes that will use it, and `name`
    /// is for messages. Throws InputError if the layers differ in size or pass a limit.
    Texture(std::span<const Image> layers, const TextureSettings& settings = {},
            ColorSpace colorSpace = ColorSpace::Linear, std::string name = {});
    explicit Texture(const Image& image, const TextureSettings& settings = {},
                     ColorSpace colorSpace = ColorSpace::Linear, std::string name = {});
    /// With mips of the caller's own: `levels` has every layer of every level, from the top down.
    Texture(std::span<const std::vector<Image>> levels, const TextureSettings& settings,
            ColorSpace colorSpace, std::string name);
    Texture(const Texture&) = delete;
    Texture& operator=(const Texture&) = delete;

    const std::string& name() const { return name_; }
    const TextureSettings& settings() const { return settings_; }
    ColorSpace colorSpace() const { return colorSpace_; }
    int width() const { return layout_.width[0]; }
    int height() const { return layout_.height[0]; }
    int layers() const { return layout_.layers; }
    int levels() const { return layout_.levels; }
    SampleType sampleType() const;
    bool isSrgb() const { return layout_.srgb; }

    /// One mip level as stored, in RGBA with the top row first like any Image.
    Image level(int level, int layer = 0) const;
    /// The same with one more texel on each side: what filtering reads there.
    Image levelWithBorder(int level, int layer) const;

    /// What the sampler reads.
    const TexelLayout& layout() const { return layout_; }

private:
    void build(std::span<const Image> top, std::span<const std::vector<Image>> coarser);
    Image copyOut(int level, int layer, int border) const;

    std::string name_;
    TextureSettings settings_;
    ColorSpace colorSpace_;
    Buffer<std::uint8_t> texels_;
    TexelLayout layout_;
};

}  // namespace plumbline
