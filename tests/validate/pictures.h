// Small images whose every value is known.
#pragma once

#include <functional>

#include "plumbline/image/frame.h"
#include "plumbline/image/image.h"

namespace plumbline::test {

inline Image paintedImage(int width, int height, int channels, SampleType type,
                          const std::function<Vec4(int x, int y)>& paint) {
    Image image(width, height, channels, type);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) image.setRgba(x, y, paint(x, y));
    }
    return image;
}

inline Image flatImage(int channels, SampleType type, const Vec4& value) {
    return paintedImage(8, 4, channels, type, [&](int, int) { return value; });
}

inline Vec4 fromBytes(float r, float g, float b, float a = 255) {
    return {r / 255, g / 255, b / 255, a / 255};
}

/// Orthographic over 65535 units, so that one step of the 16-bit depth image is one unit.
inline Frame flatFrame() {
    Frame frame;
    frame.width = 8;
    frame.height = 4;
    frame.colorSpace = ColorSpace::Gamma;
    frame.depthRange = {.nearPlane = 1, .farPlane = 65536, .orthographic = true};
    frame.color.resize(32);
    frame.depth.resize(32);
    for (Vec4& color : frame.color) color = fromBytes(10, 20, 30);
    for (float& depth : frame.depth) depth = 0.25f;
    return frame;
}

}  // namespace plumbline::test
