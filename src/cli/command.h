// A command of the program. To add one, write NAME_command.cpp, declare its maker below and list
// that in main.cpp.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "cli/console.h"
#include "cli/options.h"

namespace plumbline::cli {

struct Example {
    std::string purpose;
    std::string arguments;  ///< What follows "plumbline ".
};

struct About {
    std::string name;
    std::string summary;  ///< One line, for the list of commands.
    std::string details;  ///< A paragraph, for the command's own help.
    std::vector<Example> examples;
};

class Command {
public:
    virtual ~Command() = default;

    virtual About about() const = 0;
    /// Every command also gets --json and --help.
    virtual void declare(Options& options) = 0;
    /// Called once the options have their values. May throw.
    virtual ExitCode run(Console& console) = 0;
};

std::unique_ptr<Command> makeRenderCommand();
std::unique_ptr<Command> makeCompareCommand();
std::unique_ptr<Command> makeTestCommand();
std::unique_ptr<Command> makeTraceCommand();
std::unique_ptr<Command> makeVerifyCommand();
std::unique_ptr<Command> makeTranslateCommand();
std::unique_ptr<Command> makeBakeCommand();
std::unique_ptr<Command> makeShadersCommand();
std::unique_ptr<Command> makeDevicesCommand();

}  // namespace plumbline::cli
