#include "gpu/vulkan/draw_parts.h"

#include <algorithm>
#include <cmath>

namespace plumbline::gpu {
namespace {

/// A triangle's vertices and set-up, and the one quad that even a tiny one may shade.
constexpr std::uint64_t kWorkPerTriangle = 4;

Vec4 transformed(const Mat4& matrix, const Vec4& point) {
    Vec4 result = {};
    for (int row = 0; row < 4; ++row) {
        for (int column = 0; column < 4; ++column) {
            result[row] += matrix[row][column] * point[column];
        }
    }
    return result;
}

/// The pixels of its bounding box, all of which exact mode visits.
std::uint64_t pixelsAround(const Draw& draw, const ViewUniforms& view, std::size_t triangle) {
    Vec2 low = {1, 1};
    Vec2 high = {-1, -1};
    int behind = 0;
    for (std::size_t corner = 0; corner < 3; ++corner) {
        const auto [x, y, z] = draw.mesh->positions[draw.mesh->indices[3 * triangle + corner]];
        const Vec4 clip = transformed(view.viewProjection,
                                      transformed(draw.uniforms.objectToWorld, {x, y, z, 1}));
        if (!(clip[3] > 0) || !std::isfinite(clip[0] + clip[1] + clip[3])) {
            ++behind;
            continue;
        }
        for (int axis = 0; axis < 2; ++axis) {
            const float at = std::clamp(clip[axis] / clip[3], -1.0f, 1.0f);
            low[axis] = std::min(low[axis], at);
            high[axis] = std::max(high[axis], at);
        }
    }
    if (behind == 3) return 0;
    // One that crosses the camera's plane may cover anything.
    const double share = behind > 0 ? 1 : (high[0] - low[0]) * (high[1] - low[1]) / 4;
    return static_cast<std::uint64_t>(share * view.width * view.height);
}

}  // namespace

std::vector<DrawPart> splitDraw(const Draw& draw, const ViewUniforms& view,
                                std::uint64_t mostWork) {
    const auto width = static_cast<std::uint64_t>(view.width);
    const auto bandRows = static_cast<int>(
        std::max<std::uint64_t>(std::min<std::uint64_t>(mostWork / width, view.height) / 2 * 2, 2));
    std::vector<DrawPart> parts;
    bool lastIsBand = false;
    for (std::size_t i = draw.firstTriangle; i < draw.firstTriangle + draw.triangleCount; ++i) {
        const std::uint64_t work = kWorkPerTriangle + pixelsAround(draw, view, i);
        if (work > mostWork) {
            for (int row = 0; row < view.height; row += bandRows) {
                const int rows = std::min(bandRows, view.height - row);
                parts.push_back({i, 1, row, rows, width * rows});
            }
        } else if (parts.empty() || lastIsBand || parts.back().work + work > mostWork) {
            parts.push_back({i, 1, 0, view.height, work});
        } else {
            ++parts.back().triangleCount;
            parts.back().work += work;
        }
        lastIsBand = work > mostWork;
    }
    return parts;
}

}  // namespace plumbline::gpu
