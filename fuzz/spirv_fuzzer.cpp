// A SPIR-V module, through the reader and both rewrites. They must throw InputError or give a
// module that reads back as the same words.
//
// Instruments: src/gpu/spirv/*.cpp
#include <cstdint>
#include <cstdlib>
#include <cstring>

#include "gpu/spirv/exact_rewrite.h"
#include "gpu/spirv/hlsl_rules.h"
#include "plumbline/base/error.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plumbline::gpu;
    SpirvWords words(size / sizeof(std::uint32_t));
    if (words.empty()) return 0;
    std::memcpy(words.data(), data, words.size() * sizeof(std::uint32_t));
    try {
        inputLocations(words);
        SpirvModule module(words);
        applyHlslRules(module);
        const bool promises = size % 2 == 1;
        rewriteForExactMode(module, {promises, promises, promises, promises, promises});
        words = module.words();
        if (SpirvModule(words).words() != words) std::abort();
    } catch (const plumbline::InputError&) {
    }
    return 0;
}
