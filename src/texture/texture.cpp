#include "plumbline/texture/texture.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <type_traits>

#include "plumbline/base/error.h"
#include "plumbline/base/limits.h"
#include "texture/cube_faces.h"
#include "texture/mips.h"

namespace plumbline {
namespace {

template <class Sample>
constexpr Sample kOne = std::is_integral_v<Sample> ? std::numeric_limits<Sample>::max() : 1;

std::string sizeText(const Image& image) {
    return std::to_string(image.width()) + "x" + std::to_string(image.height());
}

void checkLayers(std::span<const Image> layers, TextureShape shape, const std::string& name) {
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
    if (shape == TextureShape::Cube && (count != kCubeFaces || first.width() != first.height())) {
        throw refuse("a cube takes six square faces, not " + std::to_string(count) + " of " +
                     sizeText(first));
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
void layOutLevels(TexelLayout& layout, int width, int height, int depth, bool mipmaps) {
    for (int level = 0;; ++level) {
        layout.width[level] = width;
        layout.height[level] = height;
        layout.origin[level] = layout.layerTexels + (width + 2) + 1;
        layout.layerTexels += (width + 2) * (height + 2);
        layout.levels = level + 1;
        if (!mipmaps || (width == 1 && height == 1 && depth >> level <= 1)) return;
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
void copyLevel(const Image& image, const TextureSettings& settings, const LevelView<Sample>& top,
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

/// Fills a texture's storage, level by level.
template <class Sample>
class LevelBuilder {
public:
    LevelBuilder(const TextureSettings& settings, TexelLayout& layout,
                 Buffer<std::uint8_t>& storage)
        : settings_(settings), layout_(layout), storage_(storage) {}

    /// Without `coarser` levels, each is made from the one above it.
    void build(std::span<const Image> top, std::span<const std::vector<Image>> coarser) {
        storage_.resize(sizeof(Texel) * layout_.layerTexels * layout_.layers);
        // A volume's mips leave some layers unused.
        if (isVolume()) std::fill(storage_.begin(), storage_.end(), 0);
        layout_.texels = storage_.data();

        Uniformity uniformity;
        copy(top, 0, uniformity);
        for (int level = 1; level <= std::ssize(coarser); ++level)
            copy(coarser[level - 1], level, uniformity);
        const bool footprints = std::is_integral_v<Sample> && uniformity.grey && uniformity.opaque;
        if (footprints) {
            layout_.format =
                sizeof(Sample) == 1 ? TexelFormat::Grey8Footprint : TexelFormat::Grey16Footprint;
        }
        layout_.opaque = uniformity.opaque;
        if (layout_.srgb) srgb_ = &SrgbTable::forBits(8 * sizeof(Sample));
        if (layout_.srgb) layout_.srgbToLinear = srgb_->floats();

        for (int level = 0; level < layout_.levels; ++level) {
            if (level > 0 && coarser.empty()) reduce(level, footprints ? 1 : 4);
            const Views views = viewsOf(level);
            if (settings_.shape == TextureShape::Cube) joinCubeFaces<Sample>(views, srgb_);
            for (const LevelView<Sample>& view : views) {
                if (settings_.shape != TextureShape::Cube) fillBorder(view, layout_.wrap);
                if (footprints) packFootprints(view);
            }
        }
    }

private:
    using Texel = typename LevelView<Sample>::Texel;
    using Views = std::vector<LevelView<Sample>>;

    bool isVolume() const { return settings_.shape == TextureShape::Volume; }

    Views viewsOf(int level) const {
        Views views(isVolume() ? std::max(layout_.layers >> level, 1) : layout_.layers);
        Texel* origin = reinterpret_cast<Texel*>(storage_.data()) + layout_.origin[level];
        for (std::size_t layer = 0; layer < views.size(); ++layer) {
            views[layer] = {origin + layer * layout_.layerTexels, layout_.width[level],
                            layout_.height[level]};
        }
        return views;
    }

    void copy(std::span<const Image> layers, int level, Uniformity& uniformity) const {
        using Narrowest = std::conditional_t<std::is_integral_v<Sample>, std::uint8_t, float>;
        const Views views = viewsOf(level);
        for (std::size_t layer = 0; layer < views.size(); ++layer) {
            const auto copier = layers[layer].type() == SampleType::Unorm8
                                    ? copyLevel<Sample, Narrowest>
                                    : copyLevel<Sample, Sample>;
            copier(layers[layer], settings_, views[layer], uniformity);
        }
    }

    void reduce(int level, int channels) const {
        const Views fine = viewsOf(level - 1);
        const Views coarse = viewsOf(level);
        if (isVolume()) return reduceVolume<Sample>(fine, coarse, channels, srgb_);
        for (std::size_t layer = 0; layer < fine.size(); ++layer)
            reduceLevel(fine[layer], coarse[layer], channels, srgb_);
    }

    const TextureSettings& settings_;
    TexelLayout& layout_;
    Buffer<std::uint8_t>& storage_;
    const SrgbTable* srgb_ = nullptr;
};

void checkMips(std::span<const std::vector<Image>> coarser, const TexelLayout& layout,
               SampleType type, const std::string& name) {
    bool fits = coarser.empty() || std::ssize(coarser) == layout.levels - 1;
    for (int level = 1; fits && level <= std::ssize(coarser); ++level) {
        fits = std::ssize(coarser[level - 1]) == layout.layers;
        for (const Image& image : coarser[level - 1]) {
            fits = fits && image.width() == layout.width[level] &&
                   image.height() == layout.height[level] && image.type() == type;
        }
    }
    if (fits) return;
    throw InputError("texture \"" + name + "\": give every layer of all " +
                     std::to_string(layout.levels) +
                     " levels, each half the size of the last and of its sample type");
}

}  // namespace

Texture::Texture(std::span<const Image> layers, const TextureSettings& settings,
                 ColorSpace colorSpace, std::string name)
    : name_(std::move(name)), settings_(settings), colorSpace_(colorSpace) {
    build(layers, {});
}

Texture::Texture(std::span<const std::vector<Image>> levels, const TextureSettings& settings,
                 ColorSpace colorSpace, std::string name)
    : name_(std::move(name)), settings_(settings), colorSpace_(colorSpace) {
    levels.empty() ? build({}, {}) : build(levels[0], levels.subspan(1));
}

void Texture::build(std::span<const Image> top, std::span<const std::vector<Image>> coarser) {
    checkLayers(top, settings_.shape, name_);
    SampleType widest = SampleType::Unorm8;
    for (const Image& layer : top) widest = std::max(widest, layer.type());

    if (settings_.shape == TextureShape::Cube) settings_.wrap = Wrap::Clamp;
    layout_.layers = static_cast<int>(top.size());
    layOutLevels(layout_, top[0].width(), top[0].height(),
                 settings_.shape == TextureShape::Volume ? layout_.layers : 1, settings_.mipmaps);
    checkMips(coarser, layout_, widest, name_);
    layout_.wrap = settings_.wrap;
    layout_.filter = settings_.filter;
    layout_.srgb = settings_.type == TextureType::Color && colorSpace_ == ColorSpace::Linear &&
                   widest != SampleType::Float32;
    switch (widest) {
        case SampleType::Unorm8:
            layout_.format = TexelFormat::Rgba8;
            return LevelBuilder<std::uint8_t>(settings_, layout_, texels_).build(top, coarser);
        case SampleType::Unorm16:
            layout_.format = TexelFormat::Rgba16;
            return LevelBuilder<std::uint16_t>(settings_, layout_, texels_).build(top, coarser);
        case SampleType::Float32:
            layout_.format = TexelFormat::Rgba32Float;
            return LevelBuilder<float>(settings_, layout_, texels_).build(top, coarser);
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

Image Texture::level(int level, int layer) const { return copyOut(level, layer, 0); }
Image Texture::levelWithBorder(int level, int layer) const { return copyOut(level, layer, 1); }

Image Texture::copyOut(int level, int layer, int border) const {
    if (level < 0 || level >= levels() || layer < 0 || layer >= layers()) {
        throw InputError("texture \"" + name_ + "\" has no level " + std::to_string(level) +
                         " of layer " + std::to_string(layer));
    }
    Image image(layout_.width[level] + 2 * border, layout_.height[level] + 2 * border, 4,
                sampleType());
    const std::size_t texelBytes = 4 * bytesPerSample(sampleType());
    for (int y = 0; y < image.height(); ++y) {
        const int first = layer * layout_.layerTexels + layout_.origin[level] +
                          (y - border) * (layout_.width[level] + 2) - border;
        auto* row = image.row<std::uint8_t>(image.height() - 1 - y);
        std::memcpy(row, texels_.data() + texelBytes * first, image.rowBytes());
    }
    if (layout_.format == TexelFormat::Grey8Footprint) unpackFootprints<std::uint8_t>(image);
    if (layout_.format == TexelFormat::Grey16Footprint) unpackFootprints<std::uint16_t>(image);
    return image;
}

}  // namespace plumbline
