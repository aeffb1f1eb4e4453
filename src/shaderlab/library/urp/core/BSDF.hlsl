// Terms of microfacet models. NoL is the cosine between the normal and the light, and so on with
// the view V, the half vector H, the tangent T and the bitangent B.
#ifndef UNITY_BSDF_INCLUDED
#define UNITY_BSDF_INCLUDED
#include "Color.hlsl"

struct CBSDF {
    float3 diffR, specR, diffT, specT;
};

// Fresnel: Christophe Schlick, "An Inexpensive BRDF Model for Physically-based Rendering", 1994.

#define PLUMBLINE_SCHLICK(T)                                                                     \
    T F_Schlick(T f0, real f90, real cosine) {                                                   \
        return lerp(f0, f90, Pow4(1.0 - cosine) * (1.0 - cosine));                               \
    }                                                                                            \
    T F_Schlick(T f0, real cosine) { return F_Schlick(f0, 1.0, cosine); }                        \
    T F_Transm_Schlick(T f0, real f90, real cosine) { return 1.0 - F_Schlick(f0, f90, cosine); } \
    T F_Transm_Schlick(T f0, real cosine) { return 1.0 - F_Schlick(f0, cosine); }
PLUMBLINE_SCHLICK(real)
PLUMBLINE_SCHLICK(real3)

// Fresnel's own equations, for unpolarised light.
real F_FresnelDielectric(real ior, real cosine) {
    real g2 = Sq(ior) + Sq(cosine) - 1.0;
    real g = sqrt(g2);
    real perpendicular = (cosine - g) / (cosine + g);
    real parallel = (Sq(ior) * cosine - g) / (Sq(ior) * cosine + g);
    return g2 < 0 ? 1.0 : saturate(0.5 * (Sq(perpendicular) + Sq(parallel)));
}

TEMPLATE_2_REAL(IorToFresnel0, inside, outside, return Sq((inside - outside) / (inside + outside)))
real IorToFresnel0(real ior) { return IorToFresnel0(ior, 1.0); }
TEMPLATE_1_REAL(Fresnel0ToIor, f0, return (1.0 + sqrt(f0)) / (1.0 - sqrt(f0)))

// Unity's fits of the reflectance that a surface has under a coat whose index is 1.5.
TEMPLATE_1_REAL(ConvertF0ForAirInterfaceToF0ForClearCoat15, f0,
                return saturate(((0.978946 - 0.283835 * f0) * f0 + 0.326846) * f0 - 0.0256868))
TEMPLATE_1_REAL(ConvertF0ForAirInterfaceToF0ForClearCoat15Fast, f0,
                return saturate((0.526868 * f0 + 0.529324) * f0 - 0.0482256))

// GGX: Bruce Walter and others, "Microfacet Models for Refraction through Rough Surfaces", 2007.

real D_GGXNoPI(real NoH, real roughness) {
    return SafeDiv(Sq(roughness), Sq(1.0 + NoH * (NoH * Sq(roughness) - NoH)));
}

real D_GGX(real NoH, real roughness) { return D_GGXNoPI(NoH, roughness) * INV_PI; }

real D_GGXAnisoNoPI(real ToH, real BoH, real NoH, real roughnessT, real roughnessB) {
    real area = roughnessT * roughnessB;
    return SafeDiv(area * area * area,
                   Sq(Length2(real3(ToH * roughnessB, BoH * roughnessT, NoH * area))));
}

real D_GGXAniso(real ToH, real BoH, real NoH, real roughnessT, real roughnessB) {
    return D_GGXAnisoNoPI(ToH, BoH, NoH, roughnessT, roughnessB) * INV_PI;
}

// Masking: Eric Heitz, "Understanding the Masking-Shadowing Function in Microfacet-Based BRDFs",
// 2014. A "part of lambda" is the length of a direction once the surface is stretched to
// roughness 1.

real GetSmithJointGGXPartLambdaV(real NoV, real roughness) {
    return sqrt(lerp(Sq(NoV), 1.0, Sq(roughness)));
}

real GetSmithJointGGXAnisoPartLambdaV(real ToV, real BoV, real NoV, real roughnessT,
                                      real roughnessB) {
    return length(real3(ToV * roughnessT, BoV * roughnessB, NoV));
}

real G_MaskingSmithGGX(real NoV, real roughness) {
    return 2.0 * NoV / (NoV + GetSmithJointGGXPartLambdaV(NoV, roughness));
}

real V_SmithJointGGX(real NoL, real NoV, real roughness, real viewPart) {
    return 0.5 / max(NoL * viewPart + NoV * GetSmithJointGGXPartLambdaV(NoL, roughness), REAL_MIN);
}

real V_SmithJointGGX(real NoL, real NoV, real roughness) {
    return V_SmithJointGGX(NoL, NoV, roughness, GetSmithJointGGXPartLambdaV(NoV, roughness));
}

real V_SmithJointGGXApprox(real NoL, real NoV, real roughness) {
    return 0.5 / lerp(2.0 * NoL * NoV, NoL + NoV, roughness);
}

real V_SmithJointGGXAniso(real ToV, real BoV, real NoV, real ToL, real BoL, real NoL,
                          real roughnessT, real roughnessB) {
    return 0.5 / (NoL * GetSmithJointGGXAnisoPartLambdaV(ToV, BoV, NoV, roughnessT, roughnessB) +
                  NoV * GetSmithJointGGXAnisoPartLambdaV(ToL, BoL, NoL, roughnessT, roughnessB));
}

real DV_SmithJointGGX(real NoH, real NoL, real NoV, real roughness, real viewPart) {
    return D_GGX(NoH, roughness) * V_SmithJointGGX(NoL, NoV, roughness, viewPart);
}

real DV_SmithJointGGX(real NoH, real NoL, real NoV, real roughness) {
    return D_GGX(NoH, roughness) * V_SmithJointGGX(NoL, NoV, roughness);
}

real DV_SmithJointGGXAniso(real ToH, real BoH, real NoH, real NoV, real ToL, real BoL, real NoL,
                           real roughnessT, real roughnessB, real viewPart) {
    real lightPart = GetSmithJointGGXAnisoPartLambdaV(ToL, BoL, NoL, roughnessT, roughnessB);
    return D_GGXAniso(ToH, BoH, NoH, roughnessT, roughnessB) * 0.5 /
           max(NoL * viewPart + NoV * lightPart, REAL_MIN);
}

real DV_SmithJointGGXAniso(real ToH, real BoH, real NoH, real ToV, real BoV, real NoV, real ToL,
                           real BoL, real NoL, real roughnessT, real roughnessB) {
    real viewPart = GetSmithJointGGXAnisoPartLambdaV(ToV, BoV, NoV, roughnessT, roughnessB);
    return DV_SmithJointGGXAniso(ToH, BoH, NoH, NoV, ToL, BoL, NoL, roughnessT, roughnessB,
                                 viewPart);
}

real G_CookTorrance(real NoH, real NoV, real NoL, real HoV) {
    return min(2.0 * NoH * min(NoV, NoL) / HoV, 1.0);
}

// Diffuse

real LambertNoPI() { return 1.0; }
real Lambert() { return INV_PI; }

// Brent Burley, "Physically Based Shading at Disney", 2012, scaled to conserve energy.
real DisneyDiffuseNoPI(real NoV, real NoL, real LoV, real perceptualRoughness) {
    real grazing = 0.5 + perceptualRoughness * (1.0 + LoV);
    return F_Schlick(1.0, grazing, NoL) * F_Schlick(1.0, grazing, NoV) / 1.03571;
}

real DisneyDiffuse(real NoV, real NoL, real LoV, real perceptualRoughness) {
    return DisneyDiffuseNoPI(NoV, NoL, LoV, perceptualRoughness) * INV_PI;
}

// Cloth: Alejandro Conty and Christopher Kulla, "Production Friendly Microfacet Sheen BRDF", 2017.

real D_CharlieNoPI(real NoH, real roughness) {
    real power = 0.5 / roughness;
    return (1.0 + power) * PositivePow(1.0 - Sq(NoH), power);
}

real D_Charlie(real NoH, real roughness) { return D_CharlieNoPI(NoH, roughness) * INV_PI; }

real CharlieL(real cosine, real roughness) {
    real smooth = Sq(1.0 - saturate(roughness));
    real4 fit = lerp(real4(21.5473, 3.82987, 0.19823, -1.9776),
                     real4(25.3245, 3.32435, 0.16801, -1.27393), smooth);
    return fit.x / (1.0 + fit.y * PositivePow(cosine, fit.z)) + fit.w * cosine +
           lerp(-4.32054, -4.85967, smooth);
}

real PlumblineCharlieLambda(real cosine, real roughness) {
    return exp(cosine < 0.5 ? CharlieL(cosine, roughness)
                            : 2.0 * CharlieL(0.5, roughness) - CharlieL(1.0 - cosine, roughness));
}

real V_Charlie(real NoL, real NoV, real roughness) {
    real masking =
        1.0 + PlumblineCharlieLambda(NoV, roughness) + PlumblineCharlieLambda(NoL, roughness);
    return 0.25 / (masking * NoV * NoL);
}

real V_Ashikhmin(real NoL, real NoV) { return 0.25 / (NoL + NoV - NoL * NoV); }
real FabricLambertNoPI(real roughness) { return 1.0 - 0.5 * roughness; }
real FabricLambert(real roughness) { return FabricLambertNoPI(roughness) * INV_PI; }

// Hair: James Kajiya and Timothy Kay, "Rendering Fur with Three Dimensional Textures", 1989.

real3 ShiftTangent(real3 tangent, real3 normal, real shift) {
    return normalize(tangent + shift * normal);
}

real3 D_KajiyaKay(real3 tangent, real3 halfway, real exponent) {
    real ToH = dot(tangent, halfway);
    real lobe = pow(saturate(1.0 - Sq(ToH)), 0.5 * exponent);
    return saturate(1.0 + ToH) * (exponent + 2.0) * INV_TWO_PI * lobe;
}

#endif
