// A verification in words and in pictures.
#pragma once

#include "plumbline/validate/verify.h"
#include "validate/report.h"

namespace plumbline::verification {

/// Without the decimals that lie beyond `digits` significant digits.
std::string roundedText(double value, int digits);

/// Says what is large about the detection limit of a pass, if anything is.
std::optional<std::string> weakPassWarning(const DetectionLimit& limit);

/// The sentences of `Verification::findings`.
std::vector<std::string> findingsOf(const Verification& result, gpu::Mode mode);

/// The colour and the depth that were checked. The first has the causes painted over it.
std::vector<ReportView> reportViewsOf(const Verification& result, gpu::Mode mode);

/// Empty if no colour was checked.
std::string thumbnailOf(const Verification& result);

}  // namespace plumbline::verification
