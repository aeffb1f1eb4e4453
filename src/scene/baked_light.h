// The light of a scene's sky and reflection probes. Each is drawn into a cube, as Unity bakes it.
#pragma once

#include "scene/environment.h"

namespace plumbline {

using DrawFunction = Frame (*)(const DrawList& list);

/// For a scene that `checkScene` has accepted. The process keeps the last few results, so the
/// frames of an animation bake again only what has changed.
std::shared_ptr<const Environment> bakeEnvironment(const Scene& scene, DrawFunction draw);

/// The same with arbitrary light in place of the sky's and the probes'. It is for analysing
/// shaders, and draws nothing.
std::shared_ptr<const Environment> placeholderEnvironment(const Scene& scene);

}  // namespace plumbline
