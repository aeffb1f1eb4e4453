// The second half of a sample: decoding and blending its texels, a channel at a time.
//
// Integer channels are filtered as they are stored, and scaled once at the end. sRGB ones are
// decoded first, through a table.
#include "plumbline/texture/sampler.h"

#include <new>

#include "hlsl/transcendental.h"
#include "plumbline/hlsl/flow.h"
#include "texture/fetch.h"
#include "texture/scratch.h"
#include "texture/srgb_bytes.h"

namespace plumbline::hlsl::inline PL_LANES {
namespace {

using namespace pieces;

constexpr int kAlpha = 3;

template <class PieceAt>
PL_INLINE Float byPieces(const PieceAt& pieceAt) {
    Float result;
    PL_FOR_EACH_PIECE(i) setPiece(result, i, pieceAt(i));
    return result;
}

/// `blend(footprint, i)` must be finite and not negative, so that a weight of 0 gives the finer
/// level's bits.
template <class Blend, class Finish>
PL_INLINE Float blendLevels(const Texels& texels, const Blend& blend, const Finish& finish) {
    const Footprint* at = texels.footprints;
    if (texels.levels == 1)
        return byPieces([&](int i) PL_INLINED { return finish(blend(at[0], i)); });
    return byPieces([&](int i) PL_INLINED {
        const Piece sharp = blend(at[0], i);
        return finish(between(sharp, blend(at[1], i), texels.levelWeight[i]));
    });
}

PL_INLINE Piece blendBytes(const Footprint& at, int i, IntPiece bytes) {
    return at.blend(i, converted(byteOf<0>(bytes)), converted(byteOf<1>(bytes)),
                    converted(byteOf<2>(bytes)), converted(byteOf<3>(bytes)));
}

[[gnu::noinline]] Float filterBytes(const Texels& texels, int channel) {
    return blendLevels(
        texels,
        [&](const Footprint& at, int i)
            PL_INLINED { return blendBytes(at, i, at.bytes[channel][i]); },
        [](Piece value) { return unormToFloat<8>(value); });
}

[[gnu::noinline]] Float filterSrgbBytes(const Texels& texels, int channel) {
    static const SrgbDecoder decoder(texels.texture->srgbToLinear);  // 8-bit textures share one.
    return blendLevels(
        texels,
        [&](const Footprint& at, int i) PL_INLINED {
            const auto [t00, t10, t01, t11] = decoder.decode(at.bytes[channel][i]);
            return at.blend(i, t00, t10, t01, t11);
        },
        [](Piece value) { return value; });
}

/// One channel of texels of any format, loaded value by value.
class ChannelReader {
public:
    PL_INLINE ChannelReader(const TexelLayout& texture, int channel)
        : isGrey_(texture.format <= TexelFormat::Grey16Footprint),
          bits_(bitsIn(texture.format)),
          firstBit_(channel * bits_),
          texels_(static_cast<const std::int32_t*>(texture.texels)),
          table_(texture.srgb && channel != kAlpha ? texture.srgbToLinear : nullptr) {}

    PL_INLINE Piece texel(IntPiece index) const { return valueAt(index, firstBit_); }

    PL_INLINE Piece sharedTexel(int index) const {
        const std::ptrdiff_t word = std::ptrdiff_t{index} * (bits_ / 8) + firstBit_ / 32;
        return decode(spread(pieces::valueAt<int>(texels_ + word)), firstBit_);
    }

    PL_INLINE Piece blend(const Footprint& at, int i) const {
        const int right = isGrey_ ? bits_ : 4 * bits_;
        const int up = isGrey_ ? 2 * bits_ : 0;
        const IntPiece above = isGrey_ ? at.below[i] : at.above[i];
        return at.blend(i, texel(at.below[i]), valueAt(at.below[i], firstBit_ + right),
                        valueAt(above, firstBit_ + up), valueAt(above, firstBit_ + up + right));
    }

    PL_INLINE Piece finish(Piece value) const {
        if (bits_ == 32 || table_ != nullptr) return value;
        return bits_ == 8 ? unormToFloat<8>(value) : unormToFloat<16>(value);
    }

private:
    PL_INLINE static int bitsIn(TexelFormat format) {
        if (format == TexelFormat::Rgba32Float) return 32;
        return format == TexelFormat::Rgba16 || format == TexelFormat::Grey16Footprint ? 16 : 8;
    }

    /// The value that starts `bit` bits past the start of a texel.
    PL_INLINE Piece valueAt(IntPiece index, int bit) const {
        return decode(loadWordsSlowly(texels_ + bit / 32, index << bits_ / 16), bit);
    }

    PL_INLINE Piece decode(IntPiece word, int bit) const {
        if (bits_ == 32) return fromBits(word);
        const IntPiece value = word >> bit % 32 & ((1 << bits_) - 1);
        return table_ != nullptr ? fromBits(loadWordsSlowly(table_, value)) : converted(value);
    }

    bool isGrey_;
    int bits_;
    int firstBit_;
    const std::int32_t* texels_;
    const float* table_;
};

/// One unfiltered texel, or a footprint of 16-bit values or floats.
[[gnu::noinline]] Float filterOthers(const Texels& texels, int channel) {
    const ChannelReader reader(*texels.texture, channel);
    const Footprint* at = texels.footprints;
    if (texels.levels == 0 && isOneTexel(*texels.texture)) {
        const Piece value = reader.finish(reader.sharedTexel(texels.texture->origin[0]));
        return byPieces([&](int) { return value; });
    }
    return byPieces([&](int i) {
        if (texels.levels == 0) return reader.finish(reader.texel(at[0].below[i]));
        const Piece sharp = reader.blend(at[0], i);
        if (texels.levels == 1) return reader.finish(sharp);
        const Piece weight = texels.levelWeight[i];
        return reader.finish(weight > 0.0f ? between(sharp, reader.blend(at[1], i), weight)
                                           : sharp);
    });
}

/// What a march asks for, time after time: the top level of an 8-bit height map.
[[gnu::noinline, gnu::flatten]] Float filterHeights(const TexelLayout& texture, const float2& uv) {
    Footprint at;
    const Level top = sharedLevelOf(texture, 0);
    place(
        {texture, uv, nullptr, nullptr}, [&](int) -> const Level& { return top; }, at);
    const void* texels = texture.texels;
    return byPieces(
        [&](int i) { return unormToFloat<8>(blendBytes(at, i, loadWords(texels, at.below[i]))); });
}

[[gnu::noinline]] Float filterFirstChannel(const TexelLayout& texture, const float2& uv,
                                           const Float* lod, const Float* layer) {
    Texels texels;
    fetch(texels, texture, uv, lod, layer);
    return lanes::filterChannel(texels, 0);
}

}  // namespace

#if defined(PL_SIMD)
const Texels& lanes::fetchTexels(const TexelLayout& texture, const float2& uv, const Float* lod,
                                 const Float* layer) noexcept {
    static_assert(sizeof(Texels) <= kSamplerScratchBytes);
    Texels*& texels = ofThisThread<Texels*>();
    if (texels == nullptr) [[unlikely]]
        texels = new (samplerScratch()) Texels;
    fetch(*texels, texture, uv, lod, layer);
    return *texels;
}
#endif

Float lanes::filterChannel(const Texels& texels, int channel) noexcept {
    const TexelLayout& texture = *texels.texture;
    if (channel == kAlpha && texture.opaque) return 1.0f;
    const bool hasBytes =
        texture.format == TexelFormat::Rgba8 || texture.format == TexelFormat::Grey8Footprint;
    if (!hasBytes || texels.levels == 0) return filterOthers(texels, channel);
    if (texture.srgb && channel != kAlpha) return filterSrgbBytes(texels, channel);
    return filterBytes(texels, channel);
}

Float lanes::filterGrey(const TexelLayout& texture, const float2& uv, const Float* lod,
                        const Float* layer) noexcept {
    const Request request = {texture, uv, lod, layer};
    if (texture.format == TexelFormat::Grey8Footprint && !texture.srgb &&
        texture.filter != Filter::Point && !request.hasLevels() && !request.hasLayers()) {
        return filterHeights(texture, uv);
    }
    return filterFirstChannel(texture, uv, lod, layer);
}

Float levelOfDetail(const TexelLayout& texture, const float2& ddx, const float2& ddy) {
    const float2 size(static_cast<float>(texture.width[0]), static_cast<float>(texture.height[0]));
    const float2 across = ddx * size;
    const float2 down = ddy * size;
    return 0.5f * series::log2OfPositive(max(dot(across, across), dot(down, down)));
}

#if defined(PL_SIMD)
Float lanes::levelInQuads(const TexelLayout& texture, const float2& uv,
                          const Mask* absent) noexcept {
    const auto width = static_cast<float>(texture.width[0]);
    const auto height = static_cast<float>(texture.height[0]);
    const auto squaredLength = [&](auto difference) PL_INLINED {
        const Float u = Float(PL_EACH(difference(uv.x.v[i]))) * width;
        const Float v = Float(PL_EACH(difference(uv.y.v[i]))) * height;
        return u * u + v * v;
    };
    const Float across = squaredLength([](FloatVector x) { return rightMinusLeft(x); });
    const Float longer =
        max(across, squaredLength([](FloatVector x) { return bottomMinusTop(x); }));
    return 0.5f * series::log2OfPositive(
                      absent == nullptr ? longer
                                        : Float(PL_EACH(inWholeQuads(longer.v[i], absent->v[i]))));
}
#endif

float4 filterTexture(const TexelLayout& texture, const float2& uv, const Float* lod,
                     const Float* layer) {
    if (texture.format <= TexelFormat::Grey16Footprint)
        return {float3(lanes::filterGrey(texture, uv, lod, layer)), 1.0f};
    Texels texels;
    fetch(texels, texture, uv, lod, layer);
    return {lanes::filterChannel(texels, 0), lanes::filterChannel(texels, 1),
            lanes::filterChannel(texels, 2), lanes::filterChannel(texels, kAlpha)};
}

float4 loadTexel(const TexelLayout& texture, const Int& x, const Int& y, const Int& layer,
                 const Int& level) {
    TexelLayout unfiltered = texture;
    unfiltered.filter = Filter::Point;
    Float lod;
    float2 centre;
    PL_FOR_EACH_PIECE(i) {
        const Piece inRange = withinCount(converted(pieceOf(level, i)), texture.levels - 1);
        const Level sizes = levelOf(texture, truncated(inRange));
        setPiece(lod, i, inRange);
        setPiece(centre.x, i, (converted(pieceOf(x, i)) + 0.5f) / converted(sizes.width));
        setPiece(centre.y, i, (converted(pieceOf(y, i)) + 0.5f) / converted(sizes.height));
    }
    const Float whichLayer = toFloat(layer);
    return filterTexture(unfiltered, centre, &lod, &whichLayer);
}

[[gnu::flatten]] Float compareDepthMap(const float* map, int size, const float2& uv,
                                       const Float& depth) {
    const auto side = static_cast<float>(size);
    const IntPiece last = spread(size - 1);
    Footprint at;
    IntPiece rightOf[2][kPieces];
    PL_FOR_EACH_PIECE(i) {
        const Pair x = pairAt(withinCount(pieceOf(uv.x, i) * side - 0.5f, size - 1));
        const Pair y = pairAt(withinCount(pieceOf(uv.y, i) * side - 0.5f, size - 1));
        const IntPiece right = lesser(x.first + 1, last);
        const IntPiece below = (last - y.first) * size;
        const IntPiece above = (last - lesser(y.first + 1, last)) * size;
        at.across[i] = x.weight;
        at.up[i] = y.weight;
        at.below[i] = below + x.first;
        at.above[i] = above + x.first;
        rightOf[0][i] = below + right;
        rightOf[1][i] = above + right;
    }
    return byPieces([&](int i) {
        const auto lit = [&](const IntPiece& index) {
            return pieceOf(depth, i) >= fromBits(loadWords(map, index)) ? spread(1.0f) : Piece{};
        };
        return at.blend(i, lit(at.below[i]), lit(rightOf[0][i]), lit(at.above[i]),
                        lit(rightOf[1][i]));
    });
}

}  // namespace plumbline::hlsl::inline PL_LANES
