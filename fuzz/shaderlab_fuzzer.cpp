// A .shader file, through everything that comes before the HLSL compiler. It must give the text of
// each stage or throw InputError.
//
// Instruments: src/compiler/*.cpp src/shaderlab/*.cpp src/gpu/program/stage_*.cpp
// Instruments: src/gpu/program/code_rewrite.cpp src/gpu/program/loop_caps.cpp
// Instruments: src/gpu/program/entry_points.cpp
#include <cstdint>

#include "base/text.h"
#include "gpu/program/stage_source.h"
#include "plumbline/base/error.h"
#include "shaderlab/shader_file.h"

namespace plumbline::gpu {
namespace {

void writeStages(const ShaderPass& pass) {
    static const Tokens prelude = tokenize("#define sampler2D PlSampler2D", {"prelude"});
    // No file is opened: "self" is the pass again, and any other include is empty.
    const auto readInclude = [&](const std::string& path, const Place&) {
        return std::make_shared<const Tokens>(path == "self" ? pass.code : Tokens());
    };
    const Preprocessed code = preprocess(prelude, pass.code, {"ON"}, readInclude);
    const Declarations declarations(code.tokens);
    const StageLinks links = linkStages(declarations, code.entries, pass.place);

    std::vector entries = {nativeVertexEntry(links, {0, 2}), nativeFragmentEntry(links, true, true),
                           prepassEntry(links), exactFragmentEntry(links, true)};
    if (links.geometry) entries.push_back(nativeGeometryEntry(links, {0, 1}));
    for (const bool exact : {false, true}) {
        ProgramInputs inputs(exact);
        for (const EntryPoint& entry : entries) {
            writeStageSource(declarations, entry, pass.place, exact, inputs);
        }
    }
}

}  // namespace
}  // namespace plumbline::gpu

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plumbline;
    try {
        const std::string text = decodeText({reinterpret_cast<const char*>(data), size});
        const ShaderFile file = readShaderLab(text, {"a.shader"});
        gpu::writeStages(file.forward);
        if (file.shadowCaster) gpu::writeStages(*file.shadowCaster);
    } catch (const InputError&) {
    }
    return 0;
}
