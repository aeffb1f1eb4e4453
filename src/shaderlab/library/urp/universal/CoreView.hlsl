// The part of URP's Core.hlsl that is about vertices, the camera and the screen.
#pragma once

// Shaders define their own ComputeScreenPos unless they find this guard.
#define UNITY_SHADER_VARIABLES_FUNCTIONS_DEPRECATED_INCLUDED

// v runs up the picture, whichever way up the target is drawn.
float4 ComputeScreenPos(float4 positionCS) {
    float2 upright = float2(positionCS.x, positionCS.y * _ProjectionParams.x);
    return float4(upright * 0.5 + positionCS.w * 0.5, positionCS.zw);
}

VertexPositionInputs GetVertexPositionInputs(float3 positionOS) {
    VertexPositionInputs result;
    result.positionWS = TransformObjectToWorld(positionOS);
    result.positionVS = TransformWorldToView(result.positionWS);
    result.positionCS = TransformWorldToHClip(result.positionWS);
    result.positionNDC = ComputeScreenPos(result.positionCS);
    return result;
}

VertexNormalInputs GetVertexNormalInputs(float3 normalOS) {
    VertexNormalInputs result = {real3(1, 0, 0), real3(0, 1, 0),
                                 TransformObjectToWorldNormal(normalOS)};
    return result;
}

VertexNormalInputs GetVertexNormalInputs(float3 normalOS, float4 tangentOS) {
    VertexNormalInputs result;
    result.normalWS = TransformObjectToWorldNormal(normalOS);
    result.tangentWS = TransformObjectToWorldDir(tangentOS.xyz);
    result.bitangentWS =
        cross(result.normalWS, result.tangentWS) * (tangentOS.w * GetOddNegativeScale());
    return result;
}

bool IsPerspectiveProjection() { return unity_OrthoParams.w == 0; }
float3 GetCameraPositionWS() { return _WorldSpaceCameraPos; }
float3 GetCurrentViewPosition() { return _WorldSpaceCameraPos; }
float3 GetViewForwardDir() { return -UNITY_MATRIX_V[2].xyz; }

float3 GetWorldSpaceViewDir(float3 positionWS) {
    return IsPerspectiveProjection() ? _WorldSpaceCameraPos - positionWS : UNITY_MATRIX_V[2].xyz;
}

half3 GetWorldSpaceNormalizeViewDir(float3 positionWS) {
    return IsPerspectiveProjection() ? normalize(_WorldSpaceCameraPos - positionWS)
                                     : UNITY_MATRIX_V[2].xyz;
}

half3 GetObjectSpaceNormalizeViewDir(float3 positionOS) {
    return IsPerspectiveProjection()
               ? normalize(TransformWorldToObject(_WorldSpaceCameraPos) - positionOS)
               : TransformWorldToObjectNormal(UNITY_MATRIX_V[2].xyz);
}

void GetLeftHandedViewSpaceMatrices(out float4x4 view, out float4x4 projection) {
    const float4x4 mirror = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -1, 0}, {0, 0, 0, 1}};
    view = mul(mirror, UNITY_MATRIX_V);
    projection = mul(UNITY_MATRIX_P, mirror);
}

// For an orthographic camera, whose depth is linear.
float LinearDepthToEyeDepth(float depth) {
    return lerp(_ProjectionParams.z, _ProjectionParams.y, depth);
}

float4 GetScaledScreenParams() { return _ScaledScreenParams; }

// From rows as they are drawn, to rows counted from the bottom of the picture.
void TransformScreenUV(inout float2 place, float height) {
    place.y = _ProjectionParams.x < 0 ? place.y : height - place.y;
}

void TransformScreenUV(inout float2 pixel) { TransformScreenUV(pixel, _ScreenParams.y); }
void TransformNormalizedScreenUV(inout float2 uv) { TransformScreenUV(uv, 1.0); }

float2 GetNormalizedScreenSpaceUV(float2 pixel) {
    TransformScreenUV(pixel);
    return pixel / _ScreenParams.xy;
}

float2 GetNormalizedScreenSpaceUV(float4 pixel) { return GetNormalizedScreenSpaceUV(pixel.xy); }
