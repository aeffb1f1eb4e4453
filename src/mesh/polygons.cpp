// A quad is cut from its first corner, or from the one that is bent inwards. A larger face is seen
// along the axis nearest to its normal, and its ears are cut off in order from its first corner
// (Gary Meisters, "Polygons have ears"). Which side of a line a corner lies on is decided exactly.
#include "mesh/polygons.h"

#include <algorithm>
#include <string>

#include "mesh/vector3.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// Two triangles whose normals are further apart than this lie on top of each other.
constexpr double kFoldedCosine = -0.7;

/// The sign of a sum, without rounding: each addition's error is kept as a smaller part (Jonathan
/// Shewchuk, "Adaptive precision floating-point arithmetic").
int exactSignOfSum(std::array<double, 6> parts) {
    for (std::size_t added = 1; added < parts.size(); ++added) {
        double& carry = parts[added];
        for (std::size_t i = 0; i < added; ++i) {
            const double sum = carry + parts[i];
            const double taken = sum - carry;
            parts[i] = (carry - (sum - taken)) + (parts[i] - taken);
            carry = sum;
        }
    }
    for (std::size_t i = parts.size(); i-- > 0;) {
        if (parts[i] != 0) return parts[i] > 0 ? 1 : -1;
    }
    return 0;
}

/// 1 if a, b, c turn left, -1 if right, and 0 if they are in line.
int turnOf(const Vec2& a, const Vec2& b, const Vec2& c) {
    const double left = (double(b[0]) - a[0]) * (double(c[1]) - a[1]);
    const double right = (double(b[1]) - a[1]) * (double(c[0]) - a[0]);
    if (std::abs(left - right) > 1e-15 * (std::abs(left) + std::abs(right))) {
        return left > right ? 1 : -1;
    }
    // The product of two floats is exact in a double.
    return exactSignOfSum({double(a[0]) * b[1], -double(a[1]) * b[0], double(b[0]) * c[1],
                           -double(b[1]) * c[0], double(c[0]) * a[1], -double(c[1]) * a[0]});
}

/// In space, since a quad is often not flat and a projection could make it look concave.
std::uint32_t quadCornerToCutFrom(const std::array<Vec3, 4>& corners) {
    std::uint32_t chosen = 0;
    for (std::uint32_t corner = 0; corner < 4; ++corner) {
        const auto towards = [&](std::uint32_t steps) {
            return Vector3::of(corners[(corner + steps) % 4]) - Vector3::of(corners[corner]);
        };
        const Vector3 next = towards(1), opposite = towards(2), previous = towards(3);
        const bool isStraight = cross(next, previous).length() == 0 && dot(next, previous) < 0;
        const bool isBentIn = dot(next.normalized() + previous.normalized(), opposite) < 0;
        if (!isStraight && !isBentIn) continue;
        // A neighbour of the bent corner can pass that test too, but its halves lie face to face.
        const Vector3 half = cross(next, opposite), otherHalf = cross(opposite, previous);
        if (dot(half, otherHalf) > kFoldedCosine * half.length() * otherHalf.length())
            return corner;
        if (chosen == 0) chosen = corner;
    }
    return chosen;
}

/// Two coordinates of each corner, ordered so that the face runs anticlockwise.
std::vector<Vec2> seenAlongNormal(std::span<const Vec3> corners) {
    const Vector3 start = Vector3::of(corners[0]);
    Vector3 normal;
    for (std::size_t i = 2; i < corners.size(); ++i) {
        normal =
            normal + cross(Vector3::of(corners[i - 1]) - start, Vector3::of(corners[i]) - start);
    }
    const std::array parts = {normal.x, normal.y, normal.z};
    std::size_t axis = 2;
    for (const std::size_t other : {0, 1}) {
        if (std::abs(parts[other]) > std::abs(parts[axis])) axis = other;
    }
    std::size_t across = (axis + 1) % 3, up = (axis + 2) % 3;
    if (parts[axis] < 0) std::swap(across, up);
    std::vector<Vec2> points;
    points.reserve(corners.size());
    for (const Vec3& corner : corners) points.push_back({corner[across], corner[up]});
    return points;
}

class EarCutter {
public:
    explicit EarCutter(const std::vector<Vec2>& points) : ring_(points.size()) {
        const auto count = static_cast<std::uint32_t>(points.size());
        for (std::uint32_t i = 0; i < count; ++i) {
            ring_[i] = {points[i], (i + count - 1) % count, (i + 1) % count};
        }
        for (std::uint32_t i = 0; i < count; ++i) classify(i);
        sortObstacles();
    }

    void cutAll(std::span<const std::uint32_t> vertices, std::vector<std::uint32_t>& indices) {
        std::size_t left = ring_.size();
        const auto cut = [&](std::uint32_t tip) {
            Corner& corner = ring_[tip];
            indices.insert(indices.end(),
                           {vertices[corner.before], vertices[tip], vertices[corner.after]});
            corner.isCut = true;
            ring_[corner.before].after = corner.after;
            ring_[corner.after].before = corner.before;
            classify(corner.before);
            classify(corner.after);
            --left;
        };
        std::uint32_t tip = 0;
        std::size_t passed = 0;
        bool hasEars = true;  // An outline that crosses itself runs out of them.
        while (left > 2) {
            // Corners that enclose nothing go first, since they hide which way the outline turns.
            if (!empties_.empty()) {
                const std::uint32_t empty = empties_.back();
                empties_.pop_back();
                if (ring_[empty].isCut || !enclosesNothing(empty)) continue;
                cut(empty);
                if (empty == tip) tip = ring_[tip].after;
                passed = 0;
                continue;
            }
            if (obstacles_.size() != sortedObstacles_) sortObstacles();
            hasEars = hasEars && passed < left;
            ++passed;
            if (!hasEars || isEar(tip)) {
                cut(tip);
                passed = 0;
            }
            tip = ring_[tip].after;
        }
    }

private:
    static constexpr std::uint32_t kNone = 0xffffffff;

    struct Corner {
        Vec2 point = {};
        std::uint32_t before = 0;
        std::uint32_t after = 0;
        int turn = 0;
        bool isCut = false;
        bool isListed = false;          ///< In `obstacles_`.
        std::uint32_t blocker = kNone;  ///< What last kept it from being an ear.
    };

    /// A repeated point, or the tip of a spike with no width.
    bool enclosesNothing(std::uint32_t index) const {
        const Corner& corner = ring_[index];
        const Vec2 &a = ring_[corner.before].point, &b = corner.point;
        const Vec2& c = ring_[corner.after].point;
        // Along a line, points are in the order of their coordinates.
        return corner.turn == 0 && !(a < b && b < c) && !(c < b && b < a);
    }

    void classify(std::uint32_t index) {
        Corner& corner = ring_[index];
        corner.turn = turnOf(ring_[corner.before].point, corner.point, ring_[corner.after].point);
        if (enclosesNothing(index)) empties_.push_back(index);
        if (corner.turn > 0 || corner.isListed) return;
        corner.isListed = true;
        obstacles_.push_back(index);
    }

    void sortObstacles() {
        const auto isLeftOf = [&](std::uint32_t a, std::uint32_t b) {
            return ring_[a].point[0] < ring_[b].point[0];
        };
        const auto added = obstacles_.begin() + static_cast<std::ptrdiff_t>(sortedObstacles_);
        std::sort(added, obstacles_.end(), isLeftOf);
        std::inplace_merge(obstacles_.begin(), added, obstacles_.end(), isLeftOf);
        sortedObstacles_ = obstacles_.size();
    }

    bool blocks(const Corner& other, const Vec2& a, const Vec2& b, const Vec2& c) const {
        if (other.isCut || other.turn > 0 || other.point == a || other.point == c) return false;
        if (other.point[1] < std::min({a[1], b[1], c[1]})) return false;
        if (other.point[1] > std::max({a[1], b[1], c[1]})) return false;
        const auto isInAngle = [&](const Vec2& p) {
            return turnOf(a, b, p) >= 0 && turnOf(b, c, p) >= 0;
        };
        // Where the outline comes back to the tip, it matters only if it comes through the ear.
        if (other.point == b) {
            return isInAngle(ring_[other.before].point) && isInAngle(ring_[other.after].point);
        }
        return isInAngle(other.point) && turnOf(c, a, other.point) >= 0;
    }

    bool isEar(std::uint32_t tip) {
        Corner& corner = ring_[tip];
        if (corner.turn <= 0) return false;
        const Vec2 &a = ring_[corner.before].point, &b = corner.point;
        const Vec2& c = ring_[corner.after].point;
        if (corner.blocker != kNone && blocks(ring_[corner.blocker], a, b, c)) return false;

        const auto [least, most] = std::minmax({a[0], b[0], c[0]});
        auto other = std::partition_point(
            obstacles_.begin(), obstacles_.end(),
            [&, x = least](std::uint32_t index) { return ring_[index].point[0] < x; });
        for (; other != obstacles_.end() && ring_[*other].point[0] <= most; ++other) {
            if (!blocks(ring_[*other], a, b, c)) continue;
            corner.blocker = *other;
            return false;
        }
        return true;
    }

    std::vector<Corner> ring_;
    /// Corners that are not convex, by x. If any corner is inside a triangle, one of these is.
    std::vector<std::uint32_t> obstacles_;
    std::size_t sortedObstacles_ = 0;
    std::vector<std::uint32_t> empties_;
};

}  // namespace

void splitPolygon(std::span<const Vec3> positions, std::span<const std::uint32_t> corners,
                  std::vector<std::uint32_t>& indices) {
    if (corners.size() > kMostFaceCorners) {
        throw InputError("a face has " + std::to_string(corners.size()) +
                         " corners, over the limit of " + std::to_string(kMostFaceCorners) +
                         "; export the mesh as triangles");
    }
    if (corners.size() == 3) {
        indices.insert(indices.end(), corners.begin(), corners.end());
    } else if (corners.size() == 4) {
        const std::uint32_t from =
            quadCornerToCutFrom({positions[corners[0]], positions[corners[1]],
                                 positions[corners[2]], positions[corners[3]]});
        for (const std::uint32_t step : {0, 1, 2, 0, 2, 3})
            indices.push_back(corners[(from + step) % 4]);
    } else if (corners.size() > 4) {
        std::vector<Vec3> face;
        face.reserve(corners.size());
        for (const std::uint32_t corner : corners) face.push_back(positions[corner]);
        EarCutter(seenAlongNormal(face)).cutAll(corners, indices);
    }
}

}  // namespace plumbline
