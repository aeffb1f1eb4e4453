// PNG optimisers and editors take the colour under alpha 0 for unseen, and rewrite it. That spoils
// a depth-bits image, whose alpha is only the last byte of each depth.
#pragma once

#include "plumbline/image/image.h"
#include "plumbline/validate/conventions.h"

namespace plumbline {

/// Whether the images differ, and only in pixels whose alpha is 0 in both.
bool differOnlyInHiddenColor(const Image& a, const Image& b);
/// Whether `cleared` is `original` with the colour under alpha 0 made black, as most programs do
/// it.
bool hasHiddenColorCleared(const Image& cleared, const Image& original);

ConventionMistake hiddenColorMistake();

}  // namespace plumbline
