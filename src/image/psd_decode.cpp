// Reads the flattened picture of a Photoshop file, after Adobe's "Photoshop File Formats
// Specification". stb_image would lose the low byte of 16-bit files, refuse grey ones, and take
// every fourth channel for transparency.
#include <algorithm>
#include <string>

#include "image/codecs.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

constexpr std::uint32_t kPsdGrey = 1;
constexpr std::uint32_t kPsdRgb = 3;

/// Without "Maximize Compatibility", Photoshop stores a blank picture and says so here.
void checkPsdIsFlattened(ByteReader resources) {
    constexpr std::uint32_t kVersionInfo = 1057;
    while (resources.rest().starts_with("8BIM")) {
        resources.take(4);
        const std::uint32_t id = resources.number(2);
        resources.take(resources.number(1) | 1);  // The name, padded.
        const std::uint32_t size = resources.number(4);
        const std::string_view data = resources.take(size);
        if (!resources.rest().empty()) resources.take(size % 2);
        if (id == kVersionInfo && data.size() > 4 && data[4] == 0) {
            throw InputError(
                "this PSD has no flattened picture; save it with Maximize Compatibility on");
        }
    }
}

/// Whether the first extra channel is the layers' transparency, and not an alpha channel that the
/// artist painted. A negative layer count says so, or in a 16-bit file a block after the layers.
bool psdHasTransparency(ByteReader section) {
    if (section.rest().empty()) return false;
    const auto countIsNegative = [](std::string_view layers) {
        return !layers.empty() && (layers[0] & 0x80) != 0;
    };
    if (countIsNegative(section.take(section.number(4)))) return true;
    if (section.rest().size() >= 4) section.take(section.number(4));  // The global mask.
    while (section.rest().starts_with("8BIM")) {
        const std::string_view key = section.take(8).substr(4);
        const std::uint32_t size = section.number(4);
        const std::string_view data = section.take(size);
        if (key == "Mt16" || key == "Mt32" || key == "Mtrn") return true;
        if ((key == "Lr16" || key == "Lr32") && countIsNegative(data)) return true;
        section.take(std::min<std::size_t>(-size % 4, section.rest().size()));
    }
    return false;
}

std::string unpackBits(ByteReader packed, std::size_t size) {
    std::string row;
    while (row.size() < size) {
        const std::uint32_t control = packed.number(1);
        if (control < 128) row += packed.take(control + 1);
        if (control > 128) row.append(257 - control, packed.take(1)[0]);
    }
    if (row.size() != size) refuseCorrupt(ImageFormat::Psd, "a row is too long");
    return row;
}

/// The file holds one channel after another, big-endian.
void readPsdPlanes(ByteReader file, std::uint32_t storedChannels, Image& image) {
    const std::uint32_t compression = file.number(2);
    if (compression > 1) {
        refuseCorrupt(ImageFormat::Psd, "its compression is neither raw nor run-length");
    }
    const bool packed = compression == 1;
    ByteReader rowSizes(file.take(packed ? std::uint64_t{2} * storedChannels * image.height() : 0));

    const std::size_t sampleBytes = bytesPerSample(image.type());
    const std::size_t size = sampleBytes * image.width();
    for (std::uint32_t channel = 0; channel < storedChannels; ++channel) {
        for (int y = 0; y < image.height(); ++y) {
            const std::string_view stored = file.take(packed ? rowSizes.number(2) : size);
            if (channel >= std::uint32_t(image.channels())) continue;
            const std::string row =
                packed ? unpackBits(ByteReader(stored), size) : std::string(stored);
            for (int x = 0; x < image.width(); ++x) {
                const char* sample = &row[x * sampleBytes];
                const std::size_t place = (x * image.channels() + channel) * sampleBytes;
                std::reverse_copy(sample, sample + sampleBytes, image.row<char>(y) + place);
            }
        }
    }
}

/// Photoshop flattens onto white: stored = colour * alpha + (1 - alpha).
bool fitsWhiteMatte(const Image& image) {
    constexpr float kRounding = 2.5f / 255;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            const Vec4 pixel = image.rgba(x, y);
            const float darkest = std::min({pixel[0], pixel[1], pixel[2]});
            if (pixel[3] > 0 && darkest < 1 - pixel[3] - kRounding) return false;
        }
    }
    return true;
}

void removeWhiteMatte(Image& image) {
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            Vec4 pixel = image.rgba(x, y);
            const float alpha = pixel[3];
            if (alpha <= 0 || alpha >= 1) continue;
            for (int c = 0; c < 3; ++c) pixel[c] = 1 - (1 - pixel[c]) / alpha;
            image.setRgba(x, y, pixel);
        }
    }
}

}  // namespace

ImageSize measurePsd(std::string_view bytes) {
    ByteReader file(bytes);
    file.take(14);
    const std::uint32_t height = file.number(4);
    return checkedImageSize(file.number(4), height);
}

Image decodePsd(std::string_view bytes) {
    const ImageSize size = measurePsd(bytes);
    ByteReader file(bytes);
    file.take(4);
    if (file.number(2) != 1) throw InputError("this is a large document (PSB); save it as PSD");
    file.take(6);
    const std::uint32_t storedChannels = file.number(2);
    file.take(8);
    const std::uint32_t bits = file.number(2);
    const std::uint32_t mode = file.number(2);
    if ((mode != kPsdGrey && mode != kPsdRgb) || (bits != 8 && bits != 16)) {
        throw InputError("this PSD is not RGB or greyscale of 8 or 16 bits; change Image > Mode");
    }
    const std::uint32_t colorChannels = mode == kPsdRgb ? 3 : 1;
    if (storedChannels < colorChannels) refuseCorrupt(ImageFormat::Psd, "it has too few channels");

    file.take(file.number(4));  // The palette, in other modes.
    checkPsdIsFlattened(ByteReader(file.take(file.number(4))));
    const bool matted = psdHasTransparency(ByteReader(file.take(file.number(4))));

    Image image(size.width, size.height,
                static_cast<int>(std::min(storedChannels, colorChannels + 1)),
                bits == 8 ? SampleType::Unorm8 : SampleType::Unorm16);
    readPsdPlanes(file, storedChannels, image);
    // ImageMagick marks transparency in the same way, but stores the colour as it is.
    if (matted && fitsWhiteMatte(image)) removeWhiteMatte(image);
    return image;
}

}  // namespace plumbline
