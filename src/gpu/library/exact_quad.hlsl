// Quads and derivatives. Every pixel of a quad that matters is a real fragment, never a helper (see
// plCoverBounds), so a ballot tells which of the four have come this way.

[primitive] uint4 plBallot(bool vote);
[primitive] uint plLaneIndex();

uint plQuadBallot(bool vote) {
    return plBallot(vote)[plLaneIndex() >> 5] >> (plLaneIndex() & 28) & 15;
}

bool plAnyInQuad(bool condition) { return plQuadBallot(condition) != 0; }
bool plQuadIsTogether() { return plQuadBallot(true) == 15; }

[device] float2 plAcross(float2 v) { return float2(plDdx(v.x, 1), plDdx(v.y, 1)); }
[device] float2 plDown(float2 v) { return float2(plDdy(v.x, 1), plDdy(v.y, 1)); }

// Both derivatives of a UV, for one ballot.
float4 plGradients(float2 uv) {
    return plQuadIsTogether() ? float4(plAcross(uv), plDown(uv)) : 0;
}

float plDdx(float x, uint kind) { return plGradients(x).x; }
float plDdy(float x, uint kind) { return plGradients(x).z; }
