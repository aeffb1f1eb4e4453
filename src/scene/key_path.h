// The place of a value in a scene, by the scene file's keys.
#pragma once

#include <string>
#include <vector>

namespace plumbline {

/// Keys and list indices from the top down, such as {"objects", "2", "scale"}.
using KeyPath = std::vector<std::string>;

/// "objects.2.scale", which is also how an override names it.
std::string dotted(const KeyPath& path);

}  // namespace plumbline
