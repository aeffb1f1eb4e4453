#include "texture/mips.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <type_traits>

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

template <class Sample, class Codec>
void reduceRow(const LevelView<Sample>& fine, const LevelView<Sample>& coarse, int y, int channel,
               const Codec& codec) {
    auto* out = coarse.row(y);
    if (fine.width % 2 == 0 && fine.height % 2 == 0) {
        const auto* below = fine.row(2 * y);
        const auto* above = fine.row(2 * y + 1);
        for (int x = 0; x < coarse.width; ++x, below += 2, above += 2) {
            const double sum = (codec.decode(below[0][channel]) + codec.decode(below[1][channel])) +
                               (codec.decode(above[0][channel]) + codec.decode(above[1][channel]));
            out[x][channel] = codec.encode(sum * 0.25);
        }
        return;
    }
    const Overlap rows = overlapOf(y, fine.height, coarse.height);
    const double area = static_cast<double>(fine.width) * fine.height;
    for (int x = 0; x < coarse.width; ++x) {
        const Overlap columns = overlapOf(x, fine.width, coarse.width);
        double sum = 0;
        for (int j = 0; j < rows.count; ++j) {
            const auto* texels = fine.row(rows.first + j) + columns.first;
            for (int i = 0; i < columns.count; ++i) {
                sum += codec.decode(texels[i][channel]) * (rows.weights[j] * columns.weights[i]);
            }
        }
        out[x][channel] = codec.encode(sum / area);
    }
}

}  // namespace

template <class Sample>
void reduceLevel(const LevelView<Sample>& fine, const LevelView<Sample>& coarse, int channels,
                 const SrgbTable* srgb) {
    for (int y = 0; y < coarse.height; ++y) {
        for (int channel = 0; channel < channels; ++channel) {
            if constexpr (std::is_integral_v<Sample>) {
                if (srgb != nullptr && channel < 3) {
                    reduceRow(fine, coarse, y, channel, SrgbCodec<Sample>{*srgb});
                    continue;
                }
            }
            reduceRow(fine, coarse, y, channel, PlainCodec<Sample>{});
        }
    }
}

template void reduceLevel(const LevelView<std::uint8_t>&, const LevelView<std::uint8_t>&, int,
                          const SrgbTable*);
template void reduceLevel(const LevelView<std::uint16_t>&, const LevelView<std::uint16_t>&, int,
                          const SrgbTable*);
template void reduceLevel(const LevelView<float>&, const LevelView<float>&, int, const SrgbTable*);

}  // namespace plumbline
