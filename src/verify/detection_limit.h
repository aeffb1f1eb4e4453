// Measures how large an error a pass could have missed.
#pragma once

#include "verify/judged_frame.h"

namespace plumbline::verification {

/// Measures how wide the ranges can become, with every perturbed run on a sample of the pixels.
DetectionLimit measureDetectionLimit(const JudgedFrame& frame);

/// For exact mode, where only the steps of a capture's format can hide an error.
DetectionLimit detectionLimitOfFormats(const Frame& reference, const Observation& observation,
                                       const Capture& capture);

}  // namespace plumbline::verification
