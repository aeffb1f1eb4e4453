#include "mesh/fbx_transforms.h"

#include "mesh/model.h"
#include "plumbline/base/portable_math.h"

namespace plumbline {
namespace {

// The values of InheritType, where capitals stand for the parent's rotation and scale.
constexpr double kInheritRrSs = 0;
constexpr double kInheritRSrs = 1;
constexpr double kInheritRrs = 2;

Placement turnAbout(char axis, Vector3 degrees) {
    const double angle = axis == 'x' ? degrees.x : axis == 'y' ? degrees.y : degrees.z;
    const double s = portable::sinDegrees(angle), c = portable::cosDegrees(angle);
    if (axis == 'x') return {.y = {0, c, s}, .z = {0, -s, c}};
    if (axis == 'y') return {.x = {c, 0, -s}, .z = {s, 0, c}};
    return {.x = {c, s, 0}, .y = {-s, c, 0}};
}

/// `order` is a value of RotationOrder.
Placement fbxEuler(Vector3 degrees, double order = 0) {
    constexpr std::array<std::string_view, 6> kOrders = {"xyz", "xzy", "yzx", "yxz", "zxy", "zyx"};
    Placement rotation;
    for (const char axis : kOrders[order > 0 && order < 6 ? static_cast<int>(order) : 0]) {
        rotation = turnAbout(axis, degrees) * rotation;
    }
    return rotation;
}

Placement fbxRotationOf(const FbxProperties& node) {
    const Vector3 degrees = node.vector("Lcl Rotation");
    if (node.number("RotationActive", 0) == 0 || node.number("RotationSpaceForLimitOnly", 0) != 0) {
        return fbxEuler(degrees);
    }
    return fbxEuler(node.vector("PreRotation")) *
           fbxEuler(degrees, node.number("RotationOrder", 0)) *
           fbxEuler(node.vector("PostRotation")).transposed();
}

/// Where the node's origin lies in its parent, once it is scaled and turned about its pivots.
Vector3 fbxOriginOf(const FbxProperties& node, const Placement& rotation, const Placement& scale) {
    const Vector3 scalePivot = node.vector("ScalingPivot");
    const Vector3 turnPivot = node.vector("RotationPivot");
    const Vector3 scaled =
        node.vector("ScalingOffset") + (scalePivot - scale.direction(scalePivot));
    const Vector3 turned =
        node.vector("RotationOffset") + (turnPivot + rotation.direction(scaled - turnPivot));
    return node.vector("Lcl Translation") + turned;
}

}  // namespace

FbxFrame fbxFrameOf(const FbxProperties& node, const FbxFrame& parent) {
    const Placement rotation = fbxRotationOf(node);
    FbxFrame frame;
    frame.rotation = parent.rotation * rotation;
    frame.ownScale = Placement::scaling(node.vector("Lcl Scaling", {1, 1, 1}));

    const double inheritance = node.number("InheritType", kInheritRrSs);
    frame.inheritedScale = parent.inheritedScale;
    if (inheritance != kInheritRrs) frame.inheritedScale = frame.inheritedScale * parent.ownScale;
    if (inheritance == kInheritRSrs) {
        frame.inheritedScale = rotation.transposed() * frame.inheritedScale * rotation;
        // The same as below, but a scale of zero stays exactly zero.
        frame.world = parent.world * rotation * frame.ownScale;
    } else {
        frame.world = frame.rotation * frame.inheritedScale * frame.ownScale;
    }
    frame.world.origin = parent.world.point(fbxOriginOf(node, rotation, frame.ownScale));
    return frame;
}

Placement fbxGeometricPlacement(const FbxProperties& node) {
    return Placement::moving(node.vector("GeometricTranslation")) *
           fbxEuler(node.vector("GeometricRotation")) *
           Placement::scaling(node.vector("GeometricScaling", {1, 1, 1}));
}

double fbxUnitOf(const FbxProperties& settings) {
    return settings.number("UnitScaleFactor", 1) / 100;
}

Placement fbxAxesAndUnit(const FbxProperties& settings) {
    std::array<Vector3, 3> axes{};
    const auto turn = [&](const std::string& key, double usual, Vector3 to) {
        const double axis = settings.number(key, usual);
        const double sign = settings.number(key + "Sign", 1) < 0 ? -1 : 1;
        if (axis >= 0 && axis < 3) axes[static_cast<int>(axis)] = to * (sign * fbxUnitOf(settings));
    };
    turn("CoordAxis", 0, {1, 0, 0});
    turn("UpAxis", 1, {0, 1, 0});
    turn("FrontAxis", 2, {0, 0, 1});
    const Placement placement = {axes[0], axes[1], axes[2]};
    if (!std::isnormal(placement.determinant())) refuseModel("its axes or its unit make no sense");
    return placement;
}

}  // namespace plumbline
