#include "base/parallel.h"

#include <omp.h>

#include <algorithm>
#include <exception>

#include "base/system.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

/// OpenMP ends the process if it cannot start a thread, and each reserves about 72 MiB of addresses
/// for its stack and heap. Under a cap, most of them are left for the work.
int mostThreads() {
    constexpr std::uint64_t kAddressesPerThread = 256 << 20;
    const std::optional<std::uint64_t> cap = system::addressSpaceLimit();
    if (!cap) return limits::kThreads;
    return static_cast<int>(
        std::clamp<std::uint64_t>(*cap / kAddressesPerThread, 1, limits::kThreads));
}

}  // namespace

int threadCount(int requested) {
    if (omp_in_parallel() != 0) return 1;
    static const int most = mostThreads();
    return std::min(requested > 0 ? requested : omp_get_max_threads(), most);
}

void parallelFor(std::size_t count, int threads,
                 const std::function<void(std::size_t index, int worker)>& body) {
    const int team = count > 1 ? threadCount(threads) : 1;
    std::exception_ptr failure;
    std::size_t failedIndex = count;
    const auto run = [&](std::size_t index, int worker) {
        try {
            body(index, worker);
        } catch (...) {
#pragma omp critical(plumbline_failure)
            if (index < failedIndex) {
                failedIndex = index;
                failure = std::current_exception();
            }
        }
    };
    if (team == 1) {
        for (std::size_t index = 0; index < count; ++index) run(index, 0);
    } else {
#pragma omp parallel for num_threads(team) schedule(dynamic)
        for (std::size_t index = 0; index < count; ++index) run(index, omp_get_thread_num());
    }
    if (failure) std::rethrow_exception(failure);
}

}  // namespace plumbline
