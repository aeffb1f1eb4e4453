#include "debug/step_log.h"

#include <algorithm>

namespace plumbline {

void StepLog::beginTurn(const std::string& file, int line) {
    OpenLoop& loop = loops_.back();
    mostTurns_ = std::max(mostTurns_, ++loop.turns);
    add([&] { return TraceStep{LoopTurn{loop.turns}, file, line}; });
    if (isFull() || loop.turns <= turnsAtEachEnd_) return;
    loop.latest.push_back({std::prev(steps_.end())});
    if (std::ssize(loop.latest) <= turnsAtEachEnd_) return;
    if (!loop.latest[0].isKept) steps_.erase(loop.latest[0].first, loop.latest[1].first);
    loop.latest.pop_front();
}

void StepLog::endLoop(const std::string& file, int line) {
    add([&] { return TraceStep{LoopEnd{loops_.back().turns}, file, line}; });
    loops_.pop_back();
}

void StepLog::keepTurns() {
    for (OpenLoop& loop : loops_) {
        if (!loop.latest.empty()) loop.latest.back().isKept = true;
    }
}

std::vector<TraceStep> StepLog::takeSteps() {
    return {std::make_move_iterator(steps_.begin()), std::make_move_iterator(steps_.end())};
}

}  // namespace plumbline
