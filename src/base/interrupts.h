// Lets Ctrl-C end the program at once, but neither amid a change to files nor with any left over.
#pragma once

#include <filesystem>

namespace plumbline {

/// For a program's `main`: the library leaves a host's signals alone. The process still ends by
/// the signal.
void cleanUpOnInterrupt();

/// An interrupt waits until no thread has one of these. While it waits, making another never
/// returns, so they must be short and must not nest.
class InterruptDelay {
public:
    InterruptDelay();
    ~InterruptDelay();
    InterruptDelay(const InterruptDelay&) = delete;
    InterruptDelay& operator=(const InterruptDelay&) = delete;

    /// Both outlast the delay. They are members because the list may change only during one.
    void removeOnInterrupt(const std::filesystem::path& file) const;
    void forget(const std::filesystem::path& file) const;
};

}  // namespace plumbline
