// Recognises images that differ only because two programs store the same picture differently.
#pragma once

#include <string>
#include <vector>

#include "plumbline/image/image.h"

namespace plumbline {

enum class Convention {
    FlippedRows,
    MirroredColumns,
    Shifted,
    Srgb,
    ReversedZ,
    SwappedChannels,
    HiddenColor
};

struct ConventionMistake {
    Convention convention = Convention::FlippedRows;
    std::string name;         ///< For scripts, such as "flipped_rows".
    std::string description;  ///< For people: what happened to `actual`, and the usual cause.
};

/// The mistakes that turn `expected` into `actual`, allowing for a little noise. There are at most
/// two: a flip or a shift, and a change of values. There are none if much of the difference stays
/// unexplained, or if the sizes differ. Reversed Z is looked for only in grey images.
std::vector<ConventionMistake> findConventionMistakes(const Image& expected, const Image& actual);

}  // namespace plumbline
