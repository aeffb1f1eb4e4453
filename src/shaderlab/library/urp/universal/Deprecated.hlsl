// Names that URP has dropped.
#ifndef UNIVERSAL_DEPRECATED_INCLUDED
#define UNIVERSAL_DEPRECATED_INCLUDED

#define kDieletricSpec kDielectricSpec
#define DirectBDRF DirectBRDF
#define SCREENSPACE_TEXTURE TEXTURE2D
#define SCREENSPACE_TEXTURE_HALF TEXTURE2D
#define SCREENSPACE_TEXTURE_FLOAT TEXTURE2D
#define LightweightFragmentPBR UniversalFragmentPBR
#define LightweightFragmentBlinnPhong UniversalFragmentBlinnPhong

#endif
