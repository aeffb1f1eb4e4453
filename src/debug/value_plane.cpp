#include "debug/value_plane.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace plumbline {
namespace {

std::uint8_t roundedByte(double value) {
    return static_cast<std::uint8_t>(std::floor(value + 0.5));
}

/// 0 to 1. In double, where the width of any scale is finite.
double shareOf(float value, BufferScale scale) {
    const double low = scale.low;
    const double high = scale.high;
    return high > low ? std::clamp((value - low) / (high - low), 0.0, 1.0) : 0.0;
}

/// The colour at `share` of the way through evenly spaced stops.
Rgb8 blendStops(std::span<const Rgb8> stops, double share) {
    const double position = share * static_cast<double>(stops.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(position), stops.size() - 2);
    const double weight = position - static_cast<double>(below);
    Rgb8 color;
    for (int i = 0; i < 3; ++i) {
        color[i] = roundedByte(stops[below][i] + weight * (stops[below + 1][i] - stops[below][i]));
    }
    return color;
}

/// Five stops of viridis (Smith and van der Walt), whose lightness rises evenly.
constexpr std::array<Rgb8, 5> kHeatStops = {
    {{68, 1, 84}, {59, 82, 139}, {33, 145, 140}, {94, 201, 98}, {253, 231, 37}}};

void countPixel(LegendEntry& entry, Pixel pixel) {
    if (entry.pixels++ == 0) entry.first = pixel;
}

/// Calls visit(value, pixel) in reading order, where there is something to show.
template <class Visitor>
void forEachValue(const ValuePlane& plane, const Visitor& visit) {
    const PlaneValue* value = plane.values.data();
    for (int y = 0; y < plane.height; ++y) {
        for (int x = 0; x < plane.width; ++x, ++value) {
            if (value->count > 0) visit(*value, Pixel{x, y});
        }
    }
}

template <class Painter>
Image paintPlane(const ValuePlane& plane, const Painter& colorOf) {
    Image image(plane.width, plane.height, 4, SampleType::Unorm8);
    auto* bytes = image.row<std::uint8_t>(0);
    for (std::size_t i = 0; i < 4 * plane.values.size(); ++i) bytes[i] = i % 4 == 3 ? 255 : 0;
    forEachValue(plane, [&](const PlaneValue& value, Pixel pixel) {
        const Rgb8 color = colorOf(value, pixel);
        std::copy(color.begin(), color.end(),
                  image.row<std::uint8_t>(pixel.y) + std::size_t{4} * pixel.x);
    });
    return image;
}

}  // namespace

PlaneValue::PlaneValue(std::span<const float> vector)
    : count(static_cast<int>(std::min(vector.size(), parts.size()))) {
    std::copy_n(vector.begin(), count, parts.begin());
}

BufferScale ValuePlane::range(int part) const {
    constexpr float kInfinity = std::numeric_limits<float>::infinity();
    BufferScale range = {kInfinity, -kInfinity};
    forEachValue(*this, [&](const PlaneValue& value, Pixel) {
        const float number = value.parts[part];
        if (part >= value.count || !std::isfinite(number)) return;
        range = {std::min(range.low, number), std::max(range.high, number)};
    });
    return range.low <= range.high ? range : BufferScale{};
}

void paintValues(const ValuePlane& plane, const std::vector<BufferScale>& scales,
                 DebugBuffer& buffer) {
    LegendEntry notFinite = {"NaN or infinity", {255, 255, 255}};
    buffer.scales = scales;
    buffer.image = paintPlane(plane, [&](const PlaneValue& value, Pixel pixel) {
        const auto& [x, y, z] = value.parts;
        if (!std::isfinite(x) || !std::isfinite(y) || !std::isfinite(z)) {
            countPixel(notFinite, pixel);
            return notFinite.color;
        }
        if (value.count == 1) return blendStops(kHeatStops, shareOf(x, scales[0]));
        Rgb8 color = {};
        for (int i = 0; i < value.count; ++i) {
            color[i] = roundedByte(255 * shareOf(value.parts[i], scales[i % scales.size()]));
        }
        return color;
    });
    if (notFinite.pixels > 0) buffer.legend.push_back(notFinite);
}

void paintDistances(const ValuePlane& plane, DebugBuffer& buffer) {
    constexpr std::array<Rgb8, 2> kNearToFar = {{{255, 255, 255}, {32, 32, 32}}};
    const BufferScale scale = plane.range();
    buffer.scales = {scale};
    buffer.image = paintPlane(plane, [&](const PlaneValue& value, Pixel) {
        return blendStops(kNearToFar, shareOf(value.parts[0], scale));
    });
}

void paintIndices(const ValuePlane& plane, DebugBuffer& buffer) {
    buffer.image = paintPlane(plane, [&](const PlaneValue& value, Pixel pixel) {
        LegendEntry& entry = buffer.legend[static_cast<std::size_t>(value.parts[0])];
        countPixel(entry, pixel);
        return entry.color;
    });
}

void paintFlags(const ValuePlane& plane, DebugBuffer& buffer) {
    const auto forEachFlag = [&](const PlaneValue& value, const auto& visit) {
        for (std::size_t bit = 0; bit < buffer.legend.size(); ++bit) {
            if ((static_cast<unsigned>(value.parts[0]) >> bit & 1) != 0) visit(buffer.legend[bit]);
        }
    };
    forEachValue(plane, [&](const PlaneValue& value, Pixel pixel) {
        forEachFlag(value, [&](LegendEntry& entry) { countPixel(entry, pixel); });
    });
    buffer.image = paintPlane(plane, [&](const PlaneValue& value, Pixel) {
        const LegendEntry* rarest = nullptr;
        forEachFlag(value, [&](const LegendEntry& entry) {
            if (rarest == nullptr || entry.pixels < rarest->pixels) rarest = &entry;
        });
        return rarest != nullptr ? rarest->color : Rgb8{};
    });
}

Rgb8 distinctColor(std::size_t index) {
    // Roberts's R3 sequence spreads points evenly through a cube.
    constexpr Vec3d kStep = {0.8191725133961645, 0.6710436067037893, 0.5497004779019703};
    Rgb8 color;
    for (int i = 0; i < 3; ++i) {
        const double position = kStep[i] * static_cast<double>(index + 1) + 0.1 + 0.35 * i;
        color[i] = roundedByte(48 + 207 * (position - std::floor(position)));
    }
    return color;
}

}  // namespace plumbline
