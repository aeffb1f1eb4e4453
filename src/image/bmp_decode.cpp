// Reads BMP. The format has no library of its own, and stb_image refuses run-length files, and
// misreads those with a 56-byte header or an OS/2 palette.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <vector>

#include "image/codecs.h"
#include "image/unorm.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

enum class BmpCompression { None = 0, Rle8 = 1, Rle4 = 2, Masks = 3, MasksWithAlpha = 6 };

struct BmpFile {
    ImageSize size;
    bool topDown = false;
    int bits = 0;  ///< Of a pixel.
    BmpCompression compression = BmpCompression::None;
    std::array<std::uint32_t, 4> masks = {};  ///< Red, green, blue and alpha, above 8 bits.
    std::string_view palette;                 ///< Blue, green and red, up to 8 bits.
    std::size_t paletteStride = 4;
    std::string_view pixels;

    bool isRunLength() const {
        return compression == BmpCompression::Rle8 || compression == BmpCompression::Rle4;
    }
    /// With padding.
    std::size_t rowBytes() const { return (std::size_t(size.width) * bits + 31) / 32 * 4; }
    /// Where the file's row `index` goes in the image.
    int imageRow(int index) const { return topDown ? index : size.height - 1 - index; }
};

[[noreturn]] void refuseBmpForm() {
    throw InputError("this BMP is damaged or of a rare kind; save it with 24 or 32 bits a pixel");
}

void checkBmpForm(const BmpFile& bmp) {
    const int bits = bmp.bits;
    bool isKnown = false;
    switch (bmp.compression) {
        case BmpCompression::None:
            isKnown = bits == 24 || (bits <= 32 && std::has_single_bit(unsigned(bits)));
            break;
        case BmpCompression::Rle8: isKnown = bits == 8; break;
        case BmpCompression::Rle4: isKnown = bits == 4; break;
        case BmpCompression::Masks:
        case BmpCompression::MasksWithAlpha: isKnown = bits == 16 || bits == 32; break;
    }
    if (!isKnown) refuseBmpForm();
}

/// They follow the first 40 bytes of the header, whether or not its size counts them.
void readBmpMasks(ByteReader fields, std::uint64_t headerSize, BmpFile& bmp) {
    if (bmp.compression == BmpCompression::None) {
        bmp.masks = {0xff0000, 0xff00, 0xff, bmp.bits == 32 ? 0xff000000 : 0};
        if (bmp.bits == 16) bmp.masks = {0x7c00, 0x3e0, 0x1f, 0};
        return;
    }
    const bool hasAlpha = headerSize >= 56 || bmp.compression == BmpCompression::MasksWithAlpha;
    for (int channel = 0; channel < (hasAlpha ? 4 : 3); ++channel) {
        const auto mask = static_cast<std::uint32_t>(fields.littleEndian(4));
        const int span = static_cast<int>(std::bit_width(mask)) - std::countr_zero(mask);
        if (mask != 0 && (span != std::popcount(mask) || span > 16)) refuseBmpForm();
        bmp.masks[channel] = mask;
    }
    if ((bmp.masks[0] | bmp.masks[1] | bmp.masks[2]) == 0) refuseBmpForm();
}

BmpFile readBmpHeader(std::string_view bytes) {
    constexpr std::uint64_t kFileHeaderSize = 14, kOs2HeaderSize = 12;
    ByteReader fields(bytes);
    fields.take(10);  // The signature, the file's size and two spare fields.
    const std::uint64_t pixelsAt = fields.littleEndian(4);
    const std::uint64_t headerSize = fields.littleEndian(4);
    const bool isOs2 = headerSize == kOs2HeaderSize;
    if ((!isOs2 && headerSize < 40) || pixelsAt < kFileHeaderSize + headerSize) refuseBmpForm();

    BmpFile bmp;
    const std::int64_t width = static_cast<std::int32_t>(fields.littleEndian(isOs2 ? 2 : 4));
    const std::int64_t height = static_cast<std::int32_t>(fields.littleEndian(isOs2 ? 2 : 4));
    bmp.size = checkedImageSize(width, std::abs(height));
    bmp.topDown = height < 0;
    fields.take(2);  // The number of planes.
    bmp.bits = static_cast<int>(fields.littleEndian(2));
    if (!isOs2) {
        bmp.compression = static_cast<BmpCompression>(fields.littleEndian(4));
        fields.take(20);  // Sizes and counts that follow from the rest.
    }
    checkBmpForm(bmp);
    if (bmp.bits > 8) readBmpMasks(fields, headerSize, bmp);

    ByteReader file(bytes);
    bmp.palette = file.take(pixelsAt).substr(kFileHeaderSize + headerSize);
    bmp.paletteStride = isOs2 ? 3 : 4;
    bmp.pixels = bmp.isRunLength() ? file.rest() : file.take(bmp.rowBytes() * bmp.size.height);
    return bmp;
}

/// Index `i` of those that are packed into `bytes`, high bits first.
unsigned bmpIndexAt(std::string_view bytes, int i, int bits) {
    const auto byte = static_cast<std::uint8_t>(bytes[i * bits / 8]);
    return byte >> (8 - bits - i * bits % 8) & ((1u << bits) - 1);
}

void putBmpColor(const BmpFile& bmp, unsigned index, int x, int row, Image& image) {
    const std::size_t at = index * bmp.paletteStride;
    if (at + 3 > bmp.palette.size()) {
        refuseCorrupt(ImageFormat::Bmp, "a pixel's colour is not in its palette");
    }
    const char* color = &bmp.palette[at];
    std::reverse_copy(color, color + 3, image.row<char>(bmp.imageRow(row)) + std::size_t(x) * 3);
}

/// Pixels that the runs leave out get the palette's first colour.
void decodeBmpRuns(const BmpFile& bmp, Image& image) {
    constexpr int kEndOfRow = 0, kEndOfPicture = 1, kMove = 2;
    for (int row = 0; row < image.height(); ++row) {
        for (int x = 0; x < image.width(); ++x) putBmpColor(bmp, 0, x, row, image);
    }
    ByteReader runs(bmp.pixels);
    std::int64_t x = 0;
    std::int64_t row = 0;
    const auto put = [&](unsigned index) {
        // Some programs encode a row's padding too.
        if (row >= image.height() || x >= std::int64_t(bmp.rowBytes()) * 8 / bmp.bits) {
            refuseCorrupt(ImageFormat::Bmp, "a run lies outside the image");
        }
        if (x < image.width()) putBmpColor(bmp, index, int(x), int(row), image);
        ++x;
    };
    for (;;) {
        const auto count = static_cast<int>(runs.number(1));
        const std::string_view operand = runs.take(1);
        const int escape = static_cast<std::uint8_t>(operand[0]);
        if (count > 0) {
            for (int i = 0; i < count; ++i) put(bmpIndexAt(operand, i % (8 / bmp.bits), bmp.bits));
        } else if (escape == kEndOfPicture) {
            return;
        } else if (escape == kEndOfRow) {
            x = 0;
            ++row;
        } else if (escape == kMove) {
            x += runs.number(1);
            row += runs.number(1);
        } else {
            const std::string_view literals =
                runs.take(std::uint64_t(escape * bmp.bits + 15) / 16 * 2);
            for (int i = 0; i < escape; ++i) put(bmpIndexAt(literals, i, bmp.bits));
        }
    }
}

Image decodeBmpPalette(const BmpFile& bmp) {
    Image image(bmp.size.width, bmp.size.height, 3, SampleType::Unorm8);
    if (bmp.isRunLength()) {
        decodeBmpRuns(bmp, image);
        return image;
    }
    for (int row = 0; row < image.height(); ++row) {
        const std::string_view indices = bmp.pixels.substr(bmp.rowBytes() * row);
        for (int x = 0; x < image.width(); ++x) {
            putBmpColor(bmp, bmpIndexAt(indices, x, bmp.bits), x, row, image);
        }
    }
    return image;
}

/// Without masks, a pixel's fourth byte is alpha to some programs. The others leave it 0.
bool bmpHasAlpha(const BmpFile& bmp) {
    if (bmp.masks[3] == 0) return false;
    if (bmp.compression != BmpCompression::None) return true;
    for (std::size_t i = 3; i < bmp.pixels.size(); i += 4) {
        if (bmp.pixels[i] != 0) return true;
    }
    return false;
}

template <class Sample>
Image decodeBmpMasked(const BmpFile& bmp, SampleType type) {
    const int channels = bmpHasAlpha(bmp) ? 4 : 3;
    const std::size_t pixelBytes = bmp.bits / 8;
    Image image(bmp.size.width, bmp.size.height, channels, type);
    for (int channel = 0; channel < channels; ++channel) {
        const std::uint32_t mask = bmp.masks[channel];
        const int shift = mask == 0 ? 0 : std::countr_zero(mask);
        const std::vector<Sample> stretched = stretchedValues<Sample>(std::popcount(mask));
        for (int row = 0; row < image.height(); ++row) {
            const auto* in =
                reinterpret_cast<const std::uint8_t*>(&bmp.pixels[bmp.rowBytes() * row]);
            Sample* out = image.row<Sample>(bmp.imageRow(row)) + channel;
            for (std::size_t x = 0; x < std::size_t(image.width()); ++x, in += pixelBytes) {
                std::uint32_t pixel = 0;
                for (std::size_t i = pixelBytes; i-- > 0;) pixel = pixel << 8 | in[i];
                out[x * channels] = stretched[(pixel & mask) >> shift];
            }
        }
    }
    return image;
}

}  // namespace

ImageSize measureBmp(std::string_view bytes) { return readBmpHeader(bytes).size; }

Image decodeBmp(std::string_view bytes) {
    const BmpFile bmp = readBmpHeader(bytes);
    if (bmp.bits <= 8) return decodeBmpPalette(bmp);
    const auto isWide = [](std::uint32_t mask) { return std::popcount(mask) > 8; };
    return std::any_of(bmp.masks.begin(), bmp.masks.end(), isWide)
               ? decodeBmpMasked<std::uint16_t>(bmp, SampleType::Unorm16)
               : decodeBmpMasked<std::uint8_t>(bmp, SampleType::Unorm8);
}

}  // namespace plumbline
