// From a .shader file to the source of a C++ plug-in that draws the same bits.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace plumbline {

struct TranslateOptions {
    /// What materials will name. Without one it is the file's name in lower case.
    std::string id = {};
    /// Keywords that are always on, or always off. The C++ then has no code for the other case.
    std::map<std::string, bool> keywords = {};
    /// As a scene's `include_dirs`.
    std::vector<std::filesystem::path> includeDirs = {};
    int threads = 0;  ///< 0 for one on each core.
};

struct Translation {
    std::string source;
    std::string id;
    int variants = 0;  ///< Of all its passes, which were compiled and merged.
    std::vector<std::string> warnings;
};

/// Throws InputError, with the line, if the file does not compile or cannot be translated.
Translation translateShader(const std::filesystem::path& file,
                            const TranslateOptions& options = {});

}  // namespace plumbline
