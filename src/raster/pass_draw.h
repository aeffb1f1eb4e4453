// A draw with its shader's builds chosen, as one pass runs it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "plumbline/scene/draw_list.h"
#include "raster/setup.h"
#include "raster/shading.h"
#include "shader/registry.h"

namespace plumbline {

class InterpretedDraw;

struct PassDraw {
    const Draw* draw = nullptr;
    const ShaderInfo* info = nullptr;
    std::span<const VaryingInfo> varyings;
    SetupRules setup;

    // A shader in C++ has the first three, and a .shader file the last.
    const RegisteredShader* shader = nullptr;
    VertexStage* vertex = nullptr;
    TriangleStage* triangle = nullptr;
    std::shared_ptr<const InterpretedDraw> interpreted;

    int vertexFloats = 0;
    int emittedVertices = 0;  ///< The most from one triangle, or 0 without a geometry stage.

    FragmentProgram fragment;
    QuadShader* shadeQuads = nullptr;  ///< Null if the draw writes only the rasterizer's depth.
    bool discards = false;

    /// The most triangles that one of the mesh's turns into.
    int amplification() const { return emittedVertices > 3 ? emittedVertices - 2 : 1; }
    /// Whether a pixel's fate is known before it is shaded.
    bool resolvesEarly() const { return !discards && !fragment.writesDepth; }
};

/// Nothing if `pass` is the shadow pass and the draw casts no shadow. A shader without a build for
/// `isa` runs on the next narrower one that it has. The result points into `list` and `pass`.
std::optional<PassDraw> prepareDraw(const DrawList& list, const Draw& draw,
                                    const PassUniforms& pass, Isa isa, const Deviation* deviation);

/// The same for each of the list's draws that takes part in the pass.
std::vector<PassDraw> prepareDraws(const DrawList& list, const PassUniforms& pass, Isa isa,
                                   const Deviation* deviation);

}  // namespace plumbline
