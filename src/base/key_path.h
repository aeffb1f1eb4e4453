// The place of a value in a scene, by the scene file's keys.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace plumbline {

/// Keys and list indices from the top down, such as {"objects", "2", "scale"}.
using KeyPath = std::vector<std::string>;

inline KeyPath operator/(KeyPath path, std::string key) {
    path.push_back(std::move(key));
    return path;
}

/// "objects.2.scale", which is also how an override names it.
std::string dotted(const KeyPath& path);

}  // namespace plumbline
