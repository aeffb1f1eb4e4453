// A glTF accessor: a typed array in a buffer view.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "mesh/gltf_document.h"

namespace plumbline {

/// The values of `componentType`, which are OpenGL's.
enum class GltfComponent { Int8 = 5120, Uint8, Int16, Uint16, Uint32 = 5125, Float };

/// Reads items where they lie, so one that declares millions and stores none costs nothing.
class GltfAccessor {
public:
    /// Checks that every item is inside the view, and has `fewest` to `most` components.
    GltfAccessor(GltfDocument& document, const JsonNode& reference, std::size_t fewest,
                 std::size_t most);
    /// For values that were compressed, and must outlive it: the accessor only describes them.
    GltfAccessor(const JsonNode& json, std::span<const float> decoded, std::size_t components);

    const JsonNode& json() const { return json_; }
    std::size_t count() const { return count_; }
    bool holdsFloats() const { return component_ == GltfComponent::Float; }

    /// Components that the item lacks keep their value in `values`.
    template <std::size_t kSize>
    std::array<float, kSize> at(std::size_t item, std::array<float, kSize> values = {}) const {
        read(item, values);
        return values;
    }
    /// The first component, with all its bits.
    std::uint32_t indexAt(std::size_t item) const;

private:
    void readSparse(GltfDocument& document, const JsonNode& sparse);
    /// Null for an item that is all zeros.
    const char* bytesOf(std::size_t item) const;
    void read(std::size_t item, std::span<float> values) const;

    JsonNode json_;
    GltfComponent component_;
    bool isNormalized_ = false;
    std::size_t components_ = 0;
    std::size_t count_ = 0;
    std::size_t stride_ = 0;
    FileBytes bytes_;
    std::span<const float> decoded_;
    std::vector<std::uint32_t> sparseItems_;  ///< In rising order.
    FileBytes sparseBytes_;
};

}  // namespace plumbline
