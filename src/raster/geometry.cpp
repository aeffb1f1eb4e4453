#include "raster/geometry.h"

#include <algorithm>
#include <limits>
#include <new>
#include <string>

#include "plumbline/base/error.h"
#include "raster/interpreted_draw.h"

namespace plumbline {
namespace {

constexpr int kMaxChunkVertices = 3 * Chunk::kMaxTriangles;

/// A chunk's vertices, numbered in the order of their first use.
struct VertexList {
    std::uint32_t meshIndex[kMaxChunkVertices];
    std::uint16_t ofCorner[kMaxChunkVertices];
    int count = 0;

    /// A vertex that its neighbour has pushed out of the small cache is merely shaded twice.
    VertexList(const Mesh& mesh, std::size_t firstTriangle, int triangles) {
        constexpr std::uint32_t kCacheBits = 11;
        std::uint16_t cache[1 << kCacheBits] = {};
        for (int corner = 0; corner < 3 * triangles; ++corner) {
            const std::uint32_t index = mesh.indices[3 * firstTriangle + corner];
            std::uint16_t& slot = cache[(index * 0x9e3779b1U) >> (32 - kCacheBits)];
            if (slot >= count || meshIndex[slot] != index) {
                if (index >= mesh.positions.size()) [[unlikely]] {
                    throw InputError("a mesh has the index " + std::to_string(index) +
                                     " but only " + std::to_string(mesh.positions.size()) +
                                     " positions");
                }
                slot = static_cast<std::uint16_t>(count);
                meshIndex[count++] = index;
            }
            ofCorner[corner] = slot;
        }
    }
};

void shadeVertices(const PassDraw& draw, const VertexList& vertices, float* out) {
    if (draw.interpreted) {
        return draw.interpreted->shadeVertices(
            *draw.draw->mesh, std::span(vertices.meshIndex).first(vertices.count), out);
    }
    constexpr int kGroup = 64;
    VertexAttributes attributes[kGroup];
    Vec4 colors[kGroup];
    const std::vector<Vec4>& meshColors = draw.draw->mesh->colors;
    DrawInputs inputs = draw.fragment.inputs;
    if (!meshColors.empty()) inputs.vertexColors = colors;
    for (int first = 0; first < vertices.count; first += kGroup) {
        const int count = std::min(kGroup, vertices.count - first);
        for (int i = 0; i < count; ++i) {
            new (&attributes[i])
                VertexAttributes(attributesOf(*draw.draw->mesh, vertices.meshIndex[first + i]));
            if (!meshColors.empty()) colors[i] = meshColors[vertices.meshIndex[first + i]];
        }
        inputs.vertexIds = vertices.meshIndex + first;
        draw.vertex(inputs, attributes, count, out);
        out += static_cast<std::ptrdiff_t>(count) * paddedFloats(draw.vertexFloats);
    }
}

void projectVertices(const PassDraw& draw, const float* vertices, int count, ProjectedVertex* out) {
    const std::ptrdiff_t stride = paddedFloats(draw.vertexFloats);
    if (draw.routines != nullptr)
        return draw.routines->projectVertices(vertices, stride, count, draw.setup, out);
    for (int i = 0; i < count; ++i) out[i] = projectVertex(vertices + i * stride, draw.setup);
}

/// As InterpretedDraw::shadeTriangles.
void shadeStrips(const PassDraw& draw, const float* vertices,
                 std::span<const std::uint16_t> corners, float* out, std::uint16_t* stripLengths) {
    if (draw.interpreted)
        return draw.interpreted->shadeTriangles(vertices, corners, out, stripLengths);
    const std::ptrdiff_t stride = paddedFloats(draw.vertexFloats);
    const std::ptrdiff_t room = draw.emittedVertices;
    for (; !corners.empty(); corners = corners.subspan(3), stripLengths += room) {
        const float* const in[3] = {vertices + corners[0] * stride, vertices + corners[1] * stride,
                                    vertices + corners[2] * stride};
        std::fill_n(stripLengths, room, 0);
        draw.strips(draw.fragment.inputs, in, out, stripLengths);
        out += room * paddedFloats(draw.fragment.varyingFloats);
    }
}

std::size_t floatsPerTriangle(const PassDraw& draw) {
    return std::size_t{3} * paddedFloats(draw.vertexFloats) +
           static_cast<std::size_t>(draw.emittedVertices) *
               paddedFloats(draw.fragment.varyingFloats);
}

}  // namespace

VertexAttributes attributesOf(const Mesh& mesh, std::size_t vertex) {
    const auto [x, y, z] = mesh.positions[vertex];
    const auto entry = [&](const auto& values, const auto& fallback) {
        return values.empty() ? fallback : values[vertex];
    };
    const Vec2 uv0 = entry(mesh.uvs[0], Vec2{});
    return {{x, y, z, 1},
            entry(mesh.normals, Vec3{0, 0, 1}),
            entry(mesh.tangents, Vec4{1, 0, 0, 1}),
            {uv0, entry(mesh.uvs[1], uv0), entry(mesh.uvs[2], uv0), entry(mesh.uvs[3], uv0)}};
}

std::size_t Chunk::bytesNeeded(const PassDraw& draw, int triangles) {
    return triangles * (draw.amplification() * (sizeof(Triangle) + kMaxCorners * sizeof(Point)) +
                        floatsPerTriangle(draw) * sizeof(float));
}

void Chunk::process(std::byte* memory) {
    const PassDraw& draw = *draw_;
    triangles_ = reinterpret_cast<Triangle*>(memory);
    const int room = inputCount_ * draw.amplification();
    auto* corners = reinterpret_cast<Point*>(triangles_ + room);
    auto* shaded = reinterpret_cast<float*>(corners + std::ptrdiff_t{kMaxCorners} * room);

    const VertexList vertices(*draw.draw->mesh, firstTriangle_, inputCount_);
    shadeVertices(draw, vertices, shaded);
    const std::ptrdiff_t vertexStride = paddedFloats(draw.vertexFloats);

    int count = 0;
    TriangleSetup setup(draw.setup, draw.routines);
    const auto setUp = [&](int input, const ProjectedVertex& a, const ProjectedVertex& b,
                           const ProjectedVertex& c, int part = 0) {
        Triangle& triangle = triangles_[count];
        if (!setup.add(a, b, c, triangle, corners)) return false;
        triangle.index = static_cast<std::uint32_t>(firstTriangle_ + input);
        triangle.part = static_cast<std::uint16_t>(part);
        corners += triangle.cornerCount;
        ++count;
        return true;
    };
    const std::uint16_t* slots = vertices.ofCorner;
    const std::ptrdiff_t stride = paddedFloats(draw.fragment.varyingFloats);
    float* out = shaded + vertices.count * vertexStride;
    if (draw.emittedVertices == 0) {
        ProjectedVertex projected[kMaxChunkVertices];
        projectVertices(draw, shaded, vertices.count, projected);
        for (int i = 0; i < inputCount_; ++i, slots += 3) {
            setUp(i, projected[slots[0]], projected[slots[1]], projected[slots[2]]);
        }
    } else if (draw.triangle == nullptr) {
        std::uint16_t stripLengths[kMaxChunkVertices];
        shadeStrips(draw, shaded, {slots, std::size_t{3} * inputCount_}, out, stripLengths);
        for (int last = 2; last < inputCount_ * draw.emittedVertices; ++last) {
            if (stripLengths[last] < 3) continue;
            const auto corner = [&](int back) {
                return projectVertex(out + (last - back) * stride, draw.setup);
            };
            // Every second triangle of a strip swaps its last two corners, to keep the winding.
            const int second = stripLengths[last] % 2;
            setUp(last / draw.emittedVertices, corner(2), corner(second), corner(1 - second),
                  last % draw.emittedVertices - 2);
        }
    } else {
        for (int i = 0; i < inputCount_; ++i, slots += 3) {
            const float* const in[3] = {shaded + slots[0] * vertexStride,
                                        shaded + slots[1] * vertexStride,
                                        shaded + slots[2] * vertexStride};
            draw.triangle(draw.fragment.inputs, in, out);
            if (setUp(i, projectVertex(out, draw.setup), projectVertex(out + stride, draw.setup),
                      projectVertex(out + 2 * stride, draw.setup))) {
                out += 3 * stride;
            }
        }
    }
    setup.finish();
    sortIntoBands(count);
}

void Chunk::sortIntoBands(int count) {
    if (count == 0) return;
    const auto firstBandOf = [](const Triangle& t) { return t.bounds.top / kBandRows; };
    const auto endBandOf = [](const Triangle& t) { return (t.bounds.bottom - 1) / kBandRows + 1; };
    firstBand_ = std::numeric_limits<int>::max();
    for (int i = 0; i < count; ++i) {
        firstBand_ = std::min(firstBand_, firstBandOf(triangles_[i]));
        endBand_ = std::max(endBand_, endBandOf(triangles_[i]));
    }
    wordsPerBand_ = (count + 63) / 64;
    bins_.assign(static_cast<std::size_t>(endBand_ - firstBand_) * wordsPerBand_, 0);
    for (int i = 0; i < count; ++i) {
        for (int band = firstBandOf(triangles_[i]); band < endBandOf(triangles_[i]); ++band) {
            bins_[(band - firstBand_) * wordsPerBand_ + i / 64] |= std::uint64_t{1} << (i % 64);
        }
    }
}

}  // namespace plumbline
