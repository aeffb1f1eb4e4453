// Splits a command line. CLI11 is slow to compile, so no other file includes it.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <utility>

#include "base/text.h"
#include "cli/options.h"
#include "plumbline/base/error.h"

namespace plumbline::cli {
namespace {

/// Null for a plain argument. Those are left over instead, since CLI11 would read a file called
/// "[a,b]" as a list.
const CLI::Option* addToParser(CLI::App& parser, const Option& option) {
    if (option.isPlainArgument()) return nullptr;
    if (option.valueName.empty()) return parser.add_flag(option.names);
    return parser.add_option(option.names)->take_all()->expected(1);
}

[[noreturn]] void refuseOption(const std::string& word, const std::vector<Option>& options) {
    std::vector<std::string> known;
    for (const Option& option : options) {
        if (!option.isPlainArgument()) known.push_back(option.longName());
    }
    const std::string name = word.substr(0, word.find('='));
    const std::string nearest = nearestName(name, known);
    throw InputError("unknown option " + inQuotes(name) +
                     (nearest.empty() ? "" : "; did you mean " + inQuotes(nearest) + "?"));
}

std::vector<std::string> plainWords(const std::vector<std::string>& leftovers,
                                    const std::vector<Option>& options) {
    std::vector<std::string> words;
    bool optionsEnded = false;
    for (const std::string& word : leftovers) {
        if (optionsEnded || !word.starts_with('-')) {
            words.push_back(word);
        } else if (word == "--") {
            optionsEnded = true;
        } else {
            refuseOption(word, options);
        }
    }
    return words;
}

void handOut(const Option& option, const std::vector<std::string>& values) {
    if (values.empty() && option.isRequired) {
        throw InputError(option.names.substr(0, option.names.find(',')) +
                         (option.valueName.empty() ? "" : " " + option.valueName) + " is required");
    }
    try {
        for (const std::string& value : values) option.take(value);
    } catch (const InputError& error) {
        throw InputError(option.longName() + ": " + error.what());
    }
}

}  // namespace

void Options::parse(const std::vector<std::string>& arguments) const {
    CLI::App parser;
    parser.set_help_flag();
    parser.allow_extras()->allow_windows_style_options(false);
    std::vector<const CLI::Option*> parsed;
    parsed.reserve(options_.size());
    for (const Option& option : options_) parsed.push_back(addToParser(parser, option));
    try {
        parser.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::ArgumentMismatch& error) {
        const std::string_view message = error.what();
        throw InputError(std::string(message.substr(0, message.find(':'))) + " needs a value");
    } catch (const CLI::ParseError& error) {
        throw InputError(error.what());
    }

    const std::vector<std::string> words = plainWords(parser.remaining(), options_);
    auto next = words.begin();
    for (std::size_t i = 0; i < options_.size(); ++i) {
        if (parsed[i] != nullptr) {
            handOut(options_[i], parsed[i]->results());
        } else {
            const auto end =
                options_[i].isRepeatable || next == words.end() ? words.end() : next + 1;
            handOut(options_[i], {std::exchange(next, end), end});
        }
    }
    if (next != words.end()) throw InputError("unexpected argument " + inQuotes(*next));
}

}  // namespace plumbline::cli
