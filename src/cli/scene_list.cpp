#include "cli/scene_list.h"

#include <algorithm>
#include <map>
#include <set>
#include <system_error>

#include "base/json_node.h"
#include "base/printable.h"
#include "base/text.h"
#include "base/wording.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/validate/golden.h"

namespace plumbline::cli {
namespace {

namespace fs = std::filesystem;

/// True only if the file is certainly no scene. A damaged scene must still fail its test.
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

/// By their UTF-8, so that the order is the same on every system.
void sortByBytes(Paths& files) {
    std::vector<std::string> names;
    for (const fs::path& file : files) names.push_back(toUtf8(file));
    std::sort(names.begin(), names.end());
    std::transform(names.begin(), names.end(), files.begin(), pathFromUtf8);
}

/// Sorted. Hidden names are passed over.
Paths jsonFilesIn(const fs::path& folder, bool descend, fs::directory_options options = {}) {
    Paths files;
    for (fs::recursive_directory_iterator entry(folder, options), end; entry != end; ++entry) {
        const bool hidden = toUtf8(entry->path().filename()).starts_with('.');
        if (hidden || !descend) entry.disable_recursion_pending();
        if (!hidden && fileTypeOf(entry->path()) == FileType::Json && !entry->is_directory()) {
            files.push_back(entry->path());
        }
    }
    sortByBytes(files);
    return files;
}

FileTypes parseTypes(const std::string& list) {
    FileTypes types;
    for (const std::string& part : splitAtCommas(list)) {
        std::string name = lowerCase(part);
        name.erase(0, name.find_first_not_of(" *."));
        types.insert(static_cast<FileType>(parseChoice(name, kFileTypeNames)));
    }
    return types;
}

/// The first two scenes whose outputs would have one name on some file system.
std::optional<std::pair<SceneFile, SceneFile>> findClash(const std::vector<SceneFile>& scenes) {
    std::map<std::string, const SceneFile*> byName;
    for (const SceneFile& scene : scenes) {
        const auto [other, isNew] = byName.emplace(foldedName(scene.name), &scene);
        if (!isNew) return std::pair(*other->second, scene);
    }
    return std::nullopt;
}

/// Empty if there is none, as for two drives.
fs::path commonFolder(const fs::path& a, const fs::path& b) {
    fs::path common;
    const auto end = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first;
    for (auto part = a.begin(); part != end; ++part) common /= *part;
    return common;
}

/// Where the output names of a file that is named alone start, if no golden says otherwise.
fs::path usualRootOf(const fs::path& file) {
    const std::optional<fs::path> project = projectOf(file);
    if (!project) return file.parent_path();
    const fs::path assets = *project / "Assets";
    return commonFolder(assets, file) == assets ? assets : *project;
}

/// The goldens in and below `golden`, by the name of their scene.
std::multimap<std::string, fs::path> goldensBelow(const fs::path& golden) {
    std::multimap<std::string, fs::path> goldens;
    std::error_code error;
    for (fs::recursive_directory_iterator
             entry(golden, fs::directory_options::skip_permission_denied, error),
         end;
         !error && entry != end; entry.increment(error)) {
        const std::string path = toUtf8(entry->path().lexically_relative(golden));
        for (const Output output : kPngOutputs) {
            const std::string ending = outputFileName("", output);
            if (!path.ends_with(ending)) continue;
            goldens.emplace(path.substr(0, path.size() - ending.size()), entry->path());
        }
    }
    return goldens;
}

/// The names of the JSON scenes that may keep their goldens in `golden` too.
std::vector<std::string> neighbouringSceneNames(const fs::path& golden,
                                                const std::vector<SceneFile>& scenes) {
    const fs::path project = fs::canonical(golden).parent_path();
    std::set<std::pair<fs::path, bool>> searches;
    for (const SceneFile& scene : scenes) {
        std::error_code missing;
        const fs::path folder = fs::canonical(fs::absolute(scene.path).parent_path(), missing);
        if (missing) continue;
        const fs::path way = folder.lexically_relative(project);
        const bool beside = !way.empty() && way != "." && *way.begin() != "..";
        searches.emplace(beside ? project / *way.begin() : folder, beside);
    }
    std::vector<std::string> names;
    for (const auto& [folder, descend] : searches) {
        for (const fs::path& file :
             jsonFilesIn(folder, descend, fs::directory_options::skip_permission_denied)) {
            names.push_back(sceneNameOf(file));
        }
    }
    return names;
}

}  // namespace

void SceneList::declare(Options& options, std::string argumentName) {
    options
        .argument(std::move(argumentName),
                  "Scenes, Unity's .shader, .mat, .prefab and .unity files, or folders of them",
                  into(arguments_))
        .required()
        .repeatable();
    options.value("--types", "LIST",
                  "The kinds of file to take from a folder: any of json, mat, shader, prefab and "
                  "unity; the default is json",
                  [this](const std::string& list) { types_.merge(parseTypes(list)); });
    skips_.declare(options);
}

std::vector<SceneFile> SceneList::find(Console& console, const fs::path& golden) {
    if (types_.empty()) types_ = {FileType::Json};
    // A shell's wildcard brings each asset's .meta along.
    const std::set<fs::path> named(arguments_.begin(), arguments_.end());
    std::erase_if(arguments_, [&](fs::path path) {
        return path.extension() == ".meta" && named.contains(path.replace_extension());
    });
    std::set<fs::path> seen;
    for (const fs::path& argument : arguments_) {
        std::error_code ignored;
        const bool isFolder = fs::is_directory(argument, ignored);
        for (const fs::path& file : isFolder ? scenesBelow(argument, console) : Paths{argument}) {
            const fs::path folder = fs::absolute(file).parent_path();
            const fs::path resolved = fs::canonical(folder, ignored);
            if (!seen.insert((resolved.empty() ? folder : resolved) / file.filename()).second) {
                continue;
            }
            SceneFile& scene = scenes_.emplace_back(SceneFile{file, sceneNameOf(file)});
            scene.skipReason = skips_.reasonToSkip(file);
            if (!isUnityFile(file)) continue;
            if (isFolder) {
                scene.root = plainAbsolute(argument);
            } else if (!golden.empty()) {
                scene.root = usualRootOf(plainAbsolute(file));
            }
        }
    }
    if (!golden.empty()) followGoldens(golden);
    nameUnityOutputs();
    reportUnmatchedSkips(console);
    return scenes_;
}

Paths SceneList::scenesBelow(const fs::path& folder, Console& console) {
    FileTypes unityTypes = types_;
    unityTypes.erase(FileType::Json);
    Paths scenes = unityTypes.empty() ? Paths() : folders_.filesBelow(folder, unityTypes);
    for (const fs::path& file :
         types_.contains(FileType::Json) ? jsonFilesIn(folder, true) : Paths()) {
        if (isOtherJson(file)) {
            console.message("note: " + pathText(file) + " is not a scene, and is left out");
        } else {
            scenes.push_back(file);
        }
    }
    if (scenes.empty()) refuseEmptyFolder(folder);
    sortByBytes(scenes);
    return scenes;
}

void SceneList::refuseEmptyFolder(const fs::path& folder) {
    const auto nameOf = [](FileType type) { return kFileTypeNames[static_cast<int>(type)]; };
    std::string wanted;
    for (const FileType type : types_) wanted += (wanted.empty() ? "*." : ", *.") + nameOf(type);
    std::string others;
    for (const FileType type : kUnityTypes) {
        const auto count = std::ssize(folders_.filesBelow(folder, {type}));
        if (count == 0) continue;
        others += "\n    --types " + nameOf(type) + " would find " + countText(count, "file");
    }
    throw InputError(pathText(folder) + ": there is no scene (" + wanted +
                     ") in or below this folder" + others);
}

// A part of a tree must find the goldens that were written for the whole. So the root is whichever
// folder above a file accounts for the most goldens.
void SceneList::followGoldens(const fs::path& golden) {
    const auto hasRoot = [](const SceneFile& scene) { return !scene.root.empty(); };
    if (std::none_of(scenes_.begin(), scenes_.end(), hasRoot)) return;
    for (const auto& [name, file] : goldensBelow(golden)) goldenNames_.insert(name);

    std::map<fs::path, std::size_t> counts;
    const auto goldensFrom = [&](const fs::path& root) {
        const auto [count, isNew] = counts.try_emplace(root);
        if (isNew) count->second = folders_.namesInUse(root, goldenNames_).size();
        return count->second;
    };
    const std::set<fs::path> named(arguments_.begin(), arguments_.end());
    for (SceneFile& scene : scenes_) {
        if (!hasRoot(scene)) continue;
        fs::path at =
            named.contains(scene.path) ? plainAbsolute(scene.path).parent_path() : scene.root;
        for (; at.has_relative_path(); at = at.parent_path()) {
            if (goldensFrom(at) > goldensFrom(scene.root)) scene.root = at;
        }
    }
}

void SceneList::nameUnityOutputs() {
    const auto nameAll = [&] {
        for (SceneFile& scene : scenes_) {
            if (scene.root.empty()) continue;
            scene.name = folders_.outputName(scene.root, plainAbsolute(scene.path));
        }
    };
    nameAll();
    const auto clash = findClash(scenes_);
    if (!clash || !(isUnityFile(clash->first.path) || isUnityFile(clash->second.path))) return;

    // Files from different arguments meet, so all are named from the folder that holds them all.
    std::optional<fs::path> common;
    for (const SceneFile& scene : scenes_) {
        if (!isUnityFile(scene.path)) continue;
        const fs::path own =
            scene.root.empty() ? plainAbsolute(scene.path).parent_path() : scene.root;
        common = commonFolder(common.value_or(own), own);
    }
    for (SceneFile& scene : scenes_) {
        if (isUnityFile(scene.path)) scene.root = common.value_or("");
    }
    nameAll();
}

// A run of one file, or of one type, does not make the entries for the others wrong.
void SceneList::reportUnmatchedSkips(Console& console) {
    std::set<fs::path> searched;
    for (const fs::path& argument : arguments_) {
        if (skips_.allMatched()) break;
        const fs::path path = plainAbsolute(argument);
        std::error_code ignored;
        const fs::path own = fs::is_directory(path, ignored) ? path : path.parent_path();
        const fs::path folder = projectOf(own / "file").value_or(own);
        if (!searched.insert(folder).second) continue;
        FileTypes types = kUnityTypes;
        types.insert(FileType::Json);
        try {
            for (const fs::path& file : folders_.filesBelow(folder, types)) {
                skips_.reasonToSkip(file);
            }
        } catch (const fs::filesystem_error&) {
            continue;  // The run needs nothing in a folder that cannot be read.
        }
    }
    for (const std::string& entry : skips_.unmatched()) console.warn(entry);
    if (!skips_.empty()) console.json().set("unmatched_skips", Json::array(skips_.unmatched()));
}

void SceneList::refuseClashingNames() const {
    const auto clash = findClash(scenes_);
    if (!clash) return;
    const auto& [first, second] = *clash;
    throw InputError(
        pathText(first.path) + " and " + pathText(second.path) + " would have the same output, " +
        printable(outputFileName(second.name, Output::Color)) +
        (first.name == second.name ? "" : ", on a file system that ignores letter case") +
        "; rename one, or run them apart with different folders");
}

Paths SceneList::findStaleGoldens(const fs::path& golden) {
    std::set<std::string> used;
    std::set<fs::path> roots;
    for (const SceneFile& scene : scenes_) {
        used.insert(scene.name);
        if (!scene.root.empty()) roots.insert(scene.root);
    }
    for (const fs::path& root : roots) {
        for (std::string& name : folders_.namesInUse(root, goldenNames_)) {
            used.insert(std::move(name));
        }
    }

    std::vector<std::string> names(used.begin(), used.end());
    Paths stale = staleGoldens(golden, names);
    if (!stale.empty()) {
        const std::vector<std::string> others = neighbouringSceneNames(golden, scenes_);
        names.insert(names.end(), others.begin(), others.end());
        stale = staleGoldens(golden, names);
    }
    if (roots.empty()) return stale;
    for (const auto& [name, file] : goldensBelow(golden)) {
        if (name.find('/') != name.npos && !used.contains(name)) stale.push_back(file);
    }
    std::sort(stale.begin(), stale.end());
    return stale;
}

}  // namespace plumbline::cli
