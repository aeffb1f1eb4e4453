#pragma once

#include <cstddef>
#include <cstdint>

namespace plumbline {

enum class CacheUse { ReadLater, WriteSoon };

/// Asks the cache for the memory `bytes` past `base`, which need not exist.
template <CacheUse kUse>
[[gnu::always_inline]] inline void prefetch(const void* base, std::ptrdiff_t bytes) {
    const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(base) + bytes;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not leave its array.
    __builtin_prefetch(reinterpret_cast<const void*>(address), kUse == CacheUse::WriteSoon,
                       kUse == CacheUse::WriteSoon ? 3 : 2);
}

}  // namespace plumbline
