#include "debug/ray_section.h"

#include <cmath>

#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/texture/sampler.h"

namespace plumbline {
namespace {

std::vector<SectionPoint> pointsNamed(const TracedFragment& fragment, std::string_view name) {
    std::vector<SectionPoint> points;
    int number = 0;
    for (const TraceStep& step : fragment.steps) {
        const auto* named = std::get_if<NamedValue>(&step.event);
        if (named == nullptr || named->name != name || named->value.size() != 3) continue;
        const Vec3 point = {named->value[0], named->value[1], named->value[2]};
        if (std::isfinite(point[0]) && std::isfinite(point[1]) && std::isfinite(point[2])) {
            points.push_back({0, point[2], point, number});
        }
        ++number;
    }
    return points;
}

/// The first inside a loop, or else the first of all.
const TracedSample* marchSample(const TracedFragment& fragment) {
    const TracedSample* first = nullptr;
    bool inLoop = false;
    for (const TraceStep& step : fragment.steps) {
        if (std::holds_alternative<LoopTurn>(step.event)) inLoop = true;
        if (std::holds_alternative<LoopEnd>(step.event)) inLoop = false;
        const auto* sample = std::get_if<TracedSample>(&step.event);
        if (sample == nullptr || sample->property->relief == Relief::None) continue;
        if (inLoop) return sample;
        if (first == nullptr) first = sample;
    }
    return first;
}

}  // namespace

RaySection::RaySection(const TracedFragment& fragment)
    : steps_(pointsNamed(fragment, "ray")), relief_(marchSample(fragment)) {
    if (steps_.empty() || relief_ == nullptr) {
        throw InputError("the shader " + inQuotes(fragment.draw.shader) +
                         " marched no ray here; follow another fragment with --object or "
                         "--fragment. To be plotted, a shader calls watch(\"ray\", "
                         "float3(uv, depth)) and samples a texture that it declares with "
                         "Relief::Height or Relief::Depth");
    }
    if (const auto hits = pointsNamed(fragment, "hit"); !hits.empty()) hit_ = hits.back();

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
    for (SectionPoint* point : points) {
        const auto [u, v] = offsetOf(point);
        point->along = u * direction_[0] + v * direction_[1];
    }
}

double RaySection::surfaceDepth(double along) const {
    const Vec3& entry = steps_.front().watched;
    const hlsl::float2 uv(static_cast<float>(entry[0] + along * direction_[0]),
                          static_cast<float>(entry[1] + along * direction_[1]));
    const SampleRequest& request = relief_->request;
    const double red =
        hlsl::filterTexture(request.texture->layout(), uv, &request.lod, &request.layer).x;
    return relief_->property->relief == Relief::Height ? 1 - red : red;
}

}  // namespace plumbline
