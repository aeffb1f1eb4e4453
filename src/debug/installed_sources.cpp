#include "debug/installed_sources.h"

#include <cstdlib>
#include <sstream>

#include "base/system.h"
#include "plumbline/base/files.h"

namespace plumbline {

std::filesystem::path findProgram(const std::filesystem::path& program) {
    std::error_code missing;
    const auto ifThere = [&](const std::filesystem::path& file) {
        return is_regular_file(file, missing) ? absolute(file, missing) : std::filesystem::path();
    };
    if (program.has_parent_path()) return ifThere(program);
    const char* path = std::getenv("PATH");
    std::istringstream folders(path == nullptr ? "" : path);
    for (std::string folder; std::getline(folders, folder, ':');) {
        if (auto file = ifThere(pathFromUtf8(folder) / program); !file.empty()) return file;
    }
    return {};
}

std::filesystem::path findHeaders() {
    std::error_code missing;
    const std::filesystem::path library = canonical(system::ownLibrary(), missing).parent_path();
    const bool isInBuild = equivalent(library, PLUMBLINE_BUILD_FOLDER, missing);
    const std::filesystem::path installed = library / PLUMBLINE_LIB_TO_INCLUDE;
    for (const std::filesystem::path& folder :
         {isInBuild ? PLUMBLINE_HEADERS : installed, std::filesystem::path(PLUMBLINE_HEADERS)}) {
        if (exists(folder / "plumbline/shader.h", missing)) return folder.lexically_normal();
    }
    return {};
}

std::optional<ShaderSources> installedShaderSources(const std::string& program) {
    std::error_code missing;
    const std::filesystem::path file = canonical(findProgram(pathFromUtf8(program)), missing);
    const std::filesystem::path folder =
        (file.parent_path() / PLUMBLINE_BIN_TO_DATA / "plumbline/src/shaders").lexically_normal();
    if (file.empty() || !std::filesystem::is_directory(folder, missing)) return std::nullopt;
    return ShaderSources{PLUMBLINE_SHADER_SOURCES, toUtf8(folder)};
}

}  // namespace plumbline
