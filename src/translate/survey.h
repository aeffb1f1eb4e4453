// What only lowering knows of a pass, because it shows once the calls are inlined.
#pragma once

#include <map>
#include <set>

#include "shaderlab/compiled_pass.h"

namespace plumbline::translate {

/// In one function as one chain of calls reaches it, each `pow` that multiplies although its
/// exponent is not written as a constant.
struct KnownPowers {
    std::set<const ir::Expression*> own;
    std::map<const ir::Expression*, KnownPowers> inCalls;

    /// Null if there is none.
    const KnownPowers* inCall(const ir::Expression& call) const;
    /// Equal for two chains along which the function is the same.
    std::string text() const;
};

struct Survey {
    KnownPowers vertex;
    KnownPowers geometry;
    KnownPowers fragment;
    /// The names of the textures that each sampler is used on.
    std::map<std::string, std::set<std::string>> sampled;
    bool discards = false;
    bool samplesInLoop = false;  ///< So the order of samples matters, by the loop rule.
};

/// Throws InputError for whatever the interpreter would refuse.
Survey surveyPass(const CompiledPass& pass);

}  // namespace plumbline::translate
