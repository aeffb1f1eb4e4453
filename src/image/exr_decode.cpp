// Reads EXR through OpenEXR (Industrial Light & Magic and the Academy Software Foundation).
#include "image/codecs.h"

#ifdef PLUMBLINE_WITH_EXR

#include <Iex.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputFile.h>
#include <ImfRgbaFile.h>
#include <ImfVersion.h>

#include <algorithm>
#include <string>
#include <vector>

#include "plumbline/base/error.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

class ExrStream : public Imf::IStream {
public:
    explicit ExrStream(std::string_view bytes) : Imf::IStream(""), bytes_(bytes) {}

    bool read(char* to, int size) override {
        if (size < 0 || at_ > bytes_.size() || std::size_t(size) > bytes_.size() - at_) {
            throw Iex::InputExc("It ends too soon.");
        }
        at_ += bytes_.copy(to, size, at_);
        return at_ < bytes_.size();
    }
    std::uint64_t tellg() override { return at_; }
    void seekg(std::uint64_t at) override { at_ = at; }

private:
    std::string_view bytes_;
    std::uint64_t at_ = 0;
};

/// Turns OpenEXR's exceptions into ours.
template <class Action>
auto withOpenExr(const Action& action) {
    try {
        return action();
    } catch (const Iex::BaseExc& error) {
        // The cause follows a sentence that quotes the stream's name.
        std::string_view why = error.what();
        constexpr std::string_view kNameEnd = "\"\". ";
        if (const std::size_t at = why.rfind(kNameEnd); at != std::string_view::npos) {
            why.remove_prefix(at + kNameEnd.size());
        }
        refuseCorrupt(ImageFormat::Exr, why.substr(0, why.find_last_not_of(". \n") + 1));
    }
}

/// Returns where the header ends. OpenEXR would allocate whatever an attribute claims to need.
std::size_t checkExrAttributes(std::string_view bytes) {
    ByteReader header(bytes);
    header.take(8);
    const auto takeName = [&] {
        const std::string_view name = header.take(header.rest().find('\0'));
        header.take(1);
        return name;
    };
    while (!takeName().empty()) {
        const std::string_view type = takeName();
        const std::string_view value = header.take(header.littleEndian(4));
        if (type == "compression" && !value.empty() &&
            static_cast<std::uint8_t>(value[0]) >= Imf::NUM_COMPRESSION_METHODS) {
            throw InputError(
                "this EXR's compression is newer than this build's OpenEXR; save it as ZIP or PIZ");
        }
    }
    return bytes.size() - header.rest().size();
}

/// Every block must lie inside the file, even those of mip levels, which are not read.
void checkExrBlocks(std::string_view bytes, std::size_t headerEnd, bool isTiled) {
    // The table of offsets follows the header, and ends where the earliest block starts.
    ByteReader table(bytes.substr(headerEnd));
    std::uint64_t tableEnd = bytes.size();
    for (std::uint64_t entry = headerEnd; entry == headerEnd || entry < tableEnd; entry += 8) {
        const std::uint64_t start = table.littleEndian(8);
        if (start <= entry) refuseCutOff();
        ByteReader block(bytes);
        block.take(start);
        block.take(isTiled ? 16 : 4);  // Its place in the image.
        block.take(block.littleEndian(4));
        tableEnd = std::min(tableEnd, start);
    }
}

struct ExrHeader {
    Imf::Header fields;
    ImageSize size;
    std::size_t end = 0;
    bool isTiled = false;
};

/// Apart from opening the file, which allocates by the header's sizes.
ExrHeader readExrHeader(std::string_view bytes) {
    ByteReader start(bytes.substr(kExrSignature.size()));
    auto version = static_cast<int>(start.littleEndian(4));
    if (Imf::isMultiPart(version) || Imf::isNonImage(version)) {
        throw InputError("this EXR is deep or has several parts; save it as one flat image");
    }
    ExrHeader header;
    header.isTiled = Imf::isTiled(version);
    header.end = checkExrAttributes(bytes);
    ExrStream stream(start.rest());
    header.fields.readFrom(stream, version);

    const Imath::Box2i& window = header.fields.dataWindow();
    header.size = checkedImageSize(std::int64_t{window.max.x} - window.min.x + 1,
                                   std::int64_t{window.max.y} - window.min.y + 1);
    if (header.fields.hasTileDescription()) {
        const Imf::TileDescription& tile = header.fields.tileDescription();
        if (std::max(tile.xSize, tile.ySize) > limits::kTextureSide) {
            refuseCorrupt(ImageFormat::Exr, "its tiles are larger than any image");
        }
    }
    return header;
}

/// Which of the file's channels become the image's, in order.
std::vector<std::string> chooseExrChannels(const Imf::ChannelList& channels) {
    std::vector<std::string> names;
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) {
        names.emplace_back(channel.name());
    }
    if (names.size() == 1) return names;

    for (const std::string_view wanted : {"RGBA", "RGB", "YA", "Y"}) {
        std::vector<std::string> chosen;
        for (const char letter : wanted) {
            const std::string name(1, letter);
            if (channels.findChannel(name) != nullptr) chosen.push_back(name);
        }
        if (chosen.size() == wanted.size()) return chosen;
    }
    std::string list;
    for (const std::string& name : names) list += (list.empty() ? "" : ", ") + name;
    throw InputError("this EXR has the channels " + list + "; save it as RGB, RGBA or one channel");
}

Image decodeExrChannels(ExrStream& stream, const ExrHeader& header) {
    const std::vector<std::string> names = chooseExrChannels(header.fields.channels());
    for (const std::string& name : names) {
        if (header.fields.channels()[name].type == Imf::UINT) {
            throw InputError("this EXR holds integers; save it as half or float");
        }
    }
    Imf::InputFile file(stream, 0);
    const Imath::Box2i& window = header.fields.dataWindow();
    Image image(header.size.width, header.size.height, static_cast<int>(names.size()),
                SampleType::Float32);
    Imf::FrameBuffer buffer;
    for (std::size_t i = 0; i < names.size(); ++i) {
        buffer.insert(names[i], Imf::Slice::Make(Imf::FLOAT, image.row<float>(0) + i, window,
                                                 sizeof(float) * names.size(), image.rowBytes()));
    }
    file.setFrameBuffer(buffer);
    // Row by row, OpenEXR follows the table of offsets even where the line order is mislabelled.
    for (int y = window.min.y; y <= window.max.y; ++y) file.readPixels(y);
    return image;
}

/// Luminance with subsampled chroma, which OpenEXR turns into RGB.
Image decodeExrChroma(ExrStream& stream, const ExrHeader& header) {
    Imf::RgbaInputFile file(stream, 0);
    const Imath::Box2i& window = header.fields.dataWindow();
    const auto [width, height] = header.size;
    std::vector<Imf::Rgba> pixels(std::size_t(width) * height);
    file.setFrameBuffer(Imf::ComputeBasePointer(pixels.data(), window), 1, width);
    file.readPixels(window.min.y, window.max.y);

    Image image(width, height, (file.channels() & Imf::WRITE_A) != 0 ? 4 : 3, SampleType::Float32);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const Imf::Rgba& pixel = pixels[std::size_t(y) * width + x];
            image.setRgba(x, y, {pixel.r, pixel.g, pixel.b, pixel.a});
        }
    }
    return image;
}

}  // namespace

ImageSize measureExr(std::string_view bytes) {
    return withOpenExr([&] { return readExrHeader(bytes).size; });
}

Image decodeExr(std::string_view bytes) {
    return withOpenExr([&] {
        const ExrHeader header = readExrHeader(bytes);
        checkExrBlocks(bytes, header.end, header.isTiled);
        const Imf::ChannelList& channels = header.fields.channels();
        const bool hasChroma = channels.findChannel("Y") && channels.findChannel("RY");
        ExrStream stream(bytes);
        return hasChroma ? decodeExrChroma(stream, header) : decodeExrChannels(stream, header);
    });
}

}  // namespace plumbline

#else

namespace plumbline {

ImageSize measureExr(std::string_view) { refuseWithoutLibrary(ImageFormat::Exr, "libopenexr-dev"); }
Image decodeExr(std::string_view) { refuseWithoutLibrary(ImageFormat::Exr, "libopenexr-dev"); }

}  // namespace plumbline

#endif
