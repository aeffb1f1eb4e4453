#include "verify/device_precision.h"

#include <algorithm>

#include "plumbline/base/error.h"
#include "verify/explain.h"
#include "verify/test_cards.h"

namespace plumbline {
namespace verification {
namespace {

GpuPrecision reportedPrecision(const gpu::Renderer& device) {
    const gpu::DeviceInfo& info = device.device();
    return {info.subPixelBits, info.subTexelBits, info.mipmapBits};
}

Capture drawCard(gpu::Renderer& device, const Scene& card) {
    return {.color = floatColorImage(device.render(card, gpu::Mode::Native)),
            .precision = reportedPrecision(device)};
}

/// Pixel by pixel, which is all that a test card needs.
bool passesCard(const Scene& card, Capture capture) {
    clampBits(capture.precision);
    const Frame reference = render(card);
    const Capture expected = captureLike(capture, reference, 0);
    Verification result;
    const Observation observation(expected, capture, reference, result.judged);
    const VerifyOptions options;
    JudgedFrame frame(card, reference, observation, options, capture.precision);
    CauseRecorder recorder(reference, result);
    judgeByRanges(frame, recorder, result);
    return result.passed();
}

SamplerKind samplerKindOf(gpu::Renderer& device, const Scene& scene) {
    if (const std::optional<Scene> card = samplerTestCard(scene)) {
        Capture capture = drawCard(device, *card);
        for (const SamplerKind kind : {SamplerKind::Precise, SamplerKind::EightBit}) {
            capture.precision.sampler = kind;
            if (passesCard(*card, capture)) return kind;
        }
    }
    return SamplerKind::Unknown;
}

bool mirrorsSampleDepths(gpu::Renderer& device, int samples) {
    const Scene card = sampleDepthTestCard(samples);
    Capture capture = {.precision = reportedPrecision(device)};
    try {
        capture.depth = floatDepthImage(device.render(card, gpu::Mode::Native));
    } catch (const EnvironmentError&) {
        return false;  // A capture may have a count of samples that the device lacks.
    }
    if (passesCard(card, capture)) return false;
    capture.precision.mirrorsSampleDepths = true;
    return passesCard(card, capture);
}

}  // namespace

void clampBits(GpuPrecision& precision) {
    for (int* bits : {&precision.subPixelBits, &precision.subTexelBits, &precision.mipmapBits}) {
        *bits = std::clamp(*bits, 4, 8);
    }
}

bool hasPreciseSine(gpu::Renderer& device) {
    const Scene card = sineTestCard();
    return passesCard(card, drawCard(device, card));
}

}  // namespace verification

GpuPrecision measurePrecision(gpu::Renderer& device, const Scene& scene) {
    GpuPrecision precision = verification::reportedPrecision(device);
    precision.sampler = verification::samplerKindOf(device, scene);
    precision.mirrorsSampleDepths =
        scene.msaa > 1 && verification::mirrorsSampleDepths(device, scene.msaa);
    return precision;
}

}  // namespace plumbline
