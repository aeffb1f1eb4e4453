// Splits a command line as getopt_long does: "--size 4x4", "--size=4x4", "-o out" and "-oout" give
// a value, options and plain arguments come in any order, and "--" ends the options.
#include <map>
#include <utility>

#include "base/text.h"
#include "cli/options.h"
#include "plumbline/base/error.h"

namespace plumbline::cli {
namespace {

using Words = std::vector<std::string>;

struct OptionWord {
    std::string name;
    std::string value;  ///< Empty unless it is part of the same word.
};

OptionWord splitOptionWord(const std::string& word) {
    const bool isLong = word.starts_with("--");
    const std::size_t end = isLong ? word.find('=') : 2;
    if (end >= word.size()) return {word, ""};
    return {word.substr(0, end), word.substr(isLong ? end + 1 : end)};
}

/// `word` is all that the user typed, for the message.
const Option& findOption(const std::string& name, const std::string& word,
                         const std::vector<Option>& options) {
    Words known;
    for (const Option& option : options) {
        if (option.isPlainArgument()) continue;
        if (name == option.shortName() || name == option.longName()) return option;
        known.push_back(option.longName());
    }
    const std::string typed = word.substr(0, word.find('='));
    const std::string nearest = nearestName(typed, known);
    throw InputError("unknown option " + inQuotes(typed) +
                     (nearest.empty() ? "" : "; did you mean " + inQuotes(nearest) + "?"));
}

struct SplitLine {
    std::map<const Option*, Words> values;
    Words plain;
};

SplitLine splitLine(const Words& arguments, const std::vector<Option>& options) {
    SplitLine line;
    for (auto word = arguments.begin(); word != arguments.end(); ++word) {
        if (*word == "--") {
            line.plain.insert(line.plain.end(), word + 1, arguments.end());
            break;
        }
        if (!word->starts_with('-')) {
            line.plain.push_back(*word);
            continue;
        }
        const OptionWord given = splitOptionWord(*word);
        const Option& option = findOption(given.name, *word, options);
        Words& values = line.values[&option];
        if (!given.value.empty()) {
            values.push_back(given.value);
        } else if (option.valueName.empty()) {
            values.emplace_back("true");
        } else if (++word != arguments.end()) {
            values.push_back(*word);
        } else {
            throw InputError(option.longName() + " needs a value");
        }
    }
    return line;
}

void handOut(const Option& option, const Words& values) {
    if (values.empty() && option.isRequired) {
        throw InputError(option.shortName() +
                         (option.valueName.empty() ? "" : " " + option.valueName) + " is required");
    }
    try {
        for (const std::string& value : values) option.take(value);
    } catch (const InputError& error) {
        throw InputError(option.longName() + ": " + error.what());
    }
}

}  // namespace

void Options::parse(const Words& arguments) const {
    SplitLine line = splitLine(arguments, options_);
    auto next = line.plain.begin();
    for (const Option& option : options_) {
        if (option.isPlainArgument()) {
            const auto end =
                option.isRepeatable || next == line.plain.end() ? line.plain.end() : next + 1;
            handOut(option, {std::exchange(next, end), end});
        } else {
            handOut(option, line.values[&option]);
        }
    }
    if (next != line.plain.end()) throw InputError("unexpected argument " + inQuotes(*next));
}

}  // namespace plumbline::cli
