// The part of Unity's Common.hlsl that is about the screen: depth, places on it, and derivatives.
// What Unity calls NDC runs from 0 to 1.
#pragma once

float Linear01Depth(float depth, float4 zBufferParams) {
    return 1.0 / (zBufferParams.x * depth + zBufferParams.y);
}

float Linear01DepthFromNear(float depth, float4 zBufferParams) {
    return 1.0 / (zBufferParams.x + zBufferParams.y / depth);
}

float LinearEyeDepth(float depth, float4 zBufferParams) {
    return 1.0 / (zBufferParams.z * depth + zBufferParams.w);
}

float LinearEyeDepth(float3 positionWS, float4x4 worldToView) {
    return abs(dot(worldToView[2], float4(positionWS, 1)));
}

// `wRow` is the row of the inverse projection that gives w.
float LinearEyeDepth(float2 screenUV, float depth, float4 wRow) {
    return abs(1.0 / dot(wRow, float4(screenUV * 2.0 - 1.0, depth, 1)));
}

// These take the projection to be upside down, as it is when Direct3D draws to a texture.

float4 ComputeClipSpacePosition(float2 screenUV, float depth) {
    return float4((screenUV * 2.0 - 1.0) * float2(1, -1), depth, 1);
}

float4 ComputeClipSpacePosition(float3 position, float4x4 toClip = k_identity4x4) {
    return mul(toClip, float4(position, 1));
}

float3 ComputeNormalizedDeviceCoordinatesWithZ(float3 position, float4x4 toClip = k_identity4x4) {
    float4 positionCS = ComputeClipSpacePosition(position, toClip);
    return positionCS.xyz / positionCS.w * float3(0.5, -0.5, 1) + float3(0.5, 0.5, 0);
}

float2 ComputeNormalizedDeviceCoordinates(float3 position, float4x4 toClip = k_identity4x4) {
    return ComputeNormalizedDeviceCoordinatesWithZ(position, toClip).xy;
}

float3 ComputeWorldSpacePosition(float4 positionCS, float4x4 clipToWorld) {
    float4 position = mul(clipToWorld, positionCS);
    return position.xyz / position.w;
}

float3 ComputeWorldSpacePosition(float2 screenUV, float depth, float4x4 clipToWorld) {
    return ComputeWorldSpacePosition(ComputeClipSpacePosition(screenUV, depth), clipToWorld);
}

// The result's z points away from the camera.
float3 ComputeViewSpacePosition(float2 screenUV, float depth, float4x4 clipToView) {
    return ComputeWorldSpacePosition(screenUV, depth, clipToView) * float3(1, 1, -1);
}

struct PositionInputs {
    float3 positionWS;
    float2 positionNDC;
    uint2 positionSS;
    uint2 tileCoord;
    float deviceDepth;
    float linearDepth;
};

PositionInputs GetPositionInput(float2 pixel, float2 pixelSize, float depth, float eyeDepth,
                                float3 positionWS, uint2 tile = 0) {
    PositionInputs result = {positionWS, pixel * pixelSize, (uint2)pixel, tile, depth, eyeDepth};
    return result;
}

PositionInputs GetPositionInput(float2 pixel, float2 pixelSize, float3 positionWS = 0) {
    return GetPositionInput(pixel, pixelSize, 0, 0, positionWS);
}

PositionInputs GetPositionInput(float2 pixel, float2 pixelSize, float depth, float4x4 clipToWorld,
                                float4x4 worldToView, uint2 tile = 0) {
    float3 positionWS = ComputeWorldSpacePosition(pixel * pixelSize, depth, clipToWorld);
    float eyeDepth = LinearEyeDepth(positionWS, worldToView);
    return GetPositionInput(pixel, pixelSize, depth, eyeDepth, positionWS, tile);
}

// A triangle that covers the screen, and a quad from 0 to 1, for a draw without a mesh.

float2 GetFullScreenTriangleTexCoord(uint vertex) {
    return float2(2 * (vertex & 1), 1.0 - (vertex & 2));
}

float4 GetFullScreenTriangleVertexPosition(uint vertex, float z = UNITY_NEAR_CLIP_VALUE) {
    return ComputeClipSpacePosition(GetFullScreenTriangleTexCoord(vertex), z);
}

float2 GetQuadTexCoord(uint vertex) { return float2(vertex >> 1, ~(vertex ^ vertex >> 1) & 1); }

float4 GetQuadVertexPosition(uint vertex, float z = UNITY_NEAR_CLIP_VALUE) {
    return float4(GetQuadTexCoord(vertex), z, 1);
}

// Levels of detail

float ComputeTextureLOD(float2 dx, float2 dy, float2 size, float bias = 0) {
    dx *= size;
    dy *= size;
    return max(0.5 * log2(max(dot(dx, dx), dot(dy, dy))) - bias, 0);
}

float ComputeTextureLOD(float2 texel, float bias = 0) {
    return ComputeTextureLOD(ddx(texel), ddy(texel), 1.0, bias);
}

float ComputeTextureLOD(float2 uv, float2 size, float bias = 0) {
    return ComputeTextureLOD(uv * size, bias);
}

uint GetMipCount(TEXTURE2D_PARAM(map, state)) {
    uint width, height, levels;
    map.GetDimensions(0, width, height, levels);
    return levels;
}

// Of two levels that fade with opposite signs, each pixel shows one.
void LODDitheringTransition(uint2 seed, float fade) {
    clip(fade - CopySign(GenerateHashedRandomFloat(seed), fade));
}

// An edge one pixel wide: Ben Golus, "Anti-aliased Alpha Test", 2017.
float SharpenAlpha(float alpha, float cutoff) {
    return saturate(0.5 + (alpha - cutoff) / max(fwidth(alpha), 0.0001));
}

real UnpackHeightmap(real4 texel) { return texel.r; }
real4 PackHeightmap(real height) { return real4(height, 0, 0, 0); }
