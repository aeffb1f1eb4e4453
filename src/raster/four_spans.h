// `findSpans` for four scanlines at once, which may miss the polygon. `x` and `y` are the samples
// of each one's pixel 0.
#pragma once

#include <algorithm>

#include "raster/coverage.h"
#include "raster/four.h"

namespace plumbline {

struct FourSpans {
    FourInts begins;
    FourInts ends;
};

inline FourSpans findTriangleSpans(const Point* corners, FourInts x, FourInts y) {
    const FourInts isCrossed = (y >= corners[0].y) & (y < std::max(corners[1].y, corners[2].y));
    // From the top down to corners[side], and from there to the other corner.
    const auto firstPixelsRightOf = [&](int side) {
        using FourDoubles = double __attribute__((vector_size(32)));
        const Point middle = corners[side];
        const Point last = corners[3 - side];
        const FourInts isPast = y >= middle.y;
        const auto either = [&](std::int32_t past, std::int32_t before) {
            return isPast ? FourInts{} + past : FourInts{} + before;
        };
        const FourInts topY = either(middle.y, corners[0].y);
        const FourInts topX = either(middle.x, corners[0].x);
        const FourInts rise = isCrossed ? either(last.y, middle.y) - topY : FourInts{} + 1;
        const FourInts down = (y - topY) & isCrossed;
        const FourDoubles scale = __builtin_convertvector(rise, FourDoubles);
        const FourDoubles scaledX =
            __builtin_convertvector(topX + kSubPixels - x, FourDoubles) * scale +
            __builtin_convertvector(down, FourDoubles) *
                __builtin_convertvector(either(last.x, middle.x) - topX, FourDoubles);
        return (__builtin_convertvector((scaledX - 1) / scale, FourInts) >> kSubPixelBits) &
               isCrossed;
    };
    return {firstPixelsRightOf(2), firstPixelsRightOf(1)};
}

/// Each scanline's span number `span`. Raises `spanCount` to the most that one of them has.
FourSpans findClippedSpans(std::span<const Point> corners, FourInts x, FourInts y, int span,
                           int& spanCount);

}  // namespace plumbline
