// Reads a TIFF's first page (TIFF 6.0 and BigTIFF). libtiff decompresses its strips or tiles, and
// their samples are put in order here, since libtiff's own conversion keeps only 8 bits.
#include "image/codecs.h"

#ifdef PLUMBLINE_WITH_TIFF

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>
#include <string>
#include <vector>

#include "image/tiff_file.h"
#include "image/unorm.h"
#include "plumbline/base/error.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

struct TiffLayout {
    ImageSize size;  ///< As stored, before it is turned upright.
    int orientation = ORIENTATION_TOPLEFT;
    int photometric = PHOTOMETRIC_MINISBLACK;
    int bits = 0;  ///< Of a sample.
    bool isFloat = false;
    int samples = 0;   ///< Of a pixel.
    int channels = 0;  ///< The first samples, which are kept: the colour, and one for alpha.
    bool isPremultiplied = false;
    bool hasPlanes = false;
    ImageSize block;  ///< A strip or a tile.

    bool isCmykOrYCbCr() const {
        return photometric == PHOTOMETRIC_SEPARATED || photometric == PHOTOMETRIC_YCBCR;
    }
    bool isTransposed() const { return orientation >= ORIENTATION_LEFTTOP; }
    ImageSize uprightSize() const {
        return isTransposed() ? ImageSize{size.height, size.width} : size;
    }
    int blockSamples() const { return hasPlanes ? 1 : samples; }
    std::size_t blockRowBytes() const {
        return (std::size_t(block.width) * blockSamples() * bits + 7) / 8;
    }
};

void readTiffSampleFormat(const TiffFile& file, TiffLayout& layout) {
    const int format = file.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT);
    const int bits = layout.bits = file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE);
    layout.isFloat = format == SAMPLEFORMAT_IEEEFP;
    if (!layout.isFloat && format != SAMPLEFORMAT_UINT && format != SAMPLEFORMAT_VOID) {
        throw InputError(
            "this TIFF holds signed or complex numbers; save it with unsigned or float samples");
    }
    const bool isKnown = layout.isFloat ? bits == 16 || bits == 24 || bits == 32 || bits == 64
                                        : (bits >= 1 && bits <= 16) || bits == 32;
    if (!isKnown) {
        throw InputError("this TIFF has samples of " + std::to_string(bits) +
                         " bits; save it with 8, 16 or 32");
    }
}

void readTiffChannels(const TiffFile& file, TiffLayout& layout) {
    layout.samples = file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL);
    layout.photometric = file.field<std::uint16_t>(
        TIFFTAG_PHOTOMETRIC, layout.samples < 3 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB);
    const int colors = layout.photometric == PHOTOMETRIC_RGB ? 3 : 1;
    const bool isInteger = !layout.isFloat && layout.bits <= 16;
    bool isKnown = false;
    switch (layout.photometric) {
        case PHOTOMETRIC_MINISBLACK:
        case PHOTOMETRIC_RGB: isKnown = layout.samples >= colors; break;
        case PHOTOMETRIC_MINISWHITE: isKnown = isInteger; break;
        case PHOTOMETRIC_PALETTE: isKnown = isInteger && layout.bits <= 8; break;
        case PHOTOMETRIC_SEPARATED: isKnown = layout.bits == 8 && layout.samples == 4; break;
        case PHOTOMETRIC_YCBCR: isKnown = layout.bits == 8 && layout.samples == 3; break;
        default: break;
    }
    if (!isKnown) {
        throw InputError("this TIFF's colour mode is not supported; save it as RGB or greyscale");
    }
    layout.channels = std::min(layout.samples, colors + 1);

    std::uint16_t extraCount = 0;
    const std::uint16_t* extraKinds = nullptr;
    TIFFGetField(file.get(), TIFFTAG_EXTRASAMPLES, &extraCount, &extraKinds);
    layout.isPremultiplied =
        layout.samples > colors && extraCount > 0 && extraKinds[0] == EXTRASAMPLE_ASSOCALPHA;
}

void readTiffBlockSize(const TiffFile& file, TiffLayout& layout) {
    layout.hasPlanes = file.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE;
    std::int64_t width = layout.size.width;
    std::int64_t height =
        std::min<std::int64_t>(file.field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP), layout.size.height);
    if (TIFFIsTiled(file.get()) != 0) {
        width = file.field<std::uint32_t>(TIFFTAG_TILEWIDTH);
        height = file.field<std::uint32_t>(TIFFTAG_TILELENGTH);
    }
    if (std::min(width, height) < 1 || std::max(width, height) > limits::kTextureSide ||
        width * height * layout.blockSamples() > 4 * limits::kTextureTexels) {
        refuseCorrupt(ImageFormat::Tiff, "its strips or tiles are empty, or larger than any image");
    }
    layout.block = {static_cast<int>(width), static_cast<int>(height)};
}

TiffLayout readTiffLayout(const TiffFile& file) {
    TiffLayout layout;
    layout.size = checkedImageSize(file.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                                   file.field<std::uint32_t>(TIFFTAG_IMAGELENGTH));
    layout.orientation = file.field<std::uint16_t>(TIFFTAG_ORIENTATION);
    const std::uint16_t compression = file.field<std::uint16_t>(TIFFTAG_COMPRESSION);
    if (TIFFIsCODECConfigured(compression) == 0) {
        throw InputError("libtiff lacks this TIFF's compression, number " +
                         std::to_string(compression) + "; save it with LZW or ZIP");
    }
    readTiffSampleFormat(file, layout);
    readTiffChannels(file, layout);
    readTiffBlockSize(file, layout);
    return layout;
}

void checkTiffBlocksAreInside(const TiffFile& file, std::size_t fileSize) {
    TIFF* tiff = file.get();
    const std::uint32_t count =
        TIFFIsTiled(tiff) != 0 ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
    for (std::uint32_t i = 0; i < count; ++i) {
        const std::uint64_t start = TIFFGetStrileOffset(tiff, i);
        if (start > fileSize || TIFFGetStrileByteCount(tiff, i) > fileSize - start) refuseCutOff();
    }
}

/// Sample `i` of a row of whole numbers of bytes, which libtiff has put in the machine's order.
template <class T>
T tiffSampleAt(const std::uint8_t* row, std::size_t i, std::size_t size = sizeof(T)) {
    T value = 0;
    std::memcpy(&value, row + i * size, size);
    return value;
}

/// Sample `i` of a row that is packed from the high bit down.
unsigned tiffBitsAt(const std::uint8_t* row, std::size_t i, int bits) {
    unsigned value = 0;
    for (std::size_t bit = i * bits; bit < (i + 1) * bits; ++bit) {
        value = value << 1 | (row[bit / 8] >> (7 - bit % 8) & 1);
    }
    return value;
}

/// The 16- and 24-bit floats of Adobe's TIFF Technical Note 3, exactly.
float widenFloat(std::uint32_t code, int exponentBits, int fractionBits) {
    const std::uint32_t fraction = code & ((1u << fractionBits) - 1);
    const int topExponent = (1 << exponentBits) - 1;
    const int exponent = static_cast<int>(code >> fractionBits) & topExponent;
    const std::uint32_t significand = fraction + (exponent > 0 ? 1u << fractionBits : 0);
    const float size = exponent == topExponent
                           ? std::bit_cast<float>(0x7f800000 | fraction << (23 - fractionBits))
                           : std::ldexp(static_cast<float>(significand),
                                        std::max(exponent, 1) - topExponent / 2 - fractionBits);
    return code >> (exponentBits + fractionBits) != 0 ? -size : size;
}

float tiffFloatAt(const std::uint8_t* row, std::size_t i, const TiffLayout& layout) {
    if (!layout.isFloat)
        return static_cast<float>(tiffSampleAt<std::uint32_t>(row, i) / 4294967295.0);
    switch (layout.bits) {
        case 16: return widenFloat(tiffSampleAt<std::uint16_t>(row, i), 5, 10);
        case 24: return widenFloat(tiffSampleAt<std::uint32_t>(row, i, 3), 7, 16);
        case 32: return tiffSampleAt<float>(row, i);
        default: return static_cast<float>(tiffSampleAt<double>(row, i));
    }
}

/// Decompresses the strip or tile whose top left pixel is `corner`.
void readTiffBlock(const TiffFile& file, Pixel corner, int plane, std::uint8_t* block,
                   std::size_t bytes) {
    TIFF* tiff = file.get();
    const auto sample = static_cast<std::uint16_t>(plane);
    const auto size = static_cast<tmsize_t>(bytes);
    const tmsize_t read =
        TIFFIsTiled(tiff) != 0
            ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, corner.x, corner.y, 0, sample), block,
                                  size)
            : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, corner.y, sample), block, size);
    file.check(read == size);
}

/// `sampleAt(row, i)` converts a sample of a decompressed row.
template <class Sample, class SampleAt>
Image readTiffBlocks(const TiffFile& file, const TiffLayout& layout, SampleType type,
                     const SampleAt& sampleAt) {
    const int width = layout.size.width;
    const int height = layout.size.height;
    Image image(width, height, layout.channels, type);
    Buffer<std::uint8_t> block(layout.blockRowBytes() * layout.block.height);
    const std::size_t channels = layout.channels;
    const std::size_t stride = layout.blockSamples();
    const auto readBlock = [&](Pixel corner, int plane) {
        const int rows = std::min(layout.block.height, height - corner.y);
        const std::size_t columns = std::min(layout.block.width, width - corner.x);
        // The last strip is short, but a tile is always whole.
        const bool isWhole = TIFFIsTiled(file.get()) != 0;
        readTiffBlock(file, corner, plane, block.data(),
                      isWhole ? block.size() : layout.blockRowBytes() * rows);
        for (int y = 0; y < rows; ++y) {
            const std::uint8_t* in = &block[layout.blockRowBytes() * y];
            Sample* out = image.row<Sample>(corner.y + y) + corner.x * channels + plane;
            for (std::size_t c = 0; c < std::min(channels, stride); ++c) {
                for (std::size_t x = 0; x < columns; ++x) {
                    out[x * channels + c] = sampleAt(in, x * stride + c);
                }
            }
        }
    };
    for (int plane = 0; plane < (layout.hasPlanes ? layout.channels : 1); ++plane) {
        for (int top = 0; top < height; top += layout.block.height) {
            for (int left = 0; left < width; left += layout.block.width)
                readBlock({left, top}, plane);
        }
    }
    return image;
}

/// A colour above its alpha was never multiplied by it, so then the label is wrong.
template <class Sample>
void divideOutTiffAlpha(Image& image) {
    const std::size_t colors = image.channels() - 1;
    Sample* const first = image.row<Sample>(0);
    Sample* const end = image.row<Sample>(image.height());
    for (const Sample* pixel = first; pixel < end; pixel += colors + 1) {
        if (*std::max_element(pixel, pixel + colors) > pixel[colors] + 1) return;
    }
    constexpr std::uint32_t kLargest = std::numeric_limits<Sample>::max();
    for (Sample* pixel = first; pixel < end; pixel += colors + 1) {
        const std::uint32_t alpha = pixel[colors];
        for (std::size_t c = 0; c < colors && alpha > 0; ++c) {
            pixel[c] =
                static_cast<Sample>(std::min((pixel[c] * kLargest + alpha / 2) / alpha, kLargest));
        }
    }
}

template <class Sample>
Image readTiffIntegers(const TiffFile& file, const TiffLayout& layout, SampleType type) {
    Image image;
    if (layout.bits == 8 * sizeof(Sample)) {
        image = readTiffBlocks<Sample>(
            file, layout, type,
            [](const std::uint8_t* row, std::size_t i) { return tiffSampleAt<Sample>(row, i); });
    } else {
        const std::vector<Sample> stretched = stretchedValues<Sample>(layout.bits);
        image =
            readTiffBlocks<Sample>(file, layout, type, [&](const std::uint8_t* row, std::size_t i) {
                return stretched[tiffBitsAt(row, i, layout.bits)];
            });
    }
    if (layout.photometric == PHOTOMETRIC_MINISWHITE) {
        Sample* const end = image.row<Sample>(image.height());
        for (Sample* grey = image.row<Sample>(0); grey < end; grey += image.channels()) {
            *grey = static_cast<Sample>(~*grey);
        }
    }
    const bool hasPalette = layout.photometric == PHOTOMETRIC_PALETTE;
    if (layout.isPremultiplied && !hasPalette) divideOutTiffAlpha<Sample>(image);
    return image;
}

/// `indices` have been stretched to 8 bits. The palette has 16, of which programs fill 8.
Image lookUpTiffPalette(const TiffFile& file, int bits, const Image& indices) {
    const std::uint16_t* palette[3] = {};
    file.check(TIFFGetField(file.get(), TIFFTAG_COLORMAP, &palette[0], &palette[1], &palette[2]) !=
               0);
    const int largest = (1 << bits) - 1;
    // Old programs fill the low byte.
    const bool fillsHighByte = std::any_of(palette, palette + 3, [&](const std::uint16_t* values) {
        return *std::max_element(values, values + largest + 1) > 255;
    });
    Image image(indices.width(), indices.height(), indices.channels() + 2, SampleType::Unorm8);
    const std::uint8_t* const end = indices.row<std::uint8_t>(indices.height());
    std::uint8_t* out = image.row<std::uint8_t>(0);
    for (const std::uint8_t* in = indices.row<std::uint8_t>(0); in < end;) {
        const int index = (*in++ * largest + 127) / 255;
        for (const std::uint16_t* values : palette) {
            *out++ = static_cast<std::uint8_t>(values[index] >> (fillsHighByte ? 8 : 0));
        }
        if (indices.channels() == 2) *out++ = *in++;
    }
    return image;
}

/// CMYK, and the YCbCr of JPEG compression, which libtiff turns into RGB.
Image convertWithLibtiff(const TiffFile& file, const TiffLayout& layout) {
    const auto [width, height] = layout.size;
    Buffer<std::uint32_t> pixels(std::size_t(width) * height);
    // Asked for the file's own orientation, it turns nothing.
    file.check(TIFFReadRGBAImageOriented(file.get(), width, height, pixels.data(),
                                         layout.orientation, 1) != 0);
    Image image(width, height, 3, SampleType::Unorm8);
    for (std::size_t i = 0; i < pixels.size(); ++i) {
        std::memcpy(image.row<char>(0) + 3 * i, &pixels[i], 3);
    }
    return image;
}

Image readTiffAsStored(const TiffFile& file, const TiffLayout& layout) {
    if (layout.isCmykOrYCbCr()) return convertWithLibtiff(file, layout);
    if (layout.isFloat || layout.bits > 16) {
        return readTiffBlocks<float>(
            file, layout, SampleType::Float32,
            [&](const std::uint8_t* row, std::size_t i) { return tiffFloatAt(row, i, layout); });
    }
    if (layout.bits > 8) return readTiffIntegers<std::uint16_t>(file, layout, SampleType::Unorm16);
    Image image = readTiffIntegers<std::uint8_t>(file, layout, SampleType::Unorm8);
    if (layout.photometric != PHOTOMETRIC_PALETTE) return image;
    return lookUpTiffPalette(file, layout.bits, image);
}

/// The orientations 1 to 4, and again 5 to 8, start at the top left, top right, bottom right and
/// bottom left. In the second four, a stored row is a column.
Image turnTiffUpright(const Image& stored, const TiffLayout& layout) {
    const int corner = (layout.orientation - 1) % 4;
    const auto [width, height] = layout.uprightSize();
    Image image(width, height, stored.channels(), stored.type());
    const std::size_t pixelBytes = image.rowBytes() / width;
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            Pixel from = {corner == 1 || corner == 2 ? width - 1 - x : x,
                          corner >= 2 ? height - 1 - y : y};
            if (layout.isTransposed()) std::swap(from.x, from.y);
            std::memcpy(image.row<char>(y) + x * pixelBytes,
                        stored.row<char>(from.y) + from.x * pixelBytes, pixelBytes);
        }
    }
    return image;
}

}  // namespace

ImageSize measureTiff(std::string_view bytes) {
    return readTiffLayout(TiffFile(bytes)).uprightSize();
}

Image decodeTiff(std::string_view bytes) {
    const TiffFile file(bytes);
    const TiffLayout layout = readTiffLayout(file);
    checkTiffBlocksAreInside(file, bytes.size());
    Image image = readTiffAsStored(file, layout);
    if (layout.orientation == ORIENTATION_TOPLEFT) return image;
    return turnTiffUpright(image, layout);
}

}  // namespace plumbline

#else

namespace plumbline {

ImageSize measureTiff(std::string_view) { refuseWithoutLibrary(ImageFormat::Tiff, "libtiff-dev"); }
Image decodeTiff(std::string_view) { refuseWithoutLibrary(ImageFormat::Tiff, "libtiff-dev"); }

}  // namespace plumbline

#endif
