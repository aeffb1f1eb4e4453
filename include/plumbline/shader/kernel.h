// The boundary between the rasterizer and one build of one shader. PLUMBLINE_SHADER fills it in.
#pragma once

#include <cstdint>

#include "plumbline/base/types.h"
#include "plumbline/shader/property_binding.h"
#include "plumbline/shader/uniforms.h"

namespace plumbline {

/// Raised by any change to what a compiled shader shares with the library.
inline constexpr int kShaderInterfaceVersion = 4;
/// Since this one, structs have only gained members at their ends. A plug-in built for a number
/// outside the two is refused.
inline constexpr int kOldestShaderInterfaceVersion = 1;

inline constexpr int kMaxVaryingFloats = 128;

struct UniformBinding;

struct DrawInputs {
    const PassUniforms* pass = nullptr;
    const ObjectUniforms* object = nullptr;
    const PropertyBinding* properties = nullptr;
    bool corrected = false;
    const void* interpreted = nullptr;  ///< For a .shader file, what the interpreter runs.
    /// For a VertexStage, one for each of its vertices, or null for white. They are apart from
    /// VertexAttributes because older plug-ins step through an array of those.
    const Vec4* vertexColors = nullptr;
    const std::uint32_t* vertexIds = nullptr;  ///< Likewise, or null for 0.
    const UniformBinding* uniforms = nullptr;  ///< For a shader with passes, in its own order.
};

struct VertexAttributes {
    Vec4 position;
    Vec3 normal;
    Vec4 tangent;
    std::array<Vec2, 4> uvs;
};

enum class ShadowCasting {
    None,
    Mesh,       ///< The shader's `shadowVert` places the mesh in the shadow map.
    OwnStages,  ///< Its ordinary stages run from the light, for a shader that writes its depth.
};

/// What the rasterizer must know before it runs a material's stages.
struct DrawTraits {
    bool writesDepth = false;
    bool discards = false;
    ShadowCasting shadowCasting = ShadowCasting::None;
};

/// Told the comma-separated names of a shader's varyings, and how many floats each has.
using VaryingVisitor = void(void* context, const char* names, const int* floats, int count);

/// A stage's output is a run of floats that starts with the clip position and is padded to a
/// multiple of four.
using VertexStage = void(const DrawInputs& draw, const VertexAttributes* in, int count, float* out);
using TriangleStage = void(const DrawInputs& draw, const float* const in[3], float* out);
/// The pointers are to the Varyings and the FragmentOutput of the build's own lanes.
using FragmentStage = void(const DrawInputs& draw, const void* varyings, void* output);

struct Kernel {
    const char* id = nullptr;
    const char* build = nullptr;  ///< "scalar", "debug", or an instruction set's name.
    FragmentStage* fragment = nullptr;

    // Only the builds on plain floats have the rest, but for the vertex stages of a shader that is
    // built with PL_VERTICES_ON_LANES.
    void (*describe)() = nullptr;
    void (*describeVaryings)(VaryingVisitor* visitor, void* context) = nullptr;
    DrawTraits (*traits)() = nullptr;
    VertexStage* vertex = nullptr;
    VertexStage* shadowVertex = nullptr;  ///< Four floats a vertex. May be null.
    TriangleStage* triangle = nullptr;    ///< Null without a per-triangle stage.
    int vertexFloats = 0;
    int varyingFloats = 0;
};

constexpr int paddedFloats(int floats) { return (floats + 3) / 4 * 4; }

/// The debug build calls this just before `vert` or `frag`, where an attached debugger then stops.
void enteringDebugStage();

/// Called as a program or plug-in starts. `kernel` is read only if the version is the library's.
bool registerKernel(int interfaceVersion, const Kernel* kernel) noexcept;

}  // namespace plumbline
