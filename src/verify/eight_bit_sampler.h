// A model of a sampler that works in 8-bit fixed point, as lavapipe's does on x86.
#pragma once

#include "plumbline/hlsl/probe.h"

namespace plumbline::verification {

/// Whether the texture is one that it filters in fixed point. The rest it filters in float.
bool isFilteredInEightBits(const Texture& texture);

/// What it makes of an exact level of detail: its log2 is linear between powers of two.
float eightBitLod(float lod);

/// Weights have 8 fraction bits, and each blend rounds to 8 bits.
Vec4 eightBitSample(const SampleRequest& request);

}  // namespace plumbline::verification
