#include "cli/comparison_json.h"

#include <cmath>

namespace plumbline::cli {

Json comparisonJson(const Comparison& comparison, const std::vector<ConventionMistake>& mistakes) {
    const double maxDiff = comparison.maxDiff;
    const bool isInteger = maxDiff <= 65535 && maxDiff == std::floor(maxDiff);
    Json json =
        Json::object({{"match", comparison.passed()},
                      {"same_size", comparison.sameSize},
                      {"pixels", comparison.pixels},
                      {"differing", comparison.differing},
                      {"over_tolerance", comparison.overTolerance},
                      {"max_diff", isInteger ? Json(static_cast<int>(maxDiff)) : Json(maxDiff)}});
    if (maxDiff > 0) {
        json.set("worst", Json::array().push(comparison.worst.x).push(comparison.worst.y));
    }
    return json.set("conventions", conventionsJson(mistakes));
}

Json conventionsJson(const std::vector<ConventionMistake>& mistakes) {
    Json conventions = Json::array();
    for (const ConventionMistake& mistake : mistakes) {
        conventions.push(
            Json::object({{"name", mistake.name}, {"description", mistake.description}}));
    }
    return conventions;
}

}  // namespace plumbline::cli
