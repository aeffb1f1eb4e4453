// The rules that a scene must keep, whether it was read from a file or built in code.
#pragma once

#include <string>
#include <vector>

#include "plumbline/scene/scene.h"

namespace plumbline {

/// Throws InputError, naming the key, for a scene that cannot be drawn. Returns warnings about one
/// that can. Both renderers call it. It does not read every vertex: see `checkMesh`.
std::vector<std::string> checkScene(const Scene& scene);

/// Throws InputError for an index out of range or a number that is not finite.
void checkMesh(const Mesh& mesh);

}  // namespace plumbline
