// A VertexStage's vertices, a batch at a time on SIMD lanes.
#include "hlsl/transposes.h"
#include "plumbline/shader/stages.h"
#include "shader/jump_error.h"

namespace plumbline::hlsl::inline PL_LANES::lanes {

void runVertexBatches(VertexBatch* shade, int floats, const char* shader, const DrawInputs& draw,
                      const VertexAttributes* in, int count, float* out) {
    constexpr int kInputs = sizeof(VertexAttributes) / sizeof(float);
    static_assert(sizeof(Attributes) == (kInputs + 4) * sizeof(Float), "colour comes last");
    alignas(Float) std::byte inputs[sizeof(Attributes)];
    alignas(Float) std::byte outputs[kMaxVaryingFloats * sizeof(Float)];
    void* colors = inputs + kInputs * sizeof(Float);
    if (draw.vertexColors == nullptr) new (colors) float4(1.0f);
    const int padded = paddedFloats(floats);
    for (int i = floats; i < padded; ++i) new (outputs + i * sizeof(Float)) Float(0.0f);

    for (std::ptrdiff_t first = 0; first < count; first += kLanes) {
        const int left = count - static_cast<int>(first);
        recordsToLanes(reinterpret_cast<const float*>(in + first), kInputs, left, kInputs, inputs);
        if (draw.vertexColors != nullptr)
            recordsToLanes(reinterpret_cast<const float*>(draw.vertexColors + first), 4, left, 4,
                           colors);
        beginBatch(draw, true);
        shade(*reinterpret_cast<const Attributes*>(inputs), outputs);
        if (batch().jumpedOutOfBranch) refuseJumpOnLanes(shader);
        lanesToRecords(outputs, padded, left, out + first * padded, padded);
    }
}

}  // namespace plumbline::hlsl::inline PL_LANES::lanes
