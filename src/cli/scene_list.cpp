#include "cli/scene_list.h"

#include <algorithm>
#include <map>
#include <set>
#include <system_error>

#include "base/json_node.h"
#include "base/printable.h"
#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/validate/golden.h"

namespace plumbline::cli {
namespace {

namespace fs = std::filesystem;

bool hasSceneExtension(const fs::path& file) {
    const std::string extension = lowerCase(toUtf8(file.extension()));
    return extension == ".json" || extension == ".jsonc";
}

/// Only when that is certain: a damaged scene must fail its test, not drop out of it.
bool isOtherJson(const fs::path& file) {
    const std::set<std::string> sceneKeys = {"objects", "materials", "textures", "camera", "size"};
    try {
        const JsonDocument document(readTextFile(file), file);
        const std::vector<JsonMember> members = document.root().members();
        return !members.empty() &&
               std::none_of(members.begin(), members.end(), [&](const JsonMember& member) {
                   return sceneKeys.contains(member.key);
               });
    } catch (const InputError&) {
        return false;
    }
}

/// Sorted by their names' bytes, which is one order on every system. Hidden names are passed over.
Paths jsonFilesIn(const fs::path& folder, bool descend, fs::directory_options options = {}) {
    Paths files;
    for (fs::recursive_directory_iterator entry(folder, options), end; entry != end; ++entry) {
        const bool hidden = toUtf8(entry->path().filename()).starts_with('.');
        if (hidden || !descend) entry.disable_recursion_pending();
        if (!hidden && hasSceneExtension(entry->path()) && !entry->is_directory()) {
            files.push_back(entry->path());
        }
    }
    std::sort(files.begin(), files.end(),
              [](const fs::path& a, const fs::path& b) { return toUtf8(a) < toUtf8(b); });
    return files;
}

Paths scenesBelow(const fs::path& folder, Console& console) {
    Paths scenes;
    for (const fs::path& file : jsonFilesIn(folder, true)) {
        if (isOtherJson(file)) {
            console.message("note: " + pathText(file) + " is not a scene, and is left out");
        } else {
            scenes.push_back(file);
        }
    }
    if (scenes.empty()) {
        throw InputError(pathText(folder) + ": there is no scene (*.json) in or below this folder");
    }
    return scenes;
}

/// Lower case for ASCII and for the plain capitals of Latin-1, Greek and Cyrillic.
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

}  // namespace

Paths findScenes(const Paths& arguments, Console& console) {
    Paths scenes;
    std::set<fs::path> seen;
    for (const fs::path& argument : arguments) {
        std::error_code ignored;
        const bool isFolder = fs::is_directory(argument, ignored);
        for (const fs::path& file : isFolder ? scenesBelow(argument, console) : Paths{argument}) {
            const fs::path folder = fs::absolute(file).parent_path();
            const fs::path resolved = fs::canonical(folder, ignored);
            if (seen.insert((resolved.empty() ? folder : resolved) / file.filename()).second) {
                scenes.push_back(file);
            }
        }
    }
    return scenes;
}

void refuseClashingNames(const Paths& scenes) {
    std::map<std::string, fs::path> byName;
    for (const fs::path& scene : scenes) {
        const std::string name = sceneNameOf(scene);
        const auto [other, isNew] = byName.emplace(foldedName(name), scene);
        if (isNew) continue;
        const bool sameCase = sceneNameOf(other->second) == name;
        throw InputError(pathText(other->second) + " and " + pathText(scene) +
                         " would have the same output, " +
                         printable(outputFileName(name, Output::Color)) +
                         (sameCase ? "" : ", on a file system that ignores letter case") +
                         "; rename one, or run them apart with different folders");
    }
}

Paths findStaleGoldens(const fs::path& golden, const Paths& scenes) {
    std::vector<std::string> names;
    for (const fs::path& scene : scenes) names.push_back(sceneNameOf(scene));
    if (staleGoldens(golden, names).empty()) return {};

    const fs::path project = fs::canonical(golden).parent_path();
    std::set<std::pair<fs::path, bool>> searches;
    for (const fs::path& scene : scenes) {
        std::error_code missing;
        const fs::path folder = fs::canonical(fs::absolute(scene).parent_path(), missing);
        if (missing) continue;
        const fs::path way = folder.lexically_relative(project);
        const bool beside = !way.empty() && way != "." && *way.begin() != "..";
        searches.emplace(beside ? project / *way.begin() : folder, beside);
    }
    for (const auto& [folder, descend] : searches) {
        for (const fs::path& file :
             jsonFilesIn(folder, descend, fs::directory_options::skip_permission_denied)) {
            names.push_back(sceneNameOf(file));
        }
    }
    return staleGoldens(golden, names);
}

}  // namespace plumbline::cli
