// Shows what the compiler makes of a .shader file. It is for people who work on the compiler.
#include <cstdio>

#include "gpu/program/program.h"
#include "ir/print.h"
#include "plumbline/base/files.h"

namespace plumbline {
namespace {

constexpr const char* kUsage =
    "usage: compile_shader FILE.shader OUT_DIR [--shadow] [--include DIR] [KEYWORD...]\n"
    "Writes a pass's typed IR, each stage's scalar code, and the SPIR-V of both GPU modes.\n"
    "  --shadow        the ShadowCaster pass, and not the forward one\n"
    "  --include DIR   as in a scene's include_dirs\n";

void writePass(const CompiledPass& pass, const std::filesystem::path& folder) {
    writeFile(folder / "typed.txt", ir::print(*pass.module));
    const CpuProgram cpu(pass);
    for (const auto& [name, stage] : {std::pair("vertex", &cpu.vertex),
                                      {"geometry", &cpu.geometry},
                                      {"fragment", &cpu.fragment}}) {
        if (stage->has_value())
            writeFile(folder / (std::string(name) + ".txt"), ir::print((*stage)->code()));
    }
    for (const std::string mode : {"native", "exact"}) {
        const gpu::Program program = gpu::compileProgram(
            pass, mode == "exact" ? gpu::ProgramKind::Exact : gpu::ProgramKind::Native,
            {.hasGeometryShaders = true});
        for (const auto& [name, words] : {std::pair("prepass", program.prepass),
                                          {"set_up", program.setUp},
                                          {"vertex", program.vertex},
                                          {"geometry", program.geometry},
                                          {"fragment", program.fragment}}) {
            if (!words) continue;
            writeFile(folder / (mode + "." + name + ".spv"),
                      {reinterpret_cast<const char*>(words->data()),
                       words->size() * sizeof(std::uint32_t)});
        }
    }
}

void run(const std::vector<std::string>& arguments) {
    PassVariant variant;
    for (std::size_t i = 2; i < arguments.size(); ++i) {
        if (arguments[i] == "--shadow") {
            variant.isShadowPass = true;
        } else if (arguments[i] == "--include" && i + 1 < arguments.size()) {
            variant.includeDirs.push_back(pathFromUtf8(arguments[++i]));
        } else {
            variant.keywords.insert(arguments[i]);
        }
    }
    SourceFiles files;
    const std::string text = files.read(pathFromUtf8(arguments[0]));
    const LoadedShader shader(text, {arguments[0]}, std::move(files));
    if (shader.pass(variant.isShadowPass) == nullptr)
        throw InputError(arguments[0] + " has no ShadowCaster pass");
    writePass(shader.compiled(variant), pathFromUtf8(arguments[1]));
}

}  // namespace
}  // namespace plumbline

int main(int argc, char** argv) try {
    if (argc < 3) {
        std::fputs(plumbline::kUsage, stderr);
        return 2;
    }
    plumbline::run({argv + 1, argv + argc});
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
}
