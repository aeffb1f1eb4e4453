#include "debug/build_cache.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <random>
#include <sstream>

#include "base/printable.h"
#include "base/system.h"
#include "base/text.h"
#include "debug/installed_sources.h"
#include "debug/line_table.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

/// Beyond these, the least recently used go.
constexpr std::size_t kMostCachedBuilds = 64;

std::string environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

/// The program's path, and any arguments that CXX gives it.
Words findCompiler() {
    const std::string chosen = environment("CXX");
    if (chosen.empty()) {
        for (const char* name : {"c++", "g++", "clang++"}) {
            if (const fs::path file = findProgram(name); !file.empty()) return {toUtf8(file)};
        }
        throw EnvironmentError(
            "--break builds a .shader file with a C++20 compiler, and the PATH has no "
            "c++, g++ or clang++; install one, or name one in CXX");
    }
    if (const fs::path file = findProgram(pathFromUtf8(chosen)); !file.empty())
        return {toUtf8(file)};
    Words words;
    std::istringstream stream(chosen);
    for (std::string word; stream >> word;) words.push_back(word);
    const fs::path file = words.empty() ? "" : findProgram(pathFromUtf8(words[0]));
    if (file.empty())
        throw EnvironmentError("--break needs a C++20 compiler, and CXX names none: " +
                               inQuotes(chosen));
    words[0] = toUtf8(file);
    return words;
}

/// Plumbline's own symbols come from the library, which is loaded already.
Words linkerFlags() {
#if defined(__APPLE__)
    return {"-shared", "-undefined", "dynamic_lookup"};
#else
    return {"-shared", "-Wl,-Bsymbolic-functions"};
#endif
}

/// Fowler, Noll and Vo's FNV-1a, in hexadecimal.
std::string hashOf(std::string_view bytes) {
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const char byte : bytes) hash = (hash ^ static_cast<std::uint8_t>(byte)) * 0x100000001b3;
    std::ostringstream text;
    text << std::hex << hash;
    return text.str();
}

/// All that a build depends on, apart from the source.
std::string recipeOf(const Words& compiler, const Words& flags, const fs::path& headers) {
    std::ostringstream recipe;
    for (const Words& words : {compiler, flags, linkerFlags()}) {
        for (const std::string& word : words) recipe << word << '\n';
    }
    const fs::path program = pathFromUtf8(compiler[0]);
    recipe << fs::file_size(program) << ' '
           << static_cast<std::int64_t>(fs::last_write_time(program).time_since_epoch().count())
           << '\n';
    std::map<fs::path, std::string> hashes;
    for (const auto& entry : fs::recursive_directory_iterator(headers / "plumbline")) {
        if (entry.is_regular_file())
            hashes[entry.path()] = hashOf(readFile(entry.path(), limits::kTextFileBytes));
    }
    for (const auto& [file, hash] : hashes) recipe << toUtf8(file) << ' ' << hash << '\n';
    return recipe.str();
}

// What is in it gets loaded as code, so nobody else may be able to put anything there.
fs::path cacheFolder() {
    fs::path parent = pathFromUtf8(environment("XDG_CACHE_HOME"));
    if (!parent.is_absolute()) parent = pathFromUtf8(environment("HOME")) / ".cache";
    if (!parent.is_absolute())
        throw EnvironmentError("--break needs a folder for its builds; set HOME or XDG_CACHE_HOME");
    std::error_code shownBelow;
    fs::create_directories(parent, shownBelow);
    fs::path folder = parent / "plumbline";
    if (!system::makePrivateFolder(folder)) {
        throw EnvironmentError(
            "--break keeps its builds in " + pathText(folder) +
            ", which must be a folder that is yours, and that only you can write to; "
            "remove it, or set XDG_CACHE_HOME");
    }
    return folder;
}

/// A folder of this run's own, which is gone when the run has no more use for it.
class ScratchFolder {
public:
    explicit ScratchFolder(const fs::path& parent) {
        do {
            path_ = parent / ("scratch-" + std::to_string(std::random_device()()));
        } while (!fs::create_directory(path_));
        fs::permissions(path_, fs::perms::owner_all);
    }
    ~ScratchFolder() {
        std::error_code ignored;
        fs::remove_all(path_, ignored);
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    const fs::path& path() const { return path_; }

private:
    fs::path path_;
};

/// One build. Its libraries appear together or not at all, by the renaming of their folder.
class CacheEntry {
public:
    CacheEntry(const fs::path& cache, const std::string& text)
        : text_(text), folder_(cache / hashOf(text)), built_(folder_ / "built") {}

    const fs::path& folder() const { return folder_; }
    DebugLibraries libraries() const { return {built_ / "shader.so", built_ / "stripped.so"}; }

    bool isBuilt() const {
        return fs::exists(source()) && fs::exists(libraries().withSymbols) &&
               fs::exists(libraries().stripped) &&
               readFile(source(), limits::kTextFileBytes) == text_;
    }

    void build(const Words& compiler, const Words& flags, const fs::path& headers) const {
        // It is there already if another run has just built it, or if it has been damaged.
        if (fs::exists(built_) && !isBuilt()) fs::remove_all(built_);
        system::makePrivateFolder(folder_);
        writeFile(source(), text_);

        const ScratchFolder scratch(folder_);
        const auto inScratch = [&](const char* name) { return toUtf8(scratch.path() / name); };
        const auto run = [&](const Words& options, const Words& files) {
            Words words = compiler;
            words.insert(words.end(), options.begin(), options.end());
            words.insert(words.end(), files.begin(), files.end());
            if (!system::runProgram(words, scratch.path() / "log")) fail(words[0], scratch.path());
        };
        const std::string object = inScratch("shader.o");
        const fs::path assembly = scratch.path() / "shader.s";
        run(flags, {"-I", toUtf8(headers), "-S", "-fno-verbose-asm", toUtf8(source()), "-o",
                    toUtf8(assembly)});
        if (fs::exists(assembly))
            writeFile(assembly, withOnlyShaderLines(readFile(assembly, limits::kAssetFileBytes)));
        run({"-c"}, {toUtf8(assembly), "-o", object});
        fs::remove(assembly);
        run(linkerFlags(), {object, "-o", inScratch("shader.so")});
        run(linkerFlags(), {object, "-s", "-o", inScratch("stripped.so")});
#if defined(__APPLE__)
        // A library there only points to its object's debug information.
        fs::rename(object, folder_ / "shader.o");
        run(linkerFlags(), {toUtf8(folder_ / "shader.o"), "-o", inScratch("shader.so")});
#endif
        fs::remove(object);

        std::error_code anotherRunWasFirst;
        fs::rename(scratch.path(), built_, anotherRunWasFirst);
        if (!isBuilt())
            throw EnvironmentError(printable(compiler[0]) + " made no library of the shader");
    }

private:
    fs::path source() const { return folder_ / "shader.cpp"; }

    [[noreturn]] void fail(const std::string& compiler, const fs::path& scratch) const {
        constexpr std::size_t kMostShown = 1500;
        const std::string log = readFile(scratch / "log", limits::kTextFileBytes);
        throw EnvironmentError(
            printable(compiler) + " could not build " + pathText(source()) +
            "; it needs C++20, as in g++ 12 or clang 14, and CXX can name another\n" +
            log.substr(0, std::min(log.find_last_not_of('\n') + 1, kMostShown)));
    }

    std::string text_;
    fs::path folder_;
    fs::path built_;
};

void dropOldBuilds(const fs::path& cache) {
    std::error_code ignored;
    std::multimap<fs::file_time_type, fs::path> byUse;
    for (const auto& entry : fs::directory_iterator(cache, ignored)) {
        if (fs::exists(entry.path() / "shader.cpp", ignored))
            byUse.emplace(entry.last_write_time(ignored), entry.path());
    }
    for (; byUse.size() > kMostCachedBuilds; byUse.erase(byUse.begin()))
        fs::remove_all(byUse.begin()->second, ignored);
}

DebugLibraries findOrBuild(const std::string& source, const Words& flags) {
#if defined(_WIN32)
    throw EnvironmentError("--break cannot build a .shader file on Windows");
#endif
    const Words compiler = findCompiler();
    const fs::path headers = findHeaders();
    if (headers.empty()) {
        throw EnvironmentError(
            "--break needs Plumbline's headers, which are not installed beside " +
            pathText(system::ownLibrary()));
    }
    const fs::path cache = cacheFolder();
    try {
        const CacheEntry entry(
            cache, source + "\n// Built as " + hashOf(recipeOf(compiler, flags, headers)) + "\n");
        if (!entry.isBuilt()) entry.build(compiler, flags, headers);
        std::error_code ignored;
        fs::last_write_time(entry.folder(), fs::file_time_type::clock::now(), ignored);
        dropOldBuilds(cache);
        return entry.libraries();
    } catch (const fs::filesystem_error& error) {
        throw EnvironmentError("--break cannot build in " + pathText(cache) + ": " +
                               error.code().message());
    }
}

}  // namespace

DebugLibraries buildForDebugger(const std::string& source, const Words& flags) {
    try {
        return findOrBuild(source, flags);
    } catch (const EnvironmentError& error) {
        throw EnvironmentError(
            std::string(error.what()) +
            "\nTo step through the shader without a compiler or a debugger, use --html FILE");
    }
}

}  // namespace plumbline
