// The instruction sets that shaders run on.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace plumbline {

enum class Isa { Scalar, Sse4, Avx2, Avx512, Neon };

/// "scalar", "sse4", "avx2", "avx512" or "neon".
std::string_view isaName(Isa isa);
std::optional<Isa> isaFromName(std::string_view name);

/// Those that this build holds and this processor has, from scalar to the widest.
const std::vector<Isa>& availableIsas();
Isa widestIsa();

}  // namespace plumbline
