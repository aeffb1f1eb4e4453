// Where shader text comes from: the user's files, the bundled shaders, and our stand-ins for
// Unity's includes.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>

#include "compiler/token.h"

namespace plumbline {

/// Reads each file once.
class SourceFiles {
public:
    /// Unity's real includes are looked for in `packageFolders` before the stand-ins are. Each
    /// holds packages, as NAME or NAME@VERSION.
    explicit SourceFiles(std::vector<std::filesystem::path> packageFolders = {})
        : packageFolders_(std::move(packageFolders)) {}

    /// Decoded. Throws InputError.
    const std::string& read(const std::filesystem::path& file);
    /// An IncludeReader.
    std::shared_ptr<const Tokens> include(const std::string& path, const Place& from);
    /// Whether every file that has been read still has that text.
    bool areCurrent() const;

private:
    std::shared_ptr<const Tokens> builtInInclude(const std::string& name, const Place& from);
    std::shared_ptr<const Tokens> userInclude(const std::filesystem::path& start,
                                              const std::string& path, const Place& from);
    std::shared_ptr<const Tokens> packageInclude(const std::string& path, const Place& from);

    std::vector<std::filesystem::path> packageFolders_;
    std::map<std::filesystem::path, std::string> texts_;
    std::map<std::string, std::shared_ptr<const Tokens>> includes_;
};

}  // namespace plumbline
