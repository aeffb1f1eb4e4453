// KHR_draco_mesh_compression.
#pragma once

#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include "mesh/model.h"

namespace plumbline {

struct DracoAttribute {
    std::size_t components = 0;
    std::vector<float> values;  ///< Integers are not normalised: their accessor says whether to.
};

struct DracoMesh {
    std::vector<std::uint32_t> indices;
    std::map<std::size_t, DracoAttribute> attributes;  ///< By the ID that the extension gives.
};

/// Throws InputError, or EnvironmentError in a build without Draco.
DracoMesh decodeDraco(std::string_view compressed, const ModelReading& reading);

}  // namespace plumbline
