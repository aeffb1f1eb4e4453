#include <algorithm>

#include "base/interrupts.h"
#include "base/system.h"
#include "base/text.h"
#include "cli/command.h"
#include "cli/help.h"
#include "plumbline/base/error.h"
#include "plumbline/base/isa.h"

namespace plumbline::cli {
namespace {

using Arguments = std::vector<std::string>;

std::vector<std::unique_ptr<Command>> allCommands() {
    std::vector<std::unique_ptr<Command>> commands;
    commands.push_back(makeRenderCommand());
    commands.push_back(makeCompareCommand());
    commands.push_back(makeTestCommand());
    commands.push_back(makeTraceCommand());
    commands.push_back(makeVerifyCommand());
    commands.push_back(makeTranslateCommand());
    commands.push_back(makeBakeCommand());
    commands.push_back(makeShadersCommand());
    commands.push_back(makeDevicesCommand());
    return commands;
}

/// Looks ahead of the parser, for flags that must work even when the rest of the line is wrong.
bool hasFlag(const Arguments& arguments, std::string_view flag) {
    const auto end = std::find(arguments.begin(), arguments.end(), "--");
    return std::find(arguments.begin(), end, flag) != end;
}

ExitCode showHelp(Console& console, const std::string& text) {
    console.print(text);
    console.json().set("help", text);
    return ExitCode::Success;
}

ExitCode showVersion(Console& console) {
    std::string names;
    Json isas = Json::array();
    for (const Isa isa : availableIsas()) {
        names += " " + std::string(isaName(isa));
        isas.push(isaName(isa));
    }
    console.print("plumbline " PLUMBLINE_VERSION_TEXT "\ninstruction sets:" + names + "\n");
    console.json().set("version", PLUMBLINE_VERSION_TEXT).set("isas", isas);
    return ExitCode::Success;
}

ExitCode runCommand(Command& command, const Arguments& arguments, Console& console) {
    Options options;
    command.declare(options);
    bool seenAhead = false;
    options.flag("--json", "Print one JSON object on stdout", seenAhead);
    options.flag("-h,--help", "Show this help", seenAhead);
    if (hasFlag(arguments, "--help") || hasFlag(arguments, "-h")) {
        return showHelp(console, commandHelp(command.about(), options));
    }
    try {
        options.parse(arguments);
    } catch (const InputError& error) {
        throw InputError(std::string(error.what()) + "\nSee: plumbline " + command.about().name +
                         " --help");
    }
    return command.run(console);
}

ExitCode runProgram(Arguments arguments, Console& console) {
    const auto commands = allCommands();
    if (!arguments.empty() && arguments.front() == "--json") arguments.erase(arguments.begin());
    if (arguments.empty()) {
        console.message(programHelp(commands));
        throw InputError("name a command");
    }
    if (arguments.front() == "help") {
        arguments.erase(arguments.begin());
        arguments.emplace_back("--help");
    }
    const std::string& name = arguments.front();
    if (name == "--help" || name == "-h") return showHelp(console, programHelp(commands));
    if (name == "--version") return showVersion(console);

    std::vector<std::string> names;
    for (const auto& command : commands) {
        names.push_back(command->about().name);
        if (names.back() == name) {
            return runCommand(*command, {arguments.begin() + 1, arguments.end()}, console);
        }
    }
    throw InputError("unknown command " + inQuotes(name) + didYouMean(name, names));
}

}  // namespace
}  // namespace plumbline::cli

int main(int argc, char** argv) {
    using namespace plumbline::cli;
    const Arguments words = plumbline::system::startProgram(argc, argv);
    if (words.empty()) return static_cast<int>(ExitCode::BadInput);
    plumbline::cleanUpOnInterrupt();
    Console console(words.front(), hasFlag(words, "--json"));
    try {
        return console.finish(runProgram({words.begin() + 1, words.end()}, console));
    } catch (...) {
        const Failure failure = currentFailure();
        console.fail(failure);
        return console.finish(failure.code);
    }
}
