#include "cli/help.h"

#include <algorithm>

namespace plumbline::cli {
namespace {

constexpr std::size_t kLineWidth = 100;

/// For text that starts at column `indent`.
std::string wrapped(std::string_view text, std::size_t indent) {
    const std::size_t room = kLineWidth - std::min(indent, kLineWidth / 2);
    std::string lines;
    while (text.size() > room && text.rfind(' ', room) != std::string_view::npos) {
        const std::size_t end = text.rfind(' ', room);
        lines += std::string(text.substr(0, end)) + "\n" + std::string(indent, ' ');
        text.remove_prefix(end + 1);
    }
    return lines + std::string(text);
}

std::string optionLabel(const Option& option) {
    if (option.isPlainArgument()) return option.names + (option.isRepeatable ? "..." : "");
    std::string label = option.names;
    if (const std::size_t comma = label.find(','); comma != label.npos) {
        label.insert(comma + 1, " ");
    }
    return option.valueName.empty() ? label : label + " " + option.valueName;
}

std::string usageLine(const About& about, const Options& options) {
    std::string line = "Usage: plumbline " + about.name;
    for (const Option& option : options.all()) {
        if (option.isPlainArgument()) {
            line +=
                option.isRequired ? " " + optionLabel(option) : " [" + optionLabel(option) + "]";
        } else if (option.isRequired) {
            line += " " + option.shortName() + " " + option.valueName;
        }
    }
    return line + " [options]\n";
}

std::string examplesText(const std::vector<Example>& examples) {
    std::string text = "\nExamples:\n";
    for (const Example& example : examples) {
        text += "  # " + example.purpose + "\n  plumbline " + example.arguments + "\n";
    }
    return text;
}

}  // namespace

std::string tableText(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
    }
    std::string text;
    for (const auto& row : rows) {
        std::string line = "  ";
        for (std::size_t i = 0; i + 1 < row.size(); ++i) {
            line += row[i] + std::string(widths[i] - row[i].size() + 2, ' ');
        }
        line += wrapped(row.back(), line.size());
        text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
    }
    return text;
}

std::string programHelp(const std::vector<std::unique_ptr<Command>>& commands) {
    std::vector<std::vector<std::string>> rows;
    std::vector<Example> examples;
    for (const auto& command : commands) {
        const About about = command->about();
        rows.push_back({about.name, about.summary});
        examples.push_back(about.examples.front());
    }
    return "Plumbline is a CPU reference rasterizer that gives each pixel one right value.\n\n"
           "Usage: plumbline COMMAND [options]\n"
           "       plumbline COMMAND --help\n"
           "       plumbline --version\n\nCommands:\n" +
           tableText(rows) + examplesText(examples) + "\nExit status:\n" +
           tableText({{"0", "Success, or the images match"},
                      {"1", "The images differ"},
                      {"2", "Bad usage or input"},
                      {"3", "The machine lacks something, such as a Vulkan device or disk space"}});
}

std::string commandHelp(const About& about, const Options& options) {
    std::vector<std::vector<std::string>> rows;
    for (const Option& option : options.all()) rows.push_back({optionLabel(option), option.help});
    return usageLine(about, options) + "\n" + wrapped(about.summary + ". " + about.details, 0) +
           "\n\n" + tableText(rows) + examplesText(about.examples);
}

}  // namespace plumbline::cli
