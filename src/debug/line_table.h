// Leaves only the user's own lines in a shader's debug information.
#pragma once

#include <string>
#include <string_view>

namespace plumbline {

/// A compiler's assembly without the `.loc` directives of Plumbline's headers, the standard library
/// and the stand-ins. A debugger steps over a function that has no lines, so `step` then goes from
/// HLSL to HLSL with no settings, in any debugger or editor. The assembly has no comments.
std::string withOnlyShaderLines(std::string_view assembly);

}  // namespace plumbline
