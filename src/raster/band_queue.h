// Hands out bands so that each thread draws neighbouring ones, whose texels are still in its cache.
#pragma once

#include <algorithm>
#include <mutex>
#include <span>
#include <vector>

namespace plumbline {

class BandQueue {
public:
    BandQueue(std::span<const int> bands, int workers) {
        for (int worker = 0; worker < workers; ++worker) {
            const std::size_t first = bands.size() * worker / workers;
            runs_.push_back(bands.subspan(first, bands.size() * (worker + 1) / workers - first));
        }
    }

    /// Call it once for each band. A worker whose run has ended takes half of the longest that is
    /// left.
    int take(int worker) {
        const std::scoped_lock lock(mutex_);
        Run& own = runs_[worker];
        if (own.empty()) {
            Run& longest = *std::max_element(runs_.begin(), runs_.end(),
                                             [](Run a, Run b) { return a.size() < b.size(); });
            own = longest.subspan(longest.size() / 2);
            longest = longest.first(longest.size() / 2);
        }
        const int band = own.front();
        own = own.subspan(1);
        return band;
    }

private:
    using Run = std::span<const int>;

    std::mutex mutex_;
    std::vector<Run> runs_;
};

}  // namespace plumbline
