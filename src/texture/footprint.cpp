#include "plumbline/texture/footprint.h"

#include "plumbline/texture/sampler.h"
#include "texture/addressing.h"
#include "texture/cube_faces.h"

namespace plumbline {
namespace {

/// Where the border's texels come from.
int insideLevel(int texel, int size, Wrap wrap) {
    if (wrap == Wrap::Repeat) return (texel + size) % size;
    return texel < 0 ? 0 : texel < size ? texel : size - 1;
}

Vec4 texelValue(const TexelLayout& layout, const WeightedTexel& texel) {
    const hlsl::float4 value = hlsl::loadTexel(layout, texel.x, texel.y, texel.layer, texel.level);
    return {value.x, value.y, value.z, value.w};
}

}  // namespace

std::vector<WeightedTexel> footprintOf(const Texture& texture, const Vec2& uv, float lod,
                                       float layer) {
    using namespace hlsl::addressing;
    const TexelLayout& layout = texture.layout();
    std::vector<WeightedTexel> texels;
    const auto keep = [&](WeightedTexel texel) {
        texel.value = texelValue(layout, texel);
        texels.push_back(texel);
    };
    const auto add = [&](int level, int x, int y, float weight) {
        const int size = layout.width[level];
        const WeightedTexel inside = {level, nearestLayer(layout, layer),
                                      insideLevel(x, size, layout.wrap),
                                      insideLevel(y, layout.height[level], layout.wrap), weight};
        if (texture.settings().shape != TextureShape::Cube || (inside.x == x && inside.y == y))
            return keep(inside);
        const auto keepNeighbour = [&](const CubeTexel& border, float share) {
            const CubeTexel texel = overTheEdge(border, size);
            keep({level, texel.face, texel.x, texel.y, share});
        };
        if (inside.x == x || inside.y == y) return keepNeighbour({inside.layer, x, y}, weight);
        keep({level, inside.layer, inside.x, inside.y, weight / 3});
        keepNeighbour({inside.layer, x, inside.y}, weight / 3);
        keepNeighbour({inside.layer, inside.x, y}, weight / 3);
    };
    const auto addFour = [&](int level, float share) {
        const Pair x = texelPair(wrapped(uv[0], layout.wrap), layout.width[level]);
        const Pair y = texelPair(wrapped(uv[1], layout.wrap), layout.height[level]);
        add(level, x.first, y.first, share * (1 - x.weight) * (1 - y.weight));
        add(level, x.first + 1, y.first, share * x.weight * (1 - y.weight));
        add(level, x.first, y.first + 1, share * (1 - x.weight) * y.weight);
        add(level, x.first + 1, y.first + 1, share * x.weight * y.weight);
    };

    const Pair levels = levelPair(layout, lod);
    if (layout.filter == Filter::Point) {
        add(levels.first, nearestTexel(uv[0], layout.width[levels.first], layout.wrap),
            nearestTexel(uv[1], layout.height[levels.first], layout.wrap), 1);
        return texels;
    }
    addFour(levels.first, 1 - levels.weight);
    if (levels.weight > 0) addFour(levels.first + 1, levels.weight);
    return texels;
}

}  // namespace plumbline
