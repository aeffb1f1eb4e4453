// Everything that touches Draco. The library is stopped at its integers, and they are scaled here,
// since a build of it may fuse the multiplication and the addition.
#include "mesh/gltf_draco.h"

#include "plumbline/base/error.h"

#ifdef PLUMBLINE_WITH_DRACO

#include <draco/attributes/attribute_octahedron_transform.h>
#include <draco/attributes/attribute_quantization_transform.h>
#include <draco/compression/decode.h>

#include <algorithm>

namespace plumbline {
namespace {

[[noreturn]] void refuseDraco(const std::string& why) {
    refuseModel("its Draco data cannot be read: " + why);
}

float largestOfBits(int bits) {
    if (bits < 1 || bits > 30) refuseDraco("an attribute has " + std::to_string(bits) + " bits");
    return static_cast<float>((1 << bits) - 1);
}

void dequantize(DracoAttribute& attribute, const draco::AttributeQuantizationTransform& transform) {
    const float step = transform.range() / largestOfBits(transform.quantization_bits());
    for (std::size_t i = 0; i < attribute.values.size(); ++i) {
        const float least = transform.min_value(static_cast<int>(i % attribute.components));
        attribute.values[i] = attribute.values[i] * step + least;
    }
}

/// Two coordinates on an unfolded octahedron, whose +x pole is in the middle, become a normal.
void unfoldNormals(DracoAttribute& attribute, int bits) {
    const float step = 2 / (largestOfBits(bits) - 1);
    std::vector<float> normals;
    normals.reserve(attribute.values.size() / 2 * 3);
    for (std::size_t i = 0; i + 1 < attribute.values.size(); i += 2) {
        float y = attribute.values[i] * step - 1, z = attribute.values[i + 1] * step - 1;
        const float x = 1 - std::abs(y) - std::abs(z);
        const float fold = std::max(-x, 0.0f);
        y += y < 0 ? fold : -fold;
        z += z < 0 ? fold : -fold;
        const float scale = 1 / std::sqrt(x * x + y * y + z * z);
        normals.insert(normals.end(), {x * scale, y * scale, z * scale});
    }
    attribute = {3, std::move(normals)};
}

DracoAttribute readDracoAttribute(const draco::PointAttribute& source, std::uint32_t points) {
    DracoAttribute attribute;
    attribute.components = source.num_components();
    attribute.values.resize(attribute.components * points);
    for (std::uint32_t point = 0; point < points && attribute.components > 0; ++point) {
        const draco::AttributeValueIndex value = source.mapped_index(draco::PointIndex(point));
        if (value.value() >= source.size() ||
            !source.ConvertValue(value, &attribute.values[point * attribute.components])) {
            refuseDraco("a vertex has no value");
        }
    }
    if (draco::AttributeQuantizationTransform grid; grid.InitFromAttribute(source)) {
        dequantize(attribute, grid);
    } else if (draco::AttributeOctahedronTransform folded; folded.InitFromAttribute(source)) {
        unfoldNormals(attribute, folded.quantization_bits());
    }
    return attribute;
}

}  // namespace

DracoMesh decodeDraco(std::string_view compressed, const ModelReading& reading) {
    draco::DecoderBuffer buffer;
    buffer.Init(compressed.data(), compressed.size());
    draco::Decoder decoder;
    for (int type = 0; type < draco::GeometryAttribute::NAMED_ATTRIBUTES_COUNT; ++type) {
        decoder.SetSkipAttributeTransform(static_cast<draco::GeometryAttribute::Type>(type));
    }
    const auto result = decoder.DecodeMeshFromBuffer(&buffer);
    if (!result.ok()) refuseDraco(result.status().error_msg_string());
    const draco::Mesh& source = *result.value();
    reading.checkTriangles(source.num_faces());
    reading.checkCorners(source.num_points(), "vertices");

    DracoMesh mesh;
    mesh.indices.reserve(std::size_t{3} * source.num_faces());
    for (draco::FaceIndex face(0); face < source.num_faces(); ++face) {
        for (const draco::PointIndex& point : source.face(face))
            mesh.indices.push_back(point.value());
    }
    for (int i = 0; i < source.num_attributes(); ++i) {
        const draco::PointAttribute& attribute = *source.attribute(i);
        mesh.attributes[attribute.unique_id()] = readDracoAttribute(attribute, source.num_points());
    }
    return mesh;
}

}  // namespace plumbline

#else

namespace plumbline {

DracoMesh decodeDraco(std::string_view, const ModelReading&) {
    throw EnvironmentError(
        "this build cannot read Draco compression; export the mesh without it, or install "
        "libdraco-dev and configure with -DPLUMBLINE_WITH_DRACO=ON");
}

}  // namespace plumbline

#endif
