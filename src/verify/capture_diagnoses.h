// Recognises a failed picture that was drawn in a way that the scene does not describe.
#pragma once

#include "verify/judged_frame.h"

namespace plumbline::verification {

/// Shades some unexplained quads with anti-aliasing, and with 16-bit varyings. Returns each of the
/// two that removes most of their error.
std::vector<Diagnosis> diagnoseCapture(const JudgedFrame& frame, const Verification& result);

}  // namespace plumbline::verification
