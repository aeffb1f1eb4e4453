// A verification in words and in pictures.
#pragma once

#include "plumbline/validate/verify.h"
#include "validate/report.h"

namespace plumbline::verification {

/// The sentences of `Verification::findings`.
std::vector<std::string> findingsOf(const Verification& result, gpu::Mode mode);

/// The colour and the depth that were checked. The first has the causes painted over it.
std::vector<ReportView> reportViewsOf(const Verification& result, gpu::Mode mode);

/// Empty if no colour was checked.
std::string thumbnailOf(const Verification& result);

}  // namespace plumbline::verification
