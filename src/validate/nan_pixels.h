// Finds the NaNs in a frame.
#pragma once

#include <cstdint>

#include "plumbline/image/frame.h"

namespace plumbline {

struct NanPixels {
    std::int64_t count = 0;
    Pixel first;
};

/// The pixels with a NaN in their colour or depth.
NanPixels findNanPixels(const Frame& frame, int threads);

}  // namespace plumbline
