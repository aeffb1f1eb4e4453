// One pixel's history, and each step that its shaders took. docs/debugging.md shows the uses.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "plumbline/hlsl/probe.h"
#include "plumbline/scene/scene.h"
#include "plumbline/shader/render_state.h"
#include "plumbline/texture/footprint.h"

namespace plumbline {

/// Why a step has a NamedValue. A shader in C++ has only the first, and a .shader file the rest.
enum class ValueRole {
    Watched,
    Assigned,   ///< After a write to some of a vector or a matrix, the value is all of it.
    Argument,   ///< The name is the parameter's.
    Result,     ///< The name is the function's.
    Condition,  ///< The name is "if" or "switch".
    // These have only a name, which is a function's or an operator's.
    Call,
    FoldedCall,  ///< Into one of Unity's includes, whose own values are left out.
    Return,      ///< Each call of either kind has one.
    Nan,         ///< SourceDetail::nan is made here.
};

/// An attribute, a varying, a .shader file's variable, or what a shader passed to `watch`.
struct NamedValue {
    std::string name;
    std::vector<float> value;
    ValueRole role = ValueRole::Watched;
    std::string type = {};                    ///< In HLSL, for a .shader file's.
    std::vector<std::int64_t> integers = {};  ///< `value` exactly, for integers and bools.
};

struct TracedSample {
    const PropertyInfo* property = nullptr;
    SampleRequest request;  ///< Its texture belongs to the scene.
    std::vector<WeightedTexel> texels;
    Vec4 result = {};
};

struct LoopTurn {
    int turn = 0;  ///< The iteration, from 1. TraceOptions::mostSteps may leave some out.
};

/// A loop of no iterations has only this.
struct LoopEnd {
    int turns = 0;
};

/// The steps after it only serve the neighbours' derivatives.
struct Discard {};

struct TraceStep {
    std::variant<TracedSample, NamedValue, LoopTurn, LoopEnd, Discard, Hazard> event;
    std::string file = {};  ///< Relative to its project, where that can be told.
    int line = 0;           ///< 0, with no file, for a hazard in an intrinsic or in the output.
};

/// An operation that made NaN or infinity.
struct NonFiniteSource {
    /// As the source has it, such as "normalize" or "/". Or "constant", "uniform" or "input".
    std::string operation;
    std::string arithmetic;  ///< The part of it that did so, such as "0 * inf".
    std::string file = {};
    int line = 0;  ///< 0 for a uniform or an input.
    int column = 0;
    std::string foldedPlace = {};  ///< "FILE:LINE", if it is in an include that the line calls.
};

/// How far a NaN got. `Hazard` is Hazard::NotFinite.
enum class NanReach { Variable, Hazard, Output };

/// Where the NaN that got furthest came from.
struct NanOrigin {
    NonFiniteSource source;
    std::optional<NonFiniteSource> infinity;  ///< Of an operand that was infinite.
    NanReach reach = NanReach::Output;
    std::optional<std::uint32_t> vertex = {};  ///< If a fragment got it from that vertex's stage.
};

struct SourceText {
    std::string path;  ///< As in TraceStep::file.
    std::shared_ptr<const std::string> text;
};

/// What a run of a .shader file has beside its steps.
struct SourceDetail {
    std::vector<SourceText> files;
    std::vector<NamedValue> uniforms;  ///< Those that the stage reads, but for arrays.
    std::optional<NanOrigin> nan = {};
    /// Steps at the end that did not fit, even with all loops shortened.
    std::int64_t missedSteps = 0;
};

/// What a vertex or a fragment was drawn with.
struct TracedDraw {
    std::size_t object = 0;  ///< In Scene::objects, or Draw::kSky.
    std::string objectName;
    std::string material;
    std::string shader;
    Variant variant = Variant::Published;
    /// For a .shader file, keeps what the steps point to.
    std::shared_ptr<const void> storage = {};

    std::size_t pass = 0;                  ///< Among those that the shader draws.
    std::vector<std::size_t> lights = {};  ///< Those of Scene::lights that it is given.
    RenderState state = {};
};

enum class FragmentFate {
    Discarded,
    FailedDepthTest,
    Overwritten,
    Won,  ///< The last to write colour.
    FailedStencilTest,
    ShowsThrough,  ///< Later fragments blended with it, or left some of its channels or samples.
    Masked,        ///< It passed, but its ColorMask is 0.
};

struct TracedFragment {
    TracedDraw draw;
    std::uint32_t triangle = 0;  ///< In the mesh, as `vertices` are.
    std::array<std::uint32_t, 3> vertices = {};
    Vec3 barycentrics = {};  ///< Perspective-correct.
    bool frontFace = true;
    std::vector<NamedValue> varyings;
    std::vector<TraceStep> steps;

    Vec4 color = {};
    float depth = 0;        ///< The shader's, or else the rasterizer's. Not clamped.
    float depthBefore = 0;  ///< What it was tested against.
    FragmentFate fate = FragmentFate::Won;
    /// A hazard of the whole run: a GPU's legal error in a sine can change the result visibly.
    bool amplifiesSine = false;

    Vec4 colorBefore = {};  ///< What the pixel held.
    Vec4 colorAfter = {};
    int stencilBefore = 0;
    int stencilAfter = 0;

    std::optional<SourceDetail> source = {};  ///< For a .shader file.

    /// A bit for each of the pixel's samples. With MSAA, the values before and after it above are
    /// the resolved colour, and the depth and stencil of sample 0.
    unsigned coveredSamples = 1;
    unsigned writtenSamples = 0;
    unsigned shownSamples = 0;  ///< Those of its colour that no later fragment replaced.
};

/// A triangle that covers the pixel, but shows it the side that its shader culls.
struct CulledTriangle {
    TracedDraw draw;
    std::uint32_t triangle = 0;
    bool frontFace = false;
};

struct PixelSample {
    Vec4 color = {};
    float depth = 0;
};

/// Hazard::HalfPrecision: the pixel's colour with 16-bit halves, and with 32-bit ones.
struct HalfEffect {
    Vec4 float16 = {};
    Vec4 float32 = {};
    std::string file = {};
    int line = 0;  ///< Whose rounding does most. 0 if the cause is in another pass or pixel.
};

struct PixelTrace {
    Pixel pixel;
    std::vector<TracedFragment> fragments;  ///< In draw order.
    std::vector<CulledTriangle> culled;
    std::optional<std::size_t> winner;  ///< In `fragments`. None where the background shows.

    Vec4 color = {};  ///< With `depth`, the bits that `render` gives.
    float depth = 0;
    std::array<std::uint8_t, 4> pngColor = {};
    double eyeDepth = 0;
    std::optional<HalfEffect> half = {};    ///< Only if the two differ visibly.
    std::vector<PixelSample> samples = {};  ///< With MSAA, if it has a fragment.
};

struct VertexTrace {
    TracedDraw draw;
    std::uint32_t vertex = 0;
    std::vector<NamedValue> attributes;
    std::vector<TraceStep> steps;
    std::vector<NamedValue> outputs;
    std::optional<SourceDetail> source = {};  ///< For a .shader file.
};

struct TraceOptions {
    int threads = 0;
    // The rest concern .shader files.
    bool showsIncludes = false;  ///< Unity's, and the code around a surface function.
    /// For one vertex or fragment. Beyond it, a loop keeps only its first and last iterations, and
    /// those that first meet a hazard or make the NaN. Many long fragments of one pixel get less.
    std::size_t mostSteps = 50'000;
};

// All of these throw InputError for a scene that `checkScene` refuses, and for a pixel, fragment,
// object or vertex that it does not have. `threads` changes no result; 0 means one for each core.

PixelTrace tracePixel(const Scene& scene, Pixel pixel, int threads = 0);
PixelTrace tracePixel(const Scene& scene, Pixel pixel, const TraceOptions& options);
VertexTrace traceVertex(const Scene& scene, std::size_t object, std::uint32_t vertex);
VertexTrace traceVertex(const Scene& scene, std::size_t object, std::uint32_t vertex,
                        const TraceOptions& options);

/// Runs one of `tracePixel`'s fragments through the unoptimised build of its shader, on this
/// thread. An attached debugger stops at the start of `frag`. Its fate is Won if it was written.
/// A .shader file is first built with the system's compiler, and gives no steps; what that needs
/// and the machine lacks is an EnvironmentError.
TracedFragment debugFragment(const Scene& scene, Pixel pixel, std::size_t fragment);
/// The same for `vert`.
VertexTrace debugVertex(const Scene& scene, std::size_t object, std::uint32_t vertex);

}  // namespace plumbline
