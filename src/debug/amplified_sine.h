// Finds the pixels that a GPU's legal error in a sine can change visibly, as it does in a hash.
#pragma once

#include "raster/inspection.h"

namespace plumbline {

/// The absolute error that Direct3D allows (D3D11.3 section 22.10.20).
inline constexpr float kRoughSineError = 0.0008f;
/// In 8-bit steps. A sine whose error can move a pixel further has been amplified.
inline constexpr float kMostSineRounding = 4;

/// Shades the fragment's quad with rough sines. Returns a bit for each of its lanes that amplifies
/// one, in colour, in depth or in a discard.
unsigned lanesThatAmplifySine(const InspectedFragment& fragment, ColorSpace colorSpace);

}  // namespace plumbline
