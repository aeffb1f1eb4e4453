#include "shaderlab/packages.h"

#include <set>

#include "base/json_node.h"
#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"

namespace plumbline {
namespace {

bool manifestNames(const std::filesystem::path& folder, const std::string& package) {
    const std::filesystem::path manifest = folder / "package.json";
    std::error_code unreadable;
    if (!is_regular_file(manifest, unreadable)) return false;
    try {
        const JsonDocument document(readTextFile(manifest), manifest);
        const std::optional<JsonNode> name = document.root().child("name");
        return name && name->string() == package;
    } catch (const InputError&) {
        return false;  // Some other tool's, above the project.
    }
}

}  // namespace

std::optional<PackagePath> splitPackagePath(const std::string& path) {
    constexpr std::string_view kPackages = "Packages/";
    if (!path.starts_with(kPackages)) return std::nullopt;
    const std::size_t slash = path.find('/', kPackages.size());
    if (slash == std::string::npos) return std::nullopt;
    return PackagePath{path.substr(kPackages.size(), slash - kPackages.size()),
                       path.substr(slash + 1)};
}

std::optional<std::filesystem::path> findPackageIn(const std::filesystem::path& parent,
                                                   const std::string& package) {
    std::error_code unreadable;
    std::set<std::filesystem::path, std::greater<>> folders;  // The latest version first.
    for (const auto& entry : std::filesystem::directory_iterator(parent, unreadable))
        folders.insert(entry.path());
    for (const std::filesystem::path& folder : folders) {
        const std::string name = toUtf8(folder.filename());
        if (name.substr(0, name.find('@')) == package) return folder;
    }
    for (const std::filesystem::path& folder : folders) {
        if (manifestNames(folder, package)) return folder;
    }
    return std::nullopt;
}

std::optional<std::filesystem::path> findPackageAround(const std::filesystem::path& file,
                                                       const std::string& package) {
    std::error_code ignored;
    std::filesystem::path folder = std::filesystem::absolute(file, ignored).lexically_normal();
    while (folder.has_relative_path()) {
        folder = folder.parent_path();
        if (manifestNames(folder, package)) return folder;
        for (const char* parent : {"Packages", "Library/PackageCache"}) {
            if (auto found = findPackageIn(folder / parent, package)) return found;
        }
    }
    return std::nullopt;
}

}  // namespace plumbline
