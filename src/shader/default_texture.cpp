#include "plumbline/shader/default_texture.h"

#include <deque>

#include "base/text.h"
#include "plumbline/base/portable_math.h"
#include "plumbline/texture/texture.h"

namespace plumbline {
namespace {

struct NamedTexel {
    std::string_view name;
    Vec4 texel;
};

// Editions of Unity's manual disagree on alpha. These make an unset card layer transparent, an
// unset normal map flat, and an unset splat map pick layer 0 alone.
constexpr std::array<NamedTexel, 6> kDefaults = {{{"white", {1, 1, 1, 1}},
                                                  {"black", {0, 0, 0, 0}},
                                                  {"bump", {0.5f, 0.5f, 1, 1}},
                                                  {"red", {1, 0, 0, 0}},
                                                  {"linearGrey", {0.5f, 0.5f, 0.5f, 0.5f}},
                                                  {"gray", {0.5f, 0.5f, 0.5f, 0.5f}}}};

std::size_t defaultIndex(std::string_view name) {
    std::string wanted = lowerCase(name);
    if (wanted == "lineargray") wanted = "lineargrey";
    std::size_t index = 0;
    while (index + 1 < kDefaults.size() && lowerCase(kDefaults[index].name) != wanted) ++index;
    return index;
}

Image imageOf(const Vec4& texel) {
    Image image(1, 1, 4, SampleType::Float32);
    image.setRgba(0, 0, texel);
    return image;
}

constexpr TextureSettings kSettings = {.type = TextureType::Data, .filter = Filter::Point};

}  // namespace

std::string_view defaultTextureName(std::string_view name) {
    return kDefaults[defaultIndex(name)].name;
}

Vec4 defaultTexel(std::string_view name) { return kDefaults[defaultIndex(name)].texel; }

const Texture& defaultTexture(std::string_view name) {
    static const std::deque<Texture> textures = [] {
        std::deque<Texture> made;
        for (const NamedTexel& entry : kDefaults) {
            made.emplace_back(imageOf(entry.texel), kSettings, ColorSpace::Linear,
                              std::string(entry.name));
        }
        return made;
    }();
    return textures[defaultIndex(name)];
}

const Texture& defaultTexture(std::string_view name, ColorSpace colorSpace) {
    if (colorSpace == ColorSpace::Gamma || defaultTextureName(name) != "gray")
        return defaultTexture(name);
    static const auto decoded = static_cast<float>(portable::srgbToLinear(0.5));
    static const Texture gray(imageOf({decoded, decoded, decoded, 0.5f}), kSettings,
                              ColorSpace::Linear, "gray");
    return gray;
}

const Texture& defaultTexture(PropertyType type, std::string_view name, ColorSpace colorSpace) {
    if (type != PropertyType::TextureCube && type != PropertyType::Texture3D)
        return defaultTexture(name, colorSpace);
    static const std::deque<Texture> textures = [] {
        std::deque<Texture> made;
        for (const ColorSpace space : {ColorSpace::Linear, ColorSpace::Gamma}) {
            const Image gray = defaultTexture("gray", space).level(0);
            for (const TextureShape shape : {TextureShape::Cube, TextureShape::Volume}) {
                TextureSettings settings = kSettings;
                settings.shape = shape;
                made.emplace_back(std::vector(shape == TextureShape::Cube ? 6 : 1, gray), settings,
                                  space, "gray");
            }
        }
        return made;
    }();
    return textures[(colorSpace == ColorSpace::Gamma ? 2 : 0) +
                    (type == PropertyType::Texture3D ? 1 : 0)];
}

}  // namespace plumbline
