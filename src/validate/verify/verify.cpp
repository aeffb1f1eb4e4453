#include "plumbline/validate/verify.h"

#include <algorithm>

#include "base/wording.h"
#include "validate/verify/explain.h"
#include "validate/verify/presentation.h"
#include "validate/verify/sampler_test_card.h"

namespace plumbline {
namespace {

/// Vulkan demands 4 bits of each. More than our own rasterizer's 8 would only narrow the ranges.
GpuPrecision withinKnownBits(const GpuPrecision& precision) {
    const auto clamp = [](int bits) { return std::clamp(bits, 4, 8); };
    return {clamp(precision.subPixelBits), clamp(precision.subTexelBits),
            clamp(precision.mipmapBits), precision.sampler};
}

/// The convention finder knows depth as a grey image, but a captured EXR may repeat it in RGB.
Image firstChannelOf(Image image) {
    if (image.channels() <= 1) return image;
    Image grey(image.width(), image.height(), 1, image.type());
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) grey.setRgba(x, y, image.rgba(x, y));
    }
    return grey;
}

void findMistakes(Verification& result) {
    const auto search = [&](const std::string& name, Image Capture::*image) {
        if ((result.actual.*image).width() == 0) return;
        for (ConventionMistake& mistake :
             findConventionMistakes(result.expected.*image, result.actual.*image)) {
            mistake.description = name + ": " + mistake.description;
            result.mistakes.push_back(std::move(mistake));
        }
    };
    search("color", &Capture::color);
    search("depth", &Capture::depth);
}

void addWarnings(const verification::Observation& observation, Verification& result) {
    if (observation.lostAlpha()) {
        result.warnings.emplace_back(
            "the capture is opaque but the scene's alpha is not, so alpha was not checked");
    }
    if (const std::int64_t undefined = result.count(PixelCause::Undefined); undefined > 0) {
        result.warnings.push_back(
            "an operation that GPUs do not define decides " + countText(undefined, "pixel") + " (" +
            percentText(undefined, result.pixels) +
            "), so they prove little; render --buffers hazards shows which operation");
    }
}

}  // namespace

GpuPrecision measurePrecision(gpu::Renderer& device, const Scene& scene) {
    const gpu::DeviceInfo& info = device.device();
    const GpuPrecision reported = {info.subPixelBits, info.subTexelBits, info.mipmapBits};
    const std::optional<Scene> card = verification::samplerTestCard(scene);
    if (!card) return reported;

    Capture capture = {.color = floatColorImage(device.render(*card, gpu::Mode::Native))};
    for (const SamplerKind kind : {SamplerKind::Precise, SamplerKind::EightBit}) {
        capture.precision = reported;
        capture.precision.sampler = kind;
        if (verifyCapture(*card, capture).passed()) return capture.precision;
    }
    return reported;
}

std::int64_t Verification::count(PixelCause cause) const {
    const auto* labels = causes.row<std::uint8_t>(0);
    return std::count(labels, labels + pixels, static_cast<std::uint8_t>(cause));
}

Verification verifyCapture(const Scene& scene, Capture capture, gpu::Mode mode,
                           const VerifyOptions& options) {
    verification::prepareCapture(capture, scene.width, scene.height);
    capture.depth = firstChannelOf(std::move(capture.depth));
    capture.precision = withinKnownBits(capture.precision);
    const Frame reference = render(scene, {options.render.threads, options.render.isa});

    Verification result;
    result.expected = verification::captureLike(capture, reference, options.render.threads);
    result.actual = std::move(capture);
    result.colorSpace = scene.colorSpace;
    const verification::Observation observation(result.expected, result.actual, reference);
    if (mode == gpu::Mode::Exact) {
        verification::judgeExactly(reference, observation, result);
    } else {
        verification::judgeByRanges(scene, reference, observation, options, result);
    }
    if (!result.passed()) findMistakes(result);
    result.findings = verification::findingsOf(result, mode);
    addWarnings(observation, result);
    return result;
}

Verification verify(const Scene& scene, gpu::Renderer& device, gpu::Mode mode,
                    const VerifyOptions& options) {
    std::vector<std::string> warnings;
    Capture capture;
    {
        const Frame frame = device.render(scene, mode, &warnings);
        capture = {floatColorImage(frame), floatDepthImage(frame)};
    }
    if (mode == gpu::Mode::Native) capture.precision = measurePrecision(device, scene);
    Verification result = verifyCapture(scene, std::move(capture), mode, options);
    result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());
    return result;
}

}  // namespace plumbline
