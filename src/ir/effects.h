// What running a piece of the IR may change, and how much code it is, with its calls followed.
#pragma once

#include <set>
#include <unordered_map>
#include <utility>

#include "ir/module.h"

namespace plumbline::ir {

struct Effects {
    std::set<const Variable*> assigned;
    std::size_t size = 0;  ///< In scalar operations, roughly.
    bool calls = false;    ///< It calls a function, or takes a derivative, or discards.
    bool loops = false;
};

/// Remembers each function's effects.
class EffectFinder {
public:
    /// These throw InputError for recursion, and for calls that nest past the limit.
    void add(const Statement& statement, Effects& effects);
    void add(const Expression& expression, Effects& effects);

    /// The nodes and variables visited since this was last asked.
    std::size_t takeSteps() { return std::exchange(steps_, 0); }

private:
    const Effects& effectsOf(const Function& function, const Place& call);

    std::unordered_map<const Function*, std::optional<Effects>> functions_;
    std::size_t steps_ = 0;
    int depth_ = 0;
};

/// Counts a level of the compiler's own recursion for as long as it lives, so that no program can
/// overflow the stack. Throws InputError.
class Descent {
public:
    Descent(int& depth, const Place& place);
    ~Descent() { --depth_; }
    Descent(const Descent&) = delete;
    Descent& operator=(const Descent&) = delete;

private:
    int& depth_;
};

[[noreturn]] void failRecursion(const Function& function, const Place& call);

}  // namespace plumbline::ir
