// Blending and the colour mask (D3D11.3 section 17), on all four channels at once.
#pragma once

#include <utility>

#include "plumbline/shader/render_state.h"
#include "raster/four.h"
#include "raster/target_format.h"

namespace plumbline {

/// A draw's state as masks, so that a pixel takes no branch for its factors. `Floats` is a vector
/// of one or more whole pixels.
template <class Floats>
class BlenderOf {
    using Ints = IntsLike<Floats>;

public:
    BlenderOf(const RenderState& state, const TargetFormat& format)
        : format_(format),
          blends_(state.blends()),
          incoming_(state.color.source, state.alpha.source),
          kept_(state.color.destination, state.alpha.destination),
          writes_(eachLane([&](int lane) { return -(state.colorMask >> lane % 4 & 1); })) {
        const Ints ops = perChannel(state.color.op, state.alpha.op);
        negatesIncoming_ = is(ops, BlendOp::ReverseSubtract) & kSignBit;
        negatesKept_ = is(ops, BlendOp::Subtract) & kSignBit;
        takesMin_ = is(ops, BlendOp::Min);
        takesMax_ = is(ops, BlendOp::Max);
        compares_ = state.color.op >= BlendOp::Min || state.alpha.op >= BlendOp::Min;
    }

    /// What the target then holds, before it is rounded to its format.
    Floats blended(Floats source, Floats destination) const {
        if (format_.color == ColorFormat::Rgba8) source = clampFourToUnit(source);
        const Floats result = blends_ ? combined(source, destination) : source;
        return blendFour(writes_, withFrameNans(result), destination);
    }

    void blend(const Vec4& color, Vec4& held) const {
        storeFour(blended(loadFour<Floats>(&color), loadFour<Floats>(&held)), &held);
        if (format_.rounds()) format_.round({&held, kLanes / 4});
    }

private:
    static constexpr std::int32_t kSignBit = INT32_MIN;
    static constexpr int kLanes = sizeof(Floats) / sizeof(float);

    template <class Vector = Ints>
    static Vector eachLane(const auto& valueOf) {
        return [&]<int... kLane>(std::integer_sequence<int, kLane...>) {
            return Vector{valueOf(kLane)...};
        }
        (std::make_integer_sequence<int, kLanes>());
    }
    template <class Enum>
    static Ints perChannel(Enum color, Enum alpha) {
        return eachLane([&](int lane) { return static_cast<int>(lane % 4 < 3 ? color : alpha); });
    }
    template <class... Enums>
    static Ints is(Ints values, Enums... any) {
        return ((values == static_cast<std::int32_t>(any)) | ...);
    }

    static Ints bitsOf(Floats x) { return std::bit_cast<Ints>(x); }
    static Floats alphaOf(Floats x) {
        return eachLane<Floats>([&](int lane) { return x[lane | 3]; });
    }
    /// As HLSL's `min` and `max`: b if it wins, or if a is NaN.
    static Floats winner(Floats a, Floats b, Ints bWins) {
        return blendFour(bWins | areNan(a), b, a);
    }

    /// Each factor is one of five values or 0, or else 1 minus that.
    class Factor {
    public:
        Factor(BlendFactor color, BlendFactor alpha)
            : saturates_(color == BlendFactor::SrcAlphaSaturate) {
            using enum BlendFactor;
            const Ints factors = perChannel(color, alpha == SrcAlphaSaturate ? One : alpha);
            source_ = is(factors, SrcColor, OneMinusSrcColor);
            sourceAlpha_ = is(factors, SrcAlpha, OneMinusSrcAlpha);
            destination_ = is(factors, DstColor, OneMinusDstColor);
            destinationAlpha_ = is(factors, DstAlpha, OneMinusDstAlpha);
            const Ints inverts = is(factors, One, OneMinusSrcColor, OneMinusSrcAlpha,
                                    OneMinusDstColor, OneMinusDstAlpha);
            negates_ = inverts & kSignBit;
            offset_ = blendFour(inverts, Floats{} + 1, -Floats{});
            const Ints reads = destination_ | destinationAlpha_;
            readsDestination_ = (reads[0] | reads[3]) != 0;
            counts_ = ~is(factors, Zero);
        }

        /// The bits of `value` times the factor. Zero gives 0 even for NaN or infinity.
        Ints weigh(Floats value, Floats source, Floats destination) const {
            Ints chosen = (bitsOf(source) & source_) | (bitsOf(alphaOf(source)) & sourceAlpha_);
            if (readsDestination_) {
                chosen |= (bitsOf(destination) & destination_) |
                          (bitsOf(alphaOf(destination)) & destinationAlpha_);
            }
            Floats weight = std::bit_cast<Floats>(chosen ^ negates_) + offset_;
            if (saturates_) [[unlikely]] {
                const Floats room = 1 - alphaOf(destination);
                const Floats least = winner(alphaOf(source), room, room < alphaOf(source));
                weight = blendFour(perChannel(-1, 0), least, weight);
            }
            return bitsOf(value * weight) & counts_;
        }

    private:
        bool saturates_;
        bool readsDestination_;
        Ints source_;
        Ints sourceAlpha_;
        Ints destination_;
        Ints destinationAlpha_;
        Ints negates_;
        Floats offset_;  ///< 1, or the -0 that changes no sum.
        Ints counts_;
    };

    Floats combined(Floats source, Floats destination) const {
        const Floats sum =
            std::bit_cast<Floats>(incoming_.weigh(source, source, destination) ^ negatesIncoming_) +
            std::bit_cast<Floats>(kept_.weigh(destination, source, destination) ^ negatesKept_);
        if (!compares_) [[likely]]
            return sum;
        const Ints destinationWins =
            (takesMin_ & (destination < source)) | (takesMax_ & (destination > source));
        return blendFour(takesMin_ | takesMax_, winner(source, destination, destinationWins), sum);
    }

    TargetFormat format_;
    bool blends_;
    bool compares_;
    Factor incoming_;
    Factor kept_;
    Ints writes_;
    Ints negatesIncoming_;
    Ints negatesKept_;
    Ints takesMin_;
    Ints takesMax_;
};

using Blender = BlenderOf<FourFloats>;

}  // namespace plumbline
