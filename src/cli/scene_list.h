// From the files and folders on a command line to the scenes of a batch.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/console.h"

namespace plumbline::cli {

using Paths = std::vector<std::filesystem::path>;

/// Files as they were named, and for each folder the scenes in and below it, sorted. A scene that
/// is reached twice is listed once. Throws InputError for a folder with no scene.
Paths findScenes(const Paths& arguments, Console& console);

/// Throws InputError if two scenes' outputs would have one name on some file system.
void refuseClashingNames(const Paths& scenes);

/// The pictures in `golden` that no scene uses. A run may name only some scenes, so those in the
/// same folders count too, as does all of a tree of scenes that stands beside `golden`.
Paths findStaleGoldens(const std::filesystem::path& golden, const Paths& scenes);

}  // namespace plumbline::cli
