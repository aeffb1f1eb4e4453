// The HLSL sources of the bundled shaders, which are embedded in the library.
#pragma once

#include <map>
#include <string_view>

namespace plumbline::gpu {

/// The text of each "ID.shader" and of the ".hlsl" files that they include, by file name. Written
/// to one folder, they work as a material's `gpu_source`.
const std::map<std::string_view, std::string_view>& twinFiles();

}  // namespace plumbline::gpu
