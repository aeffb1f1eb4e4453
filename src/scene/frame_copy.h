// From the frame so far to a texture that later draws read.
#pragma once

#include "plumbline/scene/draw_list.h"

namespace plumbline {

/// `frame` is upright, and need hold only the buffer that the copy is of.
std::shared_ptr<const Texture> copyFrame(const FrameCopy& copy, const Frame& frame,
                                         const ViewUniforms& view);

}  // namespace plumbline
