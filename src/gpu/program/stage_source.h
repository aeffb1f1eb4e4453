// The HLSL that is compiled for one stage.
#pragma once

#include <string>
#include <vector>

#include "gpu/program/entry_points.h"
#include "gpu/program/inputs.h"

namespace plumbline::gpu {

struct StageSource {
    /// Its #line directives name files by their index in `files`, so that the same code in another
    /// folder is the same text.
    std::string text;
    std::vector<std::string> files;
};

/// Holds only the declarations that the entry point reaches: an edit to one stage then leaves the
/// other's text, and so its compiled form, as it was. Errors in the entry point go to `place`.
StageSource writeStageSource(const Declarations& declarations, const EntryPoint& entry,
                             const Place& place, bool exact, ProgramInputs& inputs);

/// Whether the function `root` can reach the declaration `name`.
bool reaches(const Declarations& declarations, const std::string& root, const std::string& name);

}  // namespace plumbline::gpu
