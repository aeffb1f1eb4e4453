// Small fragment functions, each with the value that URP 14's source gives it. The CPU's tests and
// the device's run the same list.
#pragma once

#include <functional>

#include "plumbline/base/files.h"
#include "plumbline/scene/mesh_shapes.h"
#include "support/catch.h"
#include "support/helpers.h"
#include "support/rendering.h"

namespace plumbline::test::urp_cases {

/// A floor seen from 3 above, through 15 x 15 pixels. A plate out of the picture shades its middle.
struct Case {
    const char* name;
    const char* fragment;  ///< The body. `ws` is the world position, and `i` holds the varyings.
    Vec4 expected;
    const char* beforeIncludes = "";
    std::function<void(Scene&)> change = [](Scene&) {};
    Pixel pixel = {7, 7};
    const char* properties = "";
    const char* afterIncludes = "";
    const char* casterTest = nullptr;  ///< If given, the plate casts only where this is true.
};

inline constexpr Pixel kLitPixel = {13, 7};

inline std::string passOf(const Case& test, const char* lightMode, const std::string& fragment) {
    return std::string("Pass { Tags { \"LightMode\" = \"") + lightMode + "\" }\nHLSLPROGRAM\n" +
           test.beforeIncludes + R"(
#pragma vertex vert
#pragma fragment frag
#pragma multi_compile _ _MAIN_LIGHT_SHADOWS _MAIN_LIGHT_SHADOWS_CASCADE
#pragma multi_compile _ _SHADOWS_SOFT
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/Lighting.hlsl"
#include "Packages/com.unity.render-pipelines.universal/ShaderLibrary/SurfaceInput.hlsl"
)" + test.afterIncludes +
           R"(
struct V {
    float4 cs : SV_POSITION;
    float3 ws : TEXCOORD0;
    float4 color : COLOR;
    float4 screen : TEXCOORD1;
    DECLARE_LIGHTMAP_OR_SH(lightMapUV, probe, 2);
};
V vert(float3 position : POSITION, float4 color : COLOR) {
    VertexPositionInputs at = GetVertexPositionInputs(position);
    V o = {at.positionCS, at.positionWS, color, at.positionNDC, (float3)9};
    OUTPUT_LIGHTMAP_UV(position.xy, unity_LightmapST, o.lightMapUV);
    OUTPUT_SH(float3(0, 1, 0), o.probe);
    return o;
}
float4 frag(V i) : SV_Target {
    float3 ws = i.ws;
)" + fragment +
           "\n}\nENDHLSL\n}\n";
}

inline Scene sceneOf(const Case& test, const TempDir& folder) {
    std::string text = std::string("Shader \"Case\" {\nProperties { ") + test.properties +
                       " }\nSubShader {\n" + passOf(test, "UniversalForward", test.fragment);
    if (test.casterTest != nullptr) {
        text += passOf(test, "ShadowCaster",
                       std::string("if (!(") + test.casterTest + ")) discard; return 0;");
    }
    const std::string file = toUtf8(folder.write("case.shader", text + "} }\n"));

    Scene scene;
    scene.width = scene.height = 15;
    scene.background = {-1, -1, -1, -1};
    scene.camera.position = {0, 3, 0};
    scene.camera.rotation = {90, 0, 0};
    scene.light.direction = {1, -1, 0};
    scene.light.shadows = Shadows::Hard;
    scene.light.shadowResolution = 64;
    Object& floor = addObject(scene, quadMesh(), {file});
    floor.rotation = {90, 0, 0};
    floor.scale = {6, 6, 6};
    Object& plate = addObject(scene, quadMesh(), {test.casterTest != nullptr ? file : "triplanar"});
    plate.position = {-2, 2, 0};
    plate.rotation = {90, 0, 0};
    plate.scale = {1.5, 1.5, 1};
    test.change(scene);
    return scene;
}

inline void checkPixel(const Case& test, const Frame& frame) {
    const Vec4 color = frame.colorAt(test.pixel.x, test.pixel.y);
    CAPTURE(color, test.expected);
    for (int c = 0; c < 4; ++c) CHECK(color[c] == Approx(test.expected[c]).margin(0.002));
}

inline constexpr const char* kShadow =
    "return GetMainLight(TransformWorldToShadowCoord(ws)).shadowAttenuation;";

inline constexpr const char* kShadowMacros = R"(
    float4 r = float4(0, 0, 0, _MainLightShadowParams.y);
#if defined(REQUIRES_WORLD_SPACE_POS_INTERPOLATOR)
    r.x = 1;
#endif
#if defined(REQUIRES_VERTEX_SHADOW_COORD_INTERPOLATOR)
    r.y = 1;
#endif
#if defined(MAIN_LIGHT_CALCULATE_SHADOWS)
    r.z = 1;
#endif
    return r;)";

inline constexpr const char* kLikeLit = R"(
    InputData d = (InputData)0;
#if defined(REQUIRES_WORLD_SPACE_POS_INTERPOLATOR)
    d.positionWS = ws;
#endif
    d.shadowCoord = TransformWorldToShadowCoord(d.positionWS);
    d.shadowMask = SAMPLE_SHADOWMASK(i.lightMapUV);
    d.bakedGI = SAMPLE_GI(i.lightMapUV, i.probe, d.normalWS) + VertexLighting(ws, d.normalWS);
    return float4(d.bakedGI, GetMainLight(d.shadowCoord, ws, d.shadowMask).shadowAttenuation);)";

inline constexpr const char* kPlatformMacros = R"(
    float4 r = 0;
#ifdef UNITY_COLORSPACE_GAMMA
    r.x = UNITY_COLORSPACE_GAMMA;
#endif
#if UNITY_UV_STARTS_AT_TOP && UNITY_REVERSED_Z
    r.y = 1;
#endif
    return r;)";

inline constexpr const char* kScreenUV =
    "return float4(i.screen.xy / i.screen.w, GetNormalizedScreenSpaceUV(i.cs.xy));";

inline void inGamma(Scene& scene) { scene.colorSpace = ColorSpace::Gamma; }
inline void softly(Scene& scene) { scene.light.shadows = Shadows::Soft; }
inline void unshadowed(Scene& scene) { scene.light.shadows = Shadows::None; }

inline std::vector<Case> shadowCases() {
    const Vec4 lit = {1, 1, 1, 1};
    return {
        {"the plate's shadow", kShadow, {}},
        {"soft shadows' macros", kShadowMacros, {1, 1, 1, 2}, "", softly},
        {"no shadows' macros", kShadowMacros, {1, 0, 0, 0}, "", unshadowed},
        {"cascades' macros",
         kShadowMacros,
         {1, 0, 1, 0},
         "#define _MAIN_LIGHT_SHADOWS_CASCADE",
         unshadowed},
        {"macros without receiving", kShadowMacros, {1, 0, 0, 0}, "#define _RECEIVE_SHADOWS_OFF"},
        {.name = "receiving turned off by its toggle",
         .fragment = kShadow,
         .expected = lit,
         .beforeIncludes = "#pragma shader_feature_local _RECEIVE_SHADOWS_OFF",
         .properties = R"([ToggleOff(_RECEIVE_SHADOWS_OFF)] _Receive ("", Float) = 0)"},
        {"keywords forced on without a map", kShadow, lit,
         "#define _MAIN_LIGHT_SHADOWS\n#define _SHADOWS_SOFT", unshadowed},
        {"code modelled on Lit",
         kLikeLit,
         {1, 0, 1, 1},
         "",
         [](Scene& scene) {
             scene.ambient = {1, 0, 1};
         },
         kLitPixel},
        {"the shadow matrices are an array",
         R"(
            float4 own = mul(_MainLightWorldToShadow[0], float4(ws, 1));
            float4 unused = mul(_MainLightWorldToShadow[4 - (int)abs(ws.x)], float4(1, 2, 3, 4));
            return float4(distance(own.xyz, TransformWorldToShadowCoord(ws).xyz),
                          MainLightRealtimeShadow(own), unused.yz);)",
         {0, 0, 0, 3}},
        // (3^2 - 0.64 * 3.2^2) / (0.36 * 3.2^2)
        {"the fade ends at the far plane",
         "return GetMainLightShadowFade(ws);",
         {0.6636f, 0.6636f, 0.6636f, 0.6636f},
         "",
         [](Scene& scene) { scene.camera.farPlane = 3.2; }},
        {"a shadow distance short of the near plane",
         kShadowMacros,
         {1, 0, 0, 0},
         "",
         [](Scene& scene) {
             scene.camera.nearPlane = 2;
             scene.light.shadowDistance = 1;
         }},
        {.name = "a caster sees the camera's uniforms",
         .fragment = kShadow,
         .expected = {},
         .casterTest = "all(_WorldSpaceCameraPos == float3(0, 3, 0)) && IsPerspectiveProjection() "
                       "&& _ScreenParams.x == 15 && _ProjectionParams.z == 1000 && "
                       "_ZBufferParams.w == 0.001"},
        {.name = "a caster sees the light's matrices",
         .fragment = kShadow,
         .expected = {},
         .casterTest = "UNITY_MATRIX_P[3][3] == 1 && GetViewForwardDir().x > 0.7"},
        {.name = "a caster that discards casts nothing",
         .fragment = kShadow,
         .expected = lit,
         .casterTest = "_WorldSpaceCameraPos.y != 3"},
    };
}

inline std::vector<Case> uniformCases() {
    const auto orthographic = [](double nearPlane, double farPlane) {
        return [=](Scene& scene) {
            scene.camera.position[1] = nearPlane + 1;
            scene.camera.orthographicSize = 1;
            scene.camera.nearPlane = nearPlane;
            scene.camera.farPlane = farPlane;
        };
    };
    const char* grays = "return float4(tex2D(_A, 0).ra, tex2D(_B, 0).g, tex2D(_C, 0).b);";
    const char* grayProperties = R"(_A ("", 2D) = "gray" {} _B ("", 2D) = "" {}
                                    _C ("", 2D) = "grey" {})";
    const Vec4 screenUV = {2.5f / 15, 11.5f / 15, 2.5f / 15, 11.5f / 15};
    return {
        {"a linear scene's macros", kPlatformMacros, {0, 1, 0, 0}},
        {"a gamma scene's macros", kPlatformMacros, {1, 1, 0, 0}, "", inGamma},
        {"near at 0", "return _ZBufferParams;", {-1, 1, -0.1f, 0.1f}, "", orthographic(0, 10)},
        {"near at 2", "return _ZBufferParams;", {4, 1, 0.4f, 0.1f}, "", orthographic(2, 10)},
        {"gray is sRGB",
         grays,
         {0.214f, 0.5f, 0.214f, 0.214f},
         "",
         unshadowed,
         {},
         grayProperties,
         "sampler2D _A, _B, _C;"},
        {"gray in a gamma scene",
         grays,
         {0.5f, 0.5f, 0.5f, 0.5f},
         "",
         inGamma,
         {},
         grayProperties,
         "sampler2D _A, _B, _C;"},
        {"linearGrey is not sRGB",
         grays,
         {0.5f, 0.5f, 0.5f, 0.214f},
         "",
         unshadowed,
         {},
         R"(_A ("", 2D) = "linearGrey" {} _B ("", 2D) = "linearGray" {} _C ("", 2D) = "gray" {})",
         "sampler2D _A, _B, _C;"},
        {"a colour above 1",
         "return _Tint;",
         {4.5948f, 21.1121f, 0.214f, 2},
         "",
         unshadowed,
         {},
         R"(_Tint ("", Color) = (2, 4, 0.5, 2))",
         "float4 _Tint;"},
        {"screen UVs on the back buffer", kScreenUV, screenUV, "", unshadowed, {2, 3}},
        {"screen UVs on a texture",
         kScreenUV,
         screenUV,
         "",
         [](Scene& scene) { scene.target = RenderTarget::Texture; },
         {2, 3}},
        {"a mesh without colours is white", "return i.color;", {1, 1, 1, 1}},
        // Pixel 13 is 0.8 tan(30) * 3 = 1.3856 right of the middle, on a floor 6 wide.
        {"vertex colours are blended and not decoded",
         "return i.color;",
         {0.2691f, 0.7309f, 0.5f, 0.25f},
         "",
         [](Scene& scene) {
             Mesh mesh = quadMesh();
             for (const Vec3& p : mesh.positions) {
                 mesh.colors.push_back({0.5f - p[0], 0.5f + p[0], 0.5f, 0.25f});
             }
             scene.objects[0].mesh = std::make_shared<const Mesh>(mesh);
         },
         kLitPixel},
    };
}

inline std::vector<Case> functionCases() {
    const char* alphaTest = "#define _ALPHATEST_ON";
    const Vec4 dropped = {-1, -1, -1, -1};
    return {
        {"Direct3D's rules for NaN",
         R"(
            float nan = asfloat(0x7fc00000u + (uint)_Time.y), one = 1 + _Time.y;
            return float4(saturate(nan), max(nan, one) + max(one, nan),
                          min(nan, one) + min(one, nan), clamp(nan, one, 5));)",
         {0, 2, 2, 1}},
        {"AlphaDiscard without its keyword",
         "return AlphaDiscard(0.25, 0.5);",
         {0.25f, 0.25f, 0.25f, 0.25f}},
        {"AlphaDiscard keeps the cutoff",
         "return Alpha(0.5, 1, 0.5);",
         {0.5f, 0.5f, 0.5f, 0.5f},
         alphaTest},
        {"AlphaDiscard's offset raises the cutoff", "return AlphaDiscard(0.6, 0.5, 0.2);", dropped,
         alphaTest, inGamma},
        {"AlphaDiscard drops 0", "return AlphaDiscard(0, 0);", dropped, alphaTest, inGamma},
        // A rough dielectric at 45 degrees: (0.96 albedo + 0.04 / (6 * 0.8536)) * 0.7071 +
        // emission.
        {"UniversalFragmentPBR of eight arguments",
         R"(
            InputData d = (InputData)0;
            d.normalWS = d.viewDirectionWS = float3(0, 1, 0);
            return UniversalFragmentPBR(d, float3(1, 0.5, 0), 0, 0, 0, 1, float3(0, 0, 2), 0.3);)",
         {0.6843f, 0.3449f, 2.0055f, 0.3f},
         "",
         unshadowed},
        {"TransformWorldToTangent undoes TransformTangentToWorld",
         R"(
            float3x3 frame = float3x3(2, 1, 0, 0, -1, 1, 0.5, 0, 3);
            float3 v = TransformTangentToWorld(float3(1, 2, 2), frame);
            return float4(TransformWorldToTangent(v, frame, false),
                          TransformWorldToTangent(v, frame).x);)",
         {1, 2, 2, 1 / 3.0f}},
        {"directions go to tangent space and back",
         R"(
            float3x3 frame = float3x3(2, 1, 0, 0, -1, 1, 0.5, 0, 3);
            float3 v = TransformWorldToTangentDir(float3(1, 2, 2), frame);
            return float4(TransformTangentToWorldDir(v, frame), v.x);)",
         {1, 2, 2, 4}},
        {"view space",
         R"(
            return float4(TransformViewToWorld(float3(0, 1, -2)),
                          LinearEyeDepth(ws, UNITY_MATRIX_V));)",
         {0, 1, 1, 3}},
        {.name = "a global sampler that the shader declares too",
         .fragment = "return _BaseMap.Sample(sampler_PointClamp, 0);",
         .expected = {1, 0, 0, 0},
         .beforeIncludes =
             "SamplerState sampler_PointRepeat;\n#include "
             "\"Packages/com.unity.render-pipelines.core/ShaderLibrary/GlobalSamplers.hlsl\"",
         .properties = R"(_BaseMap ("", 2D) = "red" {})",
         .afterIncludes = "SAMPLER(sampler_PointClamp);"},
        {.name = "the global samplers",
         .fragment = R"(
            float2 uv = float2(1.125, 0);
            return float4(_BaseMap.SampleLevel(sampler_PointClamp, uv, 0).r,
                          _BaseMap.SampleLevel(sampler_PointRepeat, uv, 0).r,
                          _BaseMap.SampleLevel(sampler_LinearClamp, 0.5, 0).r,
                          _BaseMap.SampleLevel(sampler_LinearRepeat, uv, 0).r);)",
         .expected = {0.75f, 0.25f, 0.5f, 0.375f},
         .change =
             [](Scene& scene) {
                 scene.materials.at(scene.objects[0].materials[0]).properties["_BaseMap"] =
                     paintTexture(2, [](double u, double) { return grey(u); });
             },
         .properties = R"(_BaseMap ("", 2D) = "white" {})"},
    };
}

inline std::vector<Case> allCases() {
    std::vector<Case> all;
    for (const auto& group : {shadowCases(), uniformCases(), functionCases()}) {
        all.insert(all.end(), group.begin(), group.end());
    }
    return all;
}

}  // namespace plumbline::test::urp_cases
