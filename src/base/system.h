// Everything that differs between operating systems and processors is behind these calls.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <vector>

#include "plumbline/base/isa.h"

namespace plumbline::system {

/// `std::fopen` for any file name. `mode` is ASCII.
std::FILE* openFile(const std::filesystem::path& file, const char* mode);
std::uint32_t processId();

/// Readies a command-line program, and returns its arguments in UTF-8. Afterwards the console takes
/// UTF-8, and a write past the file size limit fails instead of ending the process.
std::vector<std::string> startProgram(int argc, char** argv);

bool stderrIsTerminal();
bool processorHas(Isa isa);

bool debuggerIsAttached();
/// Stops in the attached debugger, which can then continue.
void breakIntoDebugger();

/// Loads a shared library for good. Returns why it could not, or nothing.
std::string loadLibrary(const std::filesystem::path& file);

/// Within its scope this thread rounds to nearest, flushes denormals and traps nothing.
class ShaderFloatMode {
public:
    ShaderFloatMode();
    ~ShaderFloatMode();
    ShaderFloatMode(const ShaderFloatMode&) = delete;
    ShaderFloatMode& operator=(const ShaderFloatMode&) = delete;

private:
    std::uint64_t saved_;
};

}  // namespace plumbline::system
