// Where a thread's sample keeps its texels while their channels are filtered.
#pragma once

#include <cstddef>

namespace plumbline {

inline constexpr std::size_t kSamplerScratchBytes = 5120;

/// This thread's, aligned for any vector. It is on the heap, because a library with much
/// thread-local storage cannot be loaded by dlopen.
void* samplerScratch();

}  // namespace plumbline
