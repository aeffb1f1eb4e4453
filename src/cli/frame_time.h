// The clock of an animation, which render and trace must read alike.
#pragma once

#include <optional>

#include "cli/options.h"
#include "plumbline/base/error.h"

namespace plumbline::cli {

inline void declareFps(Options& options, std::optional<double>& fps) {
    options.value("--fps", "F", "Frames for each second of scene time; the default is 30",
                  [&fps](const std::string& text) {
                      fps = parseAmount(text);
                      if (fps == 0) throw InputError("expected a number above 0");
                  });
}

inline double timeOfFrame(double startTime, int frame, std::optional<double> fps) {
    return startTime + frame / fps.value_or(30);
}

}  // namespace plumbline::cli
