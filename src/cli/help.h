// The text of --help.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cli/command.h"

namespace plumbline::cli {

std::string programHelp(const std::vector<std::unique_ptr<Command>>& commands);
std::string commandHelp(const About& about, const Options& options);

/// Indented rows with their columns lined up. The last column is wrapped.
std::string tableText(const std::vector<std::vector<std::string>>& rows);

}  // namespace plumbline::cli
