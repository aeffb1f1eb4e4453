#include "raster/resampled_textures.h"

namespace plumbline {

std::shared_ptr<const Texture> TextureResampler::copyFor(const Texture& texture,
                                                         SamplerSettings sampler) {
    TextureSettings settings = texture.settings();
    if (settings.shape == TextureShape::Cube) sampler.wrap = settings.wrap;
    if (sampler == SamplerSettings{settings.wrap, settings.filter}) return nullptr;
    std::shared_ptr<const Texture>& copy = copies_[{&texture, sampler}];
    if (copy) return copy;

    std::vector<std::vector<Image>> levels(texture.levels());
    for (int level = 0; level < texture.levels(); ++level) {
        for (int layer = 0; layer < texture.layers(); ++layer)
            levels[level].push_back(texture.level(level, layer));
    }
    settings.wrap = sampler.wrap;
    settings.filter = sampler.filter;
    settings.flipGreen = false;
    return copy = std::make_shared<const Texture>(levels, settings, texture.colorSpace(),
                                                  texture.name());
}

}  // namespace plumbline
