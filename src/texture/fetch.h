// The first half of a sample: which texels it reads, and with what weights.
#pragma once

#include "base/prefetch.h"
#include "plumbline/texture/sampler.h"
#include "texture/addressing.h"
#include "texture/lane_loads.h"

namespace plumbline::hlsl::inline PL_LANES {

namespace pieces {

/// The four texels of one level around a sample, and the sample's place among them.
struct Footprint {
    Piece across[kPieces];
    Piece up[kPieces];
    IntPiece below[kPieces];  ///< The index of the lower left texel.
    IntPiece above[kPieces];
    /// For 8-bit textures, each channel's four values in one word, lower row first. A grey texture
    /// stores them so.
    IntPiece bytes[4][kPieces];

    PL_INLINE Piece blend(int i, Piece t00, Piece t10, Piece t01, Piece t11) const {
        return between(between(t00, t10, across[i]), between(t01, t11, across[i]), up[i]);
    }
};

}  // namespace pieces

struct lanes::Texels {
    const TexelLayout* texture;
    int levels;  ///< 0 for one unfiltered texel, which is at `footprints[0].below`.
    pieces::Piece levelWeight[pieces::kPieces];
    pieces::Footprint footprints[2];
};

namespace pieces {

using namespace addressing;
using lanes::Texels;

/// The arguments of filterTexture.
struct Request {
    const TexelLayout& texture;
    const float2& uv;
    const Float* lod;
    const Float* layer;

    PL_INLINE bool hasLevels() const { return lod != nullptr && texture.levels > 1; }
    PL_INLINE bool hasLayers() const { return layer != nullptr && texture.layers > 1; }
    PL_INLINE IntPiece layerStart(int i) const {
        return nearestLayer(texture, pieceOf(*layer, i)) * texture.layerTexels;
    }
};

/// One mip level of layer 0.
struct Level {
    IntPiece width;
    IntPiece height;
    IntPiece origin;

    PL_INLINE IntPiece rowLength() const { return width + 2; }
    PL_INLINE IntPiece indexOf(IntPiece x, IntPiece y) const {
        return origin + x + shortProduct(y, rowLength());
    }
};

PL_INLINE Level levelOf(const TexelLayout& texture, IntPiece level) {
    return {lookUp(texture.width, level), lookUp(texture.height, level),
            lookUp(texture.origin, level)};
}

PL_INLINE Level sharedLevelOf(const TexelLayout& texture, int level) {
    return {spread(texture.width[level]), spread(texture.height[level]),
            spread(texture.origin[level])};
}

/// `levelFor(i)` is the Level of piece i.
template <class LevelFor>
PL_INLINE void place(const Request& request, const LevelFor& levelFor, Footprint& out) {
    const auto placeAll = [&](Wrap wrap, bool hasLayers)
        __attribute__((always_inline)){PL_FOR_EACH_PIECE(i){const Level& level = levelFor(i);
    const Pair x = texelPair(wrapped(pieceOf(request.uv.x, i), wrap), level.width);
    const Pair y = texelPair(wrapped(pieceOf(request.uv.y, i), wrap), level.height);
    IntPiece below = level.indexOf(x.first, y.first);
    if (hasLayers) below += request.layerStart(i);
    out.across[i] = x.weight;
    out.up[i] = y.weight;
    out.below[i] = below;
    out.above[i] = below + level.rowLength();
}
};
if (request.texture.wrap == Wrap::Repeat && !request.hasLayers()) [[likely]]
    return placeAll(Wrap::Repeat, false);
placeAll(request.texture.wrap, request.hasLayers());
}

/// Asks the cache for the rows that the batches beside this one are likely to read. Rows are far
/// apart in memory, so the processor does not foresee them.
PL_INLINE void prefetchRowsAhead([[maybe_unused]] const void* texels,
                                 [[maybe_unused]] const Footprint& at) {
#if defined(PL_SIMD)
    constexpr int kFirstRow = 4;
    constexpr int kRows = 8;
    const int first = firstLane(at.below[0]);
    const int last = at.below[kPieces - 1][lanes::kVectorLanes - 1];
    const std::ptrdiff_t rowLength = firstLane(at.above[0]) - first;
    const std::ptrdiff_t spanned = last - first;
    if (spanned < 2 * rowLength && -spanned < 2 * rowLength) return;
    const std::ptrdiff_t step = spanned < 0 ? -rowLength : rowLength;
#pragma GCC unroll 8
    for (int row = kFirstRow; row < kFirstRow + kRows; ++row)
        prefetch<CacheUse::ReadLater>(texels, 4 * (last + row * step));
#endif
}

/// Fills in `at.bytes` from RGBA texels, each of whose rows has a pair at `below` and at `above`.
[[gnu::noinline]] inline void loadRgba8(const void* texels, Footprint& at) {
    prefetchRowsAhead(texels, at);
#if defined(PL_WIDE_X86)
    constexpr hn::ScalableTag<std::uint8_t> kBytes;
    constexpr hn::ScalableTag<std::uint16_t> kRows;
    constexpr hn::ScalableTag<std::uint64_t> kTwoLanes;
    alignas(16) static constexpr std::uint8_t kByChannel[16] = {0, 4, 8,  12, 1, 5, 9,  13,
                                                                2, 6, 10, 14, 3, 7, 11, 15};
    const auto rowsOfTwoLanes = [&](int first, const IntPiece& index)
        __attribute__((always_inline)) {
        const Piece pairs =
            loadTwoPairs(first, [&](int lane) { return wordAt(texels, index, lane); });
        return hn::BitCast(kRows,
                           hn::TableLookupBytes(hn::BitCast(kBytes, lanes::FloatVector{pairs}),
                                                hn::LoadDup128(kBytes, kByChannel)));
    };
    PL_FOR_EACH_PIECE(i) {
        const auto store = [&](int channel, auto low, auto high) __attribute__((always_inline)) {
            const auto first = hn::BitCast(kTwoLanes, low);
            const auto last = hn::BitCast(kTwoLanes, high);
            at.bytes[channel][i] = as<IntPiece>(hn::InterleaveLower(first, last));
            at.bytes[channel + 1][i] = as<IntPiece>(hn::InterleaveUpper(kTwoLanes, first, last));
        };
        const auto below01 = rowsOfTwoLanes(0, at.below[i]);
        const auto above01 = rowsOfTwoLanes(0, at.above[i]);
        const auto below23 = rowsOfTwoLanes(2, at.below[i]);
        const auto above23 = rowsOfTwoLanes(2, at.above[i]);
        store(0, hn::InterleaveLower(below01, above01), hn::InterleaveLower(below23, above23));
        store(2, hn::InterleaveUpper(kRows, below01, above01),
              hn::InterleaveUpper(kRows, below23, above23));
    }
#else
    constexpr int kEvenBytes = 0x00ff00ff;
    const auto* right = static_cast<const std::int32_t*>(texels) + 1;
    PL_FOR_EACH_PIECE(i) {
        const IntPiece t00 = loadWords(texels, at.below[i]);
        const IntPiece t10 = loadWords(right, at.below[i]);
        const IntPiece t01 = loadWords(texels, at.above[i]);
        const IntPiece t11 = loadWords(right, at.above[i]);
        const auto store = [&](int channel, IntPiece below, IntPiece above) {
            at.bytes[channel][i] = (below & 0xffff) | above << 16;
            at.bytes[channel + 2][i] = (below >> 16 & 0xffff) | (above & ~0xffff);
        };
        store(0, (t00 & kEvenBytes) | (t10 & kEvenBytes) << 8,
              (t01 & kEvenBytes) | (t11 & kEvenBytes) << 8);
        store(1, (t00 >> 8 & kEvenBytes) | (t10 & ~kEvenBytes),
              (t01 >> 8 & kEvenBytes) | (t11 & ~kEvenBytes));
    }
#endif
}

/// Wider texels are loaded only as each channel is filtered.
PL_INLINE void loadBytes(const TexelLayout& texture, Footprint& at) {
    if (texture.format == TexelFormat::Rgba8) return loadRgba8(texture.texels, at);
    if (texture.format != TexelFormat::Grey8Footprint) return;
    const void* texels = texture.texels;
    PL_FOR_EACH_PIECE(i) at.bytes[0][i] = loadWords(texels, at.below[i]);
}

[[gnu::noinline]] inline void placeNearest(const Request& request, Footprint& out) {
    const TexelLayout& texture = request.texture;
    PL_FOR_EACH_PIECE(i) {
        const Level level =
            request.hasLevels()
                ? levelOf(texture, levelPair(texture, pieceOf(*request.lod, i)).first)
                : sharedLevelOf(texture, 0);
        out.below[i] =
            level.indexOf(nearestTexel(pieceOf(request.uv.x, i), level.width, texture.wrap),
                          nearestTexel(pieceOf(request.uv.y, i), level.height, texture.wrap));
        if (request.hasLayers()) out.below[i] += request.layerStart(i);
    }
}

/// Every texture that a material leaves unset is one.
PL_INLINE bool isOneTexel(const TexelLayout& texture) {
    return texture.width[0] == 1 && texture.height[0] == 1 && texture.layers == 1;
}

[[gnu::noinline]] inline void fetch(Texels& out, const TexelLayout& texture, const float2& uv,
                                    const Float* lod, const Float* layer) {
    const Request request = {texture, uv, lod, layer};
    out.texture = &texture;
    if (texture.filter == Filter::Point) {
        out.levels = 0;
        if (!isOneTexel(texture)) placeNearest({texture, uv, lod, layer}, out.footprints[0]);
        return;
    }

    // Most batches lie in one level, whose size then needs no look-up for each lane.
    IntPiece finer[kPieces];
    int shared = 0;
    bool isShared = true;
    int levels = 1;
    if (request.hasLevels()) {
        IntPiece weights = {};
        IntPiece inAny = {};
        IntPiece inAll = ~inAny;
        PL_FOR_EACH_PIECE(i) {
            const Pair pair = levelPair(texture, pieceOf(*request.lod, i));
            finer[i] = pair.first;
            out.levelWeight[i] = pair.weight;
            weights |= bitsOf(pair.weight);
            inAny |= pair.first;
            inAll &= pair.first;
        }
        shared = firstLane(inAny);
        isShared = !isAnySet((inAny ^ shared) | (inAll ^ shared));
        levels = isAnySet(weights) ? 2 : 1;
    }
    out.levels = levels;

    for (int next = 0; next < levels; ++next) {
        // A lane in the last level has no weight, so a shared last level has no next one.
        if (isShared) {
            const Level level = sharedLevelOf(texture, shared + next);
            place(
                request, [&](int) -> const Level& { return level; }, out.footprints[next]);
        } else {
            const IntPiece last = spread(texture.levels - 1);
            place(
                request, [&](int i) { return levelOf(texture, lesser(finer[i] + next, last)); },
                out.footprints[next]);
        }
    }
    for (int next = 0; next < levels; ++next) loadBytes(texture, out.footprints[next]);
}

}  // namespace pieces
}  // namespace plumbline::hlsl::inline PL_LANES
