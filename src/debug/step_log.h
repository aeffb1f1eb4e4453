// The steps of one run, in bounded memory: a long loop keeps only the iterations at its two ends.
#pragma once

#include <deque>
#include <list>

#include "plumbline/debug/trace.h"

namespace plumbline {

class StepLog {
public:
    StepLog(std::size_t mostSteps, int iterationsAtEachEnd)
        : mostSteps_(mostSteps), iterationsAtEachEnd_(iterationsAtEachEnd) {}

    /// Once it is, it only counts the steps that it misses.
    bool isFull() const { return missed_ > 0; }
    std::int64_t missedSteps() const { return missed_; }
    int mostIterations() const { return mostIterations_; }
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
    void beginIteration(const std::string& file, int line);
    void endLoop(const std::string& file, int line);
    /// The present iteration of every open loop stays, wherever in its loop it is.
    void keepIterations();

    std::vector<TraceStep> takeSteps();

private:
    using Steps = std::list<TraceStep>;

    struct Iteration {
        Steps::iterator first;
        bool isKept = false;
    };
    struct OpenLoop {
        int iterations = 0;
        std::deque<Iteration> latest;  ///< Without those at the start, which always stay.
    };

    std::size_t mostSteps_;
    int iterationsAtEachEnd_;
    Steps steps_;
    std::vector<OpenLoop> loops_;
    std::int64_t missed_ = 0;
    int mostIterations_ = 0;
};

}  // namespace plumbline
