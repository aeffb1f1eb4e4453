#include "support/rendering.h"

#include <bit>
#include <cstdint>

namespace plumbline::test {

Image paintImage(int width, int height, const Painter& paint, SampleType type) {
    Image image(width, height, 4, type);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            image.setRgba(x, height - 1 - y, paint((x + 0.5) / width, (y + 0.5) / height));
        }
    }
    return image;
}

std::shared_ptr<const Texture> paintTexture(int size, const Painter& paint,
                                            TextureSettings settings, SampleType type) {
    settings.type = TextureType::Data;
    return std::make_shared<Texture>(paintImage(size, size, paint, type), settings);
}

std::shared_ptr<const Texture> flatTexture(double value) {
    return paintTexture(1, [&](double, double) { return grey(value); });
}

Object& addObject(Scene& scene, Mesh mesh, Material material) {
    const std::string name = "material" + std::to_string(scene.materials.size());
    scene.materials[name] = std::move(material);
    return scene.objects.emplace_back(Object{std::make_shared<Mesh>(std::move(mesh)), {name}});
}

int differingPixels(const Frame& a, const Frame& b) {
    using Words = std::array<std::uint32_t, 4>;
    int count = 0;
    for (std::size_t i = 0; i < a.depth.size(); ++i) {
        const bool same =
            std::bit_cast<Words>(a.color[i]) == std::bit_cast<Words>(b.color.at(i)) &&
            std::bit_cast<std::uint32_t>(a.depth[i]) == std::bit_cast<std::uint32_t>(b.depth[i]);
        count += same ? 0 : 1;
    }
    return count;
}

}  // namespace plumbline::test
