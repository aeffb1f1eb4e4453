#include "debug/installed_sources.h"

#include <cstdlib>
#include <sstream>

#include "plumbline/base/files.h"

namespace plumbline {
namespace {

/// As the shell found it, with links followed. Empty if it cannot be found.
std::filesystem::path locateProgram(const std::filesystem::path& program) {
    std::error_code missing;
    if (program.has_parent_path()) return std::filesystem::canonical(program, missing);
    const char* path = std::getenv("PATH");
    std::istringstream folders(path == nullptr ? "" : path);
    for (std::string folder; std::getline(folders, folder, ':');) {
        const std::filesystem::path file = pathFromUtf8(folder) / program;
        if (std::filesystem::is_regular_file(file, missing)) {
            return std::filesystem::canonical(file, missing);
        }
    }
    return {};
}

}  // namespace

std::optional<ShaderSources> installedShaderSources(const std::string& program) {
    const std::filesystem::path file = locateProgram(pathFromUtf8(program));
    const std::filesystem::path folder =
        (file.parent_path() / PLUMBLINE_BIN_TO_DATA / "plumbline/src/shaders").lexically_normal();
    std::error_code missing;
    if (file.empty() || !std::filesystem::is_directory(folder, missing)) return std::nullopt;
    return ShaderSources{PLUMBLINE_SHADER_SOURCES, toUtf8(folder)};
}

}  // namespace plumbline
