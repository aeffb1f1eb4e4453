// Compiles generated C++ with the system's compiler, for a debugger to step through, and keeps the
// result in the user's own cache.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace plumbline {

/// Two shared libraries of the same code.
struct DebugLibraries {
    std::filesystem::path withSymbols;
    /// No breakpoint can fire in this one, so the pixel's neighbours run in it.
    std::filesystem::path stripped;
};

/// Any number of processes may do this at once. Throws EnvironmentError without a compiler,
/// Plumbline's headers or a private folder, and if the compiler fails.
DebugLibraries buildForDebugger(const std::string& source, const std::vector<std::string>& flags);

}  // namespace plumbline
