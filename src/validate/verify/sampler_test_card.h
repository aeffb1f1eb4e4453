// A scene that shows how a device filters.
#pragma once

#include <optional>

#include "plumbline/scene/scene.h"

namespace plumbline::verification {

/// Unlit noise, from magnified to minified, in each way that `scene` samples an 8-bit texture
/// without decoding it. Nothing if it has no such texture.
std::optional<Scene> samplerTestCard(const Scene& scene);

}  // namespace plumbline::verification
