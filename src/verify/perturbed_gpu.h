// A simulated GPU. It perturbs the CPU's arithmetic by errors that Direct3D 11.3 and Vulkan allow.
#pragma once

#include <cstdint>

#include "plumbline/hlsl/probe.h"
#include "plumbline/validate/verify.h"
#include "scene/engine_values.h"

namespace plumbline::verification {

/// How a GPU measures a pixel's footprint in a texture. Vulkan allows each of these, but one GPU
/// always uses the same.
enum class LodRule { Length, EllipseAxis, LargestComponent, ComponentSum };

struct GpuModel {
    GpuPrecision precision;
    LodRule lodRule = LodRule::Length;
    /// The CPU's copies of the frame. A GPU's own hold its errors in the earlier draws.
    FrameTextures copies = {};

    /// How far snapping may move a vertex, in pixels (D3D11.3 section 3.2.4.1).
    float snapDistance() const;
};

/// The kinds of error that a run makes. Every run also perturbs the last bits of varyings, samples
/// and transcendental functions, and rounds either way to the target's format.
struct Perturbations {
    bool filter = false;        ///< Rounded weights, results and sRGB decoding.
    bool lod = false;           ///< The model's rule, approximated, from fine or coarse gradients.
    bool snapping = false;      ///< Interpolation between snapped vertices.
    bool undefinedLod = false;  ///< Any mip level, where the quad's lanes have diverged.
    bool roughSine = false;     ///< A sine only as good as Direct3D demands.
    bool centroid = false;      ///< At any covered sample, or at their mean.
};

/// Whether GPUs define no level of detail for a sample of a texture with mips.
bool hasUndefinedLod(const SampleRequest& request);

/// The errors of one numbered run. Run 0 errs upwards wherever it can, and run 1 downwards. Later
/// runs hash their number with the operands, so equal operands still give equal results.
class PerturbedGpu final : public Deviation {
public:
    PerturbedGpu(const GpuModel& model, const Perturbations& perturbations, int run);

    /// In pixels: how far from a pixel's centre this run interpolates a triangle.
    Vec2 interpolationError(std::uint64_t triangle) const;
    bool movesCentroids() const { return perturbations_.centroid; }
    /// Which of `count` candidates is the centroid in a pixel of that triangle.
    int centroidChoice(std::uint64_t triangle, int count) const;
    /// Positive if the value is rounded up as it is stored, and negative if down.
    float roundingDirection(float value) const;
    bool mirrorsSampleDepths() const { return model_.precision.mirrorsSampleDepths; }
    /// The first of the samples that AlphaToMask keeps.
    int firstSampleOfMask(int samples) const { return run_ / 2 % samples; }

    void adjustVaryings(Pixel pixel, std::span<float> varyings) const override;
    void adjustRequest(SampleRequest& request) const override;
    void adjustSample(const SampleRequest& request, Vec4& result) const override;
    float adjustResult(Transcendental function, float x, float result) const override;

private:
    bool isModelled(const Texture& texture) const;
    bool isFrameCopy(const Texture& texture) const;
    /// The share of an error's bound that this run takes: from -1 to 1, and mostly at one end.
    float signedError(std::uint64_t key) const;
    void perturbLod(SampleRequest& request) const;
    void perturbWeights(SampleRequest& request) const;

    GpuModel model_;
    Perturbations perturbations_;
    int run_;
    std::uint64_t seed_;
};

/// Only the rule's level of detail, with no error: to find out which rule a GPU has.
class LodRuleOnly final : public Deviation {
public:
    explicit LodRuleOnly(LodRule rule) : rule_(rule) {}

    void adjustRequest(SampleRequest& request) const override;

private:
    LodRule rule_;
};

}  // namespace plumbline::verification
