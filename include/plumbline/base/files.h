// Reading and writing whole files.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace plumbline {

std::filesystem::path pathFromUtf8(std::string_view utf8);
/// With forward slashes on every system.
std::string toUtf8(const std::filesystem::path& path);

/// These throw InputError if the file is missing, not a file, or over `maxBytes`.
std::size_t checkedFileSize(const std::filesystem::path& file, std::int64_t maxBytes);
std::string readFile(const std::filesystem::path& file, std::int64_t maxBytes);

/// Makes the file's folders, then writes it whole or not at all: what was there survives any
/// failure, a kill included. Throws EnvironmentError.
void writeFile(const std::filesystem::path& file, std::string_view bytes);

}  // namespace plumbline
