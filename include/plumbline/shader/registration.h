// Wraps a shader's struct as a Kernel. A shader's file ends with PLUMBLINE_SHADER(TheStruct).
#pragma once

#include <bit>
#include <cstring>
#include <new>
#include <type_traits>

#include "plumbline/shader/stages.h"

#define PL_STRING(name) PL_STRING_OF_TOKEN(name)
#define PL_STRING_OF_TOKEN(name) #name

// Starting up only passes a constant's address, so no instruction of a wider processor runs.
#define PLUMBLINE_SHADER(Shader)                                                           \
    [[maybe_unused]] static const bool plRegistered##Shader = ::plumbline::registerKernel( \
        ::plumbline::kShaderInterfaceVersion, &::plumbline::kernels::PL_BUILD::kKernel<Shader>)

#if defined(__OPTIMIZE__)
#define PL_ENTRY_POINT [[gnu::flatten]]
#define PL_BEFORE_STAGE()
#else
#define PL_ENTRY_POINT
// No call may come between this and the stage's.
#define PL_BEFORE_STAGE() ::plumbline::enteringDebugStage()
#endif

namespace plumbline::kernels::PL_BUILD {

using namespace hlsl;

template <class Shader, class Input, class... Depth>
std::remove_cvref_t<Input> inputOf(float4 (Shader::*)(Input, Depth...) const);

template <class Shader>
using VaryingsOf = decltype(inputOf(&Shader::frag));

template <class Shader>
using VertexOutputOf = decltype(std::declval<const Shader&>().vert(Attributes{}));

template <class Shader>
concept HasDepthOutput = requires(const Shader& shader, Float& depth) {
    shader.frag(VaryingsOf<Shader>{}, depth);
};

template <class Shader>
PL_INLINE float4 callFrag(const Shader& shader, const VaryingsOf<Shader>& input, Float& depth) {
    PL_BEFORE_STAGE();
    if constexpr (HasDepthOutput<Shader>) {
        return shader.frag(input, depth);
    } else {
        return shader.frag(input);
    }
}

#if defined(PL_SIMD)

template <class Shader>
PL_ENTRY_POINT void runFragment(const DrawInputs& draw, const void* varyings, void* output) {
    auto& result = *static_cast<lanes::FragmentOutput*>(output);
    lanes::beginBatch(draw, result.frontFace);
    const Shader shader{};
    Float depth = result.depth;
    const float4 color = callFrag(shader, *static_cast<const VaryingsOf<Shader>*>(varyings), depth);
    new (output) lanes::FragmentOutput{lanes::batch().frontFace, color, depth,
                                       lanes::batch().discarded, lanes::batch().jumpedOutOfBranch};
}

/// Shaders that share a static stage share this too.
template <auto kStage>
PL_ENTRY_POINT void shadeVertexBatch(const Attributes& input, void* output) {
    new (output) auto(kStage(input));
}

template <class Shader, auto kStage>
PL_ENTRY_POINT void shadeVertexBatch(const Attributes& input, void* output) {
    const Shader shader{};
    new (output) auto((shader.*kStage)(input));
}

template <class Shader, auto kStage, class Output>
void runVertices(const DrawInputs& draw, const VertexAttributes* in, int count, float* out) {
    constexpr int kFloats = sizeof(Output) / sizeof(Float);
    const char* id = Shader::about.id;
    if constexpr (std::is_pointer_v<decltype(kStage)>) {
        lanes::runVertexBatches(shadeVertexBatch<kStage>, kFloats, id, draw, in, count, out);
    } else {
        lanes::runVertexBatches(shadeVertexBatch<Shader, kStage>, kFloats, id, draw, in, count,
                                out);
    }
}

template <class Shader>
constexpr Kernel makeKernel() {
    Kernel kernel = {Shader::about.id, PL_STRING(PL_BUILD), runFragment<Shader>};
    // Only on request, since a `vert` that was written for plain floats may not keep flow.h's
    // rules.
#if defined(PL_VERTICES_ON_LANES)
    kernel.vertex = runVertices<Shader, &Shader::vert, VertexOutputOf<Shader>>;
    if constexpr (requires { &Shader::shadowVert; })
        kernel.shadowVertex = runVertices<Shader, &Shader::shadowVert, float4>;
#endif
    return kernel;
}

#else

template <class Shader>
concept HasTriangleStage = requires {
    &Shader::geom;
};

template <class Output>
constexpr int kFloatsIn = sizeof(Output) / sizeof(float);

template <class Output>
PL_INLINE Output load(const void* floats) {
    Output value;
    std::memcpy(static_cast<void*>(&value), floats, sizeof value);
    return value;
}

/// Returns where the next output goes.
template <class Output>
PL_INLINE float* store(const Output& value, float* out) {
    static_assert(std::is_trivially_copyable_v<Output> && kFloatsIn<Output> >= 4 &&
                      kFloatsIn<Output> <= kMaxVaryingFloats,
                  "a stage outputs a clip position, then Floats and vectors: 128 floats at most");
    std::memcpy(out, &value, sizeof value);
    for (int i = kFloatsIn<Output>; i < paddedFloats(kFloatsIn<Output>); ++i) out[i] = 0;
    return out + paddedFloats(kFloatsIn<Output>);
}

PL_INLINE Attributes loadVertex(const DrawInputs& draw, const VertexAttributes* in, int index) {
    struct Stored {
        VertexAttributes attributes;
        Vec4 color;
    };
    const Vec4 color = draw.vertexColors != nullptr ? draw.vertexColors[index] : Vec4{1, 1, 1, 1};
    return std::bit_cast<Attributes>(Stored{in[index], color});
}

PL_INLINE void beginStage(const DrawInputs& draw) {
    invocation().draw = &draw;
    invocation().nextProperty = 0;
}

template <class Shader>
PL_ENTRY_POINT void runFragment(const DrawInputs& draw, const void* varyings, void* output) {
    auto& result = *static_cast<lanes::FragmentOutput*>(output);
    beginStage(draw);
    invocation().frontFace = result.frontFace;
    const Shader shader{};
    result.color = callFrag(shader, load<VaryingsOf<Shader>>(varyings), result.depth);
    result.discarded = invocation().discarded;
}

template <class Shader>
PL_ENTRY_POINT void runVertices(const DrawInputs& draw, const VertexAttributes* in, int count,
                                float* out) {
    beginStage(draw);
    const Shader shader{};
    for (int i = 0; i < count; ++i) {
        const Attributes input = loadVertex(draw, in, i);
        PL_BEFORE_STAGE();
        out = store(shader.vert(input), out);
    }
}

template <class Shader>
PL_ENTRY_POINT void runShadowVertices(const DrawInputs& draw, const VertexAttributes* in, int count,
                                      float* out) {
    beginStage(draw);
    const Shader shader{};
    for (int i = 0; i < count; ++i) {
        out = store<float4>(shader.shadowVert(loadVertex(draw, in, i)), out);
    }
}

template <class Shader>
PL_ENTRY_POINT void runTriangle(const DrawInputs& draw, const float* const in[3], float* out) {
    using Vertex = VertexOutputOf<Shader>;
    beginStage(draw);
    const Shader shader{};
    const Vertex corners[3] = {load<Vertex>(in[0]), load<Vertex>(in[1]), load<Vertex>(in[2])};
    VaryingsOf<Shader> results[3] = {};
    shader.geom(corners, results);
    store(results[2], store(results[1], store(results[0], out)));
}

template <class Shader>
DrawTraits traitsOf() {
    [[maybe_unused]] const Shader shader{};
    DrawTraits traits{HasDepthOutput<Shader>, std::is_base_of_v<Discards, Shader>};
    if constexpr (requires { shader.writesDepth(); }) traits.writesDepth = shader.writesDepth();
    if constexpr (requires { &Shader::shadowVert; }) traits.shadowCasting = ShadowCasting::Mesh;
    if constexpr (requires { shader.castsOwnShadow(); }) {
        if (shader.castsOwnShadow()) traits.shadowCasting = ShadowCasting::OwnStages;
    }
    return traits;
}

template <class Shader>
constexpr Kernel makeKernel() {
    using Varyings = VaryingsOf<Shader>;
    static_assert(HasTriangleStage<Shader> || std::is_same_v<VertexOutputOf<Shader>, Varyings>,
                  "without geom, frag must take what vert returns");
    Kernel kernel = {Shader::about.id, PL_STRING(PL_BUILD), runFragment<Shader>};
    kernel.describe = [] {
        declareShader(Shader::about);
        [[maybe_unused]] const Shader shader{};
    };
    if constexpr (requires { &Varyings::describe; }) {
        kernel.describeVaryings = [](VaryingVisitor* visitor, void* context) {
            Varyings{}.describe(visitor, context);
        };
    }
    kernel.traits = traitsOf<Shader>;
    kernel.vertex = runVertices<Shader>;
    if constexpr (requires { &Shader::shadowVert; })
        kernel.shadowVertex = runShadowVertices<Shader>;
    if constexpr (HasTriangleStage<Shader>) kernel.triangle = runTriangle<Shader>;
    kernel.vertexFloats = kFloatsIn<VertexOutputOf<Shader>>;
    kernel.varyingFloats = kFloatsIn<Varyings>;
    return kernel;
}

#endif

template <class Shader>
constexpr Kernel kKernel = makeKernel<Shader>();

}  // namespace plumbline::kernels::PL_BUILD
