// Chooses the format of a file that is to be written, by its name.
#include "image/codecs.h"

#include <optional>
#include <string_view>
#include <utility>

#include "base/printable.h"
#include "base/text.h"
#include "base/wording.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"

namespace plumbline {
namespace {

std::optional<ImageFormat> formatByExtension(std::string_view extension) {
    constexpr std::pair<std::string_view, ImageFormat> kExtensions[] = {
        {".png", ImageFormat::Png},   {".exr", ImageFormat::Exr},  {".tga", ImageFormat::Tga},
        {".bmp", ImageFormat::Bmp},   {".jpg", ImageFormat::Jpeg}, {".jpeg", ImageFormat::Jpeg},
        {".hdr", ImageFormat::Hdr},   {".psd", ImageFormat::Psd},  {".tif", ImageFormat::Tiff},
        {".tiff", ImageFormat::Tiff}, {".gif", ImageFormat::Gif},  {".raw", ImageFormat::Raw},
        {".r16", ImageFormat::Raw}};
    for (const auto& [known, format] : kExtensions) {
        if (extension == known) return format;
    }
    return std::nullopt;
}

bool canWrite(ImageFormat format, SampleType type) {
    switch (format) {
        case ImageFormat::Png: return type != SampleType::Float32;
        case ImageFormat::Exr: return type == SampleType::Float32;
        case ImageFormat::Hdr: return type != SampleType::Unorm16;
        case ImageFormat::Tga:
        case ImageFormat::Bmp:
        case ImageFormat::Jpeg: return type == SampleType::Unorm8;
        default: return false;
    }
}

}  // namespace

ImageFormat formatToWrite(const std::filesystem::path& file, SampleType type) {
    const std::string extension = lowerCase(toUtf8(file.extension()));
    const ImageFormat format = formatByExtension(extension).value_or(
        type == SampleType::Float32 ? ImageFormat::Exr : ImageFormat::Png);
    if (canWrite(format, type)) return format;

    constexpr std::pair<const char*, const char*> kChoices[] = {
        // In the order of SampleType.
        {"an 8-bit", ".png, .tga, .bmp, .jpg or .hdr"},
        {"a 16-bit", ".png"},
        {"a float", ".exr or .hdr"}};
    const auto [kind, choices] = kChoices[static_cast<int>(type)];
    throw InputError(pathText(file) + ": " + kind + " image cannot be written as " + extension +
                     "; end its name in " + choices);
}

void refuseTooLargeToWrite(ImageSize size) {
    throw InputError("an image of " + sizeText(size.width, size.height) +
                     " is too large for its format; write it in parts");
}

void writeImage(const std::filesystem::path& file, const Image& image, int threads) {
    if (image.width() == 0) throw InputError(pathText(file) + ": the image to write has no pixels");
    const ImageFormat format = formatToWrite(file, image.type());
    writeFile(file, format == ImageFormat::Exr   ? encodeExr(image)
                    : format == ImageFormat::Png ? encodePng(image, threads)
                                                 : encodeWithStb(image, format));
}

}  // namespace plumbline
