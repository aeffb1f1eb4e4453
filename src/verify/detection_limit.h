// Measures how large an error a pass could have missed.
#pragma once

#include "verify/judged_frame.h"

namespace plumbline::verification {

/// Runs every trial on a sample of the drawn pixels, to see how wide their ranges can become.
DetectionLimit measureDetectionLimit(const JudgedFrame& frame);

/// For exact mode, where only the steps of a capture's format can hide an error.
DetectionLimit detectionLimitOfFormats(const Frame& reference, const Observation& observation,
                                       const Capture& capture);

}  // namespace plumbline::verification
