// One pass of a shader, compiled for one mode.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>

#include "gpu/program/hlsl_compiler.h"
#include "gpu/program/inputs.h"
#include "gpu/program/source_files.h"
#include "gpu/spirv/device_traits.h"

namespace plumbline::gpu {

/// The way from a mesh to the fragment function.
enum class Route {
    Direct,   ///< The device's own vertex and geometry stages, and its rasterizer.
    Prepass,  ///< Those stages in a compute shader, for a device without geometry shaders.
    Exact,    ///< The pre-pass, then our own set-up and coverage.
};

/// Equal code is one object, so its address can key a pipeline.
using CompiledStage = std::shared_ptr<const SpirvWords>;

struct Program {
    Route route = Route::Direct;
    ProgramInputs inputs{false};

    CompiledStage prepass;
    CompiledStage setUp;
    CompiledStage vertex;
    CompiledStage geometry;
    CompiledStage fragment;

    std::vector<MeshAttribute> attributes;  ///< A float4 each, interleaved in this order.
    Locations attributesRead;               ///< Of those, what a Direct vertex stage kept.
    std::uint32_t recordsPerTriangle = 3;   ///< The most vertices that one triangle turns into.
    std::uint32_t varyingCount = 0;

    /// What one of the mesh's triangles takes of Binding::Records or Triangles, whichever is more.
    std::size_t scratchBytesPerTriangle() const;
};

struct ProgramOptions {
    bool exact = false;
    bool isShadowPass = false;
    bool corrected = false;               ///< Defines PLUMBLINE_CORRECTED.
    std::set<std::string> keywords = {};  ///< On, if the pass declares them.

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads a defaulted <=>.
    friend auto operator<=>(const ProgramOptions&, const ProgramOptions&) = default;
};

/// Remembers every stage that it has compiled, by its text.
class ProgramCompiler {
public:
    explicit ProgramCompiler(const DeviceTraits& device) : device_(device) {}

    /// Throws InputError with the file and line.
    Program compile(const ShaderPass& pass, const ProgramOptions& options, SourceFiles& files);

    std::size_t stageCount() const { return stages_.size(); }

private:
    class Job;
    DeviceTraits device_;
    std::map<std::string, CompiledStage> stages_;
};

}  // namespace plumbline::gpu
