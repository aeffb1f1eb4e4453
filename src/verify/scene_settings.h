// The numbers in a scene that the search for a systematic error varies.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "plumbline/scene/draw_list.h"

namespace plumbline::verification {

struct SceneSetting {
    std::string key;  ///< As --set spells it.
    float value = 0;
    float step = 0;  ///< A change that is small, but not lost in rounding.
    std::optional<Interval> limit = {};
    /// Writes a value into a copy of the scene, and returns what --set would take for it.
    std::function<std::string(Scene&, float)> apply;
};

/// Those of the light, and then the numbers, vectors and colours of `materials`, which are indices
/// in `list.materials`. A colour counts as one number, its brightness.
std::vector<SceneSetting> settingsOf(const Scene& scene, const DrawList& list,
                                     const std::vector<std::size_t>& materials);

}  // namespace plumbline::verification
