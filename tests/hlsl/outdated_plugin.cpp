// Starts up as a plug-in for another version of the shader interface would.
#include "plumbline/shader/kernel.h"

[[maybe_unused]] static const bool registered =
    plumbline::registerKernel(plumbline::kShaderInterfaceVersion + 1, nullptr);
