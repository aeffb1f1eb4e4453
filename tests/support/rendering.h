// Building small scenes in code, and comparing frames.
#pragma once

#include <functional>
#include <memory>

#include "plumbline/raster/render.h"

namespace plumbline::test {

/// The value at the centre of a texel, whose v runs up.
using Painter = std::function<Vec4(double u, double v)>;

Image paintImage(int width, int height, const Painter& paint,
                 SampleType type = SampleType::Float32);

/// Data, with the other settings as given.
std::shared_ptr<const Texture> paintTexture(int size, const Painter& paint,
                                            TextureSettings settings = {.mipmaps = false},
                                            SampleType type = SampleType::Float32);

inline Vec4 grey(double value) {
    const auto v = static_cast<float>(value);
    return {v, v, v, 1};
}

/// One texel of one grey.
std::shared_ptr<const Texture> flatTexture(double value);

/// Adds an object with a material of its own, and returns it.
Object& addObject(Scene& scene, Mesh mesh, Material material);

/// Pixels whose colour or depth differ in any bit.
int differingPixels(const Frame& a, const Frame& b);

}  // namespace plumbline::test
