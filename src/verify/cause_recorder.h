// Records each pixel's cause in a Verification, and keeps its counts up to date.
#pragma once

#include <algorithm>
#include <cstring>

#include "plumbline/validate/verify.h"

namespace plumbline::verification {

inline PixelCause causeAt(const Verification& result, Pixel pixel) {
    return static_cast<PixelCause>(result.causes.row<std::uint8_t>(pixel.y)[pixel.x]);
}

class CauseRecorder {
public:
    CauseRecorder(const Frame& frame, Verification& result) : result_(result) {
        const std::int64_t all = std::int64_t{frame.width} * frame.height;
        if (result.judged.width() > 0) {
            const auto* judged = result.judged.row<std::uint8_t>(0);
            result.masked = std::count(judged, judged + all, 0);
        }
        result.pixels = all - result.masked;
        result.causes = Image(frame.width, frame.height, 1, SampleType::Unorm8);
        std::memset(result.causes.row<std::uint8_t>(0), 0, static_cast<std::size_t>(all));
    }

    void note(Pixel pixel, PixelCause cause) {
        result_.causes.row<std::uint8_t>(pixel.y)[pixel.x] = static_cast<std::uint8_t>(cause);
        ++result_.differing;
    }

    /// For a pixel that was given a cause before.
    void markUnexplained(Pixel pixel, float gap) {
        --result_.differing;
        note(pixel, PixelCause::Unexplained);
        countAgainstBudget(pixel, gap);
    }

    /// The pixel with the widest `gap` becomes the worst.
    void countAgainstBudget(Pixel pixel, float gap) {
        ++result_.charged;
        if (result_.worst && gap <= worstGap_) return;
        result_.worst = pixel;
        worstGap_ = gap;
    }

private:
    Verification& result_;
    float worstGap_ = 0;
};

}  // namespace plumbline::verification
