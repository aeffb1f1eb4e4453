// Quads and derivatives. Every pixel of a quad that matters is a real fragment, never a helper (see
// plCoverBounds), so a ballot tells which of the four have come this way.

uint plQuadBallot(const bool vote) {
    uint lane = WaveGetLaneIndex();
    uint4 votes = WaveActiveBallot(vote);
    uint word = lane < 64 ? (lane < 32 ? votes.x : votes.y) : (lane < 96 ? votes.z : votes.w);
    return (word >> (lane & 28)) & 15;
}

bool plAnyInQuad(const bool condition) { return plQuadBallot(condition) != 0; }
bool plQuadIsTogether() { return plQuadBallot(true) == 15; }

#define PL_DERIVATIVES(type)                                                  \
    type plDdx(const type v) { return plQuadIsTogether() ? ddx_fine(v) : 0; } \
    type plDdy(const type v) { return plQuadIsTogether() ? ddy_fine(v) : 0; } \
    type plFwidth(const type v) { return abs(plDdx(v)) + abs(plDdy(v)); }
PL_DERIVATIVES(float)
PL_DERIVATIVES(float2)
PL_DERIVATIVES(float3)
PL_DERIVATIVES(float4)
#undef PL_DERIVATIVES

// Both derivatives of a UV, for one ballot.
float4 plGradients(const float2 uv) {
    return plQuadIsTogether() ? float4(ddx_fine(uv), ddy_fine(uv)) : 0;
}

#define ddx plDdx
#define ddy plDdy
#define ddx_fine plDdx
#define ddy_fine plDdy
#define ddx_coarse plDdx
#define ddy_coarse plDdy
#define fwidth plFwidth

// The SPIR-V rewrite puts these around every call that is made inside a loop.
static bool plInLoop = false;

bool plExactEnterLoop() {
    bool wasInLoop = plInLoop;
    plInLoop = true;
    return wasInLoop;
}

void plExactLeaveLoop(const bool wasInLoop) { plInLoop = wasInLoop; }
