#include "plumbline/debug/trace.h"

#include <algorithm>
#include <bit>

#include "base/system.h"
#include "base/text.h"
#include "base/wording.h"
#include "debug/amplified_sine.h"
#include "debug/build_cache.h"
#include "debug/half_hazards.h"
#include "debug/mesh_point.h"
#include "debug/narration.h"
#include "debug/source_trace.h"
#include "debug/step_recorder.h"
#include "hlsl/invocation_scope.h"
#include "plumbline/base/error.h"
#include "raster/compiled_stages.h"
#include "raster/frame_drawing.h"
#include "raster/geometry.h"
#include "raster/interpreted_draw.h"
#include "shader/stage_entry.h"
#include "translate/debugger_form.h"

namespace plumbline {
namespace {

enum class Purpose { Trace, Debugger };

/// The build to run next. For a debugger that is the unoptimised one, which will stop as it starts.
const Kernel* readyKernel(const PassDraw& draw, Purpose purpose) {
    const RegisteredShader& shader = *draw.shader;
    if (purpose == Purpose::Trace) return shader.scalar;
    const Kernel* kernel = shader.build("debug");
    if (kernel == nullptr) {
        throw InputError("the shader " + inQuotes(shader.info.id) + " has no debug build; " +
                         "compile it with plumbline_add_shaders() or plumbline_add_plugin()");
    }
    stopAtNextStage();
    return kernel;
}

/// A .shader file's draw, as that of a shader in C++.
PassDraw compiledForDebugger(const PassDraw& draw, const DrawList& list) {
    const DebugLibraries libraries = buildForDebugger(
        translateForDebugger(draw.interpreted->shader(), draw.interpreted->variant()),
        debuggerFormFlags());
    return withCompiledStages(draw, list, libraries.stripped, libraries.withSymbols);
}

void requirePixel(const Scene& scene, Pixel pixel) {
    if (pixel.x >= 0 && pixel.y >= 0 && pixel.x < scene.width && pixel.y < scene.height) return;
    throw InputError("the pixel " + pixelText(pixel) + " is outside the " +
                     sizeText(scene.width, scene.height) + " frame, which runs from 0,0 at the " +
                     "top left to " + pixelText({scene.width - 1, scene.height - 1}));
}

void requireIndex(std::size_t index, std::size_t count, const std::string& kind,
                  const std::string& owner) {
    if (index < count) return;
    throw InputError(owner + " has no " + kind + " " + std::to_string(index) +
                     (count == 0 ? ", nor any other" : "; use 0 to " + std::to_string(count - 1)));
}

TracedDraw tracedDraw(const Scene& scene, const DrawList& list, const Draw& draw) {
    const BoundMaterial& material = list.materials[draw.material];
    return {
        .object = draw.object,
        .objectName = draw.object == Draw::kSky ? "sky" : scene.objects[draw.object].name,
        .material = material.name,
        .shader = material.shader->id,
        .variant = material.material->variant,
        .pass = draw.pass,
        .lights = {draw.lights.indices.begin(), draw.lights.indices.begin() + draw.lights.count},
        .state = draw.state};
}

/// Floats beyond those of `names` go in fours, named by their index.
std::vector<NamedValue> namedFloats(std::span<const VaryingInfo> names,
                                    std::span<const float> floats) {
    std::vector<NamedValue> values;
    for (std::size_t at = 0; at < floats.size(); at += values.back().value.size()) {
        VaryingInfo info = {at == 0 ? "positionCS" : "floats[" + std::to_string(at) + "]", 4};
        if (values.size() < names.size()) info = names[values.size()];
        const auto part =
            floats.subspan(at, std::min<std::size_t>(info.floats, floats.size() - at));
        values.push_back({info.name, {part.begin(), part.end()}});
    }
    return values;
}

/// Later fragments may change it.
FragmentFate fateOf(const InspectedFragment& fragment) {
    switch (fragment.outcome) {
        case FragmentOutcome::Discarded: return FragmentFate::Discarded;
        case FragmentOutcome::FailedStencilTest: return FragmentFate::FailedStencilTest;
        case FragmentOutcome::FailedDepthTest: return FragmentFate::FailedDepthTest;
        case FragmentOutcome::Written: break;
    }
    return fragment.draw.state.colorMask == 0 ? FragmentFate::Masked : FragmentFate::Won;
}

/// Makes the last fragment the winner.
void coverEarlierFragments(PixelTrace& trace) {
    trace.winner = trace.fragments.size() - 1;
    const RenderState& state = trace.fragments.back().draw.state;
    const bool replaces = !state.blends() && state.colorMask == 0xf;
    for (TracedFragment& earlier : std::span(trace.fragments).first(*trace.winner)) {
        if (earlier.shownSamples == 0) continue;
        if (replaces) earlier.shownSamples &= ~trace.fragments.back().writtenSamples;
        earlier.fate =
            earlier.shownSamples == 0 ? FragmentFate::Overwritten : FragmentFate::ShowsThrough;
    }
}

TracedFragment replayFragment(const Scene& scene, const DrawList& list,
                              const InspectedFragment& fragment, Purpose purpose,
                              const TraceOptions& options = {}) {
    const PassDraw& draw = fragment.draw;
    const MeshPoint point = meshPointOf(fragment);
    TracedFragment traced;
    traced.draw = tracedDraw(scene, list, *fragment.draw.draw);
    traced.triangle = fragment.triangle.index;
    traced.vertices = point.vertices;
    traced.barycentrics = point.weights;
    traced.frontFace = fragment.triangle.interpolants.facing > 0;
    traced.varyings = namedFloats(draw.varyings, fragment.runner.varyings(fragment.lane));

    ShadedPixel shaded = fragment.shaded;
    if (!draw.interpreted) {
        StepRecorder recorder(*draw.info, traced.steps);
        shaded =
            fragment.runner.replay(fragment.lane, readyKernel(draw, purpose)->fragment, &recorder);
        traced.draw.storage = list.environment;
    } else if (purpose == Purpose::Trace) {
        traceSource(fragment, options, traced);
    } else {
        const PassDraw compiled = compiledForDebugger(draw, list);
        QuadRunner runner;
        runner.shade(compiled.fragment, quadOf(fragment));
        shaded = runner.replay(fragment.lane, readyKernel(compiled, purpose)->fragment, nullptr);
    }
    traced.color = shaded.color;
    traced.depth = shaded.depth;
    traced.depthBefore = fragment.before.depth;
    traced.colorBefore = fragment.before.color;
    traced.colorAfter = fragment.after.color;
    traced.stencilBefore = fragment.before.stencil;
    traced.stencilAfter = fragment.after.stencil;
    traced.amplifiesSine =
        (lanesThatAmplifySine(fragment, list.colorSpace) >> fragment.lane & 1) != 0;
    traced.fate = fateOf(fragment);
    traced.coveredSamples = fragment.coveredSamples;
    traced.writtenSamples = fragment.writtenSamples;
    traced.shownSamples = traced.fate == FragmentFate::Won ? fragment.writtenSamples : 0;
    return traced;
}

/// Draws the pixel again with each object's facing reversed, so that only what was culled shows.
std::vector<CulledTriangle> findCulled(const Scene& scene, DrawList list, Pixel pixel,
                                       int threads) {
    list.shadowPass.reset();
    list.copies.clear();
    for (Draw& draw : list.draws) draw.uniforms.oddNegativeScale *= -1;

    std::vector<CulledTriangle> culled;
    const auto add = [&](const InspectedFragment& fragment) {
        const Cull cull = fragment.draw.setup.cull;
        if (cull == Cull::Off) return;
        culled.push_back({tracedDraw(scene, list, *fragment.draw.draw), fragment.triangle.index,
                          cull == Cull::Front});
    };
    renderInspected(list, {.onFragment = add, .onlyPixel = pixel, .threads = threads});
    return culled;
}

std::array<std::uint8_t, 4> pngColorOf(const Vec4& color, ColorSpace colorSpace) {
    Frame frame;
    frame.width = frame.height = 1;
    frame.colorSpace = colorSpace;
    frame.color.assign(1, color);
    const Image image = colorImage(frame, 1);
    const auto* bytes = image.row<std::uint8_t>(0);
    return {bytes[0], bytes[1], bytes[2], bytes[3]};
}

/// Of an object's sub-meshes, the first that uses the vertex.
const Draw& drawOfVertex(const Scene& scene, const DrawList& list, std::size_t object,
                         std::uint32_t vertex) {
    const std::string owner = "object " + std::to_string(object);
    requireIndex(object, scene.objects.size(), "object", "the scene");
    requireIndex(vertex, scene.objects[object].mesh->positions.size(), "vertex", owner);
    bool isDrawn = false;
    for (const Draw& draw : list.draws) {
        if (draw.object != object) continue;
        isDrawn = true;
        const auto used =
            std::span(draw.mesh->indices).subspan(3 * draw.firstTriangle, 3 * draw.triangleCount);
        if (std::find(used.begin(), used.end(), vertex) != used.end()) return draw;
    }
    if (!isDrawn) {
        throw InputError(owner + " is not drawn, since it only casts shadows or its passes are " +
                         "disabled; choose another");
    }
    throw InputError("no triangle of " + owner + " uses vertex " + std::to_string(vertex) +
                     ", so it is never shaded; choose another");
}

std::vector<NamedValue> namedAttributes(const VertexAttributes& attributes) {
    const std::vector<VaryingInfo> names = {{"positionOS", 4}, {"normalOS", 3}, {"tangentOS", 4},
                                            {"uv0", 2},        {"uv1", 2},      {"uv2", 2},
                                            {"uv3", 2}};
    using Floats = std::array<float, sizeof attributes / sizeof(float)>;
    return namedFloats(names, std::bit_cast<Floats>(attributes));
}

void runVertexKernel(const PassDraw& draw, std::uint32_t vertex, Purpose purpose, Probe* probe,
                     std::span<float> output) {
    const Mesh& mesh = *draw.draw->mesh;
    const VertexAttributes attributes = attributesOf(mesh, vertex);
    DrawInputs inputs = draw.fragment.inputs;
    if (!mesh.colors.empty()) inputs.vertexColors = &mesh.colors[vertex];
    const InvocationScope scope({.probe = probe});
    readyKernel(draw, purpose)->vertex(inputs, &attributes, 1, output.data());
}

VertexTrace replayVertex(const Scene& scene, std::size_t object, std::uint32_t vertex,
                         Purpose purpose, const TraceOptions& options = {}) {
    const DrawList list = makeDrawList(scene);
    const Draw& draw = drawOfVertex(scene, list, object, vertex);
    // A .shader file's keywords depend on whether anything casts a shadow.
    PassUniforms pass = list.colorPass;
    const Buffer<float> shadowMap = list.materials[draw.material].file
                                        ? drawShadowMap(list, Isa::Scalar, 0, nullptr)
                                        : Buffer<float>();
    if (!shadowMap.empty()) pass.shadow.map = shadowMap.data();
    const FrameTextures copies = makeFrameCopies({list, pass, widestIsa()}, 0);
    const PassDraw prepared =
        prepareDraws({&draw, 1}, {list, pass, Isa::Scalar, nullptr, copies}).front();

    VertexTrace trace = {tracedDraw(scene, list, draw),
                         vertex,
                         namedAttributes(attributesOf(*draw.mesh, vertex)),
                         {},
                         {}};
    std::vector<float> output(std::max(prepared.vertexFloats, kMaxVaryingFloats));
    const system::ShaderFloatMode floatMode;
    if (prepared.interpreted) {
        if (purpose == Purpose::Trace) {
            prepared.interpreted->shadeVertices(*draw.mesh, {&vertex, 1}, output.data());
            traceSource(prepared, options, trace);
            if (const HalfHazards halves(scene, list); halves.arePossible())
                halves.addTo(trace, prepared, options);
        } else {
            runVertexKernel(compiledForDebugger(prepared, list), vertex, purpose, nullptr, output);
        }
        const std::vector<VaryingInfo>& names = prepared.interpreted->program().vertexOutputs;
        trace.outputs = namedFloats(names, output);
        trace.outputs.resize(names.size());
        return trace;
    }

    StepRecorder recorder(*prepared.info, trace.steps);
    runVertexKernel(prepared, vertex, purpose, &recorder, output);
    // With a geometry stage, the names are those of its output.
    const std::size_t names = prepared.emittedVertices == 0 ? prepared.varyings.size() : 0;
    trace.outputs =
        namedFloats(prepared.varyings.first(names), std::span(output).first(prepared.vertexFloats));
    return trace;
}

/// Once a pixel's fragments have together taken several times the limit of steps, the later ones
/// keep only a few steps each, apart from `keptWhole`.
PixelTrace traceFragments(const Scene& scene, const DrawList& list, Pixel pixel,
                          const TraceOptions& options, std::optional<std::size_t> keptWhole,
                          std::optional<std::size_t>& firstShortened) {
    constexpr std::size_t kWholeFragments = 3;
    constexpr std::size_t kStepsOfShortened = 500;
    PixelTrace trace;
    trace.pixel = pixel;
    std::size_t steps = 0;
    const auto add = [&](const InspectedFragment& fragment) {
        const std::size_t index = trace.fragments.size();
        TraceOptions own = options;
        if (steps / kWholeFragments > options.mostSteps && index != keptWhole) {
            own.mostSteps = std::min(own.mostSteps, kStepsOfShortened);
            firstShortened = firstShortened.value_or(index);
        }
        trace.fragments.push_back(replayFragment(scene, list, fragment, Purpose::Trace, own));
        steps += trace.fragments.back().steps.size();
        if (trace.fragments.back().fate == FragmentFate::Won) coverEarlierFragments(trace);
        if (scene.msaa == 1) return;
        trace.samples.clear();
        for (const PixelState& sample : fragment.samples)
            trace.samples.push_back({sample.color, sample.depth});
    };
    const Frame frame =
        renderInspected(list, {.onFragment = add, .onlyPixel = pixel, .threads = options.threads});
    trace.color = frame.colorAt(pixel.x, pixel.y);
    trace.depth = frame.depthAt(pixel.x, pixel.y);
    trace.pngColor = pngColorOf(trace.color, frame.colorSpace);
    trace.eyeDepth = frame.eyeDepthAt(pixel.x, pixel.y);
    return trace;
}

}  // namespace

PixelTrace tracePixel(const Scene& scene, Pixel pixel, int threads) {
    return tracePixel(scene, pixel, TraceOptions{.threads = threads});
}

PixelTrace tracePixel(const Scene& scene, Pixel pixel, const TraceOptions& options) {
    const DrawList list = makeDrawList(scene);
    requirePixel(scene, pixel);
    std::optional<std::size_t> firstShortened;
    PixelTrace trace = traceFragments(scene, list, pixel, options, {}, firstShortened);
    if (const auto winner = trace.winner; firstShortened && winner >= firstShortened) {
        trace = {};
        trace = traceFragments(scene, list, pixel, options, winner, firstShortened);
    }
    if (const HalfHazards halves(scene, list); halves.arePossible()) halves.addTo(trace, options);
    trace.culled = findCulled(scene, list, pixel, options.threads);
    return trace;
}

TracedFragment debugFragment(const Scene& scene, Pixel pixel, std::size_t fragment) {
    const DrawList list = makeDrawList(scene);
    requirePixel(scene, pixel);
    TracedFragment traced;
    std::size_t count = 0;
    const auto replay = [&](const InspectedFragment& met) {
        if (count++ == fragment) traced = replayFragment(scene, list, met, Purpose::Debugger);
    };
    renderInspected(list, {.onFragment = replay, .onlyPixel = pixel, .threads = 1});
    requireIndex(fragment, count, "fragment", "the pixel " + pixelText(pixel));
    return traced;
}

VertexTrace traceVertex(const Scene& scene, std::size_t object, std::uint32_t vertex) {
    return replayVertex(scene, object, vertex, Purpose::Trace);
}

VertexTrace traceVertex(const Scene& scene, std::size_t object, std::uint32_t vertex,
                        const TraceOptions& options) {
    return replayVertex(scene, object, vertex, Purpose::Trace, options);
}

VertexTrace debugVertex(const Scene& scene, std::size_t object, std::uint32_t vertex) {
    return replayVertex(scene, object, vertex, Purpose::Debugger);
}

}  // namespace plumbline
