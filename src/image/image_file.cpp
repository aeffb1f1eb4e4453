#include "plumbline/image/image_file.h"

#include <algorithm>

#include "base/text.h"
#include "image/codecs.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

/// TGA has no signature, but its second and third bytes take few values.
bool looksLikeTga(std::string_view bytes) {
    if (bytes.size() < 3) return false;
    const int kind = bytes[2] & ~8;  // Without the run-length flag.
    return bytes[1] == 1 ? kind == 1 : bytes[1] == 0 && (kind == 2 || kind == 3);
}

/// Gives the file's bytes to `use`, and puts the file's name on whatever that throws.
template <class Use>
auto withImageBytes(const std::filesystem::path& file, const Use& use) {
    const std::string bytes = readFile(file, limits::kAssetFileBytes);
    try {
        return use(bytes);
    } catch (const InputError& error) {
        throw InputError(toUtf8(file) + ": " + error.what());
    } catch (const EnvironmentError& error) {
        throw EnvironmentError(toUtf8(file) + ": " + error.what());
    }
}

}  // namespace

ImageFormat imageFormatOf(std::string_view bytes) {
    if (bytes.starts_with(kPngSignature)) return ImageFormat::Png;
    if (bytes.starts_with("\xff\xd8")) return ImageFormat::Jpeg;
    if (bytes.starts_with("#?R")) return ImageFormat::Hdr;
    if (bytes.starts_with("8BPS")) return ImageFormat::Psd;
    if (bytes.starts_with(kExrSignature)) return ImageFormat::Exr;
    if (looksLikeTga(bytes)) return ImageFormat::Tga;

    if (bytes.empty()) throw InputError("the file is empty; copy or export it again");
    if (bytes.starts_with("version https://git-lfs")) {
        throw InputError("this is a Git LFS pointer, not the image; run `git lfs pull`");
    }
    if (bytes.starts_with("\x89PNG")) {
        refuseCorrupt(ImageFormat::Png,
                      "its signature is damaged, perhaps by a change of line endings");
    }
    throw InputError("this is not a PNG, JPEG, TGA, PSD, HDR or EXR image; convert it to one");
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
    constexpr const char* kNames[] = {"PNG", "JPEG", "TGA", "HDR", "PSD", "EXR"};
    throw InputError("corrupt or unsupported " + std::string(kNames[static_cast<int>(format)]) +
                     ": " + std::string(why) + "; copy or export it again");
}

Image readImage(const std::filesystem::path& file) {
    return withImageBytes(file, [](std::string_view bytes) {
        switch (imageFormatOf(bytes)) {
            case ImageFormat::Png: return decodePng(bytes);
            case ImageFormat::Psd: return decodePsd(bytes);
            case ImageFormat::Exr: return decodeExr(bytes);
            default: return decodeWithStb(bytes);
        }
    });
}

ImageSize readImageSize(const std::filesystem::path& file) {
    return withImageBytes(file, [](std::string_view bytes) {
        switch (imageFormatOf(bytes)) {
            case ImageFormat::Png: return measurePng(bytes);
            case ImageFormat::Psd: return measurePsd(bytes);
            case ImageFormat::Exr: return measureExr(bytes);
            default: return measureWithStb(bytes);
        }
    });
}

void writeImage(const std::filesystem::path& file, const Image& image, int threads) {
    const bool isFloat = image.type() == SampleType::Float32;
    const std::string extension = lowerCase(toUtf8(file.extension()));
    const std::string written = isFloat ? ".exr" : ".png";
    constexpr std::array kFormats = {".png", ".exr", ".jpg", ".jpeg", ".tga", ".psd", ".hdr"};
    if (extension != written && std::count(kFormats.begin(), kFormats.end(), extension) > 0) {
        throw InputError(toUtf8(file) + ": this image cannot be written as " + extension +
                         "; end its name in " + written);
    }
    writeFile(file, isFloat ? encodeExr(image) : encodePng(image, threads));
}

}  // namespace plumbline
