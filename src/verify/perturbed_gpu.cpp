#include "verify/perturbed_gpu.h"

#include <algorithm>
#include <bit>
#include <cmath>

#include "debug/amplified_sine.h"
#include "hlsl/quad_record.h"
#include "hlsl/transcendental.h"
#include "plumbline/texture/texture.h"
#include "verify/eight_bit_sampler.h"
#include "verify/value_range.h"

namespace plumbline::verification {
namespace {

/// Relative. A few float steps, for an operation that is fused, reordered or approximated.
constexpr float kLastBits = 0x1p-21f;
/// In pixels. Planes that are fitted in float, from the frame's corner, are off by about this much.
constexpr float kPlaneError = 0x1p-11f;
/// A piecewise-linear log2 of the squared gradient is this much too low at worst.
constexpr float kLinearLogError = 0.044f;
/// In steps of its fixed point: for the float arithmetic that leads up to a modelled sampler.
constexpr float kModelError = 0.125f;
/// A lane that has left a loop lags by some steps of the march. This allows 64 pixels' worth.
constexpr float kMostUndefinedLevels = 6;
/// What the earlier draws may have left in a copy of the frame: in 8-bit steps, and relative.
constexpr float kCopiedColorError = 2;
constexpr float kCopiedDepthError = 0x1p-14f;

/// Hashed with an operand, so that its several errors are independent.
enum Salt : std::uint64_t { kShift = 16, kLod = 20, kWeight = 24, kUndefined = 28, kCentroid = 32 };

std::uint64_t bitsOf(float value) { return std::bit_cast<std::uint32_t>(value); }

std::uint64_t keyOf(const SampleRequest& request) {
    return extendPath(bitsOf(request.uv[0]) << 32 | bitsOf(request.uv[1]),
                      bitsOf(request.layer) + request.property);
}

float stepOf(int fractionBits) { return 1.0f / static_cast<float>(1 << fractionBits); }

bool hasGradients(const SampleRequest& request) {
    return request.texture->levels() > 1 && request.source != LodSource::Level;
}

float lodByRule(const SampleRequest& request, LodRule rule) {
    if (rule == LodRule::Length) return request.lod;
    const auto width = static_cast<float>(request.texture->width());
    const auto height = static_cast<float>(request.texture->height());
    const float ux = request.ddx[0] * width;
    const float vx = request.ddx[1] * height;
    const float uy = request.ddy[0] * width;
    const float vy = request.ddy[1] * height;
    float extent = 0;
    if (rule == LodRule::LargestComponent) {
        extent = std::max({std::abs(ux), std::abs(vx), std::abs(uy), std::abs(vy)});
    } else if (rule == LodRule::ComponentSum) {
        extent = std::max(std::abs(ux) + std::abs(vx), std::abs(uy) + std::abs(vy));
    } else {  // The greater singular value of the Jacobian (D3D11.3 section 7.18.11).
        const auto length = [](float a, float b) { return std::sqrt(a * a + b * b); };
        extent = (length(ux + vy, vx - uy) + length(ux - vy, vx + uy)) / 2;
    }
    return hlsl::series::log2OfPositive(extent);
}

/// A filter need only be as precise as the format (D3D11.3 section 7.18.16.2), so it may round to
/// an integer after each of its blends. One that reads equal texels is exact (section 7.18.16.3).
/// `fullScale` is the format's largest integer, and `error` is from -1 to 1.
float roundedInStages(float value, float fullScale, int blends, float error) {
    const float scaled = value * fullScale;
    if (std::abs(scaled - std::nearbyint(scaled)) < fullScale * kLastBits) return value;
    const float reach = 0.5f * static_cast<float>(blends);
    const float furthest = error > 0 ? std::floor(scaled + reach) : std::ceil(scaled - reach);
    return std::clamp(scaled + (furthest - scaled) * std::abs(error), 0.0f, fullScale) / fullScale;
}

}  // namespace

bool hasUndefinedLod(const SampleRequest& request) {
    const bool hasFiniteGradients = std::isfinite(request.ddx[0] + request.ddx[1]) &&
                                    std::isfinite(request.ddy[0] + request.ddy[1]);
    return hasGradients(request) && (request.source == LodSource::Reused ||
                                     request.source == LodSource::Divergent || !hasFiniteGradients);
}

float GpuModel::snapDistance() const { return 0.6f * stepOf(precision.subPixelBits); }

PerturbedGpu::PerturbedGpu(const GpuModel& model, const Perturbations& perturbations, int run)
    : model_(model), perturbations_(perturbations), run_(run), seed_(extendPath(0, run)) {
    coarseDerivatives = perturbations.lod && run % 4 != 3;
    derivativesInLoops = perturbations.lod;
}

bool PerturbedGpu::isModelled(const Texture& texture) const {
    return model_.precision.sampler == SamplerKind::EightBit &&
           texture.settings().shape == TextureShape::Flat && isFilteredInEightBits(texture);
}

bool PerturbedGpu::isFrameCopy(const Texture& texture) const {
    return std::any_of(model_.copies.begin(), model_.copies.end(),
                       [&](const auto& copy) { return copy->name() == texture.name(); });
}

float PerturbedGpu::signedError(std::uint64_t key) const {
    if (run_ < 2) return run_ == 0 ? 1 : -1;
    const std::uint64_t random = extendPath(extendPath(seed_, key), 0);
    // A march's or a hash's result need not be at its furthest when the errors are at theirs.
    const bool betweenEnds = perturbations_.roughSine || (run_ >= 8 && run_ % 3 == 0);
    if (betweenEnds) return static_cast<float>(random >> 48) / 32768 - 1;
    return random >> 63 != 0 ? 1 : -1;
}

Vec2 PerturbedGpu::interpolationError(std::uint64_t triangle) const {
    const float reach = kPlaneError + (perturbations_.snapping ? model_.snapDistance() : 0);
    // Runs 2 and 3 take the other diagonal.
    if (run_ == 2 || run_ == 3) return run_ == 2 ? Vec2{reach, -reach} : Vec2{-reach, reach};
    // Where a varying is exactly on a threshold, its last bits alone decide each lane's side.
    if (run_ > 3 && run_ % 4 == 0) return {};
    const std::uint64_t key = extendPath(triangle, kShift);
    return {reach * signedError(key), reach * signedError(key + 1)};
}

int PerturbedGpu::centroidChoice(std::uint64_t triangle, int count) const {
    return static_cast<int>((extendPath(extendPath(seed_, triangle), kCentroid) >> 32) % count);
}

float PerturbedGpu::roundingDirection(float value) const { return signedError(bitsOf(value)); }

void PerturbedGpu::adjustVaryings(Pixel pixel, std::span<float> varyings) const {
    const std::uint64_t key = extendPath(extendPath(pixel.x, pixel.y), bitsOf(varyings[2]));
    // The first two are the pixel's centre.
    for (std::size_t i = 2; i < varyings.size(); ++i) {
        varyings[i] *= 1 + kLastBits / 2 * signedError(key + i);
    }
}

void PerturbedGpu::adjustRequest(SampleRequest& request) const {
    if (perturbations_.lod && hasGradients(request)) perturbLod(request);
    if (perturbations_.filter) perturbWeights(request);
}

void PerturbedGpu::perturbLod(SampleRequest& request) const {
    if (perturbations_.undefinedLod && hasUndefinedLod(request)) {
        const auto last = static_cast<float>(request.texture->levels() - 1);
        const bool hasHint = request.source == LodSource::Reused && request.lod < last;
        const float coarsest = hasHint ? std::max(request.lod, 0.0f) + kMostUndefinedLevels : last;
        const std::uint64_t key = run_ % 2 == 0 ? kUndefined : keyOf(request);
        const float share = static_cast<float>(extendPath(extendPath(seed_, key), 0) >> 48) / 65535;
        request.lod = std::min(coarsest, last) * share;
        return;
    }
    const float error = signedError(extendPath(kLod, request.property));
    if (model_.precision.sampler == SamplerKind::EightBit) {
        request.lod = eightBitLod(request.lod) + error * kModelError / 256;
        return;
    }
    const float reach = stepOf(model_.precision.mipmapBits) + (error < 0 ? kLinearLogError : 0);
    // A few differing pixels can suggest the wrong rule, so half of the runs keep ours.
    const LodRule rule = run_ % 8 < 4 ? model_.lodRule : LodRule::Length;
    request.lod = lodByRule(request, rule) + error * reach;
}

void PerturbedGpu::perturbWeights(SampleRequest& request) const {
    const TexelLayout& layout = request.texture->layout();
    const auto last = static_cast<float>(layout.levels - 1);
    const int level = request.lod > 0 ? static_cast<int>(std::min(request.lod + 0.5f, last)) : 0;
    const float step =
        isModelled(*request.texture) ? kModelError / 256 : stepOf(model_.precision.subTexelBits);
    const std::uint64_t key = keyOf(request) + kWeight;
    request.uv[0] += signedError(key) * step / static_cast<float>(layout.width[level]);
    request.uv[1] += signedError(key + 1) * step / static_cast<float>(layout.height[level]);
}

void PerturbedGpu::adjustSample(const SampleRequest& request, Vec4& result) const {
    const Texture& texture = *request.texture;
    const TexelLayout& layout = texture.layout();
    const SampleType type = texture.sampleType();
    const float fullScale = type == SampleType::Unorm8 ? 255 : 65535;
    const bool twoLevels =
        layout.filter == Filter::Trilinear && layout.levels > 1 && request.lod > 0;
    // The test card tells only how a flat texture is filtered.
    const bool rounds = model_.precision.sampler == SamplerKind::Unknown ||
                        type == SampleType::Unorm16 ||
                        texture.settings().shape != TextureShape::Flat;
    if (perturbations_.filter && isModelled(texture)) result = eightBitSample(request);
    const std::uint64_t key = keyOf(request);
    const bool isCopy = perturbations_.filter && isFrameCopy(texture);
    for (int c = 0; c < (layout.opaque ? 3 : 4); ++c) {
        float& value = result[c];
        const float error = signedError(key + c);
        if (perturbations_.filter && layout.srgb && c < 3) {
            // Decoding may be half an 8-bit step off, but not at 0 or 1 (D3D11.3 section 3.2.3.7).
            if (value > 0 && value < 1) value = std::max(value + error * srgbStep(value) / 2, 0.0f);
        } else if (perturbations_.filter && rounds && type != SampleType::Float32) {
            value = roundedInStages(value, fullScale, twoLevels ? 3 : 2, error);
        }
        if (isCopy && texture.name() == kCameraDepthTexture) {
            value *= 1 + kCopiedDepthError * error;
        } else if (isCopy) {
            value += error * kCopiedColorError *
                     (c < 3 && texture.colorSpace() == ColorSpace::Linear ? srgbStep(value)
                                                                          : 1.0f / 255);
        }
        value *= 1 + kLastBits * error;
    }
}

float PerturbedGpu::adjustResult(Transcendental function, float x, float result) const {
    const float error = signedError(extendPath(bitsOf(x), static_cast<int>(function)));
    if (!std::isfinite(result)) return result;
    if (function == Transcendental::Exp2) return result * (1 + kLastBits * error);
    if (function == Transcendental::Log2) {
        return result + kLastBits * std::max(1.0f, std::abs(result)) * error;
    }
    if (x == 0 && !perturbations_.roughSine) return result;
    return result + error * (perturbations_.roughSine ? kRoughSineError : 0x1p-23f);
}

void LodRuleOnly::adjustRequest(SampleRequest& request) const {
    if (hasGradients(request)) request.lod = lodByRule(request, rule_);
}

}  // namespace plumbline::verification
