// What a shader gets for a value that is set in Unity's Inspector.
#pragma once

#include "plumbline/scene/draw_list.h"

namespace plumbline {

/// Alpha, if there is one, is not converted.
Vec3 shaderColor(Vec3 color, ColorSpace space, double intensity = 1);
Vec4 shaderColor(const Vec4& color, ColorSpace space);

}  // namespace plumbline
