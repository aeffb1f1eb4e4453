// Looks for the msaa, target, half and color_format that a failed capture was drawn with.
#pragma once

#include <functional>

#include "plumbline/validate/verify.h"

namespace plumbline::verification {

/// The changes with which the capture `passes`, or else those that remove much of its error.
/// `failed` is the verification of `scene` as it is.
std::optional<Diagnosis> findLikelySettings(const Scene& scene, const Verification& failed,
                                            const RenderOptions& options,
                                            const std::function<bool(const Scene&)>& passes);

}  // namespace plumbline::verification
