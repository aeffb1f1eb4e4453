// Terms that the Standard BRDFs once had, and that shaders still call.
#include "UnityStandardBRDF.cginc"
#ifndef PLUMBLINE_DEPRECATED_INCLUDED
#define PLUMBLINE_DEPRECATED_INCLUDED

half DotClamped(half3 a, half3 b) { return max(dot(a, b), 0); }
half LambertTerm(half3 normal, half3 lightDir) { return DotClamped(normal, lightDir); }
half BlinnTerm(half3 normal, half3 halfway) { return DotClamped(normal, halfway); }
half RoughnessToSpecPower(half perceptual) { return PerceptualRoughnessToSpecPower(perceptual); }
half3 DecodeHDR_NoLinearSupportInSM2(half4 texel, half4 decoding) {
    return DecodeHDR(texel, decoding);
}

half RDFBlinnPhongNormalizedTerm(half NoH, half power) {
    return pow(NoH, power) * ((power + 2) / (8 * UNITY_PI));
}

// Each is named after its author.

half3 LazarovFresnelTerm(half3 f0, half roughness, half cosine) {
    return f0 + (1 - f0) * (Pow5(1 - cosine) / (4 - 3 * roughness));
}

half3 SebLagardeFresnelTerm(half3 f0, half roughness, half cosine) {
    return f0 + (max(f0, roughness) - f0) * Pow5(1 - cosine);
}

half CookTorranceVisibilityTerm(half NoL, half NoV, half NoH, half VoH) {
    return min(2 * NoH * min(NoV, NoL) / (VoH + 1e-5), 1) / (NoL * NoV + 1e-4);
}

half KelemenVisibilityTerm(half LoH) { return 1 / (LoH * LoH); }

half ModifiedKelemenVisibilityTerm(half LoH, half perceptual) {
    half k = PerceptualRoughnessToRoughness(perceptual) * sqrt(2 / UNITY_PI);
    return KelemenVisibilityTerm(LoH * (1 - k) + k);
}

half SmithGGXVisibilityTerm(half NoL, half NoV, half perceptual) {
    return SmithVisibilityTerm(NoL, NoV, PerceptualRoughnessToRoughness(perceptual) / 2);
}

half ImplicitVisibilityTerm() { return 1; }

#if defined(UNITY_COLORSPACE_GAMMA)
#define PLUMBLINE_GAMMA_CONSTANT(x) ((x) * (x))
#else
#define PLUMBLINE_GAMMA_CONSTANT(x) (x)
#endif
#define unity_LightGammaCorrectionConsts_PIDiv4 PLUMBLINE_GAMMA_CONSTANT(UNITY_PI / 4)
#define unity_LightGammaCorrectionConsts_HalfDivPI PLUMBLINE_GAMMA_CONSTANT(0.5 / UNITY_PI)
#define unity_LightGammaCorrectionConsts_8 PLUMBLINE_GAMMA_CONSTANT(8)
#define unity_LightGammaCorrectionConsts_SqrtHalfPI PLUMBLINE_GAMMA_CONSTANT(0.79788)

#endif
