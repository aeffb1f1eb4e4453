// The decoders, and what they share with the encoders. A decoder throws InputError without the
// file's name, which `readImage` adds.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "plumbline/image/image_file.h"

namespace plumbline {

inline constexpr std::string_view kPngSignature = "\x89PNG\r\n\x1a\n";
inline constexpr std::string_view kExrSignature = "\x76\x2f\x31\x01";

ImageSize measurePng(std::string_view bytes);
Image decodePng(std::string_view bytes);

ImageSize measurePsd(std::string_view bytes);
Image decodePsd(std::string_view bytes);

ImageSize measureExr(std::string_view bytes);
Image decodeExr(std::string_view bytes);

ImageSize measureTiff(std::string_view bytes);
Image decodeTiff(std::string_view bytes);

ImageSize measureBmp(std::string_view bytes);
Image decodeBmp(std::string_view bytes);

ImageSize measureGif(std::string_view bytes);
Image decodeGif(std::string_view bytes);

/// A terrain's heights, as Unity exports them.
ImageSize measureRaw(std::string_view bytes);
Image decodeRaw(std::string_view bytes);
/// The side of a square of 16-bit samples that takes `fileSize` bytes, or 0 if there is none.
std::int64_t rawSideOf(std::size_t fileSize);

/// JPEG, HDR, TGA and the rarer forms of PNG.
ImageSize measureWithStb(std::string_view bytes);
Image decodeWithStb(std::string_view bytes);

enum class ImageFormat { Png, Jpeg, Tga, Hdr, Psd, Exr, Tiff, Bmp, Gif, Raw };
/// Goes by the contents, so it never gives Raw, which has no header. Refuses other kinds of file.
ImageFormat imageFormatOf(std::string_view bytes);
/// What `writeImage` would write such samples as. Throws InputError, with the file's name.
ImageFormat formatToWrite(const std::filesystem::path& file, SampleType type);

/// TGA, BMP or JPEG of an 8-bit image, or HDR of any.
std::string encodeWithStb(const Image& image, ImageFormat format);
[[noreturn]] void refuseTooLargeToWrite(ImageSize size);

/// Refuses a size past the limits. Decoders call it before they allocate.
ImageSize checkedImageSize(std::int64_t width, std::int64_t height);
/// Refuses a frame that was put together by hand, with a buffer of the wrong size.
void checkBufferSize(const Frame& frame, std::size_t size);
[[noreturn]] void refuseCutOff();
[[noreturn]] void refuseCorrupt(ImageFormat format, std::string_view why);
/// For a format whose library this build lacks. Throws EnvironmentError.
[[noreturn]] void refuseWithoutLibrary(ImageFormat format, std::string_view package);

static_assert(std::endian::native == std::endian::little, "the codecs assume this byte order");

constexpr std::uint16_t swapBytes(std::uint16_t value) {
    return static_cast<std::uint16_t>(value << 8 | value >> 8);
}

/// Takes fields from the front of a file, and refuses the file if it runs out.
class ByteReader {
public:
    explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

    std::string_view rest() const { return rest_; }

    std::string_view take(std::uint64_t count) {
        if (count > rest_.size()) refuseCutOff();
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(count);
        return taken;
    }

    /// An unsigned big-endian number of up to four bytes.
    std::uint32_t number(int bytes) {
        std::uint32_t value = 0;
        for (const char byte : take(bytes)) value = value << 8 | static_cast<std::uint8_t>(byte);
        return value;
    }

    /// An unsigned little-endian number of up to eight bytes.
    std::uint64_t littleEndian(int bytes) {
        std::uint64_t value = 0;
        std::memcpy(&value, take(bytes).data(), bytes);
        return value;
    }

private:
    std::string_view rest_;
};

}  // namespace plumbline
