// One-line changes to the bundled shaders' HLSL: signs, constants and swapped operands, many of
// them slight.
#pragma once

#include <array>

namespace plumbline::test {

struct Mutation {
    const char* scene;  ///< In tests/references.
    const char* file;
    const char* from;
    const char* to;
    bool corrected = false;
};

// clang-format off
inline constexpr auto kMutations = std::to_array<Mutation>({
    {"unlit", "unlit.shader", "* _BaseColor;", "* _BaseColor * 0.96;"},
    {"unlit", "unlit.shader", "_MainTex, input.uv)", "_MainTex, input.uv + 0.002)"},
    {"multi_uv", "multi_uv.shader", "float4(input.uv2, input.uv3)", "float4(input.uv3, input.uv2)"},
    {"multi_uv", "multi_uv.shader", "(1.0, 1.0, 1.0), detail", "(1.0, 0.9, 1.0), detail"},
    {"bump", "bump.shader", "(ahead - behind)", "(behind - ahead)"},
    {"bump", "bump.shader", "_TexelSize.x * 0.5", "_TexelSize.x * 0.55"},
    {"bump", "bump.shader", "alongV.z, 1.0)", "alongV.z, 1.1)", true},
    {"normal_map", "diffuse_bump.hlsl", "(albedo) + diffuse", "(albedo) + diffuse * 1.05"},
    {"normal_map", "tangent_light.hlsl", "frame.bitangentWS", "-frame.bitangentWS"},
    {"parallax_simple", "parallax_simple.shader", "uv - view.xy", "uv + view.xy"},
    {"parallax_simple", "parallax.hlsl", "pow(ndoth, _Gloss)", "pow(ndoth, _Gloss * 0.9)"},
    {"parallax_offset_limit", "parallax_offset_limit.shader", "view.xy *", "view.yx *"},
    {"parallax_offset_limit", "parallax.hlsl", "hit.x > 1.0", "hit.x > 0.97"},
    {"parallax_steep", "parallax_march.hlsl", "lerp(_MaxLayerNum, _MinLayerNum", "lerp(_MinLayerNum, _MaxLayerNum"},
    {"parallax_steep", "parallax_march.hlsl", "layer.depth = 0.0", "layer.depth = 0.01"},
    {"parallax_relief", "parallax_relief.shader", "DepthAt(hit.xy) > hit.z", "DepthAt(hit.xy) < hit.z"},
    {"parallax_relief", "parallax_relief.shader", "search < 5", "search < 4"},
    {"parallax_occlusion", "parallax_occlusion.shader", "after / (after - before)", "before / (before - after)"},
    {"parallax_occlusion", "parallax_occlusion.shader", "layer.depth - stepDepth", "layer.depth - 2.0 * stepDepth"},
    {"parallax_shadow", "parallax_shadow_ray.hlsl", "lerp(30.0, 15.0", "lerp(30.0, 16.0"},
    {"parallax_shadow", "parallax.hlsl", "ndotl * 0.8 + 0.2", "ndotl * 0.8 + 0.25"},
    {"parallax_soft_shadow", "parallax_soft_shadow.shader", "1.0 - iteration / ray.layers", "1.0 + iteration / ray.layers"},
    {"parallax_soft_shadow", "parallax_self_shadow.hlsl", "4.0 * _Shadow", "3.0 * _Shadow"},
    {"stylized_rock", "stylized_rock.shader", "ratio * ratio * 1.5", "ratio * ratio * 1.2"},
    {"stylized_rock", "stylized_rock.shader", "view.z + _LayerBias", "view.z - _LayerBias"},
    {"stylized_rock", "stylized_rock.shader", "float2(ndotl * 0.5 + 0.5", "float2(ndotl * 0.5 + 0.51", true},
    {"pom_depth", "pom_depth.shader", "uv -= stepUV", "uv += stepUV"},
    {"pom_depth", "pom_depth.shader", "- rayDepth + stepDepth", "+ stepDepth - rayDepth"},
    {"pom_depth", "pom_depth.shader", "return 1.0 - SAMPLE", "return 0.99 - SAMPLE"},
    {"pom_depth_intersect", "relief_depth.hlsl", "0.0 : found.z / z", "0.0 : 1.05 * found.z / z"},
    {"rcsm_depth", "rcsm_depth.shader", "search < 5", "search < 2"},
    {"rcsm_depth", "relief_depth.hlsl", "edge1 * uv2.y - edge2 * uv1.y", "edge2 * uv1.y - edge1 * uv2.y", true},
    {"triplanar", "triplanar.shader", "AlbedoAt(P.zy)", "AlbedoAt(P.yz)"},
    {"triplanar", "triplanar.shader", "w.z + 1e-6", "w.z + 1e-5"},
    {"triplanar", "planar.hlsl", "weightedSum + N", "weightedSum + 1.2 * N"},
    {"biplanar", "biplanar.shader", "_Blend / 8.0", "_Blend / 6.0"},
    {"biplanar", "biplanar.shader", "ddx(P)", "ddx(P) * 1.5"},
    {"terrain_array", "terrain_array.shader", "Layer(uv, 2.0)", "Layer(uv, 1.0)"},
    {"terrain_array", "terrain_array.shader", "Attenuation + 0.2", "Attenuation + 0.23"},
    {"stochastic", "stochastic.shader", "smoothstep(0.25, 0.75", "smoothstep(0.25, 0.8"},
    {"stochastic", "stochastic.shader", "33.33", "33.34"},
    {"stochastic_cheap", "stochastic_cheap.shader", "127.1", "127.2"},
    {"stochastic_cheap", "stochastic_cheap.shader", "smoothstep(0.2, 0.8", "smoothstep(0.25, 0.8", true},
    {"card", "card.shader", "uv + offset", "uv - offset"},
    {"card", "card.shader", "(wave * wave) * 0.5", "(wave * wave) * 0.6"},
    {"card_back", "card.shader", "10.0 * 3.14", "10.0 * 3.14159"},
    {"card_back", "card.shader", "pow(nh, 300.0)", "pow(nh, 280.0)"},
    {"card_back", "card.shader", "uv.y * 5.5", "uv.y * 5.4"},
});
// clang-format on

}  // namespace plumbline::test
