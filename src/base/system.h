// Everything that differs between operating systems and processors is behind these calls.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "plumbline/base/isa.h"

namespace plumbline::system {

/// `std::fopen` for any file name. `mode` is ASCII.
std::FILE* openFile(const std::filesystem::path& file, const char* mode);
std::uint32_t processId();

/// The file's bytes, read-only. Empty if it cannot be mapped, or does not have `size` bytes.
std::string_view mapFile(const std::filesystem::path& file, std::size_t size);
void unmapFile(std::string_view mapped);
/// Takes a mapped file's pages out of the process's memory, until they are next read.
void releasePages(std::string_view mapped);
/// Gives the system the freed memory that lies between the heap's live blocks, where that can be
/// done.
void trimHeap();

/// Readies a command-line program, and returns its arguments in UTF-8. Afterwards the console takes
/// UTF-8, and a write past the file size limit fails instead of ending the process. If another
/// program shortens a mapped file, the process ends with a message and the status for bad input.
/// It also tunes the heap for a short life.
std::vector<std::string> startProgram(int argc, char** argv);

/// Has Ctrl-C, a closed terminal or pipe, and a plain `kill` call `handler` instead of ending the
/// process, unless they are ignored. It is a signal handler, and may run on any thread.
void catchInterrupts(void (*handler)(int signal));
/// A signal handler may call these two. The second ends the process as the signal would have.
void removeFileInHandler(const std::filesystem::path& file);
[[noreturn]] void endByInterrupt(int signal);

bool stderrIsTerminal();
bool processorHas(Isa isa);
/// The bytes that `ulimit -v` allows, if it is set.
std::optional<std::uint64_t> addressSpaceLimit();

bool debuggerIsAttached();
/// Stops in the attached debugger, which can then continue.
void breakIntoDebugger();
/// Stops in the attached debugger as this thread enters its next function that was compiled with
/// -finstrument-functions, with that function as the innermost frame. Where that cannot be done, it
/// stops at once.
void breakInNextFunction();
bool canBreakInNextFunction();

/// Loads a shared library for good. Returns why it could not, or nothing.
std::string loadLibrary(const std::filesystem::path& file);

/// A symbol of the system library with that file name, which is loaded for good. Null if either is
/// missing.
void* findSymbol(const char* library, const char* symbol);

/// The file that holds Plumbline's library. Empty if that cannot be told.
std::filesystem::path ownLibrary();

/// Runs the program `words[0]`, which is a path, with the other words as its arguments: no shell
/// reads them. It gets no input, and all that it prints goes to the file `log`. Returns whether it
/// succeeded. Throws EnvironmentError if it cannot be started.
bool runProgram(const std::vector<std::string>& words, const std::filesystem::path& log);

/// Makes the folder for this user alone, if it is not there. Returns false if it is there but is a
/// link, or another user owns it or may write to it, or if it cannot be made.
bool makePrivateFolder(const std::filesystem::path& folder);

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
