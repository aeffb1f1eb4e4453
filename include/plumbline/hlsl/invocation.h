// The state of a shader that runs on plain floats.
#pragma once

#include <cstdint>

#include "plumbline/base/limits.h"
#include "plumbline/hlsl/probe.h"

namespace plumbline {

struct DrawInputs;
struct ShaderInfo;
class QuadRecord;

/// Says which marked branches and loop iterations led here, so that a quad's four runs can tell
/// whether they reached a derivative together.
struct FlowPosition {
    std::uint64_t path = 0;
    int constructs = 0;  ///< Branches and loops met so far at this level.
    int loopDepth = 0;
};

/// One run: a vertex, a triangle or a pixel.
struct Invocation {
    const DrawInputs* draw = nullptr;
    ShaderInfo* describing = nullptr;  ///< If set, properties declare themselves here.
    int nextProperty = 0;

    QuadRecord* quad = nullptr;  ///< Null outside the fragment stage.
    int lane = 0;
    bool frontFace = true;
    bool discarded = false;

    FlowPosition position = {};
    int nextLoopCap = limits::kLoopTurns;

    Probe* probe = nullptr;
    const Deviation* deviation = nullptr;
    int nextUniform = 0;
};

/// This thread's. Outside a shader it is a blank one, so the intrinsics work anywhere.
[[gnu::const]] Invocation& invocation();

void reportHazard(Hazard hazard);

}  // namespace plumbline
