#pragma once

#include <algorithm>
#include <limits>

#include "mesh/placement.h"

namespace plumbline::unity {

/// A box along the axes. The scene's Box cannot stand in for it: a Mat4d and a Placement add their
/// terms in different orders, and a prefab's camera comes from these bits.
struct Bounds {
    static constexpr double kFar = std::numeric_limits<double>::infinity();

    Vector3 low = {kFar, kFar, kFar};
    Vector3 high = low * -1;

    bool isEmpty() const { return !(low.x <= high.x); }
    Vector3 centre() const { return (low + high) * 0.5; }
    Vector3 corner(int i) const {
        return {(i & 1 ? high : low).x, (i & 2 ? high : low).y, (i & 4 ? high : low).z};
    }

    void add(Vector3 p) {
        low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
        high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
    }
    void add(const Bounds& other, const Placement& placement) {
        for (int i = 0; i < 8 && !other.isEmpty(); ++i) add(placement.point(other.corner(i)));
    }
};

}  // namespace plumbline::unity
