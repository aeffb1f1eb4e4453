// The fix that D27 and D29 share: every sample takes the gradients of the UV that the shader
// started from. As published, SAMPLE_HELD is a plain sample.
#ifndef PLUMBLINE_HELD_GRADIENTS_INCLUDED
#define PLUMBLINE_HELD_GRADIENTS_INCLUDED

#if defined(PLUMBLINE_CORRECTED)

static float2 heldDdx;
static float2 heldDdy;

void HoldGradientsOf(float2 uv) {
    heldDdx = ddx(uv);
    heldDdy = ddy(uv);
}

#define SAMPLE_HELD(name, state, uv) SAMPLE_TEXTURE2D_GRAD(name, state, uv, heldDdx, heldDdy)

#else

void HoldGradientsOf(float2 uv) {}

#define SAMPLE_HELD(name, state, uv) SAMPLE_TEXTURE2D(name, state, uv)

#endif

#endif
