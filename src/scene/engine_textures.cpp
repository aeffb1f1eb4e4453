#include "scene/engine_textures.h"

#include <algorithm>
#include <cmath>

namespace plumbline {
namespace {

constexpr TextureSettings kTable = {TextureType::Data, Wrap::Clamp, Filter::Bilinear, false};

/// `valueAt` takes a texel's column and its row from v = 0 up, and gives all four channels.
template <class ValueAt>
Image tableOf(int width, int height, const ValueAt& valueAt) {
    Image image(width, height, 4, SampleType::Unorm16);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const auto value = static_cast<float>(valueAt(x, y));
            image.setRgba(x, height - 1 - y, {value, value, value, value});
        }
    }
    return image;
}

double falloffAt(int column, int /*row*/) {
    const double squared = column / 1023.0;
    return std::min(1.0, (1 - squared) / 0.36) / (1 + 25 * squared);
}

double cookieAt(int column, int row) {
    const double radius =
        std::sqrt((column - 63.5) * (column - 63.5) + (row - 63.5) * (row - 63.5));
    const double t = std::clamp((63.5 - radius) / (63.5 - 46), 0.0, 1.0);
    return t * t * (3 - 2 * t);
}

// The GGX highlight of the middle BRDF, for a light beside the eye.
double highlightAt(int column, int row) {
    const double nh2 = (1 + std::sqrt(std::sqrt(column / 1023.0))) / 2;
    const double roughness = std::max(row / 63.0 * row / 63.0, 0.002);
    const double d = nh2 * (roughness * roughness - 1) + 1.00001;
    return roughness * roughness / (d * d * (4 * roughness + 2)) / 16;
}

}  // namespace

const Texture& lightFalloffTexture() {
    static const Texture texture(tableOf(1024, 1, falloffAt), kTable, {}, "light falloff");
    return texture;
}

const Texture& spotCookieTexture() {
    static const Texture texture(tableOf(128, 128, cookieAt), kTable, {}, "spot cookie");
    return texture;
}

const Texture& ditherTexture() {
    const auto slices = [] {
        // Bayer's matrix.
        static constexpr int kOrder[4][4] = {
            {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
        std::vector<Image> all(16);
        for (int z = 0; z < 16; ++z)
            all[z] =
                tableOf(4, 4, [&](int x, int y) { return kOrder[y][x] < z || z == 15 ? 1 : 0; });
        return all;
    };
    static const Texture texture(
        slices(),
        {TextureType::Data, Wrap::Repeat, Filter::Point, false, false, TextureShape::Volume}, {},
        "_DitherMaskLOD");
    return texture;
}

const Texture& highlightTexture() {
    static const Texture texture(tableOf(1024, 64, highlightAt), kTable, {}, "unity_NHxRoughness");
    return texture;
}

}  // namespace plumbline
