// Places in a shader's source, and errors that point at them.
#pragma once

#include <memory>
#include <string>

#include "plumbline/base/error.h"

namespace plumbline {

/// What messages show before the name of a file that is embedded in the library.
inline constexpr std::string_view kEmbeddedFolder = "(built in)/";

struct SourceName {
    std::string path;         ///< As messages show it.
    bool isEmbedded = false;  ///< In the library, and so are its includes.
    /// Stands in for the language or the device. Its loops are not the shader's, and it may see a
    /// texture as the number that names it.
    bool isMachinery = false;
    std::string text = {};  ///< Decoded. Messages quote it.
};

struct Place {
    std::shared_ptr<const SourceName> source;
    int line = 0;
    int column = 0;

    /// "Wall.shader:14:9".
    std::string text() const;
    bool isEmbedded() const { return source && source->isEmbedded; }
    bool isMachinery() const { return source && source->isMachinery; }
};

/// Valid HLSL that Plumbline cannot run. It matters only in code that a stage reaches.
class UnsupportedCode : public InputError {
public:
    using InputError::InputError;
};

/// The place, the message, and under them the source's line with the place marked.
std::string messageAt(const Place& place, const std::string& message);

/// Throws InputError with `messageAt`.
[[noreturn]] void failAt(const Place& place, const std::string& message);
/// Throws UnsupportedCode with `messageAt`.
[[noreturn]] void refuseAt(const Place& place, const std::string& message);

}  // namespace plumbline
