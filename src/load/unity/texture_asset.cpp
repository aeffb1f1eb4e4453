#include "load/unity/texture_asset.h"

#include "base/printable.h"
#include "base/text.h"
#include "load/unity/saved_bytes.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"

namespace plumbline::unity {
namespace {

enum class Encoding { Unorm8, Unorm16, Half, Float, Dxt1, Dxt5 };

struct TextureFormat {
    int number;        ///< In Unity's TextureFormat.
    int linearNumber;  ///< In its GraphicsFormat, which arrays and volumes have used since 2019.
    int srgbNumber;
    std::string_view channels;
    Encoding encoding;
};

constexpr int kNoNumber = -1;
constexpr std::array<TextureFormat, 17> kTextureFormats = {{
    {1, kNoNumber, kNoNumber, "a", Encoding::Unorm8},
    {63, 5, 1, "r", Encoding::Unorm8},
    {62, 6, 2, "rg", Encoding::Unorm8},
    {3, 7, 3, "rgb", Encoding::Unorm8},
    {4, 8, 4, "rgba", Encoding::Unorm8},
    {5, kNoNumber, kNoNumber, "argb", Encoding::Unorm8},
    {14, 59, 57, "bgra", Encoding::Unorm8},
    {9, 21, kNoNumber, "r", Encoding::Unorm16},
    {74, 24, kNoNumber, "rgba", Encoding::Unorm16},
    {15, 45, kNoNumber, "r", Encoding::Half},
    {16, 46, kNoNumber, "rg", Encoding::Half},
    {17, 48, kNoNumber, "rgba", Encoding::Half},
    {18, 49, kNoNumber, "r", Encoding::Float},
    {19, 50, kNoNumber, "rg", Encoding::Float},
    {20, 52, kNoNumber, "rgba", Encoding::Float},
    {10, 97, 96, "rgba", Encoding::Dxt1},
    {12, 101, 100, "rgba", Encoding::Dxt5},
}};

/// The colour half of a block, by D3D11.3 section 19.5.
Vec4 dxtColorAt(std::uint64_t block, int texel, bool mayBeClear) {
    const auto first = static_cast<std::uint16_t>(block);
    const auto second = static_cast<std::uint16_t>(block >> 16);
    const std::uint64_t index = block >> (32 + 2 * texel) & 3;
    const bool hasThree = mayBeClear && first <= second;
    if (hasThree && index == 3) return {};
    const float share = index < 2 ? static_cast<float>(index)
                                  : static_cast<float>(index - 1) / (hasThree ? 2.0f : 3.0f);
    const auto channel = [&](int shift, int most) {
        return (static_cast<float>(first >> shift & most) * (1 - share) +
                static_cast<float>(second >> shift & most) * share) /
               static_cast<float>(most);
    };
    return {channel(11, 31), channel(5, 63), channel(0, 31), 1};
}

float dxtAlphaAt(std::uint64_t block, int texel) {
    const float first = static_cast<std::uint8_t>(block);
    const float second = static_cast<std::uint8_t>(block >> 8);
    const auto index = static_cast<int>(block >> (16 + 3 * texel) & 7);
    if (first <= second && index >= 6) return static_cast<float>(index - 6);
    const float share = index < 2 ? static_cast<float>(index)
                                  : static_cast<float>(index - 1) / (first > second ? 7.0f : 5.0f);
    return (first * (1 - share) + second * share) / 255;
}

const Document& findSavedTexture(const AssetFile& file, std::int64_t id) {
    const Document* found = file.find(id);
    for (const std::string_view kind : {"Texture2D", "Texture2DArray", "Texture3D", "Cubemap"}) {
        if (found != nullptr && found->className() == kind) return *found;
    }
    throw InputError(pathText(file.path()) + ": it holds no saved texture with the ID " +
                     std::to_string(id) + "; use an image file");
}

/// It may outlive its AssetFile.
class SavedTexture {
public:
    SavedTexture(const AssetFile& file, const Document& saved)
        : bytes_(file, saved, saved["_typelessdata"]) {
        readSize(saved);
        readFormat(saved);
        if (bytes_.size() < topLevelBytes() * layers_)
            saved.fail("it has too few bytes for its texels; is the file cut off?");
    }

    TextureSource source(const Document& saved) const {
        const Yaml& sampler = saved["m_TextureSettings"];
        const int wrap = sampler["m_WrapU"].integer(sampler["m_WrapMode"].integer(0));
        return {.files = {saved.file()},
                .settings = {.type = isSrgb_ ? TextureType::Color : TextureType::Data,
                             .wrap = static_cast<Wrap>(std::clamp(wrap, 0, 2)),
                             .filter = static_cast<Filter>(
                                 std::clamp(sampler["m_FilterMode"].integer(1), 0, 2)),
                             .mipmaps = saved["m_MipCount"].integer(1) > 1 ||
                                        saved["m_MipMap"].flag(false),
                             .shape = shape_},
                .rows = shape_ == TextureShape::Cube ? 1 : layers_,
                .saved = {saved.id, [texture = *this] { return texture.decode(); }}};
    }

private:
    void readSize(const Document& saved) {
        const std::string_view kind = saved.className();
        shape_ = kind == "Cubemap"     ? TextureShape::Cube
                 : kind == "Texture3D" ? TextureShape::Volume
                                       : TextureShape::Flat;
        width_ = saved["m_Width"].integer(0);
        height_ = saved["m_Height"].integer(0);
        layers_ = shape_ == TextureShape::Cube ? 6 : saved["m_Depth"].integer(1);
        if (std::min({width_, height_, layers_}) < 1)
            throw InputError(
                saved.place() +
                ": the texture is empty until a script fills it; use one that has texels");
        if (std::max(width_, height_) > limits::kTextureSide || layers_ > limits::kTextureLayers ||
            std::int64_t{width_} * height_ * layers_ > limits::kTextureTexels)
            throw InputError(saved.place() +
                             ": the texture's size is over the limit; use a smaller one");
    }

    void readFormat(const Document& saved) {
        // The field kept its name when it changed its meaning, but moved ahead of the size.
        const bool isGraphicsFormat =
            saved.text().find(" m_Format:") < saved.text().find(" m_Width:");
        const int number = saved["m_TextureFormat"].integer(saved["m_Format"].integer(0));
        for (const TextureFormat& format : kTextureFormats) {
            if (number == kNoNumber ||
                (isGraphicsFormat ? number != format.linearNumber && number != format.srgbNumber
                                  : number != format.number))
                continue;
            format_ = format;
            isSrgb_ = sampleBytes() == 1 && (isGraphicsFormat ? number == format.srgbNumber
                                                              : saved["m_ColorSpace"].flag(false));
            return;
        }
        throw InputError(saved.place() + ": the texture's format, number " +
                         std::to_string(number) +
                         ", is not supported; save it uncompressed, or as DXT1 or DXT5");
    }

    bool isCompressed() const { return format_.encoding >= Encoding::Dxt1; }
    std::size_t blockBytes() const { return format_.encoding == Encoding::Dxt1 ? 8 : 16; }
    std::size_t sampleBytes() const {
        return format_.encoding == Encoding::Float                                           ? 4
               : format_.encoding == Encoding::Unorm16 || format_.encoding == Encoding::Half ? 2
                                                                                             : 1;
    }
    std::size_t topLevelBytes() const {
        return isCompressed() ? blockBytes() * ((width_ + 3) / 4) * ((height_ + 3) / 4)
                              : sampleBytes() * format_.channels.size() * width_ * height_;
    }

    std::vector<Image> decode() const {
        // A layer or a face is followed by its own mips, and a volume's come after all its slices.
        const std::size_t stride =
            shape_ == TextureShape::Volume ? topLevelBytes() : bytes_.size() / layers_;
        const SampleType type = sampleBytes() == 1                      ? SampleType::Unorm8
                                : format_.encoding == Encoding::Unorm16 ? SampleType::Unorm16
                                                                        : SampleType::Float32;
        std::vector<Image> images;
        for (int layer = 0; layer < layers_; ++layer) {
            Image& image = images.emplace_back(width_, height_, 4, type);
            const std::size_t start = stride * layer;
            for (int row = 0; row < height_; ++row) {
                // Only a cube's faces are saved from the top down.
                const int y = shape_ == TextureShape::Cube ? row : height_ - 1 - row;
                for (int x = 0; x < width_; ++x)
                    image.setRgba(
                        x, y,
                        isCompressed() ? blockTexel(start, x, row) : plainTexel(start, x, row));
                bytes_.countRead(topLevelBytes() / height_);
            }
        }
        return images;
    }

    Vec4 blockTexel(std::size_t start, int x, int y) const {
        const std::size_t at = start + blockBytes() * (y / 4 * ((width_ + 3) / 4) + x / 4);
        const auto first = bytes_.valueAt<std::uint64_t>(at);
        const int texel = y % 4 * 4 + x % 4;
        if (format_.encoding == Encoding::Dxt1) return dxtColorAt(first, texel, true);
        Vec4 color = dxtColorAt(bytes_.valueAt<std::uint64_t>(at + 8), texel, false);
        color[3] = dxtAlphaAt(first, texel);
        return color;
    }

    Vec4 plainTexel(std::size_t start, int x, int y) const {
        Vec4 texel = {0, 0, 0, 1};
        std::size_t at = start + sampleBytes() * format_.channels.size() * (y * width_ + x);
        for (const char channel : format_.channels) {
            texel[std::string_view("rgba").find(channel)] = sampleAt(at);
            at += sampleBytes();
        }
        return texel;
    }

    float sampleAt(std::size_t at) const {
        switch (format_.encoding) {
            case Encoding::Unorm16:
                return static_cast<float>(bytes_.valueAt<std::uint16_t>(at)) / 65535;
            case Encoding::Half: return bytes_.halfAt(at);
            case Encoding::Float: return bytes_.valueAt<float>(at);
            default: return static_cast<float>(bytes_.valueAt<std::uint8_t>(at)) / 255;
        }
    }

    SavedBytes bytes_;
    TextureShape shape_ = {};
    int width_ = 0;
    int height_ = 0;
    int layers_ = 0;
    TextureFormat format_ = {};
    bool isSrgb_ = false;
};

}  // namespace

bool isTextureAsset(const std::filesystem::path& file) {
    const std::string extension = lowerCase(toUtf8(file.extension()));
    return extension == ".asset" || extension == ".cubemap" || extension == ".texture2d";
}

TextureSource describeTextureAsset(const AssetFile& file, std::int64_t id) {
    const Document& saved = findSavedTexture(file, id);
    return SavedTexture(file, saved).source(saved);
}

}  // namespace plumbline::unity
