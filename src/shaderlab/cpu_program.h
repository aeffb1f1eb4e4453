// A compiled pass as the interpreter's programs, and the floats that pass between them.
#pragma once

#include "interpreter/program.h"
#include "ir/narrator.h"
#include "shaderlab/compiled_pass.h"

namespace plumbline {

/// A vertex on its way to the rasterizer is its clip position and three groups of varyings: those
/// with perspective, those without, and those that are flat. Each starts at a multiple of four.
struct VaryingGroups {
    int firstLinear = 0;
    int firstFlat = 0;
    int end = 0;
};

struct CpuProgram {
    /// Points into `pass`. Throws InputError.
    explicit CpuProgram(const CompiledPass& pass);

    const CompiledPass* source;

    /// Its inputs are four floats for each attribute, and then the vertex's index.
    std::optional<interpreter::Program> vertex;
    /// Its inputs are the vertex stage's outputs for each corner in turn.
    std::optional<interpreter::Program> geometry;
    std::optional<interpreter::Program> fragment;

    std::vector<MeshAttribute> attributes;
    int vertexFloats = 0;  ///< A multiple of four.
    int maxVertices = 3;
    VaryingGroups groups;
    std::vector<VaryingInfo> varyings;
    std::vector<VaryingInfo> vertexOutputs;  ///< The same, unless there is a geometry stage.
    bool discards = false;
    bool writesDepth = false;

    std::vector<const interpreter::Program*> stages() const;

    /// A stage's code once more, with the same inputs and outputs, and with `narrator`'s notes.
    /// These throw InputError past a limit.
    ir::Code narrateVertex(ir::Narrator& narrator) const;
    ir::Code narrateFragment(ir::Narrator& narrator) const;
};

}  // namespace plumbline
