#include "raster/resampled_textures.h"

namespace plumbline {
namespace {

std::shared_ptr<const Texture> withSettings(const Texture& texture,
                                            const SamplerSettings& sampler) {
    std::vector<std::vector<Image>> levels(texture.levels());
    for (int level = 0; level < texture.levels(); ++level) {
        for (int layer = 0; layer < texture.layers(); ++layer)
            levels[level].push_back(texture.level(level, layer));
    }
    TextureSettings settings = texture.settings();
    settings.wrap = sampler.wrap;
    settings.filter = sampler.filter;
    settings.flipGreen = false;
    return std::make_shared<const Texture>(levels, settings, texture.colorSpace(), texture.name());
}

}  // namespace

std::shared_ptr<const Texture> TextureResampler::copyFor(const Texture& texture,
                                                         SamplerSettings sampler) {
    const TextureSettings& settings = texture.settings();
    if (settings.shape == TextureShape::Cube) sampler.wrap = settings.wrap;
    if (sampler == SamplerSettings{settings.wrap, settings.filter}) return nullptr;
    std::shared_ptr<const Texture>& copy = copies_[{&texture, sampler}];
    if (!copy) copy = withSettings(texture, sampler);
    return copy;
}

}  // namespace plumbline
