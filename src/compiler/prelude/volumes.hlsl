// Samples of cube maps and volumes. A device's own sampler takes the three coordinates as they are.
// Otherwise they become samples of the layers that hold the faces or the slices.

// Direct3D's choice of face, in the order +X, -X, +Y, -Y, +Z, -Z. A tie goes to z, and then to y.
int plFaceOf(float3 direction) {
    float3 reach = abs(direction);
    bool3 isNegative = direction < 0;
    return reach.z >= reach.x && reach.z >= reach.y ? 4 + isNegative.z
           : reach.y >= reach.x                     ? 2 + isNegative.y
                                                    : 0 + isNegative.x;
}

// A vector as (right, up, outwards) on a face that is seen from the cube's centre.
float3 plOnFace(int face, float3 v) {
    float3 positive = face < 2 ? float3(-v.z, v.y, v.x) : face < 4 ? float3(v.x, -v.z, v.y) : v;
    float3 negative = face < 2   ? float3(v.z, v.y, -v.x)
                      : face < 4 ? float3(v.x, v.z, -v.y)
                                 : float3(-v.x, v.y, -v.z);
    return (face & 1) == 0 ? positive : negative;
}

float4 plPlaceOnCube(float3 direction) {
    int face = plFaceOf(direction);
    float3 at = plOnFace(face, direction);
    return float4(at.xy / at.z * 0.5 + 0.5, face, 0);
}

// The quotient rule, as in Vulkan's "Cube Map Derivative Transformation".
float3 plSlopeOnCube(float3 direction, float3 slope) {
    int face = plFaceOf(direction);
    float3 at = plOnFace(face, direction);
    float3 change = plOnFace(face, slope);
    return float3((change.xy - at.xy / at.z * change.z) / at.z * 0.5, 0);
}

float4 plCubeLevel(int map, int state, float4 at, float lod) {
    if (plHasOwnSampler()) return plSampleLevel(map, state, at, lod);
    return plSampleLevel(map, state, plPlaceOnCube(at.xyz), lod);
}

float4 plCubeGrad(int map, int state, float4 at, float3 dx, float3 dy) {
    if (plHasOwnSampler()) return plSampleGrad(map, state, at, dx, dy);
    return plSampleGrad(map, state, plPlaceOnCube(at.xyz), plSlopeOnCube(at.xyz, dx),
                        plSlopeOnCube(at.xyz, dy));
}

float4 plBlendSlices(int map, int state, float3 at, float level) {
    int slices = max(plShapeOf(map).w >> (int)level, 1);
    bool isPoint = plSamplingOf(state).z != 0;
    float position = isPoint ? floor(at.z * slices) : at.z * slices - 0.5;
    float first = floor(position);
    int2 slice = plWrapTexel(state, (int)first + int2(0, 1), slices);
    float4 nearer = plSampleLevel(map, state, float4(at.xy, slice.x, 0), level);
    float4 farther = plSampleLevel(map, state, float4(at.xy, slice.y, 0), level);
    return position > first ? lerp(nearer, farther, position - first) : nearer;
}

float4 plVolumeLevel(int map, int state, float4 at, float lod) {
    if (plHasOwnSampler()) return plSampleLevel(map, state, at, lod);
    float inRange = plClampLevel(map, lod);
    bool blendsLevels = plSamplingOf(state).w != 0;
    float first = floor(blendsLevels ? inRange : inRange + 0.5);
    float4 texel = plBlendSlices(map, state, at.xyz, first);
    if (blendsLevels && inRange > first) {
        texel = lerp(texel, plBlendSlices(map, state, at.xyz, first + 1), inRange - first);
    }
    return texel;
}

float4 plVolumeGrad(int map, int state, float4 at, float3 dx, float3 dy) {
    if (plHasOwnSampler()) return plSampleGrad(map, state, at, dx, dy);
    float3 across = dx * plShapeOf(map).xyw;
    float3 down = dy * plShapeOf(map).xyw;
    return plVolumeLevel(map, state, at, 0.5 * log2(max(dot(across, across), dot(down, down))));
}

// These two take their own derivatives wherever they stand, inside a loop too.
float4 plCube(int map, int state, float4 at, float bias, bool inLoop) {
    if (plHasOwnSampler()) return plSample(map, state, at, bias, inLoop);
    return plCubeGrad(map, state, at, ddx(at.xyz) * exp2(bias), ddy(at.xyz) * exp2(bias));
}

float4 plVolume(int map, int state, float4 at, float bias, bool inLoop) {
    if (plHasOwnSampler()) return plSample(map, state, at, bias, inLoop);
    return plVolumeGrad(map, state, at, ddx(at.xyz) * exp2(bias), ddy(at.xyz) * exp2(bias));
}
