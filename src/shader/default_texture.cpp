#include "plumbline/shader/default_texture.h"

#include <deque>

#include "plumbline/texture/texture.h"

namespace plumbline {
namespace {

struct NamedTexel {
    std::string_view name;
    Vec4 texel;
};

// Editions of Unity's manual disagree on alpha. These make an unset card layer transparent, an
// unset normal map flat, and an unset splat map pick layer 0 alone.
constexpr std::array<NamedTexel, 5> kDefaults = {{{"white", {1, 1, 1, 1}},
                                                  {"black", {0, 0, 0, 0}},
                                                  {"bump", {0.5f, 0.5f, 1, 1}},
                                                  {"red", {1, 0, 0, 0}},
                                                  {"gray", {0.5f, 0.5f, 0.5f, 0.5f}}}};

std::size_t defaultIndex(std::string_view name) {
    std::size_t index = 0;
    while (index + 1 < kDefaults.size() && kDefaults[index].name != name) ++index;
    return index;
}

}  // namespace

Vec4 defaultTexel(std::string_view name) { return kDefaults[defaultIndex(name)].texel; }

const Texture& defaultTexture(std::string_view name) {
    static const std::deque<Texture> textures = [] {
        const TextureSettings settings = {.type = TextureType::Data, .filter = Filter::Point};
        std::deque<Texture> made;
        for (const NamedTexel& entry : kDefaults) {
            Image image(1, 1, 4, SampleType::Float32);
            image.setRgba(0, 0, entry.texel);
            made.emplace_back(image, settings, ColorSpace::Linear, std::string(entry.name));
        }
        return made;
    }();
    return textures[defaultIndex(name)];
}

}  // namespace plumbline
