#include "debug/ray_section.h"

#include <algorithm>
#include <cmath>

#include "plumbline/base/error.h"

namespace plumbline {
namespace {

std::vector<SectionPoint> finitePoints(std::span<const Vec3> all) {
    std::vector<SectionPoint> points;
    int number = 0;
    for (const Vec3& point : all) {
        if (std::isfinite(point[0]) && std::isfinite(point[1]) && std::isfinite(point[2])) {
            points.push_back({0, point[2], point, number});
        }
        ++number;
    }
    return points;
}

}  // namespace

RaySection::RaySection(const March& march)
    : steps_(finitePoints(march.points)),
      relief_(march.relief),
      surface_(finitePoints(march.surface)) {
    if (steps_.empty()) {
        throw InputError("the ray is NaN or infinite at every step; trace it without --plot");
    }
    if (march.hit) {
        if (const auto hits = finitePoints({&*march.hit, 1}); !hits.empty()) hit_ = hits[0];
    }

    std::vector<SectionPoint*> points;
    for (SectionPoint& step : steps_) points.push_back(&step);
    if (hit_) points.push_back(&*hit_);
    const auto offsetOf = [&](const SectionPoint* point) {
        const Vec3& entry = steps_.front().watched;
        return std::array{double{point->watched[0]} - entry[0],
                          double{point->watched[1]} - entry[1]};
    };
    // The farthest step gives the most precise direction; a hit may be anywhere, so it serves only
    // if no step moved. A vertical ray is cut along u.
    double farthest = 0;
    for (const SectionPoint* point : points) {
        const auto [u, v] = offsetOf(point);
        const double distance = std::sqrt(u * u + v * v);
        const bool isHit = hit_ && point == &*hit_;
        if (distance <= farthest || (isHit && farthest > 0)) continue;
        farthest = distance;
        direction_ = {u / distance, v / distance};
    }
    for (SectionPoint& point : surface_) points.push_back(&point);
    for (SectionPoint* point : points) {
        const auto [u, v] = offsetOf(point);
        point->along = u * direction_[0] + v * direction_[1];
    }
    std::stable_sort(surface_.begin(), surface_.end(),
                     [](const auto& a, const auto& b) { return a.along < b.along; });
}

double RaySection::surfaceDepth(double along) const {
    const Vec3& entry = steps_.front().watched;
    if (relief_)
        return relief_->depthAt(entry[0] + along * direction_[0], entry[1] + along * direction_[1]);
    const auto next = std::partition_point(surface_.begin(), surface_.end(),
                                           [&](const auto& point) { return point.along < along; });
    if (next != surface_.end() && next->along == along) return next->depth;
    if (next == surface_.begin() || next == surface_.end()) return NAN;
    const SectionPoint& last = next[-1];
    return std::lerp(last.depth, next->depth, (along - last.along) / (next->along - last.along));
}

}  // namespace plumbline
