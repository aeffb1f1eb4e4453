#include "debug/step_log.h"

#include <algorithm>

namespace plumbline {

void StepLog::beginIteration(const std::string& file, int line) {
    OpenLoop& loop = loops_.back();
    mostIterations_ = std::max(mostIterations_, ++loop.iterations);
    add([&] { return TraceStep{LoopTurn{loop.iterations}, file, line}; });
    if (isFull() || loop.iterations <= iterationsAtEachEnd_) return;
    loop.latest.push_back({std::prev(steps_.end())});
    if (std::ssize(loop.latest) <= iterationsAtEachEnd_) return;
    if (!loop.latest[0].isKept) steps_.erase(loop.latest[0].first, loop.latest[1].first);
    loop.latest.pop_front();
}

void StepLog::endLoop(const std::string& file, int line) {
    add([&] { return TraceStep{LoopEnd{loops_.back().iterations}, file, line}; });
    loops_.pop_back();
}

void StepLog::keepIterations() {
    for (OpenLoop& loop : loops_) {
        if (!loop.latest.empty()) loop.latest.back().isKept = true;
    }
}

std::vector<TraceStep> StepLog::takeSteps() {
    return {std::make_move_iterator(steps_.begin()), std::make_move_iterator(steps_.end())};
}

}  // namespace plumbline
