// The CPU renderer.
#pragma once

#include "plumbline/base/isa.h"
#include "plumbline/base/progress.h"
#include "plumbline/image/frame.h"
#include "plumbline/scene/scene.h"

namespace plumbline {

/// None of these changes a bit of the result.
struct RenderOptions {
    int threads = 0;  ///< 0 means one for each core.
    Isa isa = widestIsa();
    Progress progress = {};
};

/// Throws InputError for a scene that `checkScene` refuses, and EnvironmentError for an
/// instruction set that this machine lacks.
Frame render(const Scene& scene, const RenderOptions& options = {});

/// The same, reusing the memory of `frame`.
void render(const Scene& scene, Frame& frame, const RenderOptions& options = {});

}  // namespace plumbline
