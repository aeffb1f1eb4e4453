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

/// The names of `scenes` and of those in the same folders, which this run may have left out.
std::vector<std::string> namesOfScenesAndNeighbours(const Paths& scenes);

}  // namespace plumbline::cli
