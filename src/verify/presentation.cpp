#include "verify/presentation.h"

#include <algorithm>
#include <cmath>

#include "base/wording.h"

namespace plumbline {
namespace {

struct CauseText {
    std::string_view name;
    const char* label;
    const char* meaning;
    std::array<std::uint8_t, 3> color;
};

/// By PixelCause. The harmless causes have cool, dim colours, so that the last two stand out.
constexpr std::array<CauseText, 8> kCauseTexts = {{
    {"none", "identical", "", {}},
    {"rounding", "rounding", "of arithmetic, vertices or the output", {44, 72, 110}},
    {"edge", "edge", "of a triangle, a discard or a shadow", {110, 220, 240}},
    {"lod", "LOD", "an approximate level of detail", {132, 104, 204}},
    {"filter_precision", "filter precision", "rounded weights and texels", {36, 122, 112}},
    {"march_step", "march step", "a loop took another number of iterations", {128, 190, 80}},
    {"undefined", "undefined operation", "GPUs promise no value", {255, 190, 40}},
    {"unexplained", "unexplained", "outside all that a GPU may do", {255, 40, 60}},
}};

const CauseText& textOf(PixelCause cause) { return kCauseTexts[static_cast<std::size_t>(cause)]; }

}  // namespace

std::string_view causeName(PixelCause cause) { return textOf(cause).name; }

namespace verification {
namespace {

std::string valuesText(const Capture& capture, Pixel pixel) {
    std::string text;
    for (int c = 0; c < capture.color.channels(); ++c) {
        text += (c == 0 ? "(" : ", ") + shortestText(capture.color.sample(pixel.x, pixel.y, c));
    }
    if (!text.empty()) text += ")";
    if (capture.depth.width() == 0) return text;
    return text + (text.empty() ? "depth " : " at depth ") +
           shortestText(capture.depth.sample(pixel.x, pixel.y, 0));
}

std::string verdictText(const Verification& result, gpu::Mode mode) {
    if (result.differing == 0) return "no bit differs in " + countText(result.pixels, "pixel");
    const std::string differ = std::to_string(result.differing) + " of " +
                               countText(result.pixels, "pixel") + " differ (" +
                               percentText(result.differing, result.pixels) + ")";
    if (mode == gpu::Mode::Exact) return differ + ", where none may";
    const std::int64_t unexplained = result.count(PixelCause::Unexplained);
    const std::int64_t unbounded = result.charged - unexplained;
    const std::int64_t undefined = result.count(PixelCause::Undefined) - unbounded;
    return differ + "; " + (undefined > 0 ? std::to_string(undefined) + " undefined; " : "") +
           std::to_string(unexplained) + " unexplained" +
           (unbounded > 0 ? " and " + std::to_string(unbounded) + " unbounded" : "") +
           (result.passed() ? ", within" : ", over") + " the budget of " +
           std::to_string(result.budget);
}

std::string causesText(const Verification& result) {
    std::string text;
    for (const PixelCause cause : kPixelCauses) {
        const std::int64_t count = result.count(cause);
        if (count == 0) continue;
        text += (text.empty() ? "causes: " : ", ") + std::string(textOf(cause).label) + " " +
                std::to_string(count);
    }
    return text;
}

std::string colorErrorText(float steps) { return roundedText(steps, 2) + "/255"; }
std::string shareText(float share) { return roundedText(100.0 * share, 2) + "%"; }

std::string detectionLimitText(const DetectionLimit& limit) {
    const auto spreadText = [](const DetectionLimit::Spread& spread, const auto& text) {
        const std::string typical = text(spread.median);
        const std::string wide = text(spread.widestTenth);
        return typical + (wide == typical ? "" : " (" + wide + " in a tenth of the pixels)");
    };
    if (limit.color && limit.depth && limit.color->widestTenth + limit.depth->widestTenth == 0) {
        return "every bit was compared, so no error could have been missed";
    }
    const auto partText = [&](const std::optional<DetectionLimit::Spread>& spread, const auto& text,
                              const std::string& image) {
        if (!spread) return "any error in " + image + ", which was not captured";
        if (spread->widestTenth == 0) return "no error in " + image;
        return "a " + image + " error of " + spreadText(*spread, text);
    };
    return "could have missed " + partText(limit.color, colorErrorText, "colour") + ", and " +
           partText(limit.depth, shareText, "depth");
}

double fullScaleOf(const Image& image) {
    if (image.type() == SampleType::Float32) return 1;
    return image.type() == SampleType::Unorm8 ? 255 : 65535;
}

/// Black where a mask has left pixels out.
Image judgedPartOf(Image image, const Image& judged) {
    for (int y = 0; y < judged.height(); ++y) {
        for (int x = 0; x < judged.width(); ++x) {
            if (judged.row<std::uint8_t>(y)[x] == 0) image.setRgba(x, y, {0, 0, 0, 1});
        }
    }
    return image;
}

Display displayOfColor(const Verification& result) {
    const bool isLinear = result.actual.color.type() == SampleType::Float32 &&
                          result.colorSpace == ColorSpace::Linear;
    return isLinear ? Display::LinearColor : Display::Color;
}

}  // namespace

std::string roundedText(double value, int digits) {
    if (value == 0 || !std::isfinite(value)) return shortestText(value);
    const double least = std::pow(10.0, digits - 1);
    double scale = 1;
    while (std::abs(value) * scale < least) scale *= 10;
    return shortestText(std::round(value * scale) / scale);
}

std::optional<std::string> weakPassWarning(const DetectionLimit& limit) {
    constexpr float kVisibleColorError = 8;
    constexpr float kVisibleDepthShare = 0.01f;
    const bool inColor = limit.color && limit.color->widestTenth > kVisibleColorError;
    const bool inDepth = limit.depth && limit.depth->widestTenth > kVisibleDepthShare;
    if (!inColor && !inDepth) return std::nullopt;
    return "this pass is weak: in a tenth of the drawn pixels, a " +
           (inColor ? "colour error of " + colorErrorText(limit.color->widestTenth)
                    : "depth error of " + shareText(limit.depth->widestTenth)) +
           " cannot be told from legal rounding; exact mode on a device misses none";
}

std::vector<std::string> findingsOf(const Verification& result, gpu::Mode mode) {
    std::vector<std::string> findings = {verdictText(result, mode)};
    if (result.judged.width() > 0)
        findings.push_back("the mask left out " + countText(result.masked, "pixel") + " (" +
                           percentText(result.masked, result.masked + result.pixels) + ")");
    if (mode == gpu::Mode::Native && result.differing > 0) findings.push_back(causesText(result));
    for (const ConventionMistake& mistake : result.mistakes) {
        findings.push_back(mistake.description);
    }
    for (const Diagnosis& diagnosis : result.diagnoses) findings.push_back(diagnosis.description);
    if (result.detectionLimit) findings.push_back(detectionLimitText(*result.detectionLimit));
    if (result.passed() || !result.worst) return findings;

    if (result.tooManyAtypical()) {
        findings.push_back(std::to_string(result.atypical) +
                           " of the unexplained pixels would be legal for a rougher sampler than "
                           "this GPU showed on a test card");
    }
    if (result.charged > result.count(PixelCause::Unexplained)) {
        findings.emplace_back(
            "unbounded pixels could not be checked: they depend on a NaN, a sine hash or an "
            "undefined mip level, so no value can be ruled out; remove the hazard, use exact "
            "mode, or accept them unchecked with --allow-unbounded");
    }
    findings.push_back("the worst pixel is " + pixelText(*result.worst) + ": the CPU has " +
                       valuesText(result.expected, *result.worst) + ", and the GPU " +
                       valuesText(result.actual, *result.worst));
    return findings;
}

std::vector<ReportView> reportViewsOf(const Verification& result, gpu::Mode mode) {
    CauseMap causes = {{}, result.causes};
    for (const PixelCause cause : kPixelCauses) {
        causes.legend.push_back({textOf(cause).label, textOf(cause).meaning, textOf(cause).color});
    }
    std::vector<ReportView> views;
    // In native mode nearly every pixel differs a little. The difference pane dims those that do by
    // `slight` of the whole range or less.
    const auto add = [&](const char* title, Image Capture::*member, Display display,
                         double slight) {
        const Image& actual = result.actual.*member;
        if (actual.width() == 0) return;
        const double maxDiff = mode == gpu::Mode::Native ? slight * fullScaleOf(actual) : 0;
        views.push_back(
            makeReportView(title, judgedPartOf(result.expected.*member, result.judged),
                           judgedPartOf(actual, result.judged),
                           {display, maxDiff, result.worst, views.empty() ? &causes : nullptr}));
    };
    add("color", &Capture::color, displayOfColor(result), 2.0 / 255);
    add("depth", &Capture::depth, Display::Depth, 2.0 / 65535);
    return views;
}

std::string thumbnailOf(const Verification& result) {
    const Image& color = result.expected.color;
    if (color.width() == 0) return {};
    if (displayOfColor(result) == Display::Color) return makeThumbnail(color);
    Frame frame;
    frame.width = color.width();
    frame.height = color.height();
    frame.color.resize(static_cast<std::size_t>(frame.width) * frame.height);
    std::copy_n(color.row<Vec4>(0), frame.color.size(), frame.color.data());
    return makeThumbnail(colorImage(frame));
}

}  // namespace verification
}  // namespace plumbline
