#include "texture/mips.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <type_traits>

#include "texture/cube_faces.h"

namespace plumbline {
namespace {

/// The fine texels under one coarse texel, along one axis. The weights add up to the fine size.
struct Overlap {
    int first = 0;
    int count = 0;
    std::array<int, 3> weights = {};
};

/// In units that make a fine texel `coarseSize` long, and so a coarse one `fineSize`.
Overlap overlapOf(int coarseTexel, int fineSize, int coarseSize) {
    const int begin = coarseTexel * fineSize;
    const int end = begin + fineSize;
    Overlap overlap{begin / coarseSize};
    for (int edge = overlap.first * coarseSize; edge < end; edge += coarseSize) {
        overlap.weights[overlap.count++] = std::min(end, edge + coarseSize) - std::max(begin, edge);
    }
    return overlap;
}

template <class Sample>
struct PlainCodec {
    double decode(Sample sample) const { return sample; }
    Sample encode(double mean) const {
        if constexpr (std::is_integral_v<Sample>) {
            return static_cast<Sample>(mean + 0.5);  // NOLINT(bugprone-incorrect-roundings)
        } else {
            return std::abs(mean) < std::numeric_limits<float>::min() ? 0
                                                                      : static_cast<float>(mean);
        }
    }
};

template <class Sample>
struct SrgbCodec {
    const SrgbTable& table;

    double decode(Sample sample) const { return table.linear(sample); }
    Sample encode(double mean) const { return static_cast<Sample>(table.nearestCode(mean)); }
};

/// Calls `use` with the codec of one channel.
template <class Sample, class Use>
void withCodec(int channel, const SrgbTable* srgb, const Use& use) {
    if constexpr (std::is_integral_v<Sample>) {
        if (srgb != nullptr && channel < 3) return use(SrgbCodec<Sample>{*srgb});
    }
    use(PlainCodec<Sample>{});
}

/// Of the texels under one coarse texel, each times its weight.
template <class Sample, class Codec>
double weightedSum(const LevelView<Sample>& fine, const Overlap& columns, const Overlap& rows,
                   int channel, const Codec& codec) {
    double sum = 0;
    for (int j = 0; j < rows.count; ++j) {
        const auto* texels = fine.row(rows.first + j) + columns.first;
        for (int i = 0; i < columns.count; ++i) {
            sum += codec.decode(texels[i][channel]) * (rows.weights[j] * columns.weights[i]);
        }
    }
    return sum;
}

template <class Sample, class Codec>
inline Sample meanOfFour(const std::array<Sample, 4>* below, const std::array<Sample, 4>* above,
                         int channel, const Codec& codec) {
    const double sum = (codec.decode(below[0][channel]) + codec.decode(below[1][channel])) +
                       (codec.decode(above[0][channel]) + codec.decode(above[1][channel]));
    return codec.encode(sum * 0.25);
}

/// The same for all four channels of 8-bit texels at once, each in 16 bits of one word.
std::array<std::uint8_t, 4> plainMeanOfFour(const std::array<std::uint8_t, 4>* below,
                                            const std::array<std::uint8_t, 4>* above) {
    constexpr std::uint64_t kLowBytes = 0x00ff00ff00ff00ff;
    const auto spread = [](const std::array<std::uint8_t, 4>& texel) {
        const std::uint64_t word = std::bit_cast<std::uint32_t>(texel);
        return (word | word << 24) & kLowBytes;
    };
    const std::uint64_t sums =
        spread(below[0]) + spread(below[1]) + spread(above[0]) + spread(above[1]);
    const std::uint64_t means = (sums + 0x0002000200020002) >> 2 & kLowBytes;
    return std::bit_cast<std::array<std::uint8_t, 4>>(
        static_cast<std::uint32_t>(means | means >> 24));
}

/// The usual case, in which each coarse texel covers exactly 2x2 fine ones.
void halveRowOfBytes(const LevelView<std::uint8_t>& fine, const LevelView<std::uint8_t>& coarse,
                     int y, const SrgbTable* srgb) {
    const auto* below = fine.row(2 * y);
    const auto* above = fine.row(2 * y + 1);
    for (auto& texel : std::span(coarse.row(y), coarse.width)) {
        auto mean = plainMeanOfFour(below, above);
        if (srgb != nullptr) {
            const SrgbCodec<std::uint8_t> codec = {*srgb};
            mean = {meanOfFour(below, above, 0, codec), meanOfFour(below, above, 1, codec),
                    meanOfFour(below, above, 2, codec), mean[3]};
        }
        texel = mean;
        below += 2;
        above += 2;
    }
}

template <class Sample>
bool halvesExactly(const LevelView<Sample>& fine) {
    return fine.width % 2 == 0 && fine.height % 2 == 0;
}

template <class Sample, class Codec>
void reduceRow(const LevelView<Sample>& fine, const LevelView<Sample>& coarse, int y, int channel,
               const Codec& codec) {
    auto* out = coarse.row(y);
    if (halvesExactly(fine)) {
        const auto* below = fine.row(2 * y);
        const auto* above = fine.row(2 * y + 1);
        for (int x = 0; x < coarse.width; ++x, below += 2, above += 2)
            out[x][channel] = meanOfFour(below, above, channel, codec);
        return;
    }
    const Overlap rows = overlapOf(y, fine.height, coarse.height);
    const double area = static_cast<double>(fine.width) * fine.height;
    for (int x = 0; x < coarse.width; ++x) {
        const Overlap columns = overlapOf(x, fine.width, coarse.width);
        out[x][channel] = codec.encode(weightedSum(fine, columns, rows, channel, codec) / area);
    }
}

template <class Sample, class Codec>
void reduceSlice(std::span<const LevelView<Sample>> fine, std::span<const LevelView<Sample>> all,
                 int z, int channel, const Codec& codec) {
    const LevelView<Sample>& coarse = all[z];
    const Overlap slices =
        overlapOf(z, static_cast<int>(fine.size()), static_cast<int>(all.size()));
    const double volume =
        static_cast<double>(fine[0].width) * fine[0].height * static_cast<double>(fine.size());
    for (int y = 0; y < coarse.height; ++y) {
        const Overlap rows = overlapOf(y, fine[0].height, coarse.height);
        for (int x = 0; x < coarse.width; ++x) {
            const Overlap columns = overlapOf(x, fine[0].width, coarse.width);
            double sum = 0;
            for (int k = 0; k < slices.count; ++k) {
                sum += slices.weights[k] *
                       weightedSum(fine[slices.first + k], columns, rows, channel, codec);
            }
            coarse.row(y)[x][channel] = codec.encode(sum / volume);
        }
    }
}

}  // namespace

template <class Sample>
void reduceLevel(const LevelView<Sample>& fine, const LevelView<Sample>& coarse, int channels,
                 const SrgbTable* srgb) {
    for (int y = 0; y < coarse.height; ++y) {
        if constexpr (sizeof(Sample) == 1) {
            if (channels == 4 && halvesExactly(fine)) {
                halveRowOfBytes(fine, coarse, y, srgb);
                continue;
            }
        }
        for (int channel = 0; channel < channels; ++channel) {
            withCodec<Sample>(channel, srgb, [&](const auto& codec) {
                reduceRow(fine, coarse, y, channel, codec);
            });
        }
    }
}

template <class Sample>
void reduceVolume(std::span<const LevelView<Sample>> fine,
                  std::span<const LevelView<Sample>> coarse, int channels, const SrgbTable* srgb) {
    for (int z = 0; z < std::ssize(coarse); ++z) {
        for (int channel = 0; channel < channels; ++channel) {
            withCodec<Sample>(channel, srgb, [&](const auto& codec) {
                reduceSlice(fine, coarse, z, channel, codec);
            });
        }
    }
}

template <class Sample>
void joinCubeFaces(std::span<const LevelView<Sample>> faces, const SrgbTable* srgb) {
    const int size = faces[0].width;
    const auto at = [&](const CubeTexel& texel) -> auto& {
        return faces[texel.face].row(texel.y)[texel.x];
    };
    for (int face = 0; face < kCubeFaces; ++face) {
        for (const int outside : {-1, size}) {
            for (int along = 0; along < size; ++along) {
                for (const CubeTexel& border :
                     {CubeTexel{face, outside, along}, {face, along, outside}})
                    at(border) = at(overTheEdge(border, size));
            }
        }
        for (int corner = 0; corner < 4; ++corner) {
            const CubeTexel border = {face, corner % 2 == 0 ? -1 : size, corner < 2 ? -1 : size};
            const int x = std::clamp(border.x, 0, size - 1);
            const int y = std::clamp(border.y, 0, size - 1);
            for (int channel = 0; channel < 4; ++channel) {
                withCodec<Sample>(channel, srgb, [&](const auto& codec) {
                    const double sum = codec.decode(at({face, x, y})[channel]) +
                                       codec.decode(at({face, border.x, y})[channel]) +
                                       codec.decode(at({face, x, border.y})[channel]);
                    at(border)[channel] = codec.encode(sum / 3);
                });
            }
        }
    }
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type.
#define PL_INSTANTIATE(Sample)                                                             \
    template void reduceLevel(const LevelView<Sample>&, const LevelView<Sample>&, int,     \
                              const SrgbTable*);                                           \
    template void reduceVolume(std::span<const LevelView<Sample>>,                         \
                               std::span<const LevelView<Sample>>, int, const SrgbTable*); \
    template void joinCubeFaces(std::span<const LevelView<Sample>>, const SrgbTable*);
PL_INSTANTIATE(std::uint8_t)
PL_INSTANTIATE(std::uint16_t)
PL_INSTANTIATE(float)
#undef PL_INSTANTIATE
// NOLINTEND(bugprone-macro-parentheses)

}  // namespace plumbline
