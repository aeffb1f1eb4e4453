// A finished unit as a C++ file.
#pragma once

#include "translate/conditions.h"
#include "translate/unit.h"

namespace plumbline::translate {

struct Heading {
    std::string id;
    std::string fileName;
    Lines comments = {};  ///< Those that the .shader file opens with.
    bool hasCorrectedVariant = false;
    std::map<std::string, bool> fixedKeywords = {};
};

/// `switches` ask for the names that they would like, and get free ones.
std::string textOf(Unit& unit, const Heading& heading, std::vector<Switch> switches);

}  // namespace plumbline::translate
