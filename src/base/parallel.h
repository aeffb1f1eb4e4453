// The one place where threads are started.
#pragma once

#include <cstddef>
#include <functional>

namespace plumbline {

/// `requested`, or the number of cores for 0. 1 inside a `parallelFor`, whose threads are busy.
int threadCount(int requested);

/// Calls body(index, worker) for each index below `count`, handing indices out in order. `worker`
/// is below threadCount(threads) and belongs to one thread at a time. If bodies throw, the rest
/// still run, and the exception of the lowest index is rethrown.
void parallelFor(std::size_t count, int threads,
                 const std::function<void(std::size_t index, int worker)>& body);

}  // namespace plumbline
