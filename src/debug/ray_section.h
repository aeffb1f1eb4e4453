// A march seen from the side: the vertical cut through the relief along the ray.
#pragma once

#include <optional>
#include <vector>

#include "debug/march.h"

namespace plumbline {

struct SectionPoint {
    double along = 0;  ///< From where the ray enters, in UV units.
    double depth = 0;  ///< 0 at the polygon and 1 at the bottom of the relief.
    Vec3 watched = {};
    int number = 0;  ///< How many points came before it.
};

class RaySection {
public:
    /// Throws InputError if the march has no finite point.
    explicit RaySection(const March& march);

    /// Never empty. Points that are not finite are left out.
    const std::vector<SectionPoint>& steps() const { return steps_; }
    const std::optional<SectionPoint>& hit() const { return hit_; }

    /// NaN where it is not known.
    double surfaceDepth(double along) const;

private:
    std::vector<SectionPoint> steps_;
    std::optional<SectionPoint> hit_;
    std::optional<TextureRelief> relief_;
    std::vector<SectionPoint> surface_;  ///< Without a texture, in the order of `along`.
    std::array<double, 2> direction_ = {1, 0};
};

}  // namespace plumbline
