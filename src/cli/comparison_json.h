// The result of comparing two images, for --json.
#pragma once

#include <vector>

#include "base/json.h"
#include "plumbline/validate/compare.h"
#include "plumbline/validate/conventions.h"

namespace plumbline::cli {

/// The members that --json gives for one pair of images.
Json comparisonJson(const Comparison& comparison, const std::vector<ConventionMistake>& mistakes);

/// Its "conventions" alone.
Json conventionsJson(const std::vector<ConventionMistake>& mistakes);

}  // namespace plumbline::cli
