// A march seen from the side: the vertical cut through the relief along the ray.
#pragma once

#include <optional>
#include <vector>

#include "plumbline/debug/trace.h"

namespace plumbline {

struct SectionPoint {
    double along = 0;  ///< From where the ray enters, in UV units.
    double depth = 0;  ///< 0 at the polygon and 1 at the bottom of the relief.
    Vec3 watched = {};
    int number = 0;  ///< How many values of "ray" came before it.
};

class RaySection {
public:
    /// Points into `fragment`. Throws InputError if that has no finite "ray", or sampled no relief.
    explicit RaySection(const TracedFragment& fragment);

    /// Never empty. Points that are not finite are left out.
    const std::vector<SectionPoint>& steps() const { return steps_; }
    const std::optional<SectionPoint>& hit() const { return hit_; }

    /// The march's sample of the relief, whose level of detail the profile has too.
    const TracedSample& relief() const { return *relief_; }
    double surfaceDepth(double along) const;

private:
    std::vector<SectionPoint> steps_;
    std::optional<SectionPoint> hit_;
    const TracedSample* relief_ = nullptr;
    std::array<double, 2> direction_ = {1, 0};
};

}  // namespace plumbline
