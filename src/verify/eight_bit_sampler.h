// A model of a sampler that works in 8-bit fixed point, as lavapipe's does on x86.
#pragma once

#include "plumbline/hlsl/probe.h"

namespace plumbline::verification {

/// Whether the texture is one that it filters in fixed point. The rest it filters in float.
bool isFilteredInEightBits(const Texture& texture);

/// Its level of detail for one of ours: log2 is a straight line between powers of two.
float eightBitLod(float lod);

/// Weights have 8 fraction bits, and each blend rounds to a code.
Vec4 eightBitSample(const SampleRequest& request);

}  // namespace plumbline::verification
