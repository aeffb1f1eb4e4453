// Textures under another sampler's settings. A texture's border holds what its wrap mode would
// fetch, so those need a copy.
#pragma once

#include <map>
#include <memory>

#include "scene/material_binding.h"

namespace plumbline {

/// Makes each copy once.
class TextureResampler {
public:
    /// Null if the texture serves as it is.
    std::shared_ptr<const Texture> copyFor(const Texture& texture, SamplerSettings sampler);

private:
    std::map<std::pair<const Texture*, SamplerSettings>, std::shared_ptr<const Texture>> copies_;
};

}  // namespace plumbline
