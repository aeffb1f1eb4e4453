// A draw with its shader's builds chosen, as one pass runs it.
#pragma once

#include <optional>
#include <vector>

#include "plumbline/scene/draw_list.h"
#include "raster/setup.h"
#include "raster/shading.h"
#include "shader/registry.h"

namespace plumbline {

struct PassDraw {
    const Draw* draw = nullptr;
    const RegisteredShader* shader = nullptr;
    SetupRules setup;

    VertexStage* vertex = nullptr;
    int vertexFloats = 0;
    TriangleStage* triangle = nullptr;

    FragmentProgram fragment;
    QuadShader* shadeQuads = nullptr;  ///< Null if the draw writes only the rasterizer's depth.
    bool discards = false;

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
