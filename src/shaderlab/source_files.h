// Where shader text comes from: the user's files, the bundled shaders, and our stand-ins for
// Unity's includes.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "compiler/token.h"

namespace plumbline {

/// Reads each file once.
class SourceFiles {
public:
    using Folders = std::vector<std::filesystem::path>;

    /// Decoded. Throws InputError.
    const std::string& read(const std::filesystem::path& file);
    /// Unity's real files in `includeDirs` come before the stand-ins. Each folder is a CGIncludes,
    /// or holds packages as NAME or NAME@VERSION. As in Unity, a path may also start from the
    /// folder of the .shader file, in which `shader` is any place. Throws InputError.
    std::shared_ptr<const Tokens> include(const std::string& path, const Place& from,
                                          const Folders& includeDirs, const Place& shader);
    /// Whether every file that has been read still has that text, and every include that failed
    /// still fails in the same way.
    bool areCurrent() const;

private:
    struct FailedInclude {
        std::string path;
        Place from;
        Folders includeDirs;
        Place shader;
        std::string message;

        bool failsAgain() const;
    };

    std::shared_ptr<const Tokens> findInclude(std::string path, const Place& from,
                                              const Folders& includeDirs, const Place& shader);
    static std::shared_ptr<const Tokens> embeddedInclude(std::string_view name,
                                                         std::string_view text);
    std::shared_ptr<const Tokens> fileInclude(const std::filesystem::path& start,
                                              const std::string& path, const Place& from);

    std::map<std::filesystem::path, std::string> texts_;
    std::map<std::string, std::shared_ptr<const Tokens>> includes_;
    std::vector<FailedInclude> failedIncludes_;
};

}  // namespace plumbline
