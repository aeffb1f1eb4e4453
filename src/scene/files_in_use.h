// The materials that a scene draws with .shader files.
#pragma once

#include "plumbline/scene/draw_list.h"

namespace plumbline {

struct FilesInUse {
    std::vector<BoundMaterial> materials;  ///< Those whose own shader is a file.
    Shadows shadows = Shadows::None;       ///< None if nothing can cast one.
};

/// Whether its shader is a .shader file or one of Unity's, and so not C++.
bool namesFile(const Material& material);

/// For a scene whose materials the rules have accepted. It needs no mesh or texture.
FilesInUse filesInUse(const Scene& scene);

}  // namespace plumbline
