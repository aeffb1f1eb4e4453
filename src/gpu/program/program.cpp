#include "gpu/program/program.h"

#include <algorithm>

#include "gpu/spirv/exact_rewrite.h"
#include "gpu/spirv/hlsl_rules.h"
#include "plumbline/base/error.h"

namespace plumbline::gpu {
namespace {

Preprocessed preprocessPass(const ShaderPass& pass, const ProgramOptions& options,
                            const DeviceTraits& device, SourceFiles& files) {
    std::string prelude;
    if (options.corrected) prelude += "#define PLUMBLINE_CORRECTED 1\n";
    if (device.roundsDivision) prelude += "#define PLUMBLINE_DEVICE_ROUNDS_DIVISION 1\n";
    prelude += options.exact ? "#include \"exact.hlsl\"" : "#include \"native.hlsl\"";
    std::set<std::string> keywords = options.keywords;
    if (options.corrected) keywords.insert("PLUMBLINE_CORRECTED");
    return preprocess(
        tokenize(prelude, {"(built in)", true, true}), pass.code, keywords,
        [&](const std::string& path, const Place& from) { return files.include(path, from); });
}

}  // namespace

std::size_t Program::scratchBytesPerTriangle() const {
    // As in gpu/library/machinery.hlsl and exact_setup.hlsl.
    constexpr std::size_t kRecordHeaderRows = 2;
    constexpr std::size_t kTriangleRows = 19;
    return sizeof(Vec4) * std::max(recordsPerTriangle * (kRecordHeaderRows + varyingCount),
                                   (recordsPerTriangle - 2) * kTriangleRows);
}

class ProgramCompiler::Job {
public:
    Job(ProgramCompiler& compiler, const ShaderPass& pass, const ProgramOptions& options,
        SourceFiles& files)
        : compiler_(compiler),
          options_(options),
          code_(preprocessPass(pass, options, compiler.device_, files)),
          declarations_(code_.tokens),
          links_(linkStages(declarations_, code_.entries, pass.place)) {}

    Program run() {
        if (writesColor() && links_.color.empty()) {
            failAt(links_.fragment.name.place, "the fragment function has no SV_Target output");
        }
        program_.inputs = ProgramInputs(options_.exact);
        program_.attributes = links_.attributes;
        program_.varyingCount = static_cast<std::uint32_t>(links_.toFragment.size());
        if (links_.geometry) program_.recordsPerTriangle = links_.geometry->maxVertices;
        if (options_.exact) {
            compileExact();
        } else {
            compileNative();
        }
        return std::move(program_);
    }

private:
    bool writesColor() const { return !options_.isShadowPass; }

    // From the last stage back, so that each writes only what the next one reads.
    void compileNative() {
        const bool discards = reaches(declarations_, links_.fragment.name.text, "plDiscardIf");
        program_.fragment = compile(nativeFragmentEntry(links_, writesColor(), discards),
                                    Stage::Fragment, links_.fragment.name);
        Locations read = inputLocations(*program_.fragment);
        const Token& vertex = links_.vertex.name;
        if (links_.geometry && !compiler_.device_.hasGeometryShaders) {
            program_.route = Route::Prepass;
            program_.vertex = compile(storedVertexEntry(links_, read), Stage::Vertex, vertex);
            program_.prepass = compile(prepassEntry(links_), Stage::Compute, vertex);
            return;
        }
        if (links_.geometry) {
            program_.geometry =
                compile(nativeGeometryEntry(links_, read), Stage::Geometry, links_.geometry->name);
            read = inputLocations(*program_.geometry);
        }
        program_.vertex = compile(nativeVertexEntry(links_, read), Stage::Vertex, vertex);
        program_.attributesRead = inputLocations(*program_.vertex);
    }

    void compileExact() {
        program_.route = Route::Exact;
        program_.prepass = compile(prepassEntry(links_), Stage::Compute, links_.vertex.name);
        program_.fragment = compile(exactFragmentEntry(links_, writesColor()), Stage::Fragment,
                                    links_.fragment.name);
        program_.setUp = compileOwn("plSetUpTriangles", setUpEntry(), Stage::Compute);
        program_.vertex = compileOwn("plCoverBounds", coverBoundsEntry(), Stage::Vertex);
    }

    CompiledStage compileOwn(const std::string& function, const EntryPoint& entry, Stage stage) {
        const Declaration* own = declarations_.find(Declaration::Kind::Function, function);
        return compile(entry, stage, own->variable().name);
    }

    CompiledStage compile(const EntryPoint& entry, Stage stage, const Token& function) {
        const StageSource source =
            writeStageSource(declarations_, entry, function.place, options_.exact, program_.inputs);
        if (const auto found = compiler_.stages_.find(source.text);
            found != compiler_.stages_.end()) {
            return found->second;
        }
        if (stage != Stage::Fragment && source.text.find("ddx_fine") != std::string::npos) {
            failAt(function.place,
                   "only a fragment stage has derivatives; here, sample with "
                   "tex2Dlod or SAMPLE_TEXTURE2D_LOD");
        }
        const SpirvWords words =
            compileHlsl(source, stage, options_.exact ? Optimization::None : Optimization::Full);
        SpirvModule module(words);
        try {
            applyHlslRules(module);
            if (options_.exact) rewriteForExactMode(module, compiler_.device_);
        } catch (const InputError& error) {
            failAt(function.place, error.what());
        }
        return compiler_.stages_[source.text] = std::make_shared<const SpirvWords>(module.words());
    }

    ProgramCompiler& compiler_;
    const ProgramOptions& options_;
    const Preprocessed code_;
    const Declarations declarations_;
    const StageLinks links_;
    Program program_;
};

Program ProgramCompiler::compile(const ShaderPass& pass, const ProgramOptions& options,
                                 SourceFiles& files) {
    if (!pass.refusal.empty()) throw InputError(pass.refusal);
    return Job(*this, pass, options, files).run();
}

}  // namespace plumbline::gpu
