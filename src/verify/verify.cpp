// Exact mode compares bits. Native mode asks of each differing pixel whether a correct GPU could
// have drawn it:
//
// 1. The captured value becomes a range, which allows for its format's rounding (observation.h).
// 2. The pixel's quad is shaded again many times, with errors that the specifications allow
//    (perturbed_gpu.h). The results span a second range (cause_search.h).
// 3. If the ranges meet, the error that did most is the pixel's cause. If not, the pixel is
//    unexplained, and counts against a budget of one drawn pixel in a thousand (explain.h).
// 4. A frame within its budget is searched for a pattern that rounding cannot make
//    (systematic_error.h), and its pass says what it could have missed (detection_limit.h).
// 5. A frame that fails is searched for the reason (capture_diagnoses.h, likely_settings.h).
//
// Colour errors are measured in 8-bit steps: 1/255 of the colour PNG's range.
#include "plumbline/validate/verify.h"

#include <algorithm>

#include "base/wording.h"
#include "plumbline/base/error.h"
#include "verify/capture_diagnoses.h"
#include "verify/detection_limit.h"
#include "verify/device_precision.h"
#include "verify/explain.h"
#include "verify/likely_settings.h"
#include "verify/pixel_mask.h"
#include "verify/presentation.h"
#include "verify/systematic_error.h"

namespace plumbline {
namespace {

void judgeNatively(verification::JudgedFrame& frame, verification::CauseRecorder& recorder,
                   Verification& result) {
    verification::judgeByRanges(frame, recorder, result);
    if (!result.passed()) {
        if (!frame.wantsOnlyVerdict)
            result.diagnoses = verification::diagnoseCapture(frame, result);
        return;
    }
    const std::optional<Diagnosis> systematic =
        verification::findSystematicError(frame, recorder, result);
    if (frame.wantsOnlyVerdict) return;
    if (result.passed()) {
        result.detectionLimit = verification::measureDetectionLimit(frame);
    } else if (systematic) {
        result.diagnoses.push_back(*systematic);
    }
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

void addWarnings(const Frame& reference, const verification::Observation& observation,
                 Verification& result) {
    const auto isDrawn = [](float depth) { return depth > 0; };
    if (result.passed() && result.unbounded == 0 &&
        std::none_of(reference.depth.begin(), reference.depth.end(), isDrawn) &&
        std::equal(reference.color.begin() + 1, reference.color.end(), reference.color.begin())) {
        result.warnings.emplace_back(
            "no object is in view, so only the background was checked; look at the camera, and at "
            "which way the faces point");
    }
    if (result.actual.precision.mirrorsSampleDepths) {
        result.warnings.emplace_back(
            "on a test card this device takes each sample's depth from the wrong side of the "
            "pixel's centre; that was allowed for");
    }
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
    if (result.passed() && result.unbounded > 0) {
        result.warnings.push_back("this pass left " + countText(result.unbounded, "pixel") + " (" +
                                  percentText(result.unbounded, result.pixels) +
                                  ") unchecked, and could have missed any error there");
    }
    if (!result.detectionLimit) return;
    if (std::optional<std::string> warning =
            verification::weakPassWarning(*result.detectionLimit)) {
        result.warnings.push_back(std::move(*warning));
    }
}

/// `capture` is prepared.
bool wouldPass(const Scene& scene, const Capture& capture, gpu::Mode mode, VerifyOptions options) {
    options.render.progress = {};
    const Frame reference = render(scene, options.render);
    const Capture expected = verification::captureLike(capture, reference, options.render.threads);
    Verification result;
    try {
        result.judged = verification::judgedPixelsOf(scene, options);
    } catch (const InputError&) {
        return false;  // With these settings no object fills a pixel.
    }
    const verification::Observation observation(expected, capture, reference, result.judged);
    verification::CauseRecorder recorder(reference, result);
    if (mode == gpu::Mode::Exact) {
        verification::judgeExactly(reference, observation, recorder);
    } else {
        verification::JudgedFrame frame(scene, reference, observation, options, capture.precision);
        frame.wantsOnlyVerdict = true;
        judgeNatively(frame, recorder, result);
    }
    return result.passed();
}

void trySettings(const Scene& scene, gpu::Mode mode, const VerifyOptions& options,
                 Verification& result) {
    const auto passes = [&](const Scene& changed) {
        return wouldPass(changed, result.actual, mode, options);
    };
    if (auto found = verification::findLikelySettings(scene, result, options.render, passes))
        result.diagnoses.insert(result.diagnoses.begin(), std::move(*found));
}

}  // namespace

std::int64_t Verification::count(PixelCause cause) const {
    const auto* labels = causes.row<std::uint8_t>(0);
    return std::count(labels, labels + pixels + masked, static_cast<std::uint8_t>(cause));
}

Verification verifyCapture(const Scene& scene, Capture capture, gpu::Mode mode,
                           const VerifyOptions& options) {
    verification::prepareCapture(capture, scene.width, scene.height);
    capture.depth = firstChannelOf(std::move(capture.depth));
    verification::clampBits(capture.precision);
    const Frame reference = render(scene, {options.render.threads, options.render.isa});

    Verification result;
    result.expected = verification::captureLike(capture, reference, options.render.threads);
    result.actual = std::move(capture);
    result.colorSpace = scene.colorSpace;
    result.judged = verification::judgedPixelsOf(scene, options);
    const verification::Observation observation(result.expected, result.actual, reference,
                                                result.judged);
    verification::CauseRecorder recorder(reference, result);
    const auto judgedFrame = [&] {
        return verification::JudgedFrame(scene, reference, observation, options,
                                         result.actual.precision);
    };
    if (mode == gpu::Mode::Native) {
        verification::JudgedFrame frame = judgedFrame();
        judgeNatively(frame, recorder, result);
    } else {
        verification::judgeExactly(reference, observation, recorder);
        if (result.passed()) {
            result.detectionLimit =
                verification::detectionLimitOfFormats(reference, observation, result.actual);
        } else {
            result.diagnoses = verification::diagnoseCapture(judgedFrame(), result);
        }
    }
    if (!result.passed()) findMistakes(result);
    if (!result.passed() && options.triesSettings) trySettings(scene, mode, options, result);
    result.findings = verification::findingsOf(result, mode);
    addWarnings(reference, observation, result);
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
    // Few scenes need the sine's test card. If the sine is precise, the fault lies elsewhere.
    if (result.unbounded > 0 && verification::hasPreciseSine(device)) {
        result.actual.precision.preciseSine = true;
        result = verifyCapture(scene, std::move(result.actual), mode, options);
    }
    result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());
    return result;
}

}  // namespace plumbline
