#include "plumbline/image/image_file.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/file_bytes.h"
#include "base/printable.h"
#include "base/text.h"
#include "image/codecs.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

using namespace std::string_view_literals;

struct Decoder {
    std::string_view name;
    ImageSize (*measure)(std::string_view bytes);
    Image (*decode)(std::string_view bytes);
};

const Decoder& decoderOf(ImageFormat format) {
    static constexpr Decoder kDecoders[] = {
        // In the order of ImageFormat.
        {"PNG", measurePng, decodePng},         {"JPEG", measureWithStb, decodeWithStb},
        {"TGA", measureWithStb, decodeWithStb}, {"HDR", measureWithStb, decodeWithStb},
        {"PSD", measurePsd, decodePsd},         {"EXR", measureExr, decodeExr},
        {"TIFF", measureTiff, decodeTiff},      {"BMP", measureBmp, decodeBmp},
        {"GIF", measureGif, decodeGif},         {"RAW", measureRaw, decodeRaw}};
    return kDecoders[static_cast<int>(format)];
}

std::optional<ImageFormat> formatBySignature(std::string_view bytes) {
    constexpr std::pair<std::string_view, ImageFormat> kSignatures[] = {
        {kPngSignature, ImageFormat::Png}, {"\xff\xd8", ImageFormat::Jpeg},
        {"#?R", ImageFormat::Hdr},         {"8BPS", ImageFormat::Psd},
        {kExrSignature, ImageFormat::Exr}, {"II*\0"sv, ImageFormat::Tiff},
        {"MM\0*"sv, ImageFormat::Tiff},    {"II+\0"sv, ImageFormat::Tiff},
        {"MM\0+"sv, ImageFormat::Tiff},    {"BM", ImageFormat::Bmp},
        {"GIF8", ImageFormat::Gif}};
    for (const auto& [signature, format] : kSignatures) {
        if (bytes.starts_with(signature)) return format;
    }
    return std::nullopt;
}

/// TGA has no signature, but its second and third bytes take few values.
bool looksLikeTga(std::string_view bytes) {
    if (bytes.size() < 3) return false;
    const int kind = bytes[2] & ~8;  // Without the run-length flag.
    return bytes[1] == 1 ? kind == 1 : bytes[1] == 0 && (kind == 2 || kind == 3);
}

/// Names the files that are often found in an image's place.
void refuseNonImage(std::string_view bytes) {
    if (bytes.empty()) throw InputError("the file is empty; copy or export it again");
    if (bytes.starts_with("version https://git-lfs")) {
        throw InputError("this is a Git LFS pointer, not the image; run `git lfs pull`");
    }
    if (bytes.starts_with("fileFormatVersion:")) {
        throw InputError("this is Unity's .meta file, not the image; name the file beside it");
    }
}

/// A RAW file's first heights can spell a short signature by chance, so its size counts for more.
bool holdsRawHeights(const std::filesystem::path& file, std::string_view bytes) {
    const std::string extension = lowerCase(toUtf8(file.extension()));
    if (extension != ".raw" && extension != ".r16") return false;
    const std::optional<ImageFormat> format = formatBySignature(bytes);
    return !format || (format != ImageFormat::Png && rawSideOf(bytes.size()) > 0);
}

/// Calls use(decoder, bytes), and puts the file's name on whatever that throws.
template <class Use>
auto withDecoder(const std::filesystem::path& file, const Use& use) {
    const Buffer<char> buffer = readFileIntoBuffer(file, limits::kAssetFileBytes);
    const std::string_view bytes(buffer.data(), buffer.size());
    try {
        refuseNonImage(bytes);
        const bool isRaw = holdsRawHeights(file, bytes);
        return use(decoderOf(isRaw ? ImageFormat::Raw : imageFormatOf(bytes)), bytes);
    } catch (const InputError& error) {
        throw InputError(pathText(file) + ": " + error.what());
    } catch (const EnvironmentError& error) {
        throw EnvironmentError(pathText(file) + ": " + error.what());
    }
}

}  // namespace

ImageFormat imageFormatOf(std::string_view bytes) {
    if (const std::optional<ImageFormat> format = formatBySignature(bytes)) return *format;
    if (looksLikeTga(bytes)) return ImageFormat::Tga;
    if (bytes.starts_with("\x89PNG")) {
        refuseCorrupt(ImageFormat::Png,
                      "its signature is damaged, perhaps by a change of line endings");
    }
    throw InputError(
        "this is not a PNG, JPEG, TGA, PSD, HDR or EXR image, nor a TIFF, BMP or GIF; convert it "
        "to one, or end its name in .raw if it is a RAW height map");
}

ImageSize checkedImageSize(std::int64_t width, std::int64_t height) {
    const std::string size = std::to_string(width) + "x" + std::to_string(height);
    if (width < 1 || height < 1) {
        throw InputError("the image's size is " + size + ", so it has no pixels; export it again");
    }
    if (std::max(width, height) > limits::kTextureSide || width * height > limits::kTextureTexels) {
        throw InputError("the image's size of " + size + " is over the limit of " +
                         std::to_string(limits::kTextureSide) + " a side and " +
                         std::to_string(limits::kTextureTexels) + " pixels; use a smaller image");
    }
    return {static_cast<int>(width), static_cast<int>(height)};
}

void refuseCutOff() { throw InputError("the file is cut off; copy or export it again"); }

void refuseCorrupt(ImageFormat format, std::string_view why) {
    throw InputError("corrupt or unsupported " + std::string(decoderOf(format).name) + ": " +
                     std::string(why) + "; copy or export it again");
}

void refuseWithoutLibrary(ImageFormat format, std::string_view package) {
    const std::string name(decoderOf(format).name);
    throw EnvironmentError("this build cannot read " + name + "; install " + std::string(package) +
                           " and configure with -DPLUMBLINE_WITH_" + name + "=ON");
}

Image readImage(const std::filesystem::path& file) {
    return withDecoder(
        file, [](const Decoder& decoder, std::string_view bytes) { return decoder.decode(bytes); });
}

ImageSize readImageSize(const std::filesystem::path& file) {
    return withDecoder(file, [](const Decoder& decoder, std::string_view bytes) {
        return decoder.measure(bytes);
    });
}

}  // namespace plumbline
