// Reads a RAW height map as Unity's terrain does by default: a square of 16-bit heights, low byte
// first, from the row of least z, which is an image's bottom row. The file has no header.
#include <bitset>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <string>

#include "base/wording.h"
#include "image/codecs.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// 0 if `area` is not a square.
std::int64_t wholeRoot(std::size_t area) {
    const auto side = static_cast<std::size_t>(std::sqrt(static_cast<double>(area)));
    return side * side == area ? static_cast<std::int64_t>(side) : 0;
}

/// With its bytes swapped, a smooth map falls off a cliff wherever the true low byte wraps round.
bool hasSwappedBytes(const Image& heights) {
    constexpr int kCliff = 1 << 14;
    std::int64_t cliffs = 0;
    std::int64_t cliffsIfSwapped = 0;
    std::bitset<256> highBytes;
    std::bitset<256> lowBytes;
    const auto compare = [&](std::uint16_t a, std::uint16_t b) {
        cliffs += std::abs(a - b) > kCliff;
        cliffsIfSwapped += std::abs(swapBytes(a) - swapBytes(b)) > kCliff;
    };
    for (int y = 1; y < heights.height(); ++y) {
        const std::uint16_t* row = heights.row<std::uint16_t>(y);
        const std::uint16_t* above = heights.row<std::uint16_t>(y - 1);
        for (int x = 1; x < heights.width(); ++x) {
            compare(row[x], row[x - 1]);
            compare(row[x], above[x]);
            highBytes[row[x] >> 8] = true;
            lowBytes[row[x] & 255] = true;
        }
    }
    // A few terraces, or 8-bit heights that were padded with zeros, can have true cliffs.
    const bool isVaried = highBytes.count() >= 16 && lowBytes.count() > 1;
    return isVaried && cliffs >= heights.width() && cliffs > 16 * cliffsIfSwapped;
}

}  // namespace

std::int64_t rawSideOf(std::size_t fileSize) {
    return fileSize % 2 == 0 ? wholeRoot(fileSize / 2) : 0;
}

ImageSize measureRaw(std::string_view bytes) {
    if (const std::int64_t side = rawSideOf(bytes.size())) return checkedImageSize(side, side);
    const auto narrowSide = static_cast<int>(wholeRoot(bytes.size()));
    throw InputError("a RAW height map is a square of 16-bit heights, but this one has " +
                     countText(std::ssize(bytes), "byte") +
                     (narrowSide > 0
                          ? ", as one of " + sizeText(narrowSide, narrowSide) + " in 8 bits would"
                          : ", so it is cut off or of another shape") +
                     "; export it as a square with a Depth of 16 bits, or as a PNG");
}

Image decodeRaw(std::string_view bytes) {
    const int side = measureRaw(bytes).width;
    Image heights(side, side, 1, SampleType::Unorm16);
    ByteReader file(bytes);
    for (int y = side - 1; y >= 0; --y) {
        std::memcpy(heights.row<char>(y), file.take(heights.rowBytes()).data(), heights.rowBytes());
    }
    if (hasSwappedBytes(heights)) {
        throw InputError(
            "this RAW height map is smooth only with its bytes swapped, as in Mac byte order; "
            "export it with a Byte Order of Windows, or as a PNG");
    }
    return heights;
}

}  // namespace plumbline
