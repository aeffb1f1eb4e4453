#include "validate/nan_pixels.h"

#include <cmath>
#include <vector>

#include "base/parallel.h"

namespace plumbline {

NanPixels findNanPixels(const Frame& frame, int threads) {
    std::vector<NanPixels> rows(frame.height);
    parallelFor(rows.size(), threads, [&](std::size_t y, int) {
        const Vec4* colors = frame.color.data() + y * frame.width;
        const float* depths = frame.depth.data() + y * frame.width;
        for (int x = 0; x < frame.width; ++x) {
            const auto& [r, g, b, a] = colors[x];
            const bool isNan =
                std::isunordered(r, g) || std::isunordered(b, a) || std::isnan(depths[x]);
            if (isNan && rows[y].count++ == 0) rows[y].first = {x, static_cast<int>(y)};
        }
    });
    NanPixels all;
    for (const NanPixels& row : rows) {
        if (all.count == 0) all.first = row.first;
        all.count += row.count;
    }
    return all;
}

}  // namespace plumbline
