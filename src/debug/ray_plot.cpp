// Draws a RaySection as SVG: the whole march, and beside it a close-up of its end.
#include <algorithm>
#include <cmath>

#include "base/quote.h"
#include "base/wording.h"
#include "debug/ray_section.h"
#include "debug/step_text.h"

namespace plumbline {
namespace {

constexpr std::string_view kPlotHead =
    R"(<svg xmlns="http://www.w3.org/2000/svg" width="960" height="500" viewBox="0 0 960 500">
<style>
text { font: 12px sans-serif; fill: #333 }
.title { font-size: 15px; font-weight: bold }
.middle { text-anchor: middle }
.end { text-anchor: end }
.number { font-size: 11px; fill: #005a8c }
.frame { fill: none; stroke: #777 }
.grid { fill: none; stroke: #000; stroke-opacity: 0.08 }
.window { fill: none; stroke: #777; stroke-dasharray: 4 3 }
.relief { fill: #e6d9c3; stroke: #7a5c2e; stroke-width: 1.5; stroke-linejoin: round }
.ray { fill: none; stroke: #0072b2; stroke-width: 1.5 }
.gap { fill: none; stroke: #0072b2; stroke-opacity: 0.35; stroke-dasharray: 2 2 }
.above { fill: #fff; stroke: #0072b2; stroke-width: 1.5 }
.below { fill: #0072b2; stroke: #0072b2; stroke-width: 1.5 }
.leap { fill: none; stroke: #d55e00; stroke-dasharray: 4 3 }
.hit { fill: none; stroke: #d55e00; stroke-width: 2.5 }
</style>
<rect width="960" height="500" fill="#fff"/>
)";

struct Extent {
    double low;
    double high;

    double size() const { return high - low; }
    double shareOf(double value) const { return (value - low) / size(); }
    void include(double value) { *this = {std::min(low, value), std::max(high, value)}; }
    /// With a margin on both sides, and at least `least` across.
    Extent widened(double margin, double least) const {
        const double extra = std::max(margin * size(), (least - size()) / 2);
        return {low - extra, high + extra};
    }
};

struct PlotPoint {
    double x;
    double y;
};

/// To a tenth of a pixel, and not so far off the page that a viewer gives up.
std::string coordinate(double value) {
    return shortestText(std::round(std::clamp(std::isnan(value) ? 0 : value, -9e4, 9e4) * 10) / 10);
}

std::string pointText(PlotPoint point) { return coordinate(point.x) + "," + coordinate(point.y); }

std::string svgText(PlotPoint at, const std::string& style, const std::string& words) {
    return "<text class=\"" + style + "\" x=\"" + coordinate(at.x) + "\" y=\"" + coordinate(at.y) +
           "\">" + escapeMarkup(words) + "</text>\n";
}

std::string svgLine(const std::string& style, const std::vector<PlotPoint>& points) {
    std::string text = "<polyline class=\"" + style + "\" points=\"";
    for (const PlotPoint point : points) text += pointText(point) + " ";
    return text + "\"/>\n";
}

std::string svgBox(const std::string& style, PlotPoint a, PlotPoint b) {
    return svgLine(style, {a, {b.x, a.y}, b, {a.x, b.y}, a});
}

/// A viewer shows `tip` under the pointer.
std::string svgDot(PlotPoint at, const std::string& style, double radius, const std::string& tip) {
    return "<circle class=\"" + style + "\" cx=\"" + coordinate(at.x) + "\" cy=\"" +
           coordinate(at.y) + "\" r=\"" + coordinate(radius) + "\"><title>" + escapeMarkup(tip) +
           "</title></circle>\n";
}

/// Round numbers within `extent`, at most about `most` of them.
std::vector<double> ticksIn(Extent extent, int most) {
    double unit = 1;
    while (unit * most > extent.size()) unit /= 10;
    while (unit * most * 10 <= extent.size()) unit *= 10;
    const double needed = extent.size() / most / unit;
    const double step = unit * (needed <= 2 ? 2 : needed <= 5 ? 5 : 10);
    std::vector<double> ticks;
    for (int i = 0; i <= most; ++i) {
        const double tick = (std::ceil(extent.low / step) + i) * step;
        if (tick <= extent.high) ticks.push_back(tick);
    }
    return ticks;
}

/// One pair of axes.
class Panel {
public:
    Panel(double left, double right, Extent along, Extent depth)
        : across_{left, right}, along_(along), depth_(depth) {}

    PlotPoint place(double along, double depth) const {
        return {across_.low + along_.shareOf(along) * across_.size(),
                kDown.low + depth_.shareOf(depth) * kDown.size()};
    }

    std::string outlineOf(const Panel& other) const {
        const auto inside = [&](double along, double depth) {
            return place(std::clamp(along, along_.low, along_.high),
                         std::clamp(depth, depth_.low, depth_.high));
        };
        return svgBox("window", inside(other.along_.low, other.depth_.low),
                      inside(other.along_.high, other.depth_.high));
    }

    std::string draw(const RaySection& section, const std::string& caption) const {
        // An inner <svg> clips what it holds.
        const std::string x = coordinate(across_.low);
        const std::string y = coordinate(kDown.low);
        const std::string width = coordinate(across_.size());
        const std::string height = coordinate(kDown.size());
        return "<svg x=\"" + x + "\" y=\"" + y + "\" width=\"" + width + "\" height=\"" + height +
               "\" viewBox=\"" + x + " " + y + " " + width + " " + height + "\">\n" +
               profile(section) + march(section) + "</svg>\n" + axes() +
               svgText({(across_.low + across_.high) / 2, kDown.high + 36}, "middle", caption);
    }

private:
    static constexpr Extent kDown = {70, 420};

    std::string profile(const RaySection& section) const {
        constexpr double kBeyond = 5;  // Keeps the outline of the fill out of sight.
        const auto samples = static_cast<int>(across_.size());
        std::vector<PlotPoint> points;
        for (int i = -2; i <= samples + 2; ++i) {
            const double along = along_.low + along_.size() * i / samples;
            const double depth = section.surfaceDepth(along);
            if (!std::isnan(depth)) points.push_back(place(along, depth));
        }
        if (points.empty()) return {};
        points.insert(points.begin(), {points.front().x, kDown.high + kBeyond});
        points.push_back({points.back().x, kDown.high + kBeyond});
        return svgLine("relief", points);
    }

    std::string march(const RaySection& section) const {
        std::vector<PlotPoint> path;
        std::string marks;
        for (const SectionPoint& step : section.steps()) {
            const PlotPoint at = place(step.along, step.depth);
            const double surface = section.surfaceDepth(step.along);
            path.push_back(at);
            if (!std::isnan(surface)) marks += svgLine("gap", {at, place(step.along, surface)});
            marks +=
                svgDot(at, step.depth >= surface ? "below" : "above", 3.5,
                       "step " + std::to_string(step.number) + ": " + floatsText(step.watched));
        }
        if (const auto& hit = section.hit()) {
            const PlotPoint at = place(hit->along, hit->depth);
            marks += svgLine("leap", {path.back(), at});
            marks += svgDot(at, "hit", 7, "hit: " + floatsText(hit->watched));
        }
        return svgLine("ray", path) + marks + numbers(section);
    }

    /// Where steps crowd, the earlier ones keep their numbers.
    std::string numbers(const RaySection& section) const {
        std::vector<PlotPoint> taken;
        std::string text;
        for (const SectionPoint& step : section.steps()) {
            const PlotPoint at = place(step.along, step.depth);
            const auto isNear = [&](PlotPoint other) {
                return std::abs(other.x - at.x) < 22 && std::abs(other.y - at.y) < 12;
            };
            if (std::any_of(taken.begin(), taken.end(), isNear)) continue;
            taken.push_back(at);
            text += svgText({at.x + 7, at.y - 5}, "number", std::to_string(step.number));
        }
        return text;
    }

    std::string axes() const {
        const auto label = [](double tick) { return shortestText(static_cast<float>(tick + 0.0)); };
        std::string text;
        for (const double tick : ticksIn(along_, static_cast<int>(across_.size()) / 55)) {
            const double x = place(tick, 0).x;
            text += svgLine("grid", {{x, kDown.low}, {x, kDown.high}});
            text += svgText({x, kDown.high + 16}, "middle", label(tick));
        }
        for (const double tick : ticksIn(depth_, 8)) {
            const double y = place(0, tick).y;
            text += svgLine("grid", {{across_.low, y}, {across_.high, y}});
            text += svgText({across_.low - 6, y + 4}, "end", label(tick));
        }
        return text + svgBox("frame", {across_.low, kDown.low}, {across_.high, kDown.high});
    }

    Extent across_;
    Extent along_;
    Extent depth_;
};

/// The box around the last `count` steps, the surface under the last one, and `hit`.
std::pair<Extent, Extent> boundsOfLast(const RaySection& section, std::size_t count,
                                       const std::optional<SectionPoint>& hit) {
    const std::span steps(section.steps());
    Extent along = {steps.back().along, steps.back().along};
    Extent depth = {steps.back().depth, steps.back().depth};
    const auto include = [&](const SectionPoint& point) {
        along.include(point.along);
        depth.include(point.depth);
    };
    for (const SectionPoint& step : steps.last(std::min(count, steps.size()))) include(step);
    if (hit) include(*hit);
    const double surface = section.surfaceDepth(steps.back().along);
    if (std::isfinite(surface)) depth.include(surface);
    return {along, depth};
}

std::string plotKey(const RaySection& section, const char* withoutHit) {
    const std::optional<SectionPoint>& hit = section.hit();
    return svgDot({66, 482}, "above", 3.5, "") + svgText({76, 486}, "", "step above the surface") +
           svgDot({236, 482}, "below", 3.5, "") + svgText({246, 486}, "", "step below it") +
           svgDot({356, 482}, "hit", 7, "") +
           svgText({370, 486}, "",
                   hit ? "hit at (u, v, depth) = " + floatsText(hit->watched) : withoutHit);
}

}  // namespace

std::string rayPlot(const TracedFragment& fragment, Pixel pixel, const RayNames& names) {
    constexpr std::size_t kStepsInCloseUp = 4;
    constexpr int kTexelsWithoutTexture = 1024;
    const March march = findMarch(fragment, names);
    const RaySection section(march);
    const SampleRequest* request = march.relief ? &march.relief->sample->request : nullptr;
    const double texel = 1.0 / (request ? request->texture->width() : kTexelsWithoutTexture);

    const std::size_t steps = section.steps().size();
    const std::optional<SectionPoint>& hit = section.hit();
    auto [along, depth] = boundsOfLast(section, steps, hit);
    depth.include(0);
    depth.include(1);
    const Panel whole(60, 600, along.widened(0.25, std::min(8 * texel, 0.25)),
                      depth.widened(0.06, 1));
    // A hit far outside the relief dwarfs the march, so the close-up then shows all of that.
    const bool isStray = hit && std::abs(hit->depth - 0.5) > 1;
    const auto [endAlong, endDepth] =
        isStray ? boundsOfLast(section, steps, {}) : boundsOfLast(section, kStepsInCloseUp, hit);
    // The least sizes are relative too, or they could vanish beside a huge coordinate.
    const Panel closeUp(670, 940, endAlong.widened(0.25, std::max(texel / 64, along.size() / 1024)),
                        endDepth.widened(0.25, depth.size() / 1024));

    const std::string title = "Pixel " + pixelText(pixel) + ": " + drawText(fragment.draw);
    std::string subject = march.surfaceName.empty()
                              ? "Depth of the ray; --surface NAME adds the relief"
                              : "Depth of the ray, and of " + march.surfaceName;
    if (request != nullptr && request->texture->levels() > 1)
        subject += " at lod " + floatsText({&request->lod, 1});
    return std::string(kPlotHead) + svgText({60, 28}, "title", title) +
           svgText({60, 58}, "", subject) +
           svgText({670, 58}, "", isStray ? "The march" : "The last steps") +
           whole.draw(section, "distance along the ray, in UV units") + whole.outlineOf(closeUp) +
           closeUp.draw(section, "distance") +
           plotKey(section, march.hit || !fragment.source ? "no finite hit"
                                                          : "--hit NAMES marks the result") +
           "</svg>\n";
}

}  // namespace plumbline
