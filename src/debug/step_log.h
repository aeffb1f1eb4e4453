// The steps of one run, in bounded memory: a long loop keeps only the turns at its two ends.
#pragma once

#include <deque>
#include <list>

#include "plumbline/debug/trace.h"

namespace plumbline {

class StepLog {
public:
    StepLog(std::size_t mostSteps, int turnsAtEachEnd)
        : mostSteps_(mostSteps), turnsAtEachEnd_(turnsAtEachEnd) {}

    /// Once it is, it only counts the steps that it misses.
    bool isFull() const { return missed_ > 0; }
    std::int64_t missedSteps() const { return missed_; }
    int mostTurns() const { return mostTurns_; }
    /// Null if there is none.
    const TraceStep* last() const { return steps_.empty() ? nullptr : &steps_.back(); }

    /// `make` gives the TraceStep, and is called only if there is room for it.
    template <class Make>
    void add(const Make& make) {
        if (isFull() || steps_.size() == mostSteps_) {
            ++missed_;
        } else {
            steps_.push_back(make());
        }
    }

    void beginLoop() { loops_.emplace_back(); }
    void beginTurn(const std::string& file, int line);
    void endLoop(const std::string& file, int line);
    /// The present turn of every open loop stays, wherever in its loop it is.
    void keepTurns();

    std::vector<TraceStep> takeSteps();

private:
    using Steps = std::list<TraceStep>;

    struct Turn {
        Steps::iterator first;
        bool isKept = false;
    };
    struct OpenLoop {
        int turns = 0;
        std::deque<Turn> latest;  ///< Without those at the start, which always stay.
    };

    std::size_t mostSteps_;
    int turnsAtEachEnd_;
    Steps steps_;
    std::vector<OpenLoop> loops_;
    std::int64_t missed_ = 0;
    int mostTurns_ = 0;
};

}  // namespace plumbline
