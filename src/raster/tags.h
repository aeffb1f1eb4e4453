// Which triangle holds each pixel of a band or, with MSAA, each sample. A triangle's spans claim
// them by writing its tag. Tags are not cleared between bands.
#pragma once

#include <algorithm>
#include <vector>

#include "raster/four_spans.h"
#include "raster/interpolation.h"
#include "raster/lane_routines.h"
#include "raster/sample_buffer.h"
#include "raster/sample_group.h"

namespace plumbline {

class PixelTags {
public:
    static constexpr int kPerPixel = 1;

    PixelTags(const Target& target, int /*samples*/) : target_(target) {}

    /// Writes `tag` in one row. Widens `left` and `right` to take in what the triangle covers.
    template <DepthUse Use>
    PL_INLINE void claimRow(const Triangle& triangle, int y, std::uint32_t tag, std::uint32_t* tags,
                            int& left, int& right) const {
        const hlsl::float4 plane = hlsl::OneTriangle{triangle}.plane(&Interpolants::depth);
        const float anchorX = triangle.interpolants.anchorX;
        float* depths = target_.depth + target_.indexOf(0, y);
        const float dy = static_cast<float>(y) - triangle.interpolants.anchorY;
        Spans spans;
        findSpans(triangle.polygon(), y, spans);
        for (int span = 0; span < spans.count; ++span) {
            const int begin = spans.begins[span];
            const int end = spans.ends[span];
            left = std::min(left, begin);
            right = std::max(right, end);
            for (int x = begin; x < end; ++x) {
                if constexpr (Use == DepthUse::None) {
                    tags[x] = tag;
                } else {
                    const float dx = static_cast<float>(x) - anchorX;
                    const float depth =
                        hlsl::lanes::clampToUnit(hlsl::evaluatePlane(plane, dx, dy));
                    const float stored = depths[x];
                    const std::uint32_t holder = tags[x];
                    tags[x] = depth >= stored ? tag : holder;
                    if constexpr (Use == DepthUse::TestAndWrite) {
                        depths[x] = stored > depth ? stored : depth;
                    }
                }
            }
        }
    }

    /// Sets the quad's lanes from the tags of its two rows.
    PL_INLINE static void gather(const std::uint32_t* upper, const std::uint32_t* lower,
                                 std::uint32_t tag, Quad& quad) {
        quad.lanes = maskOfFour(loadQuad<FourInts>(upper, lower) == static_cast<std::int32_t>(tag));
    }

private:
    Target target_;
};

/// As PixelTags. A pixel's samples lie side by side, in groups of four that are tested at once.
template <int kGroups>
class SampleTags {
public:
    static constexpr int kPerPixel = 4 * kGroups;

    SampleTags(const Target& target, int samples)
        : buffer_(target.samples), groups_{{{samples, 0}, {samples, 1}}} {}

    template <DepthUse Use>
    [[gnu::flatten]] void claimRow(const Triangle& triangle, int y, std::uint32_t tag,
                                   std::uint32_t* tags, int& left, int& right) const {
        float* depths = Use == DepthUse::None ? nullptr : buffer_->bandOfRow(y).depths(0, y);
        for (int g = 0; g < kGroups; ++g) {
            const FourInts heights = y * kSubPixels + groups_[g].y;
            for (int span = 0, spanCount = 1; span < spanCount; ++span) {
                const auto [begins, ends] =
                    triangle.cornerCount == 3
                        ? findTriangleSpans(triangle.corners, groups_[g].x, heights)
                        : findClippedSpans(triangle.polygon(), groups_[g].x, heights, span,
                                           spanCount);
                const FourInts isEmpty = begins >= ends;
                const int begin = leastOfFour(isEmpty ? FourInts{} + limits::kFrameSide : begins);
                const int end = -leastOfFour(isEmpty ? FourInts{} : -ends);
                if (begin >= end) continue;
                left = std::min(left, begin);
                right = std::max(right, end);
                claimSpans<Use>(triangle.interpolants, g, y, {begins, ends, begin, end}, tag, tags,
                                depths);
            }
        }
    }

    PL_INLINE static void gather(const std::uint32_t* upper, const std::uint32_t* lower,
                                 std::uint32_t tag, Quad& quad) {
        using FourWords = std::uint32_t __attribute__((vector_size(16)));
        FourWords bits = {};
#pragma GCC unroll 8
        for (int i = 0; i < 4 * kGroups; ++i) {
            const int lane = i / kGroups;
            const int group = i % kGroups;
            const int slot = lane % 2 * kPerPixel + 4 * group;
            const FourInts holds = loadFour<FourWords>((lane < 2 ? upper : lower) + slot) == tag;
            bits |= std::bit_cast<FourWords>(holds) & FourWords{1, 2, 4, 8}
                                                          << (kMaxSamples * lane + 4 * group);
        }
        const auto [low, high] = std::bit_cast<std::array<std::uint64_t, 2>>(bits);
        quad.samples = static_cast<std::uint32_t>((low | high) | (low | high) >> 32);
        quad.lanes = unsigned{quad.samplesOf(0) != 0} | unsigned{quad.samplesOf(1) != 0} << 1 |
                     unsigned{quad.samplesOf(2) != 0} << 2 | unsigned{quad.samplesOf(3) != 0} << 3;
    }

private:
    /// One for each sample of a group, and the pixels that hold them all.
    struct GroupSpans {
        FourInts begins;
        FourInts ends;
        int begin;
        int end;
    };

    template <DepthUse Use>
    void claimSpans(const Interpolants& planes, int group, int y, const GroupSpans& spans,
                    std::uint32_t tag, std::uint32_t* tags, float* depths) const {
        const GroupDepths plane(planes, groups_[group], y);
        const FourInts own = FourInts{} + static_cast<std::int32_t>(tag);
        FourInts column = FourInts{} + spans.begin;
        FourFloats x = static_cast<float>(spans.begin) + groups_[group].across;
        for (int at = spans.begin * kPerPixel + 4 * group; at < spans.end * kPerPixel;
             at += kPerPixel, column += 1, x += 1) {
            FourInts wins = (column >= spans.begins) & (column < spans.ends);
            if constexpr (Use != DepthUse::None) {
                const FourFloats depth = plane.at(x);
                const auto stored = loadFour<FourFloats>(depths + at);
                wins &= depth >= stored;
                if constexpr (Use == DepthUse::TestAndWrite)
                    storeFour(blendFour(wins, depth, stored), depths + at);
            }
            storeFour(blendFour(wins, own, loadFour<FourInts>(tags + at)), tags + at);
        }
    }

    SampleBuffer* buffer_;  ///< May be null if no depth is used.
    std::array<SampleGroup, 2> groups_;
};

}  // namespace plumbline
