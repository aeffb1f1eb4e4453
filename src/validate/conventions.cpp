// Each guess is a move of the pixels with a change of their values. It is tried on a grid of probe
// pixels, and accepted only if it explains most that differ and contradicts almost none that agree.
#include "plumbline/validate/conventions.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <functional>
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

/// How far each probe is from what one guess predicts. Negative where it moved off the image.
struct Guess {
    std::vector<ConventionMistake> mistakes;
    std::vector<float> errors;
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

/// The first is the images as they stand.
std::vector<Guess> scoreGuesses(const Image& expected, const Image& actual,
                                const std::vector<Pixel>& probes, bool grey) {
    const std::vector<PixelMove> moves = pixelMoves(actual.width(), actual.height());
    std::vector<std::vector<std::optional<Vec4>>> moved(moves.size());
    for (std::size_t m = 0; m < moves.size(); ++m) {
        for (const Pixel probe : probes) {
            const Pixel p = moves[m].apply(probe);
            const bool inside =
                p.x >= 0 && p.y >= 0 && p.x < actual.width() && p.y < actual.height();
            moved[m].push_back(inside ? std::optional(probeValue(actual, p)) : std::nullopt);
        }
    }
    std::vector<Guess> guesses;
    for (const ValueChange& change : valueChanges(grey)) {
        std::vector<Prediction> predictions;
        predictions.reserve(probes.size());
        for (const Pixel probe : probes) {
            predictions.emplace_back(change, probeValue(expected, probe), quantumOf(expected));
        }
        for (std::size_t m = 0; m < moves.size(); ++m) {
            Guess& guess = guesses.emplace_back();
            if (moves[m].mistake) guess.mistakes.push_back(*moves[m].mistake);
            if (change.mistake) guess.mistakes.push_back(*change.mistake);
            for (std::size_t i = 0; i < probes.size(); ++i) {
                guess.errors.push_back(moved[m][i] ? predictions[i].errorOf(*moved[m][i]) : -1);
            }
        }
    }
    return guesses;
}

/// How many probes `guess` leaves further off than `noise`, if it is a clear gain on `rival`.
std::optional<int> missesIfBetter(const Guess& guess, const Guess& rival, float noise) {
    int before = 0;
    int after = 0;
    int broken = 0;
    for (std::size_t i = 0; i < guess.errors.size(); ++i) {
        if (guess.errors[i] < 0) continue;
        before += rival.errors[i] > noise;
        after += guess.errors[i] > noise;
        broken += guess.errors[i] > noise && rival.errors[i] <= noise;
    }
    const bool better =
        before >= kFewestMisses && after * kLeftOneIn <= before && broken * kBrokenOneIn <= before;
    return better ? std::optional(after) : std::nullopt;
}

/// One mistake is preferred to two, unless the pair is clearly better.
const Guess& bestGuess(const std::vector<Guess>& guesses, float noise) {
    const Guess* best = &guesses.front();
    for (const std::size_t mistakes : {1, 2}) {
        const Guess& rival = *best;
        std::optional<int> fewest;
        for (const Guess& guess : guesses) {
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
    const std::vector<Guess> guesses = scoreGuesses(expected, actual, probes, grey);
    const float quantum = std::max(quantumOf(expected), quantumOf(actual));
    for (const float noise : {0.51f * quantum, 2 * quantum, 6 * quantum, 2 / 255.0f, 6 / 255.0f}) {
        const Guess& best = bestGuess(guesses, noise);
        if (!best.mistakes.empty()) return best.mistakes;
    }
    return {};
}

}  // namespace plumbline
