// A pass's stages as the C++ interface wants them: small functions that join the author's own to
// the mesh, to each other and to the frame, as their semantics say.
#pragma once

#include "translate/variant_writer.h"

namespace plumbline::translate {

/// Throws InputError if they cannot be joined with the variants that the pass already has.
void writeStages(VariantWriter& variant);

}  // namespace plumbline::translate
