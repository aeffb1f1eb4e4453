// From three clip positions to a Triangle: clipping, snapping, culling and the plane equations.
#pragma once

#include "plumbline/hlsl/probe.h"
#include "plumbline/shader/property_kind.h"
#include "raster/triangle.h"

namespace plumbline {

/// What is worked out once for a vertex, however many triangles share it.
struct ProjectedVertex {
    const float* varyings;  ///< They start with the clip position.
    Point snapped;          ///< Meaningful if `outside` is 0.
    unsigned outside;       ///< From `outsidePlanes`, or kNotFinite.
};

inline constexpr unsigned kNotFinite = ~0U;

struct SetupRules {
    int width = 0;
    int height = 0;
    Cull cull = Cull::Back;
    bool mirrored = false;   ///< Front faces are anticlockwise.
    bool biasDepth = false;  ///< Apply the shadow pass's slope-scaled bias.
    const Deviation* deviation = nullptr;
    float offsetFactor = 0;  ///< ShaderLab's Offset.
    float offsetUnits = 0;
    int sampleReach = 0;  ///< In sub-pixels from a pixel's centre.
};

ProjectedVertex projectVertex(const float* varyings, const SetupRules& rules);

struct LaneRoutines;

/// Sets up one triangle after another. Their planes wait until enough of them can be fitted at
/// once.
class TriangleSetup {
public:
    /// `routines` is null on plain floats.
    TriangleSetup(const SetupRules& rules, const LaneRoutines* routines)
        : rules_(rules), routines_(routines) {}

    /// Returns false if the triangle can cover no pixel. Otherwise `triangle` gets all but its
    /// index and part, with its polygon at `corners`, where there is room for kMaxCorners.
    bool add(const ProjectedVertex& a, const ProjectedVertex& b, const ProjectedVertex& c,
             Triangle& triangle, Point* corners);
    /// Fits the planes that still wait.
    void finish();

private:
    static constexpr int kMostWaiting = 64;

    void fitAlone(Triangle& triangle, const Point* snapped) const;
    void adjustPlanes(Triangle& triangle) const;

    SetupRules rules_;
    const LaneRoutines* routines_;
    Triangle* waiting_[kMostWaiting];
    int waitingCount_ = 0;
};

}  // namespace plumbline
