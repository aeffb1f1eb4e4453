// The uniforms that Unity sets for a camera and its main light.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "plumbline/shader/uniforms.h"

namespace plumbline {

/// A vector is in the first row. Nothing if Plumbline has no uniform of that name.
std::optional<Mat4> engineUniform(const std::string& name, const PassUniforms& pass);

/// The elements of an array, each in that form. Empty if Plumbline has no array of that name.
std::vector<Mat4> engineUniformArray(const std::string& name, const PassUniforms& pass);

}  // namespace plumbline
