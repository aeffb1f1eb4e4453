// A scene file, then overrides, each after "\n--set ". The reader must return a scene that keeps
// the rules, or throw InputError with a message in UTF-8 that starts with the file's name.
//
// Instruments: src/base/text.cpp src/base/json_*.cpp src/base/key_path.cpp src/scene/*_rules.cpp
// Instruments: src/scene/scene_*.cpp src/load/read_*.cpp src/load/scene_*.cpp src/load/asset_*.cpp
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>

#include "base/system.h"
#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/image/image_file.h"
#include "plumbline/scene/scene_check.h"
#include "plumbline/scene/scene_file.h"

namespace {

using namespace plumbline;

/// The files that the seeds name.
struct AssetFolder {
    std::filesystem::path path = std::filesystem::temp_directory_path() /
                                 ("plumbline-fuzz-" + std::to_string(system::processId()));

    AssetFolder() {
        for (const int side : {2, 3}) {
            Image image(side, side, 4, SampleType::Unorm8);
            std::memset(image.row<std::uint8_t>(0), 128, image.rowBytes() * side);
            writeImage(path / (side == 2 ? "a.png" : "b.png"), image);
        }
        writeFile(path / "m.obj",
                  "v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl one\nf 1 2 3\nusemtl two\nf 3 2 1\n");
    }
    ~AssetFolder() { std::filesystem::remove_all(path); }
};

/// Keeps the fuzzer to its own folder, and away from terrains that are valid but take gigabytes.
bool isOutOfBounds(const std::string& text) {
    for (const char* escape : {"\"/", "\"\\", "=/", "=\\", "..", "\\u002", "\\u005"}) {
        if (text.find(escape) != std::string::npos) return true;
    }
    for (auto at = text.find("resolution"); at != std::string::npos;
         at = text.find("resolution", at + 1)) {
        const std::size_t digit = text.find_first_of("0123456789", at);
        const double cells = digit == std::string::npos ? 0 : std::strtod(&text[digit], nullptr);
        if (cells > 200 && cells <= 5000) return true;
    }
    return false;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    static const AssetFolder folder;
    constexpr std::string_view kSeparator = "\n--set ";

    std::string_view input(reinterpret_cast<const char*>(data), size);
    std::vector<std::string> warnings;
    LoadOptions options = {.threads = 1, .warnings = &warnings};
    for (auto at = input.rfind(kSeparator); at != input.npos; at = input.rfind(kSeparator)) {
        options.overrides.emplace(options.overrides.begin(), input.substr(at + kSeparator.size()));
        if (isOutOfBounds(decodeText(options.overrides[0]))) return 0;
        input = input.substr(0, at);
    }
    if (isOutOfBounds(decodeText(std::string(input)))) return 0;

    const std::filesystem::path file = folder.path / "scene.json";
    Scene scene;
    try {
        scene = parseScene(input, file, options);
    } catch (const InputError& error) {
        const std::string message = error.what();
        if (!message.starts_with(toUtf8(file)) || decodeText(message) != message) std::abort();
        return 0;
    }
    checkScene(scene);
    for (const Object& object : scene.objects) checkMesh(*object.mesh);
    return 0;
}
