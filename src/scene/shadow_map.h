// The shadow map, which holds every cascade.
#pragma once

#include <algorithm>
#include <span>

#include "plumbline/scene/draw_list.h"

namespace plumbline {

/// Puts a cascade's own depths in their place in the whole map.
inline void copyIntoShadowMap(const ShadowCascade& cascade, std::span<const float> depths,
                              std::span<float> map) {
    const auto side = static_cast<std::size_t>(cascade.pass.view.width);
    const auto size = static_cast<std::size_t>(cascade.pass.shadow.size);
    for (std::size_t row = 0; row < side; ++row) {
        std::ranges::copy(depths.subspan(row * side, side),
                          &map[(cascade.corner.y + row) * size + cascade.corner.x]);
    }
}

}  // namespace plumbline
