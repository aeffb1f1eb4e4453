// Exact mode: the CPU renderer's rules (docs/numerics.md), in HLSL. These files are rewritten like
// any other code, so a / or a dot() here is the exact one too. Their constants are not hidden.
#include "machinery.hlsl"

#include "exact_division.hlsl"
#include "exact_math.hlsl"
#include "exact_quad.hlsl"
#include "exact_sampler.hlsl"
#include "exact_setup.hlsl"
#include "exact_pixel.hlsl"
