// What a renderer produces, and the images that are made from it.
#pragma once

#include "plumbline/base/buffer.h"
#include "plumbline/base/types.h"
#include "plumbline/image/image.h"

namespace plumbline {

/// What turns a stored depth back into a distance.
struct DepthRange {
    double nearPlane = 0.3;
    double farPlane = 1000;
    bool orthographic = false;

    /// Distance along the camera's axis.
    double eyeDepth(float depth) const;
};

/// Float buffers in rows from the top down. NaN is always 0x7fc00000.
struct Frame {
    int width = 0;
    int height = 0;
    ColorSpace colorSpace = ColorSpace::Linear;
    DepthRange depthRange;
    Buffer<Vec4> color;   ///< As the shader returned it: not clamped, not sRGB-encoded.
    Buffer<float> depth;  ///< Reversed: 1 at the near plane, 0 at the far one and the background.

    /// These throw InputError for a pixel outside the frame.
    const Vec4& colorAt(int x, int y) const;
    float depthAt(int x, int y) const;
    double eyeDepthAt(int x, int y) const { return depthRange.eyeDepth(depthAt(x, y)); }
};

// `threads` never changes a result; 0 means one for each core.

/// RGBA8, rounded to nearest, and sRGB-encoded if the frame is linear.
Image colorImage(const Frame& frame, int threads = 0);
/// 16-bit grey: (eye depth - near) / (far - near). The background is 65535.
Image depthImage(const Frame& frame, int threads = 0);
/// RGBA8: the four bytes of each float depth, the most significant in R.
Image depthBitsImage(const Frame& frame, int threads = 0);
/// The buffers themselves, as RGBA and as grey.
Image floatColorImage(const Frame& frame);
Image floatDepthImage(const Frame& frame);

}  // namespace plumbline
