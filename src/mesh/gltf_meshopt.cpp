// EXT_meshopt_compression. The library undoes the lossless part. The filters are our own, from the
// extension's specification, since the library's round differently on each instruction set.
#include "mesh/gltf_document.h"
#include "plumbline/base/error.h"

#ifdef PLUMBLINE_WITH_MESHOPT

#include <meshoptimizer.h>

#include <algorithm>
#include <cstring>

#include "base/text.h"

namespace plumbline {
namespace {

/// The codec spends at least two bits on each 16 bytes.
constexpr std::size_t kBestMeshoptRatio = 256;

template <class Item, class Filter>
void filterEach(std::string& bytes, const Filter& filter) {
    for (std::size_t at = 0; at + sizeof(Item) <= bytes.size(); at += sizeof(Item)) {
        Item item;
        std::memcpy(&item, &bytes[at], sizeof item);
        const auto filtered = filter(item);
        static_assert(sizeof filtered == sizeof item);
        std::memcpy(&bytes[at], &filtered, sizeof filtered);
    }
}

template <class Integer>
Integer asNormalized(double value) {
    const double within = std::isnan(value) ? 0 : std::clamp(value, -1.0, 1.0);
    return static_cast<Integer>(std::round(within * std::numeric_limits<Integer>::max()));
}

/// x and y on an octahedron whose size is the third component.
template <class Integer>
std::array<Integer, 4> unfoldOctahedron(std::array<Integer, 4> item) {
    const double x = item[0], y = item[1], z = item[2] - std::abs(x) - std::abs(y);
    const double fold = std::min(z, 0.0);
    const Vector3 unit =
        Vector3{x + (x >= 0 ? fold : -fold), y + (y >= 0 ? fold : -fold), z}.normalized();
    return {asNormalized<Integer>(unit.x), asNormalized<Integer>(unit.y),
            asNormalized<Integer>(unit.z), item[3]};
}

/// The three smallest components. The fourth holds their scale, and the place of the largest.
std::array<std::int16_t, 4> completeQuaternion(std::array<std::int16_t, 4> item) {
    const Vector3 smallest = Vector3{double(item[0]), double(item[1]), double(item[2])} *
                             (std::sqrt(0.5) / (item[3] | 3));
    const std::array parts = {std::sqrt(std::max(1 - dot(smallest, smallest), 0.0)), smallest.x,
                              smallest.y, smallest.z};
    std::array<std::int16_t, 4> whole{};
    for (int i = 0; i < 4; ++i) whole[(item[3] + i) & 3] = asNormalized<std::int16_t>(parts[i]);
    return whole;
}

/// An exponent of 8 bits above a mantissa of 24, both signed.
float expandExponent(std::int32_t item) {
    const std::int32_t mantissa = static_cast<std::int32_t>(std::uint32_t(item) << 8) >> 8;
    return std::ldexp(static_cast<float>(mantissa), item >> 24);
}

void applyMeshoptFilter(std::string& bytes, const JsonNode& filter, std::size_t stride) {
    const std::string name = filter.string();
    if (name == "OCTAHEDRAL" && stride == 4) {
        filterEach<std::array<std::int8_t, 4>>(bytes, unfoldOctahedron<std::int8_t>);
    } else if (name == "OCTAHEDRAL" && stride == 8) {
        filterEach<std::array<std::int16_t, 4>>(bytes, unfoldOctahedron<std::int16_t>);
    } else if (name == "QUATERNION" && stride == 8) {
        filterEach<std::array<std::int16_t, 4>>(bytes, completeQuaternion);
    } else if (name == "EXPONENTIAL") {
        filterEach<std::int32_t>(bytes, expandExponent);
    } else if (name != "NONE") {
        filter.fail("the filter " + inQuotes(name) + " cannot be read; export the mesh without it");
    }
}

}  // namespace

std::string decodeMeshopt(std::string_view compressed, const JsonNode& extension,
                          const ModelReading& reading) {
    const std::size_t count = gltfSize(extension, "count");
    const std::size_t stride = gltfSize(extension, "byteStride");
    const std::string mode = gltfRequire(extension, "mode").string();
    reading.checkCorners(static_cast<std::int64_t>(count), "compressed items");

    // The library asserts these.
    const bool isIndexSize = stride == 2 || stride == 4;
    int (*decode)(void*, std::size_t, std::size_t, const unsigned char*, std::size_t) = nullptr;
    if (mode == "ATTRIBUTES" && stride > 0 && stride <= 256 && stride % 4 == 0) {
        decode = meshopt_decodeVertexBuffer;
    } else if (mode == "TRIANGLES" && isIndexSize && count % 3 == 0) {
        decode = meshopt_decodeIndexBuffer;
    } else if (mode == "INDICES" && isIndexSize) {
        decode = meshopt_decodeIndexSequence;
    }
    if (decode == nullptr || count * stride > compressed.size() * kBestMeshoptRatio) {
        refuseGltf(extension, "its mode, count and sizes do not fit together");
    }
    std::string bytes(count * stride, '\0');
    if (decode(bytes.data(), count, stride,
               reinterpret_cast<const unsigned char*>(compressed.data()), compressed.size()) != 0) {
        extension.fail(
            "its data is damaged, or newer than this meshoptimizer; export the mesh uncompressed");
    }
    if (const auto filter = extension.child("filter")) applyMeshoptFilter(bytes, *filter, stride);
    return bytes;
}

}  // namespace plumbline

#else

namespace plumbline {

std::string decodeMeshopt(std::string_view, const JsonNode&, const ModelReading&) {
    throw EnvironmentError(
        "this build cannot read EXT_meshopt_compression; export the mesh without it, or install "
        "libmeshoptimizer-dev and configure with -DPLUMBLINE_WITH_MESHOPT=ON");
}

}  // namespace plumbline

#endif
