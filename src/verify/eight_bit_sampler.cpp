#include "verify/eight_bit_sampler.h"

#include <cmath>

#include "hlsl/transcendental.h"
#include "plumbline/texture/texture.h"
#include "texture/addressing.h"

namespace plumbline::verification {
namespace {

using Rgba8 = std::array<int, 4>;

/// `weight` is in 256ths.
Rgba8 blendTexels(const Rgba8& from, const Rgba8& to, int weight) {
    Rgba8 blend;
    for (int c = 0; c < 4; ++c) blend[c] = from[c] + (((to[c] - from[c]) * weight + 128) >> 8);
    return blend;
}

/// The texels at `index`, to its right, above it, and above that.
std::array<Rgba8, 4> footprintAt(const TexelLayout& layout, int index, int rowLength) {
    const auto bytesAt = [&](int texel) {
        const auto* bytes =
            static_cast<const std::uint8_t*>(layout.texels) + std::size_t{4} * texel;
        return Rgba8{bytes[0], bytes[1], bytes[2], bytes[3]};
    };
    if (layout.format == TexelFormat::Rgba8) {
        return {bytesAt(index), bytesAt(index + 1), bytesAt(index + rowLength),
                bytesAt(index + rowLength + 1)};
    }
    const auto grey = [word = bytesAt(index)](int i) {
        return Rgba8{word[i], word[i], word[i], 255};
    };
    return {grey(0), grey(1), grey(2), grey(3)};
}

Rgba8 bilinearSample(const SampleRequest& request, int level) {
    const TexelLayout& layout = request.texture->layout();
    const auto inTexels = [&](float coordinate, int size) {
        const float wrapped = hlsl::addressing::wrapped(coordinate, layout.wrap);
        return static_cast<int>(std::nearbyint(wrapped * static_cast<float>(size * 256))) - 128;
    };
    const int x = inTexels(request.uv[0], layout.width[level]);
    const int y = inTexels(request.uv[1], layout.height[level]);
    const int rowLength = layout.width[level] + 2;
    const int layerStart =
        hlsl::addressing::nearestLayer(layout, request.layer) * layout.layerTexels;
    const auto [t00, t10, t01, t11] = footprintAt(
        layout, layerStart + layout.origin[level] + (y >> 8) * rowLength + (x >> 8), rowLength);
    return blendTexels(blendTexels(t00, t10, x & 255), blendTexels(t01, t11, x & 255), y & 255);
}

}  // namespace

bool isFilteredInEightBits(const Texture& texture) {
    const TexelLayout& layout = texture.layout();
    return texture.sampleType() == SampleType::Unorm8 && !layout.srgb &&
           layout.wrap != Wrap::Mirror && layout.filter != Filter::Point;
}

float eightBitLod(float lod) {
    const float exponent = std::floor(2 * lod);
    return (exponent + hlsl::series::exp2(2 * lod - exponent) - 1) / 2;
}

Vec4 eightBitSample(const SampleRequest& request) {
    const auto [level, share] = hlsl::addressing::levelPair(request.texture->layout(), request.lod);
    Rgba8 texel = bilinearSample(request, level);
    if (const auto weight = static_cast<int>(share * 256); weight > 0) {
        texel = blendTexels(texel, bilinearSample(request, level + 1), weight);
    }
    const auto scale = [&](int c) { return static_cast<float>(texel[c]) / 255; };
    return {scale(0), scale(1), scale(2), scale(3)};
}

}  // namespace plumbline::verification
