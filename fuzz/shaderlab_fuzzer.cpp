// A .shader file, through the compiler, the interpreter and the SPIR-V emitter. It must throw
// InputError, or give the same bits on plain floats and on lanes. An input without "Shader" in it
// is taken for a file of tests/language/cases.
//
// Instruments: src/compiler/*.cpp src/ir/*.cpp src/interpreter/*.cpp
// Instruments: src/shaderlab/*.cpp src/raster/interpreted_draw.cpp
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <regex>

#include "base/text.h"
#include "gpu/program/program.h"
#include "plumbline/scene/mesh_shapes.h"
#include "raster/pass.h"

namespace plumbline {
namespace {

constexpr int kSide = 4;

std::string asShader(const std::string& text) {
    if (text.find("Shader") != std::string::npos) return text;
    return R"(Shader "A" { Properties { _Chart ("", 2D) = "bump" {} _Layers ("", 2DArray) = "" {} }
        SubShader { Pass { HLSLPROGRAM
        #pragma vertex vert
        #pragma fragment frag
        #define V(x) (pixel.x > 1 ? (x) : 0)
        #define SHOW(x) shown.x += dot(saturate(x), 1)
        static float2 pixel;
        static float4 shown;
        void cases();
        float4 vert(float4 p : POSITION) : SV_Position { return float4(p.xy * 2, 0.5, 1); }
        float4 frag(float4 p : SV_Position) : SV_Target { pixel = p.xy; cases(); return shown; }
        )" +
           text + "\nENDHLSL } } }";
}

/// No file is opened, so only the stand-ins may be included.
bool includesFiles(const std::string& text) {
    static const std::regex other(
        R"re(include(?! "(Packages/com\.unity\.[\w./-]{0,80}|\w{1,30}\.cginc)"))re");
    return std::regex_search(text, other);
}

/// A loop's full 16,384 iterations would be taken for a hang.
void shortenLoops(const ir::Module& module) {
    for (const ir::Statement& statement : module.statements) {
        if (const auto* loop = statement.as<ir::Loop>())
            const_cast<int&>(loop->cap) = std::min(loop->cap, 5);
    }
}

std::vector<Vec4> draw(const std::shared_ptr<const LoadedShader>& shader, std::size_t pass,
                       Isa isa) {
    Scene scene;
    scene.width = scene.height = kSide;
    scene.materials["m"] = {"unlit"};
    scene.objects.push_back({std::make_shared<const Mesh>(quadMesh()), {"m"}});
    DrawList list = makeDrawList(scene);
    list.materials[0].file = shader;
    list.materials[0].shader = &shader->info();
    list.draws[0].pass = pass;
    list.draws[0].state = shader->file().defaultState(shader->file().passes[pass]);
    std::vector<Vec4> color(std::size_t{kSide} * kSide);
    std::vector<float> depth(color.size());
    runPass(prepareDraws(list, list.colorPass, isa, nullptr),
            {kSide, kSide, color.data(), depth.data()}, {1});
    return color;
}

void exercise(const std::string& text) {
    const auto shader =
        std::make_shared<const LoadedShader>(text, SourceName{"a.shader"}, SourceFiles());
    const std::vector<ShaderPass>& passes = shader->file().passes;
    const std::size_t index = text.size() / 16 % passes.size();
    if (passes[index].role != ShaderPass::Role::Forward) return;
    const CompiledPass& pass = shader->compiled({.pass = index});
    shortenLoops(*pass.module);
    const std::vector<Vec4> onPlainFloats = draw(shader, index, Isa::Scalar);
    const std::vector<Vec4> onLanes = draw(shader, index, widestIsa());
    if (std::memcmp(onPlainFloats.data(), onLanes.data(), onLanes.size() * sizeof(Vec4)) != 0)
        std::abort();
    gpu::compileProgram(pass, gpu::ProgramKind::Native,
                        {.hasGeometryShaders = text.size() % 2 == 0});
    if (text.size() % 16 == 0) gpu::compileProgram(pass, gpu::ProgramKind::ExactMerged, {});
    if (shader->pass(true) != nullptr)
        shader->cpuProgram({.isShadowPass = true, .isLenient = true});
}

}  // namespace
}  // namespace plumbline

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace plumbline;
    try {
        const std::string text = decodeText({reinterpret_cast<const char*>(data), size});
        if (!includesFiles(text)) exercise(asShader(text));
    } catch (const InputError&) {
    }
    return 0;
}
