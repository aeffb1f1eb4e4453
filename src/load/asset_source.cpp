#include "load/asset_source.h"

#include <cstring>
#include <string>

#include "base/parallel.h"
#include "base/printable.h"
#include "base/wording.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"
#include "plumbline/base/limits.h"
#include "plumbline/image/image_file.h"
#include "plumbline/scene/mesh_file.h"
#include "plumbline/scene/mesh_shapes.h"
#include "texture/cube_layouts.h"

namespace plumbline {
namespace {

/// From the files' headers, so that a bad array is refused before any of it is decoded.
void checkLayerSizes(const std::vector<std::filesystem::path>& files) {
    const ImageSize first = readImageSize(files[0]);
    for (const std::filesystem::path& file : files) {
        const ImageSize size = readImageSize(file);
        if (size == first) continue;
        throw InputError("the layer " + pathText(file) + " is " +
                         sizeText(size.width, size.height) + ", but " + pathText(files[0]) +
                         " is " + sizeText(first.width, first.height) +
                         "; the layers of an array must be of one size");
    }
    if (std::int64_t{first.width} * first.height * std::ssize(files) > limits::kTextureTexels) {
        throw InputError(std::to_string(files.size()) + " layers of " +
                         sizeText(first.width, first.height) + " are over the limit of " +
                         std::to_string(limits::kTextureTexels) + " texels in one texture");
    }
}

/// The first `channels` channels of a rectangle.
Image cutOut(const Image& image, Pixel corner, ImageSize size, int channels) {
    Image part(size.width, size.height, channels, image.type());
    const std::size_t from = image.channels() * bytesPerSample(image.type());
    const std::size_t to = channels * bytesPerSample(image.type());
    for (int y = 0; y < size.height; ++y) {
        const std::uint8_t* row = image.row<std::uint8_t>(corner.y + y) + corner.x * from;
        for (int x = 0; x < size.width; ++x) {
            std::memcpy(part.row<std::uint8_t>(y) + x * to, row + x * from, to);
        }
    }
    return part;
}

std::vector<Image> importLayers(const Image& image, const TextureSource& source) {
    if (image.width() % source.columns != 0 || image.height() % source.rows != 0) {
        throw InputError(toUtf8(source.files[0]) + ": its size of " +
                         sizeText(image.width(), image.height()) + " does not divide into " +
                         sizeText(source.columns, source.rows) +
                         R"( layers; correct its "grid", or Columns and Rows in Unity)");
    }
    const ImageSize size = {image.width() / source.columns, image.height() / source.rows};
    const bool hasAlpha = image.channels() % 2 == 0;
    const int channels = image.channels() - (hasAlpha && source.dropsAlpha ? 1 : 0);
    std::vector<Image> layers;
    for (int y = 0; y < image.height(); y += size.height) {
        for (int x = 0; x < image.width(); x += size.width) {
            layers.push_back(cutOut(image, {x, y}, size, channels));
        }
    }
    return layers;
}

std::vector<Image> layersOfImages(const TextureSource& source, int threads) {
    if (source.files.size() > 1) checkLayerSizes(source.files);
    std::vector<Image> layers(source.files.size());
    parallelFor(layers.size(), threads,
                [&](std::size_t layer, int) { layers[layer] = readImage(source.files[layer]); });
    if (source.dropsAlpha || source.layers() > layers.size()) {
        layers = importLayers(layers[0], source);
    }
    if (source.settings.shape == TextureShape::Cube && layers.size() == 1) {
        try {
            layers = cubeFacesOf(layers[0]);
        } catch (const InputError& error) {
            throw InputError(pathText(source.files[0]) + ": " + error.what());
        }
    }
    return layers;
}

}  // namespace

std::shared_ptr<const Texture> decodeTexture(const TextureSource& source, int threads) {
    const std::vector<Image> layers =
        source.saved.decode ? source.saved.decode() : layersOfImages(source, threads);
    return std::make_shared<const Texture>(layers, source.settings, source.colorSpace,
                                           toUtf8(source.files[0].filename()));
}

std::shared_ptr<const DecodedMesh> decodeMesh(const MeshSource& source) {
    auto decoded = std::make_shared<DecodedMesh>();
    decoded->mesh = source.isHeightmap
                        ? heightmapMesh(readImage(source.file), source.size, source.resolution)
                        : readMesh(source.file, {source.node, &decoded->warnings});
    return decoded;
}

}  // namespace plumbline
