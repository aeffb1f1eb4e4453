#include "mesh/gltf_accessor.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace plumbline {
namespace {

static_assert(std::endian::native == std::endian::little, "as glTF's buffers are");

GltfComponent gltfComponentOf(const JsonNode& owner) {
    const JsonNode json = gltfRequire(owner, "componentType");
    const int code = json.integer();
    if (code < 5120 || code > 5126 || code == 5124) refuseGltf(json, "glTF has no such type");
    return static_cast<GltfComponent>(code);
}

std::size_t sizeOfComponent(GltfComponent component) {
    return component <= GltfComponent::Uint8 ? 1 : component <= GltfComponent::Uint16 ? 2 : 4;
}

std::size_t gltfComponentCount(const JsonNode& accessor) {
    const std::string type = gltfRequire(accessor, "type").string();
    if (type == "VEC2" || type == "VEC3" || type == "VEC4") return type[3] - '0';
    return type == "SCALAR" ? 1 : type == "MAT4" ? 16 : 0;
}

bool isGltfNormalized(const JsonNode& accessor) {
    const auto normalized = accessor.child("normalized");
    return normalized && normalized->boolean();
}

template <class Number>
Number numberAt(const char* bytes) {
    Number number;
    std::memcpy(&number, bytes, sizeof number);
    return number;
}

double componentAt(const char* bytes, GltfComponent component) {
    switch (component) {
        case GltfComponent::Int8: return numberAt<std::int8_t>(bytes);
        case GltfComponent::Uint8: return numberAt<std::uint8_t>(bytes);
        case GltfComponent::Int16: return numberAt<std::int16_t>(bytes);
        case GltfComponent::Uint16: return numberAt<std::uint16_t>(bytes);
        case GltfComponent::Uint32: return numberAt<std::uint32_t>(bytes);
        default: return numberAt<float>(bytes);
    }
}

double normalizedComponent(double value, GltfComponent component) {
    switch (component) {
        case GltfComponent::Int8: return std::max(value / 127, -1.0);
        case GltfComponent::Uint8: return value / 255;
        case GltfComponent::Int16: return std::max(value / 32767, -1.0);
        case GltfComponent::Uint16: return value / 65535;
        default: return value;
    }
}

/// One that is negative, or too large, becomes an index that no mesh has.
std::uint32_t asGltfIndex(double value) {
    return value >= 0 && value < UINT32_MAX ? static_cast<std::uint32_t>(value) : UINT32_MAX;
}

/// What `owner` names by `bufferView` and `byteOffset`, which must hold `size` bytes.
FileBytes bytesInView(GltfDocument& document, const JsonNode& owner, std::size_t size) {
    const FileBytes view = document.viewBytes(gltfRequire(owner, "bufferView"));
    const std::size_t offset = gltfSize(owner, "byteOffset", 0);
    if (offset + size > view.size()) {
        refuseGltf(owner, "it runs past the " + std::to_string(view.size()) + " bytes of its view");
    }
    return view.part(view.view().substr(offset, size));
}

}  // namespace

GltfAccessor::GltfAccessor(GltfDocument& document, const JsonNode& reference, std::size_t fewest,
                           std::size_t most)
    : json_(document.accessors.at(reference)),
      component_(gltfComponentOf(json_)),
      isNormalized_(isGltfNormalized(json_)),
      components_(gltfComponentCount(json_)),
      count_(gltfSize(json_, "count")) {
    if (components_ < fewest || components_ > most) {
        refuseGltf(reference, "its accessor has the wrong \"type\"");
    }
    const std::size_t itemSize = components_ * sizeOfComponent(component_);
    if (const auto view = json_.child("bufferView"); view && count_ > 0) {
        // glTF 1 gives the stride in the accessor.
        stride_ = gltfSize(document.bufferViews.at(*view), "byteStride",
                           gltfSize(json_, "byteStride", 0));
        if (stride_ == 0) stride_ = itemSize;
        bytes_ = bytesInView(document, json_, (count_ - 1) * stride_ + itemSize);
    }
    if (const auto sparse = json_.child("sparse")) readSparse(document, *sparse);
}

GltfAccessor::GltfAccessor(const JsonNode& json, std::span<const float> decoded,
                           std::size_t components)
    : json_(json),
      component_(gltfComponentOf(json)),
      isNormalized_(isGltfNormalized(json)),
      components_(components),
      count_(decoded.size() / components),
      decoded_(decoded) {}

void GltfAccessor::readSparse(GltfDocument& document, const JsonNode& sparse) {
    const std::size_t count = gltfSize(sparse, "count");
    const JsonNode indices = gltfRequire(sparse, "indices");
    const GltfComponent indexType = gltfComponentOf(indices);
    const std::size_t indexSize = sizeOfComponent(indexType);
    const FileBytes indexBytes = bytesInView(document, indices, count * indexSize);
    sparseBytes_ = bytesInView(document, gltfRequire(sparse, "values"),
                               count * components_ * sizeOfComponent(component_));
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint32_t item =
            asGltfIndex(componentAt(&indexBytes.view()[i * indexSize], indexType));
        if (item >= count_ || (i > 0 && item <= sparseItems_.back())) {
            refuseGltf(indices, "they must rise, and stay below the accessor's count");
        }
        sparseItems_.push_back(item);
    }
}

const char* GltfAccessor::bytesOf(std::size_t item) const {
    const auto sparse = std::lower_bound(sparseItems_.begin(), sparseItems_.end(), item);
    if (sparse != sparseItems_.end() && *sparse == item) {
        const std::size_t place = sparse - sparseItems_.begin();
        return &sparseBytes_.view()[place * components_ * sizeOfComponent(component_)];
    }
    bytes_.countRead(stride_);
    return bytes_.empty() ? nullptr : &bytes_.view()[item * stride_];
}

void GltfAccessor::read(std::size_t item, std::span<float> values) const {
    const char* bytes = bytesOf(item);
    for (std::size_t i = 0; i < std::min(values.size(), components_); ++i) {
        double value = decoded_.empty() ? 0 : decoded_[item * components_ + i];
        if (bytes != nullptr)
            value = componentAt(bytes + i * sizeOfComponent(component_), component_);
        values[i] =
            static_cast<float>(isNormalized_ ? normalizedComponent(value, component_) : value);
    }
}

std::uint32_t GltfAccessor::indexAt(std::size_t item) const {
    const char* bytes = bytesOf(item);
    return bytes != nullptr ? asGltfIndex(componentAt(bytes, component_)) : 0;
}

}  // namespace plumbline
