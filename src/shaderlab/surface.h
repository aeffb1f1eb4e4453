// Surface shaders: the passes that Unity generates around a surface function.
#pragma once

#include <string>
#include <vector>

#include "compiler/token.h"

namespace plumbline {

struct SurfacePass {
    std::string name;
    std::string lightMode;
    std::string state;  ///< ShaderLab's commands, such as "Blend One One ZWrite Off".
};

/// For a program that stands directly in a SubShader, and begins at `place`. Throws InputError.
std::vector<SurfacePass> surfacePasses(TokenSpan program, const Place& place);

}  // namespace plumbline
