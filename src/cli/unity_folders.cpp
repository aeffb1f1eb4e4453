#include "cli/unity_folders.h"

#include <algorithm>
#include <system_error>

#include "base/text.h"
#include "plumbline/base/files.h"

namespace plumbline::cli {
namespace {

namespace fs = std::filesystem;

/// What is in StreamingAssets is copied into a build as it is.
bool unityImports(const fs::path& folder, const std::string& name) {
    return !unity::isHiddenFromUnity(name) &&
           (name != "StreamingAssets" || folder.filename() != "Assets");
}

}  // namespace

std::optional<FileType> fileTypeOf(const fs::path& file) {
    const std::string extension = lowerCase(toUtf8(file.extension()));
    if (extension == ".jsonc") return FileType::Json;
    for (std::size_t i = 0; i < kFileTypeNames.size(); ++i) {
        if (extension == "." + kFileTypeNames[i]) return static_cast<FileType>(i);
    }
    return std::nullopt;
}

// Lower case for ASCII and for the plain capitals of Latin-1, Greek and Cyrillic.
std::string foldedName(const std::string& name) {
    std::string folded;
    for (std::size_t at = 0; at < name.size(); ++at) {
        if ((name[at] & 0xE0) != 0xC0 || at + 1 == name.size()) {
            folded += name[at];
            continue;
        }
        auto letter = static_cast<char32_t>((name[at] & 0x1F) << 6 | (name[at + 1] & 0x3F));
        const auto within = [&](char32_t first, char32_t last) {
            return letter >= first && letter <= last;
        };
        if (within(0x400, 0x40F)) letter += 0x50;
        if (within(0xC0, 0xD6) || within(0xD8, 0xDE) || within(0x391, 0x3AB) ||
            within(0x410, 0x42F)) {
            letter += 0x20;
        }
        appendUtf8(folded, letter);
        ++at;
    }
    return lowerCase(folded);
}

const UnityFolders::Listing& UnityFolders::list(const fs::path& folder) {
    const auto [found, isNew] = listings_.try_emplace(toUtf8(folder));
    Listing& listing = found->second;
    if (!isNew) return listing;

    const bool isProjectRoot = unity::isProjectRoot(folder);
    for (fs::directory_iterator entry(folder, listing.error), end; !listing.error && entry != end;
         entry.increment(listing.error)) {
        const std::string name = toUtf8(entry->path().filename());
        if (isProjectRoot ? name != "Assets" && name != "Packages" : !unityImports(folder, name)) {
            continue;
        }
        if (std::error_code ignored; entry->is_directory(ignored)) {
            listing.entries[name] = {std::nullopt};
        } else if (const std::optional<FileType> type = fileTypeOf(entry->path())) {
            listing.entries[name] = {type};
        }
    }
    nameOutputs(listing.entries);
    return listing;
}

// Wall.mat, Wall.shader and wall.shader become Wall, Wall.shader and wall.shader~2.
void UnityFolders::nameOutputs(std::map<std::string, Entry>& entries) {
    std::multimap<std::optional<FileType>, std::string> byType;
    for (const auto& [name, entry] : entries) byType.emplace(entry.type, name);

    std::set<std::string> taken;
    for (const auto& [type, name] : byType) {
        const std::string suffix = type ? "" : "/";
        std::string output = type ? toUtf8(pathFromUtf8(name).stem()) : name;
        for (int n = type ? 1 : 2; !taken.insert(foldedName(output) + suffix).second; ++n) {
            output = n == 1 ? name : name + "~" + std::to_string(n);
        }
        entries.at(name).outputName = output;
    }
}

Paths UnityFolders::filesBelow(const fs::path& folder, const FileTypes& types) {
    Paths files;
    Paths pending = {folder};
    // Projects share folders through links, which may form a loop. A real path wins over a link.
    Paths links;
    std::set<fs::path> visited;
    while (!pending.empty() || !links.empty()) {
        Paths& queue = pending.empty() ? links : pending;
        const fs::path at = std::move(queue.back());
        queue.pop_back();
        if (!visited.insert(fs::canonical(at)).second) continue;
        const Listing& listing = list(plainAbsolute(at));
        if (listing.error) throw fs::filesystem_error("", at, listing.error);
        for (const auto& [name, entry] : listing.entries) {
            const fs::path path = at / pathFromUtf8(name);
            if (!entry.type) {
                (fs::is_symlink(path) ? links : pending).push_back(path);
            } else if (types.contains(*entry.type)) {
                files.push_back(path);
            }
        }
    }
    return files;
}

std::string UnityFolders::outputName(const fs::path& root, const fs::path& file) {
    fs::path name;
    fs::path at = root;
    for (const fs::path& part : file.lexically_relative(root)) {
        const auto& entries = list(at).entries;
        at /= part;
        if (const auto found = entries.find(toUtf8(part)); found != entries.end()) {
            name /= pathFromUtf8(found->second.outputName);
        } else {
            name /= at == file ? part.stem() : part;
        }
    }
    return toUtf8(name);
}

std::vector<std::string> UnityFolders::namesInUse(const fs::path& root,
                                                  const std::set<std::string>& names) {
    std::vector<std::string> used;
    std::vector<std::pair<fs::path, std::string>> pending = {{root, ""}};
    while (!pending.empty()) {
        const auto [folder, prefix] = std::move(pending.back());
        pending.pop_back();
        for (const auto& [name, entry] : list(folder).entries) {
            const std::string output = prefix + entry.outputName;
            if (entry.type) {
                if (entry.type != FileType::Json && names.contains(output)) used.push_back(output);
            } else if (const auto below = names.lower_bound(output + "/");
                       below != names.end() && below->starts_with(output + "/")) {
                pending.emplace_back(folder / pathFromUtf8(name), output + "/");
            }
        }
    }
    return used;
}

}  // namespace plumbline::cli
