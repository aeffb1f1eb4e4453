#include "gpu/program/hlsl_compiler.h"

#include <charconv>
#include <cstdlib>
#include <cstring>
#include <random>

#include "base/system.h"
#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline::gpu {
namespace {

class ScratchFolder {
public:
    ScratchFolder() {
        std::error_code error;
        const std::filesystem::path parent = std::filesystem::temp_directory_path(error);
        std::random_device random;
        while (!error) {
            path_ = parent / ("plumbline-" + std::to_string(random()));
            if (create_directory(path_, error)) break;
        }
        if (!error) permissions(path_, std::filesystem::perms::owner_all, error);
        if (error) {
            throw EnvironmentError("cannot make a temporary folder for the HLSL compiler: " +
                                   error.message() + "; check TMPDIR");
        }
    }
    ~ScratchFolder() {
        std::error_code ignored;
        remove_all(path_, ignored);
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;

    std::filesystem::path operator/(const char* name) const { return path_ / name; }

private:
    std::filesystem::path path_;
};

std::string compilerProgram() {
    const char* chosen = std::getenv("PLUMBLINE_GLSLANG");
    return chosen != nullptr && *chosen != '\0' ? chosen : "glslangValidator";
}

std::string withAdvice(std::string message) {
    if (!message.ends_with("no matching overloaded function found") &&
        !message.ends_with("unknown variable")) {
        return message;
    }
    // The library's stand-ins for tex2D, Sample and the like are plTex2D and plSample.
    const std::size_t name = message.find(": 'pl");
    if (name != std::string::npos && message[name + 5] >= 'A' && message[name + 5] <= 'Z') {
        return message.erase(name + 3, 2) +
               "; these arguments, or texel offsets, are not supported";
    }
    return message + "; if it is one of Unity's, see docs/gpu-sources.md for the names supported";
}

/// The first line that reads "ERROR: 2:40: message", with the file's name for its index. Later ones
/// only follow from it.
std::string firstError(std::string_view log, const StageSource& source) {
    constexpr std::string_view kMark = "ERROR: ";
    const std::size_t mark = log.find(kMark);
    std::string_view line = log.substr(mark == std::string_view::npos ? 0 : mark + kMark.size());
    if (mark != std::string_view::npos) line = line.substr(0, line.find('\n'));
    line = line.substr(0, line.find_last_not_of(" \n") + 1);

    std::size_t index = 0;
    const auto parsed = std::from_chars(line.data(), line.data() + line.size(), index);
    if (parsed.ec != std::errc() || index >= source.files.size()) {
        return source.files.back() + ": the HLSL compiler failed: " + std::string(line);
    }
    return withAdvice(source.files[index] + std::string(line.substr(parsed.ptr - line.data())));
}

/// glslang can succeed and yet leave an operation out, or make invalid SPIR-V that would crash a
/// driver. The one fault that is let through, an integer input that is not flat, is looked for last
/// and mended by the exact rewrite.
bool reportsBadCode(const std::string& log) {
    const auto has = [&](const char* text) { return log.find(text) != std::string::npos; };
    return has("Missing functionality") || (has("error: ") && !has("Flat-04744"));
}

}  // namespace

SpirvWords compileHlsl(const StageSource& source, Stage stage, Optimization optimization) {
    const char* const stageNames[] = {"vert", "geom", "frag", "comp"};
    const ScratchFolder folder;
    writeFile(folder / "stage.hlsl", source.text);

    std::vector<std::string> command = {compilerProgram(), "-D", "-V", "-e", "main"};
    command.insert(command.end(), {"--target-env", "vulkan1.1", "--quiet", "--spirv-val"});
    command.insert(command.end(), {"-S", stageNames[static_cast<int>(stage)]});
    if (optimization == Optimization::None) {
        command.insert(command.end(), {"-Od", "--keep-uncalled"});
    }
    command.insert(command.end(),
                   {"-o", toUtf8(folder / "stage.spv"), toUtf8(folder / "stage.hlsl")});

    const std::optional<int> status = system::runProgram(command, folder / "log.txt");
    if (!status) {
        throw EnvironmentError("cannot run the HLSL compiler " + inQuotes(command[0]) +
                               "; install it (apt install glslang-tools, or the Vulkan SDK), or "
                               "give its path in PLUMBLINE_GLSLANG");
    }
    const std::string log = readTextFile(folder / "log.txt");
    if (*status != 0 || reportsBadCode(log)) {
        throw InputError(firstError(log, source));
    }
    const std::string bytes = readFile(folder / "stage.spv", limits::kTextFileBytes);
    SpirvWords words(bytes.size() / sizeof(std::uint32_t));
    std::memcpy(words.data(), bytes.data(), words.size() * sizeof(std::uint32_t));
    return words;
}

}  // namespace plumbline::gpu
