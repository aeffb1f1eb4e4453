// What to tell a user who names a shader that does not exist.
#pragma once

#include <string>

namespace plumbline {

/// With the near name, or else the way out.
std::string unknownShaderMessage(const std::string& id);

}  // namespace plumbline
