// The textures that Unity's engine makes for its own shaders. It does not publish them, so these
// are our models.
#pragma once

#include "plumbline/texture/texture.h"

namespace plumbline {

/// By the squared distance over the squared range: 1 / (1 + 25 x), faded out from x = 0.64.
const Texture& lightFalloffTexture();
/// A white disc in alpha, which fades from 46/64 of its radius.
const Texture& spotCookieTexture();
/// Sixteen slices of a 4x4 ordered dither, from empty to full.
const Texture& ditherTexture();
/// The highlight of the Standard shader's cheapest BRDF, over 16, by (R.L)^4 and roughness.
const Texture& highlightTexture();

}  // namespace plumbline
