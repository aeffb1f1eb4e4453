#include "load/unity/project_layout.h"

#include <system_error>

#include "base/text.h"

namespace plumbline::unity {

std::filesystem::path plainAbsolute(const std::filesystem::path& path) {
    std::error_code ignored;
    return (absolute(path.empty() ? std::filesystem::path(".") : path, ignored) / "")
        .lexically_normal()
        .parent_path();
}

bool isProjectRoot(const std::filesystem::path& folder) {
    std::error_code ignored;
    const auto has = [&](const char* name) { return is_directory(folder / name, ignored); };
    return has("Assets") && (has("ProjectSettings") || has("Library"));
}

std::optional<std::filesystem::path> projectOf(const std::filesystem::path& file) {
    // Assets may hold another folder of its name, and that may hold one called Library. So the
    // nearest with settings is the root, or else the outermost.
    std::optional<std::filesystem::path> project;
    for (auto at = file.parent_path(); at.has_relative_path(); at = at.parent_path()) {
        if (at.filename() != "Assets" && at.filename() != "Packages") continue;
        std::error_code ignored;
        if (is_directory(at.parent_path() / "ProjectSettings", ignored)) return at.parent_path();
        if (at.filename() == "Assets" || isProjectRoot(at.parent_path()))
            project = at.parent_path();
    }
    return project;
}

bool isHiddenFromUnity(const std::string& name) {
    return name.starts_with('.') || name.ends_with('~') || lowerCase(name) == "cvs";
}

}  // namespace plumbline::unity
