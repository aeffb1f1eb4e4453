// Claiming a triangle's pixels, a vector of columns at a time. Every row of its box takes the same
// path, so a small triangle costs few mispredicted branches.
#include "raster/four_spans.h"
#include "raster/simd/routines.h"

namespace plumbline::hlsl::inline PL_LANES {
namespace {

using namespace lanes;

static_assert(kVectorLanes <= kMostVectorLanes);

/// One span, which may be empty, in each of the rows that a triangle has in a band.
struct RowSpans {
    std::int32_t begins[kBandRows];
    std::int32_t ends[kBandRows];
    int left = limits::kFrameSide;
    int right = 0;

    PL_INLINE void set(int firstRow, FourInts fourBegins, FourInts fourEnds) {
        storeFour(fourBegins, begins + firstRow);
        storeFour(fourEnds, ends + firstRow);
        const FourInts isEmpty = fourBegins >= fourEnds;
        left = std::min(left, leastOfFour(isEmpty ? FourInts{} + left : fourBegins));
        right = std::max(right, -leastOfFour(isEmpty ? FourInts{} : -fourEnds));
    }
};

template <DepthUse kUse>
PL_INLINE void claimSpans(const Interpolants& planes, const BandPixels& band, int top, int rows,
                          const RowSpans& spans, std::uint32_t tag) {
    const auto all = [](float value) __attribute__((always_inline)) {
        return hn::Set(kFloats, value);
    };
    const IntVector own = hn::Set(kInts, static_cast<std::int32_t>(tag));
    const std::ptrdiff_t depthPitch = band.depthPitch;
    const std::ptrdiff_t tagPitch = band.tagPitch;
    float atRow[kBandRows];
    for (int first = 0; first < kBandRows; first += 4) {
        const FourFloats y =
            __builtin_convertvector(FourInts{0, 1, 2, 3} + top + first, FourFloats);
        storeFour(planes.depth.perRow * (y - planes.anchorY) + planes.depth.atAnchor,
                  atRow + first);
    }
    for (int next = spans.left & -kVectorLanes; next < spans.right; next += kVectorLanes) {
        // The last vector moves left to stay in the row. Claiming a pixel twice changes nothing.
        const int x = std::min(next, band.width - kVectorLanes);
        const IntVector column = hn::Add(hn::Iota(kInts, 0), hn::Set(kInts, x));
        const FloatVector atColumn =
            hn::Mul(all(planes.depth.perColumn),
                    hn::Sub(hn::ConvertTo(kFloats, column), all(planes.anchorX)));
        auto* tags = reinterpret_cast<std::int32_t*>(band.tags) + (top - band.top) * tagPitch + x;
        std::ptrdiff_t pixel = (top - band.top) * depthPitch + x;
        for (int row = 0; row < rows; ++row, tags += tagPitch, pixel += depthPitch) {
            MaskVector wins = hn::RebindMask(
                kFloats, hn::AndNot(hn::Lt(column, hn::Set(kInts, spans.begins[row])),
                                    hn::Lt(column, hn::Set(kInts, spans.ends[row]))));
            if constexpr (kUse != DepthUse::None) {
                const FloatVector exact = hn::Add(atColumn, all(atRow[row]));
                const FloatVector depth =
                    hn::IfThenElseZero(hn::Gt(exact, all(0)), hn::Min(exact, all(1)));
                const FloatVector stored = hn::LoadU(kFloats, band.depths + pixel);
                wins = hn::And(wins, hn::Ge(depth, stored));
                if constexpr (kUse == DepthUse::TestAndWrite)
                    hn::StoreU(hn::IfThenElse(wins, depth, stored), kFloats, band.depths + pixel);
            }
            hn::StoreU(hn::IfThenElse(forInts(wins), own, hn::LoadU(kInts, tags)), kInts, tags);
        }
    }
}

template <DepthUse kUse>
PL_INLINE PixelBounds claimPixels(const Triangle& triangle, const BandPixels band,
                                  std::uint32_t tag) {
    const int top = std::max<int>(triangle.bounds.top, band.top);
    const int rows = std::min<int>(triangle.bounds.bottom, band.top + kBandRows) - top;
    const FourInts centres = FourInts{} + kPixelCentre;
    const auto heights = [&](int first) __attribute__((always_inline)) {
        return (FourInts{0, 1, 2, 3} + top + first) * kSubPixels + kPixelCentre;
    };
    int left = limits::kFrameSide;
    int right = 0;
    // Only a clipped polygon can have a second span in a row.
    for (int span = 0, spanCount = 1; span < spanCount; ++span) {
        RowSpans spans;
        for (int first = 0; first < rows; first += 4) {
            const auto isInBand = FourInts{0, 1, 2, 3} + first < rows;
            const FourSpans four =
                triangle.cornerCount == 3
                    ? findTriangleSpans(triangle.corners, centres, heights(first))
                    : findClippedSpans(triangle.polygon(), centres, heights(first), span,
                                       spanCount);
            spans.set(first, four.begins, four.ends & isInBand);
        }
        claimSpans<kUse>(triangle.interpolants, band, top, rows, spans, tag);
        left = std::min(left, spans.left);
        right = std::max(right, spans.right);
    }
    const auto narrow = [](int pixel) { return static_cast<std::int16_t>(pixel); };
    return {narrow(left), narrow(top), narrow(right), narrow(top + rows)};
}

}  // namespace

[[gnu::flatten]] PixelBounds claimAllPixels(const Triangle& triangle, const BandPixels& band,
                                            std::uint32_t tag) {
    return claimPixels<DepthUse::None>(triangle, band, tag);
}

[[gnu::flatten]] PixelBounds claimNearerPixels(const Triangle& triangle, const BandPixels& band,
                                               std::uint32_t tag) {
    return claimPixels<DepthUse::Test>(triangle, band, tag);
}

[[gnu::flatten]] PixelBounds claimAndWriteDepth(const Triangle& triangle, const BandPixels& band,
                                                std::uint32_t tag) {
    return claimPixels<DepthUse::TestAndWrite>(triangle, band, tag);
}

}  // namespace plumbline::hlsl::inline PL_LANES
