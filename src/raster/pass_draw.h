// A draw with its shader's builds chosen, as one pass runs it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "plumbline/scene/draw_list.h"
#include "raster/lane_routines.h"
#include "raster/target_format.h"
#include "scene/engine_values.h"
#include "shader/registry.h"

namespace plumbline {

class InterpretedDraw;

struct PassDraw {
    const Draw* draw = nullptr;
    const ShaderInfo* info = nullptr;
    std::span<const VaryingInfo> varyings;
    const LaneRoutines* routines = nullptr;  ///< Null on plain floats.
    SetupRules setup;
    TargetFormat format;
    RenderState state;
    bool isOpaque = true;  ///< The state is.

    // A shader in C++ has these, and a .shader file only the last.
    const RegisteredShader* shader = nullptr;
    VertexStage* vertex = nullptr;
    TriangleStage* triangle = nullptr;
    StripStage* strips = nullptr;
    std::shared_ptr<const void> namedValues;  ///< Keeps what DrawInputs::uniforms points to.
    std::shared_ptr<const InterpretedDraw> interpreted;

    FrameTextures copies;  ///< Those that it sees.

    int vertexFloats = 0;
    int emittedVertices = 0;  ///< The most from one triangle, or 0 without a geometry stage.

    FragmentProgram fragment;
    QuadShader* shadeQuads = nullptr;  ///< Null if the draw writes only the rasterizer's depth.
    bool discards = false;             ///< Pixels or samples.

    /// The most triangles that one of the mesh's turns into.
    int amplification() const { return emittedVertices > 3 ? emittedVertices - 2 : 1; }
    /// Whether a pixel's fate is known before it is shaded.
    bool resolvesEarly() const { return isOpaque && !discards && !fragment.writesDepth; }
    /// Whether a pixel behind the depth buffer can have no effect.
    bool mayDropHiddenPixels() const {
        return !fragment.writesDepth && state.depthTest <= CompareFunction::LessEqual &&
               !state.usesStencil();
    }
    /// Whether dropping those is the whole of its tests.
    bool isTestedByRasterizer() const {
        return mayDropHiddenPixels() && !state.writesDepth &&
               state.depthTest == CompareFunction::LessEqual;
    }
};

/// What all the draws of one pass are prepared for. The results point into `list` and `pass`.
struct PassInputs {
    const DrawList& list;
    const PassUniforms& pass;
    /// A shader without a build for it runs on the next narrower one that it has.
    Isa isa;
    const Deviation* deviation = nullptr;
    /// Each draw sees those that are made before it.
    std::span<const std::shared_ptr<const Texture>> copies = {};
    bool isDepthTexture = false;

    EngineValues engineValuesFor(const Draw& draw, Lighting lighting) const {
        return {*list.environment, pass, lighting, draw.lights,
                copies.first(std::min(copies.size(), draw.copies))};
    }
};

/// Those of `draws` that take part in the pass. The shadow pass leaves out what casts no shadow.
std::vector<PassDraw> prepareDraws(std::span<const Draw> draws, const PassInputs& inputs);

/// The same for all of the list's draws.
inline std::vector<PassDraw> prepareDraws(
    const DrawList& list, const PassUniforms& pass, Isa isa, const Deviation* deviation,
    std::span<const std::shared_ptr<const Texture>> copies = {}) {
    return prepareDraws(list.draws, {list, pass, isa, deviation, copies});
}

}  // namespace plumbline
