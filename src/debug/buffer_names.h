// From the name of a buffer to what it shows.
#pragma once

#include <string>
#include <string_view>

namespace plumbline {

/// In the order of `builtInBufferNames`, and then Watched.
enum class BufferKind {
    Steps,
    Samples,
    Lod,
    Uv,
    Normal,
    Object,
    Overdraw,
    DepthView,
    Hazards,
    Watched,
};

BufferKind bufferKindOf(std::string_view name);

/// The name as it goes into a file's name. Throws InputError if it cannot be a buffer's.
std::string checkedBufferName(const std::string& name);

/// The buffer that shows what a shader watches as `name`.
std::string bufferNameOfWatch(std::string_view name);

}  // namespace plumbline
