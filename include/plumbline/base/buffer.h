// Storage for pixels and texels.
#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

namespace plumbline {

/// Aligned for any vector, and backed by huge pages where that saves page faults.
void* allocateBuffer(std::size_t bytes);
void freeBuffer(void* memory, std::size_t bytes) noexcept;

template <class T>
struct BufferAllocator {
    using value_type = T;

    BufferAllocator() = default;
    template <class U>
    BufferAllocator(const BufferAllocator<U>&) {}

    T* allocate(std::size_t count) { return static_cast<T*>(allocateBuffer(count * sizeof(T))); }
    void deallocate(T* memory, std::size_t count) { freeBuffer(memory, count * sizeof(T)); }
    template <class U>
    void construct(U* place) {
        ::new (static_cast<void*>(place)) U;
    }

    friend bool operator==(const BufferAllocator&, const BufferAllocator&) { return true; }
};

/// A vector whose `resize(n)` leaves new elements unset: the thread that fills a page is the first
/// to touch it.
template <class T>
using Buffer = std::vector<T, BufferAllocator<T>>;

}  // namespace plumbline
