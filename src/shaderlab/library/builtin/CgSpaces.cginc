// The part of UnityCG.cginc that goes between object, world, view, clip and screen space.
// As in Unity, a macro that takes no vertex reads one called `v`.

float4 UnityWorldToClipPos(float3 position) { return mul(UNITY_MATRIX_VP, float4(position, 1)); }
float4 UnityViewToClipPos(float3 position) { return mul(UNITY_MATRIX_P, float4(position, 1)); }
float3 UnityWorldToViewPos(float3 position) { return mul(UNITY_MATRIX_V, float4(position, 1)).xyz; }

float3 UnityObjectToViewPos(float3 position) {
    return mul(UNITY_MATRIX_V, mul(unity_ObjectToWorld, float4(position, 1))).xyz;
}
float3 UnityObjectToViewPos(float4 position) { return UnityObjectToViewPos(position.xyz); }

float2 TransformViewToProjection(float2 offset) { return mul((float2x2)UNITY_MATRIX_P, offset); }
float3 TransformViewToProjection(float3 offset) { return mul((float3x3)UNITY_MATRIX_P, offset); }

float3 UnityObjectToWorldDir(float3 direction) {
    return normalize(mul((float3x3)unity_ObjectToWorld, direction));
}

float3 UnityWorldToObjectDir(float3 direction) {
    return normalize(mul((float3x3)unity_WorldToObject, direction));
}

float3 UnityObjectToWorldNormal(float3 normal) {
#if defined(UNITY_ASSUME_UNIFORM_SCALING)
    return UnityObjectToWorldDir(normal);
#else
    return normalize(mul(normal, (float3x3)unity_WorldToObject));
#endif
}

#define SCALED_NORMAL v.normal
#define COMPUTE_VIEW_NORMAL normalize(mul((float3x3)UNITY_MATRIX_IT_MV, v.normal))
#define TANGENT_SPACE_ROTATION                                                             \
    float3 binormal = cross(normalize(v.normal), normalize(v.tangent.xyz)) * v.tangent.w; \
    float3x3 rotation = float3x3(v.tangent.xyz, binormal, v.normal)

// Towards the light and the camera. None of these is normalized.

float3 PlumblineTowardsLight(float3 light, float3 position) {
#if !defined(USING_LIGHT_MULTI_COMPILE)
    return light - position * _WorldSpaceLightPos0.w;
#elif defined(USING_DIRECTIONAL_LIGHT)
    return light;
#else
    return light - position;
#endif
}

float3 UnityWorldSpaceLightDir(float3 worldPos) {
    return PlumblineTowardsLight(_WorldSpaceLightPos0.xyz, worldPos);
}

float3 WorldSpaceLightDir(float4 vertex) {
    return UnityWorldSpaceLightDir(mul(unity_ObjectToWorld, vertex).xyz);
}

float3 ObjSpaceLightDir(float4 vertex) {
    return PlumblineTowardsLight(mul(unity_WorldToObject, _WorldSpaceLightPos0).xyz, vertex.xyz);
}

float3 UnityWorldSpaceViewDir(float3 worldPos) { return _WorldSpaceCameraPos - worldPos; }

float3 WorldSpaceViewDir(float4 vertex) {
    return UnityWorldSpaceViewDir(mul(unity_ObjectToWorld, vertex).xyz);
}

float3 ObjSpaceViewDir(float4 vertex) {
    return mul(unity_WorldToObject, float4(_WorldSpaceCameraPos, 1)).xyz - vertex.xyz;
}

// The screen. Divided by w, x and y run from 0 to 1.

float4 PlumblineScreenPos(float4 clipPos, float up) {
    return float4(clipPos.xy * 0.5 * float2(1, up) + clipPos.w * 0.5, clipPos.zw);
}

#define V2F_SCREEN_TYPE float4
float4 ComputeScreenPos(float4 clipPos) { return PlumblineScreenPos(clipPos, _ProjectionParams.x); }
float4 ComputeNonStereoScreenPos(float4 clipPos) { return ComputeScreenPos(clipPos); }
float4 ComputeGrabScreenPos(float4 clipPos) { return PlumblineScreenPos(clipPos, -1); }

float4 UnityPixelSnap(float4 clipPos) {
    float2 halfScreen = _ScreenParams.xy * 0.5;
    return float4(round(clipPos.xy / clipPos.w * halfScreen) / halfScreen * clipPos.w, clipPos.zw);
}

float2 UnityStereoScreenSpaceUVAdjust(float2 uv, float4 st) { return uv * st.xy + st.zw; }
float4 UnityStereoScreenSpaceUVAdjust(float4 uvs, float4 st) { return uvs * st.xyxy + st.zwzw; }
#define UnityStereoScreenSpaceUVAdjustInternal UnityStereoScreenSpaceUVAdjust
#define UnityStereoTransformScreenSpaceTex(uv) uv
#define TransformStereoScreenSpaceTex(uv, w) uv
#define UnityStereoClamp(uv, st) uv

// Depth.

float Linear01Depth(float depth) { return 1 / (_ZBufferParams.x * depth + _ZBufferParams.y); }
float LinearEyeDepth(float depth) { return 1 / (_ZBufferParams.z * depth + _ZBufferParams.w); }

#define DECODE_EYEDEPTH(depth) LinearEyeDepth(depth)
#define COMPUTE_EYEDEPTH(to) to = -UnityObjectToViewPos(v.vertex).z
#define COMPUTE_DEPTH_01 -(UnityObjectToViewPos(v.vertex).z * _ProjectionParams.w)
#define UNITY_TRANSFER_DEPTH(to)
#define UNITY_OUTPUT_DEPTH(from) return 0
