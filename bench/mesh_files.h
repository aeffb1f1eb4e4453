// The memory that loading a mesh needs, in each format.
#pragma once

#include <filesystem>
#include <string>

namespace plumbline::bench {

/// Prints a table of the files whose names hold `only`. Each is written below `folder`, loaded by a
/// child process, and removed. Call it first: a child starts with all that its parent holds.
void measureMeshFiles(const std::filesystem::path& folder, const std::string& only);

}  // namespace plumbline::bench
