// Running a .shader file's draw through C++ that a debugger can step in.
#pragma once

#include <filesystem>

#include "raster/pass_draw.h"

namespace plumbline {

/// The draw as a C++ shader's, with its varyings laid out as before. Both libraries are linked from
/// what `translateForDebugger` wrote for its variant. `vertex` and `fragment.stage` are those of
/// the quiet one, which has no line table, and `shader->build("debug")` has the other's. Throws
/// EnvironmentError if they cannot be loaded.
PassDraw withCompiledStages(const PassDraw& interpreted, const DrawList& list,
                            const std::filesystem::path& quietLibrary,
                            const std::filesystem::path& debugLibrary);

}  // namespace plumbline
