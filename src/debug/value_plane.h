// A value for each pixel, and the ways to turn those into a picture.
#pragma once

#include <span>

#include "plumbline/debug/buffers.h"

namespace plumbline {

struct PlaneValue {
    Vec3 parts = {};
    int count = 0;  ///< Of `parts`. 0 where there is nothing to show.

    PlaneValue() = default;
    explicit PlaneValue(float number) : parts{number}, count(1) {}
    /// Keeps the first three.
    explicit PlaneValue(std::span<const float> vector);
};

struct ValuePlane {
    int width = 0;
    int height = 0;
    std::vector<PlaneValue> values;

    PlaneValue& at(Pixel pixel) { return values[std::size_t(pixel.y) * width + pixel.x]; }
    /// The least and the greatest finite value of one part, or 0 and 0.
    BufferScale range(int part = 0) const;
};

// Each of these fills in the buffer's image, and its scale or its legend's counts.

/// Numbers as heat, from dark violet to yellow, and vectors as RGB. White is NaN or infinity.
void paintValues(const ValuePlane& plane, const std::vector<BufferScale>& scales,
                 DebugBuffer& buffer);
/// White at the scale's low end, and dark grey at its high one.
void paintDistances(const ValuePlane& plane, DebugBuffer& buffer);
/// Each value is an index into the buffer's legend.
void paintIndices(const ValuePlane& plane, DebugBuffer& buffer);
/// Each value has a bit for each entry of the legend. A pixel counts for all of its bits, and takes
/// the colour of the one that the fewest pixels have, so that a common one hides no rare one.
void paintFlags(const ValuePlane& plane, DebugBuffer& buffer);

/// Bright, and far from the colours of the indices near it.
Rgb8 distinctColor(std::size_t index);

}  // namespace plumbline
