// Keeps the results of the last few bakes.
#pragma once

#include <list>
#include <mutex>

#include "scene/bake_key.h"

namespace plumbline {

/// Safe to use from several threads.
template <class Result>
class BakeCache {
public:
    explicit BakeCache(std::size_t capacity) : capacity_(capacity) {}

    /// Returns the key's result, after `refresh(result)` has had the chance to fill or replace it.
    /// A new one is default-constructed. Threads with the same key wait, and others go on.
    template <class Refresh>
    Result get(BakeKey key, const Refresh& refresh) {
        const std::shared_ptr<Entry> entry = entryFor(std::move(key));
        const std::lock_guard lock(entry->baking);
        refresh(entry->result);
        return entry->result;
    }

private:
    struct Entry {
        explicit Entry(BakeKey own) : key(std::move(own)) {}

        BakeKey key;
        std::mutex baking;
        Result result;
    };

    std::shared_ptr<Entry> entryFor(BakeKey key) {
        const std::lock_guard lock(mutex_);
        const auto found = std::ranges::find_if(
            entries_, [&](const auto& entry) { return key.matches(entry->key); });
        if (found != entries_.end()) {
            entries_.splice(entries_.begin(), entries_, found);
        } else {
            entries_.push_front(std::make_shared<Entry>(std::move(key)));
            if (entries_.size() > capacity_) entries_.pop_back();
        }
        return entries_.front();
    }

    const std::size_t capacity_;
    std::mutex mutex_;
    std::list<std::shared_ptr<Entry>> entries_;  ///< The most recently used first.
};

}  // namespace plumbline
