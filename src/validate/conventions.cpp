// Each guess is a move of the pixels with a change of their values. It is tried on a grid of probe
// pixels, and accepted only if it explains most that differ and contradicts almost none that agree.
#include "plumbline/validate/conventions.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "plumbline/base/portable_math.h"

namespace plumbline {
namespace {

constexpr int kProbesPerSide = 128;
/// Fewer differing probes than this fit some guess by chance.
constexpr int kFewestMisses = 4;
/// A guess may leave one differing probe in so many, and break one for every so many.
constexpr int kLeftOneIn = 5;
constexpr int kBrokenOneIn = 50;

/// Where a pixel of the expected image went.
struct PixelMove {
    std::optional<ConventionMistake> mistake;
    std::function<Pixel(Pixel)> apply;
};

/// What became of its value. Monotonic in each channel.
struct ValueChange {
    std::optional<ConventionMistake> mistake;
    std::function<Vec4(const Vec4&)> apply;
};

PixelMove shiftBy(int dx, int dy) {
    std::string way = dx < 0 ? "left" : dx > 0 ? "right" : "";
    if (dx != 0 && dy != 0) way += " and ";
    way += dy < 0 ? "up" : dy > 0 ? "down" : "";
    return {ConventionMistake{Convention::Shifted, "shifted",
                              "the image is shifted one pixel " + way +
                                  "; look for an off-by-one crop or a different pixel centre"},
            [=](Pixel p) {
                return Pixel{p.x + dx, p.y + dy};
            }};
}

/// The first moves nothing.
std::vector<PixelMove> pixelMoves(int width, int height) {
    std::vector<PixelMove> moves = {
        {std::nullopt, [](Pixel p) { return p; }},
        {ConventionMistake{Convention::FlippedRows, "flipped_rows",
                           "the rows are flipped, so the image is upside down; OpenGL and Unity's "
                           "ReadPixels put the bottom row first"},
         [=](Pixel p) {
             return Pixel{p.x, height - 1 - p.y};
         }},
        {ConventionMistake{Convention::MirroredColumns, "mirrored_columns",
                           "the image is mirrored left to right; look for right-handed axes"},
         [=](Pixel p) {
             return Pixel{width - 1 - p.x, p.y};
         }}};
    for (const auto& [dx, dy] : std::array<Pixel, 8>{
             {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}}}) {
        moves.push_back(shiftBy(dx, dy));
    }
    return moves;
}

ValueChange curveOnRgb(Convention convention, const char* name, const char* description,
                       double (*curve)(double)) {
    return {ConventionMistake{convention, name, description}, [=](Vec4 value) {
                for (int c = 0; c < 3; ++c) value[c] = static_cast<float>(curve(value[c]));
                return value;
            }};
}

ValueChange reorderAs(std::string_view order) {
    std::array<std::size_t, 4> from = {};
    for (int c = 0; c < 4; ++c) from[c] = std::string_view("RGBA").find(order[c]);
    return {ConventionMistake{Convention::SwappedChannels, "swapped_channels",
                              "the channels are swapped: the image is " + std::string(order) +
                                  " where RGBA was expected"},
            [=](const Vec4& v) {
                return Vec4{v[from[0]], v[from[1]], v[from[2]], v[from[3]]};
            }};
}

/// The first changes nothing.
std::vector<ValueChange> valueChanges(bool grey) {
    std::vector<ValueChange> changes = {
        {std::nullopt, [](const Vec4& value) { return value; }},
        curveOnRgb(Convention::Srgb, "srgb",
                   "sRGB against linear: the image is brighter by one sRGB encoding; it was "
                   "encoded twice, or the expected one is linear",
                   portable::linearToSrgb),
        curveOnRgb(Convention::Srgb, "srgb",
                   "sRGB against linear: the image is darker by one sRGB encoding; it holds linear "
                   "values, or the expected one was encoded twice",
                   portable::srgbToLinear)};
    if (grey) {
        changes.push_back(curveOnRgb(Convention::ReversedZ, "reversed_z",
                                     "reversed Z: each depth is 1 minus the expected one, so near "
                                     "and far have changed places",
                                     [](double depth) { return 1 - depth; }));
    } else {
        for (const char* order : {"BGRA", "GRBA", "RBGA", "GBRA", "BRGA", "ARGB", "ABGR"}) {
            changes.push_back(reorderAs(order));
        }
    }
    return changes;
}

/// A grid, with each row and column slid along so that it cannot fall in step with a pattern.
std::vector<Pixel> probePixels(int width, int height) {
    const int strideX = (width + kProbesPerSide - 1) / kProbesPerSide;
    const int strideY = (height + kProbesPerSide - 1) / kProbesPerSide;
    std::vector<Pixel> probes;
    for (int row = 0; row * strideY < height; ++row) {
        for (int column = 0; column * strideX < width; ++column) {
            const Pixel probe = {column * strideX + row % strideX,
                                 row * strideY + column % strideY};
            if (probe.x < width && probe.y < height) probes.push_back(probe);
        }
    }
    return probes;
}

float quantumOf(const Image& image) {
    if (image.type() == SampleType::Float32) return 1e-6f;
    return image.type() == SampleType::Unorm8 ? 1.0f / 255 : 1.0f / 65535;
}

/// Clamped, as a float image would be on its way to a PNG file. NaN becomes 0.
Vec4 probeValue(const Image& image, Pixel pixel) {
    Vec4 value = image.rgba(pixel.x, pixel.y);
    for (float& channel : value) channel = channel > 0 ? std::min(channel, 1.0f) : 0;
    return value;
}

/// A list whose elements are made when they are first read. Most guesses fail within a few probes.
template <class Element>
class LazyList {
public:
    explicit LazyList(std::function<Element(std::size_t)> make) : make_(std::move(make)) {}

    const Element& operator[](std::size_t index) {
        while (made_.size() <= index) made_.push_back(make_(made_.size()));
        return made_[index];
    }

private:
    std::function<Element(std::size_t)> make_;
    std::vector<Element> made_;
};

/// A stored value stands for a range, which a steep curve stretches.
struct Prediction {
    Vec4 low;
    Vec4 high;

    Prediction(const ValueChange& change, Vec4 value, float quantum) : low(value), high(value) {
        for (float& channel : low) channel = std::max(channel - quantum / 2, 0.0f);
        for (float& channel : high) channel += quantum / 2;
        low = change.apply(low);
        high = change.apply(high);
    }

    float errorOf(const Vec4& value) const {
        float error = 0;
        for (int c = 0; c < 4; ++c) {
            const auto [least, most] = std::minmax(low[c], high[c]);
            error = std::max({error, least - value[c], value[c] - most});
        }
        return error;
    }
};

struct Guess {
    std::vector<ConventionMistake> mistakes;
    /// How far each probe is from what the guess predicts. Negative where it moved off the image.
    LazyList<float> errors;
};

/// The first is that nothing is wrong. They point into the images and the probes.
std::vector<Guess> allGuesses(const Image& expected, const Image& actual,
                              const std::vector<Pixel>& probes, bool grey) {
    using Found = LazyList<std::optional<Vec4>>;
    const std::vector<PixelMove> moves = pixelMoves(actual.width(), actual.height());
    std::vector<std::shared_ptr<Found>> foundAfterMove;
    foundAfterMove.reserve(moves.size());
    for (const PixelMove& move : moves) {
        foundAfterMove.push_back(std::make_shared<Found>([&, apply = move.apply](std::size_t i) {
            const Pixel p = apply(probes[i]);
            const bool inside =
                p.x >= 0 && p.y >= 0 && p.x < actual.width() && p.y < actual.height();
            return inside ? std::optional(probeValue(actual, p)) : std::nullopt;
        }));
    }
    std::vector<Guess> guesses;
    for (const ValueChange& change : valueChanges(grey)) {
        const auto predictions = std::make_shared<LazyList<Prediction>>([&, change](std::size_t i) {
            return Prediction(change, probeValue(expected, probes[i]), quantumOf(expected));
        });
        for (std::size_t m = 0; m < moves.size(); ++m) {
            const std::shared_ptr<Found>& found = foundAfterMove[m];
            const auto errorAt = [predictions, found](std::size_t i) {
                const std::optional<Vec4>& value = (*found)[i];
                return value ? (*predictions)[i].errorOf(*value) : -1;
            };
            Guess guess = {{}, LazyList<float>(errorAt)};
            if (const auto& mistake = moves[m].mistake) guess.mistakes.push_back(*mistake);
            if (change.mistake) guess.mistakes.push_back(*change.mistake);
            guesses.push_back(std::move(guess));
        }
    }
    return guesses;
}

/// The probes that a guess leaves further off than the noise.
struct Misses {
    Misses(Guess& guess, std::size_t probes, float noise) {
        for (std::size_t i = 0; i < probes; ++i) {
            isMissed.push_back(guess.errors[i] > noise);
            count += isMissed.back() ? 1 : 0;
        }
    }

    std::vector<bool> isMissed;
    int count = 0;
};

/// How many probes `guess` misses, if it is a clear gain on the `rival` guess.
std::optional<int> missesIfBetter(Guess& guess, const Misses& rival, float noise) {
    int before = 0;
    int after = 0;
    int broken = 0;
    const auto isClearGainOn = [&](int rivalMisses) {
        return rivalMisses >= kFewestMisses && after * kLeftOneIn <= rivalMisses &&
               broken * kBrokenOneIn <= rivalMisses;
    };
    for (std::size_t i = 0; i < rival.isMissed.size(); ++i) {
        if (!isClearGainOn(rival.count)) return std::nullopt;
        const float error = guess.errors[i];
        if (error < 0) continue;
        before += rival.isMissed[i];
        after += error > noise;
        broken += error > noise && !rival.isMissed[i];
    }
    return isClearGainOn(before) ? std::optional(after) : std::nullopt;
}

/// One mistake is preferred to two, unless the pair is clearly better.
const Guess& bestGuess(std::vector<Guess>& guesses, std::size_t probes, float noise) {
    Guess* best = &guesses.front();
    for (const std::size_t mistakes : {1, 2}) {
        const Misses rival(*best, probes, noise);
        std::optional<int> fewest;
        for (Guess& guess : guesses) {
            if (guess.mistakes.size() != mistakes) continue;
            const std::optional<int> misses = missesIfBetter(guess, rival, noise);
            if (misses && (!fewest || *misses < *fewest)) {
                fewest = misses;
                best = &guess;
            }
        }
    }
    return *best;
}

}  // namespace

std::vector<ConventionMistake> findConventionMistakes(const Image& expected, const Image& actual) {
    if (expected.width() != actual.width() || expected.height() != actual.height()) return {};
    const std::vector<Pixel> probes = probePixels(actual.width(), actual.height());
    const auto everyProbe = [&](const Image& image, auto holds) {
        return std::all_of(probes.begin(), probes.end(),
                           [&](Pixel probe) { return holds(probeValue(image, probe)); });
    };
    const auto isFlat = [&](const Image& image) {
        return everyProbe(image, [&](const Vec4& v) { return v == probeValue(image, {0, 0}); });
    };
    // No convention wipes out a picture, though a dark one is near enough to black to fit a guess.
    if (probes.empty() || isFlat(expected) != isFlat(actual)) return {};

    const bool grey =
        everyProbe(expected, [](const Vec4& v) { return v[0] == v[1] && v[1] == v[2]; });
    std::vector<Guess> guesses = allGuesses(expected, actual, probes, grey);
    const float quantum = std::max(quantumOf(expected), quantumOf(actual));
    for (const float noise : {0.51f * quantum, 2 * quantum, 6 * quantum, 2 / 255.0f, 6 / 255.0f}) {
        const Guess& best = bestGuess(guesses, probes.size(), noise);
        if (!best.mistakes.empty()) return best.mistakes;
    }
    return {};
}

}  // namespace plumbline
