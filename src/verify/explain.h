// Gives each differing pixel its cause.
#pragma once

#include "plumbline/validate/verify.h"
#include "verify/observation.h"

namespace plumbline::verification {

/// Both set `causes`, `worst` and the numbers of `result`. `reference` is the CPU's frame.
void judgeExactly(const Frame& reference, const Observation& observation, Verification& result);
void judgeByRanges(const Scene& scene, const Frame& reference, const Observation& observation,
                   const VerifyOptions& options, Verification& result);

}  // namespace plumbline::verification
