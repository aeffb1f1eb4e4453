#include "base/interrupts.h"

#include <atomic>
#include <chrono>
#include <mutex>
#include <thread>
#include <vector>

#include "base/system.h"

namespace plumbline {
namespace {

/// One atomic value, so that no delay can start between a signal and the check for delays.
struct alignas(8) InterruptState {
    int delays = 0;
    int signal = 0;
};

std::atomic<InterruptState> interruptState;
static_assert(std::atomic<InterruptState>::is_always_lock_free, "a signal handler uses it");

/// Never freed, since a handler may read it while the program exits. It needs no lock then: the
/// last delay has ended, and no other can start.
std::vector<std::filesystem::path>* leftovers = nullptr;
std::mutex leftoversMutex;

/// Returns the new state.
template <class Change>
InterruptState changeInterruptState(const Change& change) {
    InterruptState before = interruptState.load();
    while (!interruptState.compare_exchange_weak(before, change(before))) continue;
    return change(before);
}

[[noreturn]] void cleanUpAndEnd(int signal) {
    if (leftovers != nullptr) {
        for (const std::filesystem::path& file : *leftovers) system::removeFileInHandler(file);
    }
    system::endByInterrupt(signal);
}

void onInterrupt(int signal) {
    const InterruptState state = changeInterruptState([&](InterruptState old) {
        return InterruptState{old.delays, signal};
    });
    if (state.delays == 0) cleanUpAndEnd(signal);
}

}  // namespace

void cleanUpOnInterrupt() { system::catchInterrupts(onInterrupt); }

InterruptDelay::InterruptDelay() {
    const InterruptState state = changeInterruptState([](InterruptState old) {
        return old.signal != 0 ? old : InterruptState{old.delays + 1, 0};
    });
    if (state.signal == 0) return;
    for (;;)
        std::this_thread::sleep_for(std::chrono::seconds(1));  // Another thread ends the process.
}

InterruptDelay::~InterruptDelay() {
    const InterruptState state = changeInterruptState([](InterruptState old) {
        return InterruptState{old.delays - 1, old.signal};
    });
    if (state.delays == 0 && state.signal != 0) cleanUpAndEnd(state.signal);
}

void InterruptDelay::removeOnInterrupt(const std::filesystem::path& file) const {
    const std::lock_guard lock(leftoversMutex);
    if (leftovers == nullptr) leftovers = new std::vector<std::filesystem::path>;
    leftovers->push_back(file);
}

void InterruptDelay::forget(const std::filesystem::path& file) const {
    const std::lock_guard lock(leftoversMutex);
    if (leftovers != nullptr) std::erase(*leftovers, file);
}

}  // namespace plumbline
