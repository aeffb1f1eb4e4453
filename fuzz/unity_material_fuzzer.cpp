// A Unity material, a texture's import settings, or a saved texture. Each reader must return values
// that the rest of the program can rely on, or throw InputError.
//
// Instruments: src/base/text.cpp src/load/unity/yaml.cpp src/load/unity/asset_file.cpp
// Instruments: src/load/unity/saved_*.cpp src/load/unity/texture_*.cpp
#include <cstdint>
#include <cstdlib>

#include "base/text.h"
#include "load/unity/saved_material.h"
#include "load/unity/texture_asset.h"
#include "load/unity/texture_meta.h"
#include "plumbline/base/error.h"
#include "plumbline/base/limits.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plumbline;
    const std::string text = decodeText({reinterpret_cast<const char*>(data), size});
    try {
        // The scene's rules judge the values, and only those that the shader has.
        unity::readSavedMaterial({text, "a.mat"});
    } catch (const InputError&) {
    }
    try {
        const TextureSource source = unity::readTextureMeta({text, "a.png.meta"}).source;
        if (source.columns < 1 || source.rows < 1) std::abort();
        if (source.columns * source.rows > limits::kTextureLayers) std::abort();
    } catch (const InputError&) {
    }
    try {
        if (unity::describeTextureAsset({text, "a.asset"}, 1).saved.decode().empty()) std::abort();
    } catch (const InputError&) {
    }
    return 0;
}
