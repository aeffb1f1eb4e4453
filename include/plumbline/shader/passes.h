// A shader with passes is a struct of properties and functions, and a struct for each pass, which
// derives from it and has:
//
//   static constexpr PassAbout pass = {.name = "Forward", .state = "Cull Off"};
//   Varyings vertexStage(const MeshVertex& mesh) const;
//   void geometryStage(const Array<Corner, 3>&, TriangleStream<Varyings>&) const;  // optional
//   static constexpr int maxVertexCount = 3;                                       // with that
//   PL_VARYINGS(v.positionCS, v.uv, noperspective(v.edge), flat(v.id))
//   float4 fragmentStage(const Varyings& input, Float& depth) const;
//   bool discards() const, writesDepth() const, isRefused() const;                 // optional
//
// The file ends with PLUMBLINE_PASSES(TheShader, ItsPasses...).
#pragma once

#include "plumbline/shader/named_values.h"
#include "plumbline/shader/registration.h"

/// The members of `v` that reach the fragment stage. The first is the clip position, which arrives
/// as SV_Position.
#define PL_VARYINGS(...) \
    static void varyings(auto& v, const auto& link) { link(#__VA_ARGS__, __VA_ARGS__); }

#define PLUMBLINE_PASSES(Shader, ...)                                                      \
    [[maybe_unused]] static const bool plRegistered##Shader = ::plumbline::registerPasses( \
        ::plumbline::kShaderInterfaceVersion,                                              \
        &::plumbline::kernels::PL_BUILD::kShaderPasses<Shader, __VA_ARGS__>)

namespace plumbline::hlsl::inline PL_LANES {

struct MeshVertex : Attributes {
    Uint id = 0U;  ///< SV_VertexID.
};

namespace lanes {

enum class Group { Perspective, Linear, Flat };

template <Group kGroup, class T>
struct InGroup {
    T& value;
};

}  // namespace lanes

template <class T>
PL_INLINE lanes::InGroup<lanes::Group::Linear, T> noperspective(T& value) {
    return {value};
}

/// HLSL's nointerpolation. Integers and bools must be flat.
template <class T>
PL_INLINE lanes::InGroup<lanes::Group::Flat, T> flat(T& value) {
    return {value};
}

template <class Vertex>
class TriangleStream {
public:
    using Writer = float*(const Vertex& vertex, float* out);

    TriangleStream(Writer* write, float* out, std::uint16_t* stripLengths, int room)
        : write_(write), out_(out), stripLengths_(stripLengths), room_(room) {}

    /// Past the pass's maxVertexCount it does nothing.
    void Append(const Vertex& vertex) {
        if (emitted_ == room_) return;
        out_ = write_(vertex, out_);
        stripLengths_[emitted_++] = ++inStrip_;
    }
    void RestartStrip() { inStrip_ = 0; }

private:
    Writer* write_;
    float* out_;
    std::uint16_t* stripLengths_;
    int room_;
    int emitted_ = 0;
    std::uint16_t inStrip_ = 0;
};

}  // namespace plumbline::hlsl::inline PL_LANES

namespace plumbline::kernels::PL_BUILD {

using lanes::Group;

template <class Pass, class Input>
Input varyingsTakenBy(float4 (Pass::*)(const Input&, Float&) const);

template <class Pass>
using SentBy = decltype(varyingsTakenBy(&Pass::fragmentStage));

template <class Pass>
concept HasStages = requires {
    &Pass::fragmentStage;
};

template <Group kGroup, class T>
PL_INLINE void visitInGroup(T& member, int& at, const auto& visit) {
    if constexpr (kGroup == Group::Perspective) {
        static_assert(std::is_same_v<lanes::ScalarOf<T>, Float>, "write flat() around an integer");
        visitInGroup<kGroup>(lanes::InGroup<kGroup, T>{member}, at, visit);
    }
}

template <Group kGroup, Group kOwn, class T>
PL_INLINE void visitInGroup(lanes::InGroup<kOwn, T> member, int& at, const auto& visit) {
    if constexpr (kGroup == kOwn) {
#pragma GCC unroll 16
        for (int i = 0; i < lanes::Shape<T>::kCount; ++i) {
            visit(lanes::componentOf(member.value, i), at++);
        }
    }
}

/// Calls `visit` with each scalar of the varyings, and the index of its float.
template <class Pass>
PL_INLINE VaryingLayout forEachVarying(auto& sent, const auto& visit) {
    VaryingLayout layout;
    Pass::varyings(sent, [&](const char*, auto&&... members) {
        int at = 0;
        (visitInGroup<Group::Perspective>(static_cast<decltype(members)>(members), at, visit), ...);
        layout.end = at;
        at = layout.firstLinear = paddedFloats(at);
        (visitInGroup<Group::Linear>(static_cast<decltype(members)>(members), at, visit), ...);
        if (at > layout.firstLinear) layout.end = at;
        at = layout.firstFlat = paddedFloats(at);
        (visitInGroup<Group::Flat>(static_cast<decltype(members)>(members), at, visit), ...);
        if (at > layout.firstFlat) layout.end = at;
    });
    return layout;
}

// A flat varying travels as its bits.
PL_INLINE Float asSent(const Float& x) { return x; }
PL_INLINE Float asSent(const Int& x) { return asfloat(x); }
PL_INLINE Float asSent(const Uint& x) { return asfloat(x); }
PL_INLINE Float asSent(const Bool& x) { return asfloat(toInt(x)); }
PL_INLINE void receive(Float& x, const Float& sent) { x = sent; }
PL_INLINE void receive(Int& x, const Float& sent) { x = asint(sent); }
PL_INLINE void receive(Uint& x, const Float& sent) { x = asuint(sent); }
PL_INLINE void receive(Bool& x, const Float& sent) { x = toBool(asint(sent)); }

/// A pass that calls enteringDebugStage() itself, to stop in a function of its choice, says so.
template <class Pass>
constexpr bool kChoosesItsStop = requires {
    Pass::choosesItsStop;
};

template <class Pass>
PL_INLINE float4 callFragmentStage(const void* varyings, Float& depth) {
    const Pass pass{};
    SentBy<Pass> input = {};
    forEachVarying<Pass>(input, [&](auto& scalar, int at) {
        receive(scalar, static_cast<const Float*>(varyings)[at]);
    });
    if constexpr (!kChoosesItsStop<Pass>) {
        PL_BEFORE_STAGE();
    }
    return pass.fragmentStage(input, depth);
}

#if defined(PL_SIMD)

template <class Pass>
PL_ENTRY_POINT void runFragmentStage(const DrawInputs& draw, const void* varyings, void* output) {
    auto& result = *static_cast<lanes::FragmentOutput*>(output);
    lanes::beginBatch(draw, result.frontFace);
    Float depth = result.depth;
    const float4 color = callFragmentStage<Pass>(varyings, depth);
    new (output) lanes::FragmentOutput{lanes::batch().frontFace, color, depth,
                                       lanes::batch().discarded, lanes::batch().jumpedOutOfBranch};
}

template <class Pass>
constexpr void addPlainStages(PassKernel&) {}

#else

template <class Pass>
using CornerOf = decltype(std::declval<const Pass&>().vertexStage(MeshVertex{}));

template <class Pass>
concept HasGeometryStage = requires {
    &Pass::geometryStage;
};

template <class Pass>
constexpr int kCornerFloats = paddedFloats(static_cast<int>((sizeof(CornerOf<Pass>) + 3) / 4));

PL_INLINE void beginPass(const DrawInputs& draw) {
    beginStage(draw);
    invocation().nextUniform = 0;
}

template <class Pass>
PL_ENTRY_POINT void runFragmentStage(const DrawInputs& draw, const void* varyings, void* output) {
    auto& result = *static_cast<lanes::FragmentOutput*>(output);
    beginPass(draw);
    invocation().frontFace = result.frontFace;
    result.color = callFragmentStage<Pass>(varyings, result.depth);
    result.discarded = invocation().discarded;
}

template <class Pass>
VaryingLayout layoutOf() {
    SentBy<Pass> blank = {};
    return forEachVarying<Pass>(blank, [](const auto&, int) {});
}

/// Returns where the next vertex goes.
template <class Pass>
float* send(const SentBy<Pass>& vertex, float* out) {
    const int floats = paddedFloats(layoutOf<Pass>().end);
    std::memset(out, 0, floats * sizeof(float));
    forEachVarying<Pass>(vertex, [&](const auto& scalar, int at) { out[at] = asSent(scalar); });
    return out + floats;
}

// Each vertex and each triangle has a pass of its own, since static variables start afresh.
template <class Pass>
PL_ENTRY_POINT void runVertexStage(const DrawInputs& draw, const VertexAttributes* in, int count,
                                   float* out) {
    for (int i = 0; i < count; ++i) {
        beginPass(draw);
        const Pass pass{};
        const MeshVertex mesh = {loadVertex(draw, in, i),
                                 draw.vertexIds != nullptr ? draw.vertexIds[i] : 0};
        if constexpr (!kChoosesItsStop<Pass>) {
            PL_BEFORE_STAGE();
        }
        const CornerOf<Pass> output = pass.vertexStage(mesh);
        if constexpr (HasGeometryStage<Pass>) {
            std::memcpy(out, &output, sizeof output);
            out += kCornerFloats<Pass>;
        } else {
            out = send<Pass>(output, out);
        }
    }
}

template <class Pass>
PL_ENTRY_POINT void runGeometryStage(const DrawInputs& draw, const float* const in[3], float* out,
                                     std::uint16_t* stripLengths) {
    using Corner = CornerOf<Pass>;
    beginPass(draw);
    const Pass pass{};
    TriangleStream<SentBy<Pass>> stream(send<Pass>, out, stripLengths, Pass::maxVertexCount);
    pass.geometryStage({{load<Corner>(in[0]), load<Corner>(in[1]), load<Corner>(in[2])}}, stream);
}

template <class Pass>
void describeVaryingsOf(VaryingVisitor* visitor, void* context) {
    SentBy<Pass> blank = {};
    Pass::varyings(blank, [&](const char* names, auto&&... members) {
        const auto floatsIn = []<class T>(const T& member) {
            if constexpr (lanes::Numeric<T>) {
                return lanes::Shape<T>::kCount;
            } else {
                return lanes::Shape<std::remove_reference_t<decltype(member.value)>>::kCount;
            }
        };
        const int floats[] = {floatsIn(members)...};
        visitor(context, names, floats, sizeof...(members));
    });
}

template <class Pass>
constexpr void addPlainStages(PassKernel& kernel) {
    kernel.describe = [] {
        declareShader(Pass::about);
        [[maybe_unused]] const Pass pass{};
    };
    kernel.describeVaryings = describeVaryingsOf<Pass>;
    kernel.layOut = layoutOf<Pass>;
    kernel.traits = [] {
        beginPass(lanes::draw());
        [[maybe_unused]] const Pass pass{};
        DrawTraits traits;
        if constexpr (requires { pass.writesDepth(); }) traits.writesDepth = pass.writesDepth();
        if constexpr (requires { pass.discards(); }) traits.discards = pass.discards();
        return traits;
    };
    if constexpr (requires { &Pass::isRefused; }) {
        kernel.isRefused = [] {
            beginPass(lanes::draw());
            return Pass{}.isRefused();
        };
    }
    kernel.vertex = runVertexStage<Pass>;
    if constexpr (HasGeometryStage<Pass>) {
        kernel.strips = runGeometryStage<Pass>;
        kernel.maxVertexCount = Pass::maxVertexCount;
        kernel.vertexFloats = kCornerFloats<Pass>;
    }
}

#endif

template <class Pass>
constexpr PassKernel makePassKernel() {
    PassKernel kernel;
    kernel.id = Pass::about.id;
    kernel.build = PL_STRING(PL_BUILD);
    kernel.about = &Pass::pass;
    if constexpr (HasStages<Pass>) {
        kernel.fragment = runFragmentStage<Pass>;
        addPlainStages<Pass>(kernel);
    }
    return kernel;
}

template <class... Passes>
constexpr PassKernel kPassKernels[] = {makePassKernel<Passes>()...};

template <class Shader, class... Passes>
constexpr ShaderPasses makeShaderPasses() {
    ShaderPasses shader = {kPassKernels<Passes...>, sizeof...(Passes), 2000, ""};
    if constexpr (requires { Shader::queue; }) shader.queue = Shader::queue;
    if constexpr (requires { Shader::fixedKeywords; }) shader.fixedKeywords = Shader::fixedKeywords;
    return shader;
}

template <class Shader, class... Passes>
constexpr ShaderPasses kShaderPasses = makeShaderPasses<Shader, Passes...>();

}  // namespace plumbline::kernels::PL_BUILD
