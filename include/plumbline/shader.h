// Everything that a shader's file needs. docs/cpp-shaders.md describes it.
//
// Write shaders inside `namespace plumbline::shaders::PL_BUILD`. That keeps each build's code
// apart, and lets HLSL's sin, abs and pow hide the C library's.
#pragma once

#include "plumbline/hlsl/more_intrinsics.h"
#include "plumbline/shader/registration.h"
#include "plumbline/urp/lighting.h"
#include "plumbline/urp/packing.h"
#include "plumbline/urp/shadows.h"
#include "plumbline/urp/transforms.h"

namespace plumbline::shaders::PL_BUILD {

using namespace hlsl;
using namespace urp;

}  // namespace plumbline::shaders::PL_BUILD
