#include "shaderlab/other_shaders.h"

#include <set>

#include "base/text.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"
#include "shaderlab/stand_ins.h"

namespace plumbline {
namespace {

namespace fs = std::filesystem;

/// A shader outside a project may lie in a folder that holds a whole disk.
constexpr std::size_t kMostSearchedEntries = 200'000;

fs::path searchedFolder(const fs::path& file) {
    std::error_code ignored;
    fs::path own = fs::absolute(file, ignored).lexically_normal().parent_path();
    for (fs::path folder = own; folder.has_relative_path(); folder = folder.parent_path()) {
        if (folder.filename() == "Assets") return folder;
    }
    return own;
}

/// Breadth first and in order, so that the same files are found on every machine.
std::vector<fs::path> shaderFilesUnder(const fs::path& top) {
    std::vector<fs::path> folders = {top};
    std::vector<fs::path> files;
    std::size_t seen = 0;
    std::error_code unreadable;
    for (std::size_t next = 0; next < folders.size() && seen < kMostSearchedEntries; ++next) {
        std::set<fs::directory_entry> entries;
        for (fs::directory_iterator entry(folders[next], unreadable), end; entry != end;
             entry.increment(unreadable)) {
            entries.insert(*entry);
        }
        seen += entries.size();
        for (const fs::directory_entry& entry : entries) {
            const std::string name = lowerCase(toUtf8(entry.path().filename()));
            // Unity does not import these either.
            if (name.starts_with('.') || name.ends_with('~')) continue;
            if (entry.is_directory(unreadable) && !entry.is_symlink(unreadable)) {
                folders.push_back(entry.path());
            } else if (name.ends_with(".shader") && entry.is_regular_file(unreadable)) {
                files.push_back(entry.path());
            }
        }
    }
    return files;
}

/// In lower case, or "" if the file is not a shader that can be read.
std::string nameOfShader(const fs::path& file) {
    try {
        const std::string text = decodeText(readFile(file, limits::kShaderFileBytes));
        const Tokens tokens = tokenize(text, {toUtf8(file)});
        return tokens.size() > 1 && tokens[1].kind == TokenKind::String
                   ? lowerCase(tokens[1].unquoted())
                   : "";
    } catch (const InputError&) {
        return "";
    }
}

/// A name that cannot be the user's own shader, so the project need not be searched for it.
bool isPlaceholder(const std::string& name) {
    return name.empty() || name == "off" || name.ends_with("errorshader") ||
           name.ends_with("/fallbackerror") || name.starts_with("universal render pipeline/");
}

}  // namespace

OtherShaders::OtherShaders(const SourceName& file, SourceFiles* files)
    : folder_(searchedFolder(pathFromUtf8(file.path))), files_(file.isEmbedded ? nullptr : files) {}

const ShaderText* OtherShaders::find(const std::string& name) {
    auto entry = found_.find(name);
    if (entry == found_.end()) entry = found_.emplace(name, read(name)).first;
    return entry->second ? &*entry->second : nullptr;
}

std::optional<ShaderText> OtherShaders::read(const std::string& name) {
    // Unity's older shaders have moved into a folder.
    for (const std::string& full : {name, "legacy shaders/" + name}) {
        if (const std::optional<StandIn> file = standInShader(full)) {
            return readShaderBlocks(file->text,
                                    {std::string(kEmbeddedFolder) + std::string(file->name), true});
        }
    }
    if (files_ == nullptr || isPlaceholder(name)) return std::nullopt;
    if (!usersByName_) {
        usersByName_.emplace();
        for (const fs::path& file : shaderFilesUnder(folder_))
            usersByName_->emplace(nameOfShader(file), file);
    }
    auto file = usersByName_->find(name);
    if (file == usersByName_->end()) file = usersByName_->find("legacy shaders/" + name);
    if (file == usersByName_->end()) return std::nullopt;
    return readShaderBlocks(files_->read(file->second), {toUtf8(file->second)});
}

}  // namespace plumbline
