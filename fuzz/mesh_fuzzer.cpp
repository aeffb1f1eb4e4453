// A mesh file, whose start decides its format, and then perhaps a node after "\n--node ". The
// reader must return a mesh that keeps the rules, or throw an error that starts with the file's
// name.
//
// Instruments: src/mesh/*.cpp src/base/json_*.cpp src/base/text.cpp
#include <cstdint>
#include <cstdlib>

#include "mesh/model.h"
#include "plumbline/base/error.h"
#include "plumbline/scene/scene_check.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plumbline;
    constexpr std::string_view kSeparator = "\n--node ";
    std::string_view input(reinterpret_cast<const char*>(data), size);
    // Draco's decoder is not ours, and believes the sizes that it reads.
    if (input.find("DRACO") != std::string_view::npos) return 0;

    ModelReading reading = {"model"};
    if (input.starts_with('{') || input.starts_with("glTF")) reading.format = ModelFormat::Gltf;
    if (input.starts_with(';') || input.starts_with("Kaydara")) reading.format = ModelFormat::Fbx;
    if (const auto at = input.rfind(kSeparator); at != std::string_view::npos) {
        reading.node = input.substr(at + kSeparator.size());
        input = input.substr(0, at);
    }
    reading.readNeighbour = [](const std::string&) { return FileBytes(std::string(256, '\1')); };
    reading.triangleLimit = 20'000;  // More are valid, but slow.

    Mesh mesh;
    try {
        mesh = decodeMeshFile(FileBytes(std::string(input)), reading);
    } catch (const Error& error) {
        if (!std::string_view(error.what()).starts_with("model:")) std::abort();
        return 0;
    }
    checkMesh(mesh);
    return 0;
}
