// What a shader is: a struct with an `about`, its properties, and its stages as const functions.
//
//   Varyings vert(const Attributes& input) const;
//   void geom(const VertexOutput (&in)[3], Varyings (&out)[3]) const;  // optional, per triangle
//   float4 frag(const Varyings& input) const;                          // or (input, Float& depth)
//
// A stage's output is a struct of Floats and vectors that starts with the float4 clip position. In
// `frag` that member holds SV_Position: the pixel's centre, its depth and clip w.
#pragma once

#include "plumbline/shader/properties.h"

namespace plumbline {

struct About {
    const char* id;  ///< What a material's "shader" key names.
    const char* summary = "";
    const char* author = "";
    Cull cull = Cull::Back;
    bool hasCorrectedVariant = false;
};

/// Fills in the description that is being collected.
void declareShader(const About& about);

}  // namespace plumbline

/// Inside a Varyings struct, lists its members in order, so that traces can name them. Optional.
#define PL_NAME_VARYINGS(...)                                                                 \
    void describe(::plumbline::VaryingVisitor* visitor, void* context) const {                \
        ::plumbline::hlsl::lanes::visitVaryings(visitor, context, #__VA_ARGS__, __VA_ARGS__); \
    }

namespace plumbline::hlsl::inline PL_LANES {

/// One vertex of the mesh.
struct Attributes {
    float4 positionOS;
    float3 normalOS;
    float4 tangentOS;
    float2 uv0;
    float2 uv1;
    float2 uv2;
    float2 uv3;
    float4 color = float4(1.0f);  ///< As the mesh holds it, never decoded from sRGB.
};

/// Whether the material asks for the "corrected" variant.
PL_INLINE bool corrected() { return lanes::draw().corrected; }

/// SV_IsFrontFace.
PL_INLINE Bool isFrontFace() { return lanes::frontFace(); }

/// The base of a shader that discards, which tells the rasterizer to write depth after shading.
/// A discarded pixel runs on, for its neighbours' derivatives.
struct Discards {
    PL_INLINE static void discard(SourceLine site = {}) { lanes::discard(site); }
    PL_INLINE static void clip(const Float& x, SourceLine site = {}) {
        PL_IF (x < 0.0f) {
            discard(site);
        }
    }
    template <Vector V>
    PL_INLINE static void clip(const V& v, SourceLine site = {}) {
        clip(v.x, site);
        clip(v.y, site);
        if constexpr (requires { v.z; }) clip(v.z, site);
        if constexpr (requires { v.w; }) clip(v.w, site);
    }
};

namespace lanes {

/// What the rasterizer and the fragment stage exchange, beside the varyings.
struct FragmentOutput {
    Bool frontFace;  ///< Comes in.
    float4 color;
    Float depth;  ///< Comes in as the rasterizer's.
    Bool discarded;
    bool jumpedOutOfBranch;
};

#if defined(PL_SIMD)
/// Constructs a vertex stage's output at `output`.
using VertexBatch = void(const Attributes& input, void* output);
/// Does a VertexStage's work with `shade`, whose output has `floats` Floats.
void runVertexBatches(VertexBatch* shade, int floats, const char* shader, const DrawInputs& draw,
                      const VertexAttributes* in, int count, float* out);
#endif

template <class... Members>
void visitVaryings(VaryingVisitor* visitor, void* context, const char* names, const Members&...) {
    const int floats[] = {static_cast<int>(sizeof(Members) / sizeof(Float))...};
    visitor(context, names, floats, sizeof...(Members));
}

}  // namespace lanes
}  // namespace plumbline::hlsl::inline PL_LANES
