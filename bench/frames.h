// The sections that time frames inside this process. Each prints a Markdown table.
#pragma once

#include "settings.h"

namespace plumbline::bench {

void timeLanes(const Workshop& workshop, const Settings& settings);
void timeCompilation(const Workshop& workshop, const Settings& settings);
void timePeer(const Workshop& workshop, const Settings& settings);

}  // namespace plumbline::bench
