// What the emitter writes, held against the Khronos validator. No device is needed.
#if defined(PLUMBLINE_HAS_SPIRV_TOOLS)

#include <spirv-tools/libspirv.hpp>

#include "gpu/program/program.h"
#include "language/random_program.h"
#include "shader_under_test.h"

namespace plumbline::test {
namespace {

/// Empty if every stage of every route is valid.
std::string complaintsAbout(const CompiledPass& pass) {
    std::string complaints;
    spvtools::SpirvTools validator(SPV_ENV_VULKAN_1_1);
    validator.SetMessageConsumer([&](spv_message_level_t, const char*, const spv_position_t&,
                                     const char* message) { complaints += message; });
    const gpu::DeviceTraits plain;
    const gpu::DeviceTraits complete = {.hasGeometryShaders = true,
                                        .roundsDivision = true,
                                        .roundsToNearestEven = true,
                                        .preservesSpecialValues = true,
                                        .flushesDenormals = true};
    for (const auto& [exact, device] :
         {std::pair(false, plain), {false, complete}, {true, plain}, {true, complete}}) {
        const gpu::Program program = gpu::compileProgram(
            pass, exact ? gpu::ProgramKind::Exact : gpu::ProgramKind::Native, device);
        for (const auto& stage :
             {program.prepass, program.setUp, program.vertex, program.geometry, program.fragment}) {
            if (stage && !validator.Validate(*stage)) complaints += " (invalid)";
        }
    }
    return complaints;
}

}  // namespace

TEST_CASE("the SPIR-V of the bundled shaders is valid") {
    for (const ShaderInfo* info : allShaders()) {
        const std::shared_ptr<const LoadedShader> bundled = LoadedShader::openBundled(info->id);
        if (!bundled) continue;
        CAPTURE(info->id);
        const PassVariant forward = {.corrected = true, .keywords = {"_MAIN_LIGHT_SHADOWS"}};
        CHECK(complaintsAbout(bundled->compiled(forward)).empty());
        if (bundled->pass(true) != nullptr)
            CHECK(complaintsAbout(bundled->compiled({.isShadowPass = true, .corrected = true}))
                      .empty());
    }
}

TEST_CASE("the SPIR-V of random programs is valid") {
    for (int seed = 1000; seed < 1020; ++seed) {
        const LoadedShader shader(plainShaderText(RandomProgram(seed).write()), {"random.shader"},
                                  SourceFiles());
        const std::string complaints = complaintsAbout(shader.compiled({}));
        CAPTURE(seed, complaints);
        CHECK(complaints.empty());
    }
}

}  // namespace plumbline::test

#endif
