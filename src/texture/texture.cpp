#include "plumbline/texture/texture.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <type_traits>

#include "plumbline/base/error.h"
#include "plumbline/base/limits.h"
#include "texture/mips.h"

namespace plumbline {
namespace {

template <class Sample>
constexpr Sample kOne = std::is_integral_v<Sample> ? std::numeric_limits<Sample>::max() : 1;

std::string sizeText(const Image& image) {
    return std::to_string(image.width()) + "x" + std::to_string(image.height());
}

void checkLayers(std::span<const Image> layers, const std::string& name) {
    const auto refuse = [&](const std::string& why) {
        return InputError((name.empty() ? "a texture" : "texture \"" + name + "\"") + ": " + why);
    };
    if (layers.empty() || layers[0].width() == 0) throw refuse("it has no image; give it one");
    const Image& first = layers[0];
    const auto count = static_cast<std::int64_t>(layers.size());
    if (count > limits::kTextureLayers ||
        std::max(first.width(), first.height()) > limits::kTextureSide ||
        count * first.width() * first.height() > limits::kTextureTexels) {
        throw refuse(std::to_string(count) + " layers of " + sizeText(first) +
                     " are over the texture size limit (" + std::to_string(limits::kTextureLayers) +
                     " layers, " + std::to_string(limits::kTextureSide) + " on a side, " +
                     std::to_string(limits::kTextureTexels) + " texels); use smaller images");
    }
    for (std::size_t i = 1; i < layers.size(); ++i) {
        const std::string layer = "layer " + std::to_string(i);
        if (layers[i].width() != first.width() || layers[i].height() != first.height()) {
            throw refuse(layer + " is " + sizeText(layers[i]) + " but layer 0 is " +
                         sizeText(first) + "; make an array's layers the same size");
        }
        if ((layers[i].type() == SampleType::Float32) != (first.type() == SampleType::Float32)) {
            throw refuse("only one of layer 0 and " + layer + " is a float image; save them alike");
        }
    }
}

/// Fills in the sizes and places of the levels.
void layOutLevels(TexelLayout& layout, int width, int height, bool mipmaps) {
    for (int level = 0;; ++level) {
        layout.width[level] = width;
        layout.height[level] = height;
        layout.origin[level] = layout.layerTexels + (width + 2) + 1;
        layout.layerTexels += (width + 2) * (height + 2);
        layout.levels = level + 1;
        if (!mipmaps || (width == 1 && height == 1)) return;
        width = std::max(1, width / 2);
        height = std::max(1, height / 2);
    }
}

template <class Sample, class Source>
Sample widen(Source sample) {
    if constexpr (std::is_same_v<Source, float>) {
        return std::abs(sample) < std::numeric_limits<float>::min() ? 0 : sample;
    } else {
        return static_cast<Sample>(sample * (kOne<Sample> / kOne<Source>));
    }
}

/// What all of a texture's texels have in common.
struct Uniformity {
    bool grey = true;
    bool opaque = true;
};

template <class Sample, class Source, int Channels>
void copyRow(const Source* in, std::array<Sample, 4>* out, int width) {
    for (int x = 0; x < width; ++x, in += Channels) {
        out[x] = {widen<Sample>(in[0]), widen<Sample>(in[Channels < 3 ? 0 : 1]),
                  widen<Sample>(in[Channels < 3 ? 0 : 2]),
                  Channels % 2 == 0 ? widen<Sample>(in[Channels - 1]) : kOne<Sample>};
    }
}

template <class Sample, class Source>
void copyTopLevel(const Image& image, const TextureSettings& settings, const LevelView<Sample>& top,
                  Uniformity& uniformity) {
    constexpr std::array kCopiers = {copyRow<Sample, Source, 1>, copyRow<Sample, Source, 2>,
                                     copyRow<Sample, Source, 3>, copyRow<Sample, Source, 4>};
    for (int y = 0; y < top.height; ++y) {
        const std::span row(top.row(y), top.width);
        kCopiers[image.channels() - 1](image.row<Source>(top.height - 1 - y), row.data(),
                                       top.width);
        if (settings.flipGreen) {
            for (auto& texel : row) texel[1] = static_cast<Sample>(kOne<Sample> - texel[1]);
        }
        if (image.channels() % 2 == 0 && settings.type == TextureType::Normal) {
            for (auto& texel : row) texel[3] = kOne<Sample>;
        }
        const auto isGrey = [](const auto& texel) {
            return texel[0] == texel[1] && texel[0] == texel[2];
        };
        const auto isOpaque = [](const auto& texel) { return texel[3] == kOne<Sample>; };
        uniformity.grey = uniformity.grey && std::all_of(row.begin(), row.end(), isGrey);
        uniformity.opaque = uniformity.opaque && (image.channels() % 2 != 0 ||
                                                  std::all_of(row.begin(), row.end(), isOpaque));
    }
}

template <class Sample>
void fillBorder(const LevelView<Sample>& level, Wrap wrap) {
    const bool repeats = wrap == Wrap::Repeat;
    const int right = level.width - 1;
    const int top = level.height - 1;
    for (int y = 0; y <= top; ++y) {
        level.row(y)[-1] = level.row(y)[repeats ? right : 0];
        level.row(y)[right + 1] = level.row(y)[repeats ? 0 : right];
    }
    std::copy_n(level.row(repeats ? top : 0) - 1, level.width + 2, level.row(-1) - 1);
    std::copy_n(level.row(repeats ? 0 : top) - 1, level.width + 2, level.row(top + 1) - 1);
}

/// Gives green, blue and alpha the red of the texels to the right, above, and above right.
template <class Sample>
void packFootprints(const LevelView<Sample>& level) {
    for (int y = -1; y < level.height; ++y) {
        auto* row = level.row(y);
        const auto* above = level.row(y + 1);
        for (int x = -1; x < level.width; ++x) {
            row[x] = {row[x][0], row[x + 1][0], above[x][0], above[x + 1][0]};
        }
    }
}

template <class Sample>
void unpackFootprints(Image& image) {
    auto* texel = image.row<Sample>(0);
    for (int count = image.width() * image.height(); count > 0; --count, texel += 4) {
        texel[1] = texel[2] = texel[0];
        texel[3] = kOne<Sample>;
    }
}

template <class Sample>
void buildLevels(std::span<const Image> layers, const TextureSettings& settings,
                 TexelLayout& layout, Buffer<std::uint8_t>& storage) {
    using Texel = typename LevelView<Sample>::Texel;
    storage.resize(sizeof(Texel) * layout.layerTexels * layout.layers);
    layout.texels = storage.data();
    const auto view = [&](int layer, int level) {
        const int origin = layer * layout.layerTexels + layout.origin[level];
        return LevelView<Sample>{reinterpret_cast<Texel*>(storage.data()) + origin,
                                 layout.width[level], layout.height[level]};
    };

    Uniformity uniformity;
    for (int layer = 0; layer < layout.layers; ++layer) {
        using Narrowest = std::conditional_t<std::is_integral_v<Sample>, std::uint8_t, float>;
        const auto copy = layers[layer].type() == SampleType::Unorm8
                              ? copyTopLevel<Sample, Narrowest>
                              : copyTopLevel<Sample, Sample>;
        copy(layers[layer], settings, view(layer, 0), uniformity);
    }
    const bool footprints = std::is_integral_v<Sample> && uniformity.grey && uniformity.opaque;
    if (footprints) {
        layout.format =
            sizeof(Sample) == 1 ? TexelFormat::Grey8Footprint : TexelFormat::Grey16Footprint;
    }
    layout.opaque = uniformity.opaque;
    const SrgbTable* srgb = layout.srgb ? &SrgbTable::forBits(8 * sizeof(Sample)) : nullptr;
    if (srgb != nullptr) layout.srgbToLinear = srgb->floats();

    for (int layer = 0; layer < layout.layers; ++layer) {
        for (int level = 0; level < layout.levels; ++level) {
            const LevelView<Sample> current = view(layer, level);
            if (level > 0) reduceLevel(view(layer, level - 1), current, footprints ? 1 : 4, srgb);
            fillBorder(current, layout.wrap);
            if (footprints) packFootprints(current);
        }
    }
}

}  // namespace

Texture::Texture(std::span<const Image> layers, const TextureSettings& settings,
                 ColorSpace colorSpace, std::string name)
    : name_(std::move(name)), settings_(settings), colorSpace_(colorSpace) {
    checkLayers(layers, name_);
    SampleType widest = SampleType::Unorm8;
    for (const Image& layer : layers) widest = std::max(widest, layer.type());

    layOutLevels(layout_, layers[0].width(), layers[0].height(), settings.mipmaps);
    layout_.layers = static_cast<int>(layers.size());
    layout_.wrap = settings.wrap;
    layout_.filter = settings.filter;
    layout_.srgb = settings.type == TextureType::Color && colorSpace == ColorSpace::Linear &&
                   widest != SampleType::Float32;
    switch (widest) {
        case SampleType::Unorm8:
            layout_.format = TexelFormat::Rgba8;
            buildLevels<std::uint8_t>(layers, settings, layout_, texels_);
            break;
        case SampleType::Unorm16:
            layout_.format = TexelFormat::Rgba16;
            buildLevels<std::uint16_t>(layers, settings, layout_, texels_);
            break;
        case SampleType::Float32:
            layout_.format = TexelFormat::Rgba32Float;
            buildLevels<float>(layers, settings, layout_, texels_);
            break;
    }
}

Texture::Texture(const Image& image, const TextureSettings& settings, ColorSpace colorSpace,
                 std::string name)
    : Texture(std::span(&image, 1), settings, colorSpace, std::move(name)) {}

SampleType Texture::sampleType() const {
    switch (layout_.format) {
        case TexelFormat::Grey8Footprint:
        case TexelFormat::Rgba8: return SampleType::Unorm8;
        case TexelFormat::Grey16Footprint:
        case TexelFormat::Rgba16: return SampleType::Unorm16;
        case TexelFormat::Rgba32Float: break;
    }
    return SampleType::Float32;
}

Image Texture::level(int level, int layer) const {
    if (level < 0 || level >= levels() || layer < 0 || layer >= layers()) {
        throw InputError("texture \"" + name_ + "\" has no level " + std::to_string(level) +
                         " of layer " + std::to_string(layer));
    }
    Image image(layout_.width[level], layout_.height[level], 4, sampleType());
    const std::size_t texelBytes = 4 * bytesPerSample(sampleType());
    for (int y = 0; y < image.height(); ++y) {
        const int first =
            layer * layout_.layerTexels + layout_.origin[level] + y * (image.width() + 2);
        auto* row = image.row<std::uint8_t>(image.height() - 1 - y);
        std::memcpy(row, texels_.data() + texelBytes * first, image.rowBytes());
    }
    if (layout_.format == TexelFormat::Grey8Footprint) unpackFootprints<std::uint8_t>(image);
    if (layout_.format == TexelFormat::Grey16Footprint) unpackFootprints<std::uint16_t>(image);
    return image;
}

}  // namespace plumbline
