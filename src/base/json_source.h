// What the values of a JSON document point into.
#pragma once

#include <cstddef>
#include <string>

#include "base/json_node.h"
#include "base/json_scanner.h"

namespace plumbline {

/// The file's text, or the value of one override.
struct JsonSource {
    const JsonDocument* document = nullptr;
    FileBytes text;
    std::string assignment;  ///< The whole override. Empty for the file.
    JsonExtents extents = {};

    std::string place(std::size_t offset) const;
};

}  // namespace plumbline
