// The pass of an unlit graph, which has no fog.
#pragma once
#include "GraphVaryings.hlsl"

PackedVaryings vert(Attributes input) { return PackVaryings(BuildVaryings(input)); }

half4 frag(PackedVaryings packed) : SV_Target {
    SurfaceDescription graph = BuildSurfaceDescription(UnpackVaryings(packed));
    half alpha = PlumblineGraphAlpha(graph);
    half3 color = AlphaModulate(graph.PLUMBLINE_SLOT(BaseColor, Color), alpha);
    return half4(AlphaPremultiply(color, alpha), PlumblineGraphOutputAlpha(alpha));
}
