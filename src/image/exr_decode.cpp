// Reads OpenEXR through tinyexr (Syoyo Fujita and others).
#include "image/codecs.h"
#include "plumbline/base/error.h"

#ifdef PLUMBLINE_WITH_EXR

#include <tinyexr.h>

#include <algorithm>
#include <cstring>
#include <string>
#include <vector>

namespace plumbline {
namespace {

/// Owns what tinyexr allocates.
struct ExrFile {
    EXRHeader header;
    EXRImage image;
    const char* message = nullptr;

    ExrFile() {
        InitEXRHeader(&header);
        InitEXRImage(&image);
    }
    ~ExrFile() {
        FreeEXRImage(&image);
        FreeEXRHeader(&header);
        FreeEXRErrorMessage(message);
    }
    ExrFile(const ExrFile&) = delete;
    ExrFile& operator=(const ExrFile&) = delete;

    void check(int status) const {
        if (status == TINYEXR_SUCCESS) return;
        std::string why = message != nullptr ? message : "";
        why = why.substr(0, why.find_first_of(".\n"));
        if (why.find("ompression") != std::string::npos) {
            throw InputError("this EXR's compression is not supported; save it as ZIP or PIZ");
        }
        refuseCorrupt(ImageFormat::Exr, why.empty() ? "it is damaged or cut off" : why);
    }
};

/// Which of the file's channels become the image's, in order.
std::vector<int> chooseExrChannels(const EXRHeader& header) {
    std::vector<std::string> names;
    names.reserve(header.num_channels);
    for (int i = 0; i < header.num_channels; ++i) names.emplace_back(header.channels[i].name);
    if (names.size() == 1) return {0};

    const bool hasChroma = std::find(names.begin(), names.end(), "RY") != names.end();
    for (const std::string_view wanted : {"RGBA", "RGB", "YA", "Y"}) {
        std::vector<int> chosen;
        for (const char letter : wanted) {
            const auto found = std::find(names.begin(), names.end(), std::string(1, letter));
            if (found != names.end()) chosen.push_back(static_cast<int>(found - names.begin()));
        }
        if (chosen.size() == wanted.size() && !hasChroma) return chosen;
    }
    std::string list;
    for (const std::string& name : names) list += (list.empty() ? "" : ", ") + name;
    throw InputError("this EXR has the channels " + list + "; save it as RGB, RGBA or one channel");
}

/// tinyexr checks that each block starts inside the file, but not always that it ends there.
void checkExrBlocks(std::string_view bytes, const EXRHeader& header) {
    const auto littleEndian = [&](std::uint64_t offset, std::size_t size) {
        ByteReader reader(bytes);
        reader.take(offset);
        std::uint64_t value = 0;
        std::memcpy(&value, reader.take(size).data(), size);
        return value;
    };
    // The table of offsets follows the header, and ends where the earliest block starts.
    const std::uint64_t sizeField = header.tiled != 0 ? 16 : 4;
    std::uint64_t tableEnd = bytes.size();
    for (std::uint64_t entry = header.header_len + 8; entry < tableEnd; entry += 8) {
        const std::uint64_t block = littleEndian(entry, 8);
        if (block <= entry || block >= bytes.size()) refuseCutOff();
        if (block + sizeField + 4 + littleEndian(block + sizeField, 4) > bytes.size())
            refuseCutOff();
        tableEnd = std::min(tableEnd, block);
    }
}

/// Interleaves a block of planar samples, `stride` to a row, into the image at (left, top).
void copyExrBlock(unsigned char* const* planes, const std::vector<int>& channels, int stride,
                  int rows, std::int64_t left, std::int64_t top, Image& image) {
    if (left < 0 || top < 0) refuseCorrupt(ImageFormat::Exr, "a tile lies outside the image");
    const std::int64_t columns = std::min<std::int64_t>(stride, image.width() - left);
    for (int y = 0; y < rows && top + y < image.height(); ++y) {
        for (std::size_t c = 0; c < channels.size(); ++c) {
            const auto* in = reinterpret_cast<const float*>(planes[channels[c]]);
            float* out = image.row<float>(static_cast<int>(top) + y);
            for (int x = 0; x < columns; ++x) {
                out[(left + x) * channels.size() + c] = in[std::size_t(y) * stride + x];
            }
        }
    }
}

ImageSize readExrHeader(std::string_view bytes, ExrFile& exr) {
    const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
    EXRVersion version;
    exr.check(ParseEXRVersionFromMemory(&version, data, bytes.size()));
    if (version.multipart != 0 || version.non_image != 0) {
        throw InputError("this EXR is deep or has several parts; save it as one flat image");
    }
    exr.check(ParseEXRHeaderFromMemory(&exr.header, &version, data, bytes.size(), &exr.message));
    const EXRBox2i& window = exr.header.data_window;
    return checkedImageSize(std::int64_t{window.max_x} - window.min_x + 1,
                            std::int64_t{window.max_y} - window.min_y + 1);
}

}  // namespace

ImageSize measureExr(std::string_view bytes) {
    ExrFile exr;
    return readExrHeader(bytes, exr);
}

Image decodeExr(std::string_view bytes) {
    const auto* data = reinterpret_cast<const unsigned char*>(bytes.data());
    ExrFile exr;
    EXRHeader& header = exr.header;
    readExrHeader(bytes, exr);
    checkExrBlocks(bytes, header);

    const std::vector<int> channels = chooseExrChannels(header);
    for (const int channel : channels) {
        if (header.pixel_types[channel] == TINYEXR_PIXELTYPE_UINT) {
            throw InputError("this EXR holds integers; save it as half or float");
        }
        header.requested_pixel_types[channel] = TINYEXR_PIXELTYPE_FLOAT;
    }
    // The line order says only how blocks follow each other in the file, and each block names its
    // own rows. Told of it, tinyexr turns the picture over.
    header.line_order = 0;
    const int status =
        LoadEXRImageFromMemory(&exr.image, &header, data, bytes.size(), &exr.message);
    if (status != TINYEXR_SUCCESS) {
        InitEXRImage(&exr.image);  // It frees these, but leaves them set.
    }
    exr.check(status);

    Image image(exr.image.width, exr.image.height, static_cast<int>(channels.size()),
                SampleType::Float32);
    if (header.tiled == 0) {
        copyExrBlock(exr.image.images, channels, image.width(), image.height(), 0, 0, image);
    }
    for (int i = 0; i < exr.image.num_tiles; ++i) {
        const EXRTile& tile = exr.image.tiles[i];
        copyExrBlock(tile.images, channels, header.tile_size_x, header.tile_size_y,
                     std::int64_t{tile.offset_x} * header.tile_size_x,
                     std::int64_t{tile.offset_y} * header.tile_size_y, image);
    }
    return image;
}

}  // namespace plumbline

#else

namespace plumbline {

ImageSize measureExr(std::string_view) {
    throw EnvironmentError(
        "this build cannot read EXR; install libtinyexr-dev and configure with "
        "-DPLUMBLINE_WITH_EXR=ON");
}

Image decodeExr(std::string_view bytes) {
    measureExr(bytes);
    return {};
}

}  // namespace plumbline

#endif
