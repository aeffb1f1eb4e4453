#include "scene/probe_choice.h"

#include <algorithm>
#include <tuple>

#include "scene/transforms.h"

namespace plumbline {
namespace {

struct TouchedProbe {
    int index;
    int importance;
    double share;     ///< Of the object's bounds that its box holds.
    double distance;  ///< Between their centres.
    Box box;
};

std::optional<TouchedProbe> touch(const ReflectionProbe& probe, int index, const Box& bounds) {
    const Vec3d centre = probe.position + probe.boxOffset;
    const Box box = {centre - probe.size / 2, centre + probe.size / 2};
    const Box overlap = box.overlapWith(bounds);
    const Vec3d held = overlap.high - overlap.low;
    if (!(held[0] >= 0 && held[1] >= 0 && held[2] >= 0)) return std::nullopt;
    double share = 1;
    for (int axis = 0; axis < 3; ++axis) {
        const double extent = bounds.high[axis] - bounds.low[axis];
        if (extent > 0) share *= held[axis] / extent;
    }
    return {{index, probe.importance, share, lengthOf(centre - bounds.centre()), box}};
}

}  // namespace

void chooseProbes(const Scene& scene, const Box& bounds, Pipeline pipeline, MaterialUse& use) {
    std::vector<TouchedProbe> touched;
    for (int i = 0; i < std::ssize(scene.reflectionProbes); ++i) {
        if (const auto probe = touch(scene.reflectionProbes[i], i, bounds))
            touched.push_back(*probe);
    }
    std::ranges::stable_sort(touched, {}, [](const TouchedProbe& probe) {
        return std::tuple(-std::int64_t{probe.importance}, -probe.share, probe.distance);
    });
    for (std::size_t i = 0; i < std::min(touched.size(), use.probes.size()); ++i) {
        Box box = touched[i].box;
        // The Built-in pipeline does not fade a probe out, so it projects onto a box that is big
        // enough.
        if (pipeline == Pipeline::BuiltIn && scene.reflectionProbes[touched[i].index].boxProjection)
            box = {minOf(box.low, bounds.low), maxOf(box.high, bounds.high)};
        use.probes[i] = {touched[i].index, toFloats(box.low), toFloats(box.high)};
    }
    if (touched.size() < 2) return;
    const double whole =
        touched[0].importance > touched[1].importance ? 1 : touched[0].share + touched[1].share;
    if (whole > 0) use.firstProbeWeight = toShaderFloat(touched[0].share / whole);
}

}  // namespace plumbline
