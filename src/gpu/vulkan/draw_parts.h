// Cuts a draw into parts that a GPU finishes quickly. Windows resets a GPU that spends two seconds
// on one submission, and other systems have like limits.
#pragma once

#include <cstdint>
#include <vector>

#include "plumbline/scene/draw_list.h"

namespace plumbline::gpu {

struct DrawPart {
    std::size_t firstTriangle = 0;  ///< In the mesh.
    std::size_t triangleCount = 0;
    int firstRow = 0;  ///< Even, so that no quad is cut.
    int rowCount = 0;
    std::uint64_t work = 0;  ///< An estimate, in shaded pixels.
};

/// Runs of triangles, in order, each of at most `mostWork`. A triangle that is larger is repeated
/// in bands of rows. The estimate takes the vertex stage to be the usual transform; if that is
/// wrong, the parts still draw the same picture.
std::vector<DrawPart> splitDraw(const Draw& draw, const ViewUniforms& view, std::uint64_t mostWork);

}  // namespace plumbline::gpu
