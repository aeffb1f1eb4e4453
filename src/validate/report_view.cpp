// The pictures of a report. They are plain <img> elements, which show even where a CI server
// forbids scripts; page/viewer.js turns them into the viewer.
#include <algorithm>
#include <cstring>
#include <limits>

#include "base/wording.h"
#include "plumbline/base/portable_math.h"
#include "plumbline/image/image_file.h"
#include "plumbline/validate/compare.h"
#include "validate/markup.h"
#include "validate/report.h"

namespace plumbline {
namespace {

constexpr int kThumbnailSide = 96;

/// The depths that are neither background nor NaN.
struct DepthSpan {
    float low = std::numeric_limits<float>::max();
    float high = 0;

    static bool isSurface(float depth) { return depth > 0 && depth < 1; }

    void include(const Image& image) {
        for (int y = 0; y < image.height(); ++y) {
            for (int x = 0; x < image.width(); ++x) {
                const float depth = image.rgba(x, y)[0];
                if (!isSurface(depth)) continue;
                low = std::min(low, depth);
                high = std::max(high, depth);
            }
        }
    }

    float stretch(float depth) const {
        if (!isSurface(depth)) return depth;
        return high > low ? 0.15f + 0.7f * (depth - low) / (high - low) : 0.5f;
    }
};

/// Always RGBA8.
Image screenImage(const Image& image, Display display, const DepthSpan& span) {
    Image screen(image.width(), image.height(), 4, SampleType::Unorm8);
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            Vec4 value = image.rgba(x, y);
            for (int c = 0; c < 3; ++c) {
                if (display == Display::Depth) value[c] = span.stretch(value[c]);
                if (display == Display::LinearColor && value[c] > 0 && value[c] < 1) {
                    value[c] = static_cast<float>(portable::linearToSrgb(value[c]));
                }
            }
            screen.setRgba(x, y, value);
        }
    }
    return screen;
}

/// Each float as one RGBA8 pixel of little-endian bytes, since a browser cannot inflate EXR.
Image packedFloats(const Image& floats) {
    Image packed(floats.width() * floats.channels(), floats.height(), 4, SampleType::Unorm8);
    std::memcpy(packed.row<std::uint8_t>(0), floats.row<std::uint8_t>(0),
                floats.rowBytes() * floats.height());
    return packed;
}

std::string dataUrlOf(const Image& image) { return pngDataUrl(encodePng(image)); }

std::string paneHtml(std::string_view role, const Image& screen, const std::string& extra = {}) {
    return markupElement(
        "figure", markupAttribute("data-role", role),
        "<img" + markupAttribute("alt", role) + extra + " src=\"" + dataUrlOf(screen) + "\">");
}

/// With the stored values beside the picture, where the two are not the same.
std::string valuePaneHtml(std::string_view role, const Image& image, Display display,
                          const DepthSpan& span) {
    const Image screen = screenImage(image, display, span);
    if (screen == image) return paneHtml(role, screen);
    return paneHtml(role, screen,
                    image.type() == SampleType::Float32
                        ? " data-floats=\"" + dataUrlOf(packedFloats(image)) + "\""
                        : " data-values=\"" + dataUrlOf(image) + "\"");
}

std::string legendHtml(const std::vector<Cause>& legend, const std::vector<std::int64_t>& counts) {
    std::string items;
    for (std::size_t i = 0; i < legend.size(); ++i) {
        const auto [r, g, b] = legend[i].color;
        const std::string rgb =
            std::to_string(r) + "," + std::to_string(g) + "," + std::to_string(b);
        items += markupElement("li",
                               markupAttribute("data-rgb", rgb) +
                                   markupAttribute("style", "--swatch: rgb(" + rgb + ")") +
                                   markupAttribute("class", counts[i] == 0 ? "unused" : "used"),
                               markupText("b", "", legend[i].name) +
                                   markupText("span", "count", std::to_string(counts[i])) +
                                   markupText("small", "", legend[i].meaning));
    }
    return markupElement("ul", markupAttribute("class", "legend"), items);
}

/// Paints the causes over `picture`, and counts them.
std::vector<std::int64_t> paintCauses(const CauseMap& causes, Image& picture) {
    std::vector<std::int64_t> counts(causes.legend.size());
    for (int y = 0; y < std::min(picture.height(), causes.labels.height()); ++y) {
        for (int x = 0; x < std::min(picture.width(), causes.labels.width()); ++x) {
            const std::size_t label = causes.labels.row<std::uint8_t>(y)[x];
            if (label == 0) continue;
            ++counts.at(label - 1);
            std::memcpy(picture.row<std::uint8_t>(y) + std::size_t{4} * x,
                        causes.legend[label - 1].color.data(), 3);
        }
    }
    return counts;
}

}  // namespace

ReportView makeReportView(const std::string& title, const Image& expected, const Image& actual,
                          const ViewOptions& options) {
    DepthSpan span;
    if (options.display == Display::Depth) {
        span.include(expected);
        span.include(actual);
    }
    std::string panes;
    if (expected.width() > 0) panes += valuePaneHtml("expected", expected, options.display, span);
    panes += valuePaneHtml("actual", actual, options.display, span);
    if (expected.width() == actual.width() && expected.height() == actual.height()) {
        panes += paneHtml("difference", differenceImage(expected, actual, options.maxDiff));
    }
    std::string legend;
    if (options.causes != nullptr) {
        const Image screen = screenImage(actual, options.display, span);
        Image picture = differenceImage(screen, screen);
        legend = legendHtml(options.causes->legend, paintCauses(*options.causes, picture));
        panes += paneHtml("causes", picture);
    }
    std::string attributes = markupAttribute("class", "view");
    if (options.worst) attributes += markupAttribute("data-worst", pixelText(*options.worst));
    return {markupElement("section", attributes,
                          markupText("h3", "", title) +
                              markupElement("div", markupAttribute("class", "panes"), panes) +
                              legend)};
}

std::string makeThumbnail(const Image& picture) {
    const int side = std::max(picture.width(), picture.height());
    const int stride = (side + kThumbnailSide - 1) / kThumbnailSide;
    Image thumbnail((picture.width() + stride - 1) / stride,
                    (picture.height() + stride - 1) / stride, 3, SampleType::Unorm8);
    for (int y = 0; y < thumbnail.height(); ++y) {
        for (int x = 0; x < thumbnail.width(); ++x) {
            thumbnail.setRgba(x, y, picture.rgba(x * stride, y * stride));
        }
    }
    return encodePng(thumbnail, 1);
}

}  // namespace plumbline
