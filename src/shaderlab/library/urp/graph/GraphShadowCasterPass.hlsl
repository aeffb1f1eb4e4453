// A graph's passes that draw only depth.
#pragma once
#include "GraphVaryings.hlsl"

PackedVaryings vert(Attributes input) { return PackVaryings(BuildVaryings(input)); }

half4 frag(PackedVaryings packed) : SV_Target {
    PlumblineGraphAlpha(BuildSurfaceDescription(UnpackVaryings(packed)));
    return 0;
}
