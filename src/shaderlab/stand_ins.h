// Our own versions of Unity's includes and shaders, which are the files of library/.
#pragma once

#include <optional>
#include <string_view>

namespace plumbline {

struct StandIn {
    std::string_view name;  ///< Of its file.
    std::string_view text;
};

/// By its file's name, in any letter case.
std::optional<StandIn> standInFile(std::string_view name);
/// For a path in one of Unity's packages, or the name of a .cginc.
std::optional<StandIn> standInFor(std::string_view includePath);
/// By the name after `Shader`, in lower case.
std::optional<StandIn> standInShader(std::string_view name);

}  // namespace plumbline
