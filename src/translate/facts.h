// What the generator has to know of the IR before it writes it.
#pragma once

#include <functional>
#include <set>
#include <unordered_map>

#include "ir/module.h"

namespace plumbline::translate {

/// Calls `visit` with the expression and all inside it, but not in the functions that it calls.
void forEachPart(const ir::Expression& whole,
                 const std::function<void(const ir::Expression&)>& visit);
/// The same for a statement, initial values included.
void forEachPart(const ir::Statement& whole,
                 const std::function<void(const ir::Expression&)>& visit);
/// The variables that the expression itself, and not an operand, assigns to.
std::vector<const ir::Variable*> targetsOf(const ir::Expression& expression);

template <class Node>
int timesNamed(const Node& whole, const ir::Variable* variable) {
    int count = 0;
    forEachPart(whole, [&](const ir::Expression& part) {
        const ir::Name* name = part.as<ir::Name>();
        count += name != nullptr && name->variable == variable ? 1 : 0;
    });
    return count;
}

struct SideEffects {
    bool writes = false;
    bool samples = false;   ///< With a level of detail from its quad.
    bool usesQuad = false;  ///< It has a derivative, or discards: it matters which pixels run it.

    bool any() const { return writes || usesQuad; }
};

class Facts {
public:
    explicit Facts(const ir::Module& module);

    SideEffects of(const ir::Expression& expression);
    /// As its caller sees them, but for its out parameters.
    SideEffects of(const ir::Function& function);
    /// Whether a float in it may have come from asfloat, and not from arithmetic.
    bool mayHoldBits(const ir::Expression& expression) const;

private:
    /// Returns whether it found anything new.
    bool spreadBits(const ir::Module& module);

    std::unordered_map<const void*, SideEffects> effects_;
    bool makesBits_ = false;
    std::set<const void*> holdBits_;  ///< Variables, and functions for their results.
};

}  // namespace plumbline::translate
