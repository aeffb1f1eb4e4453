// A scene has no LOD groups, so no object is fading.
#ifndef UNIVERSAL_PIPELINE_LODCROSSFADE_INCLUDED
#define UNIVERSAL_PIPELINE_LODCROSSFADE_INCLUDED

void LODFadeCrossFade(float4 positionCS) {}

#endif
