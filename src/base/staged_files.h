// Writes files that belong together.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace plumbline {

/// Each file is written under a hidden name, and takes its own only in `commit`. A failure or a
/// kill before then leaves every file as it was, and none is ever seen half written. After
/// `cleanUpOnInterrupt`, Ctrl-C also removes the hidden files, and never splits a commit.
class StagedFiles {
public:
    StagedFiles() = default;
    /// Removes what was not committed.
    ~StagedFiles();
    StagedFiles(const StagedFiles&) = delete;
    StagedFiles& operator=(const StagedFiles&) = delete;

    /// Makes the file's folders. Throws EnvironmentError.
    void add(const std::filesystem::path& file, std::string_view bytes);
    /// Returns the files, in the order in which they were added. Throws EnvironmentError.
    std::vector<std::filesystem::path> commit();

private:
    struct Entry {
        std::filesystem::path file;
        std::filesystem::path temporary;
    };
    std::vector<Entry> entries_;
};

}  // namespace plumbline
