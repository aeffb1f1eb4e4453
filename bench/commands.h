// The sections that run the `plumbline` program. Each prints a Markdown table.
#pragma once

#include "settings.h"

namespace plumbline::bench {

void timeCommands(const Workshop& workshop, const Settings& settings);
void timeProjects(const Settings& settings);
void timeScaling(const Workshop& workshop, const Settings& settings);

}  // namespace plumbline::bench
