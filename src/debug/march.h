// Finds a ray's march among a fragment's steps.
#pragma once

#include <optional>
#include <vector>

#include "debug/trace_report.h"

namespace plumbline {

/// A relief that one channel of a texture holds.
struct TextureRelief {
    const TracedSample* sample = nullptr;  ///< The march's own, whose level of detail it has.
    int channel = 0;
    bool isHeight = true;

    double depthAt(double u, double v) const;
    /// Such as "1-_HeightMap.r".
    std::string text() const;
};

/// Each point is (u, v, depth), where depth is 0 at the polygon and 1 at the bottom of the relief.
struct March {
    std::vector<Vec3> points;
    std::optional<Vec3> hit = {};
    /// At most one of these two says where the surface is.
    std::optional<TextureRelief> relief = {};
    std::vector<Vec3> surface = {};
    std::string surfaceName = {};
};

/// Points into `fragment`. Throws InputError, with the way out, if it has no such march.
March findMarch(const TracedFragment& fragment, const RayNames& names);

}  // namespace plumbline
