#include "raster/four_spans.h"

namespace plumbline {

[[gnu::noinline]] FourSpans findClippedSpans(std::span<const Point> corners, FourInts x, FourInts y,
                                             int span, int& spanCount) {
    FourSpans four = {};
    for (int i = 0; i < 4; ++i) {
        Spans spans;
        findPolygonSpans(corners, {x[i], y[i]}, spans);
        spanCount = std::max(spanCount, spans.count);
        if (span >= spans.count) continue;
        four.begins[i] = spans.begins[span];
        four.ends[i] = spans.ends[span];
    }
    return four;
}

}  // namespace plumbline
