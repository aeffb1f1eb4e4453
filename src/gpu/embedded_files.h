#pragma once

#include <map>
#include <string_view>

namespace plumbline::gpu {

/// The HLSL of gpu/library/, by file name.
const std::map<std::string_view, std::string_view>& libraryFiles();

}  // namespace plumbline::gpu
