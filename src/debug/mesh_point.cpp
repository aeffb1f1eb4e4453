#include "debug/mesh_point.h"

#include <bit>

#include "base/text.h"
#include "plumbline/hlsl/matrix.h"
#include "raster/geometry.h"
#include "raster/interpolation.h"

namespace plumbline {

MeshPoint meshPointOf(const InspectedFragment& fragment) {
    using namespace hlsl;
    struct Varyings {
        float4 position;
        float3 weights;
        float2 uv;
        float3 normal;
    };
    constexpr int kFloats = sizeof(Varyings) / sizeof(float);

    // The rasterizer interpolates the same triangle once more, with the mesh's own attributes.
    const Draw& draw = *fragment.draw.draw;
    MeshPoint point;
    Triangle triangle = fragment.triangle;
    std::array<std::array<float, kFloats>, 3> corners;
    for (int i = 0; i < 3; ++i) {
        point.vertices[i] = draw.mesh->indices[std::size_t{3} * triangle.index + i];
        const VertexAttributes attributes = attributesOf(*draw.mesh, point.vertices[i]);
        Varyings corner = {{}, {}, float2(attributes.uvs[0]), float3(attributes.normal)};
        corner.weights[i] = 1;
        corners[i] = std::bit_cast<std::array<float, kFloats>>(corner);
        triangle.vertices[i] = corners[i].data();
    }
    std::array<float4, kFloats / 4> groups;
    FragmentProgram program;
    program.varyingFloats = kFloats;
    interpolate(OneTriangle{triangle}, static_cast<float>(fragment.rasterPixel.x),
                static_cast<float>(fragment.rasterPixel.y), program, groups.data());
    const auto here = std::bit_cast<Varyings>(groups);

    const float3x3 worldToObject(float4x4{draw.uniforms.worldToObject});
    point.weights = std::bit_cast<Vec3>(here.weights);
    point.uv = std::bit_cast<Vec2>(here.uv);
    point.normal = std::bit_cast<Vec3>(normalize(mul(here.normal, worldToObject)));
    return point;
}

std::string objectLabel(std::size_t index, const std::string& name) {
    return std::to_string(index) + (name.empty() ? "" : " " + inQuotes(name));
}

}  // namespace plumbline
