#include "raster/plain_flow.h"

#include <map>
#include <tuple>

#include "base/printable.h"
#include "base/system.h"
#include "plumbline/base/error.h"
#include "shader/registry.h"

namespace plumbline {
namespace {

/// A line that has been suspected in this many quads and cleared in each is let be.
constexpr int kMostTrials = 64;

[[gnu::noinline]] void runNotingCalls(QuadRunner& runner, QuadRecord& record, int lane,
                                      FragmentStage* stage) {
    record.stackBase = __builtin_frame_address(0);
    runner.replay(lane, stage, nullptr);
    record.stackBase = nullptr;
}

}  // namespace

void refusePlainFlowTraps(QuadRunner& runner, QuadRecord& record, FragmentStage* stage) {
    thread_local std::map<std::tuple<std::uintptr_t, PlainFlowTrap::Kind, int>, int> trials;
    std::vector<int*> due;
    for (const auto& [kind, site] : record.suspectedTraps()) {
        int& count = trials[{reinterpret_cast<std::uintptr_t>(stage), kind, site.line}];
        if (count < kMostTrials) due.push_back(&count);
    }
    if (due.empty()) return;

    // The unoptimised build has each call of the source once. It also has the user's breakpoints.
    FragmentStage* unoptimised = system::debuggerIsAttached() ? nullptr : debugBuildOf(stage);
    for (int lane = 0; unoptimised != nullptr && lane < QuadRecord::kLanes; ++lane) {
        runNotingCalls(runner, record, lane, unoptimised);
    }
    const std::optional<PlainFlowTrap> trap = unoptimised != nullptr ? record.trap() : std::nullopt;
    if (!trap) {
        for (int* count : due) ++*count;
        return;
    }
    throw InputError(
        printable(trap->site.file) + ":" + std::to_string(trap->site.line) +
        (trap->kind == PlainFlowTrap::Kind::Loop
             ? ": a plain loop samples this mipmapped texture, so it cannot keep the level of the "
               "sample before the loop, as it does in HLSL; write the loop with PL_WHILE or "
               "PL_FOR, "
               "or sample with tex2Dlod or tex2Dgrad"
             : ": a quad's pixels come to this derivative by different calls, so it would mix "
               "their values; write the `if` or the loop on which they part with PL_IF, PL_WHILE "
               "or PL_FOR"));
}

}  // namespace plumbline
