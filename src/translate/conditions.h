// Which variants a line belongs to, as a C++ condition on keywords and passes.
#pragma once

#include "translate/lines.h"

namespace plumbline::translate {

/// A bool that a shader can ask for. In a variant that is in neither set, it may be either.
struct Switch {
    std::string name;         ///< In the C++.
    std::string declaration;  ///< Its initial value as a member, or "" if it needs none.
    VariantSet isOn = {};
    VariantSet isOff = {};
    bool isUsed = false;
};

/// Holds in each of `wanted` and in none of `unwanted`. It prefers the earlier switches, and marks
/// those that it uses.
std::string conditionFor(const VariantSet& wanted, const VariantSet& unwanted,
                         std::vector<Switch>& switches);

}  // namespace plumbline::translate
