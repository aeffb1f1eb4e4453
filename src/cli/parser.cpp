// Splits a command line. CLI11 is slow to compile, so no other file includes it.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "base/text.h"
#include "cli/options.h"
#include "plumbline/base/error.h"

namespace plumbline::cli {
namespace {

const CLI::Option* addToParser(CLI::App& parser, const Option& option) {
    if (!option.isPlainArgument() && option.valueName.empty()) return parser.add_flag(option.names);
    CLI::Option* added = parser.add_option(option.names)->take_all();
    return option.isPlainArgument() && option.isRepeatable
               ? added->expected(0, -1)->allow_extra_args()
               : added->expected(1);
}

void refuseLeftover(const std::string& word, const std::vector<Option>& options) {
    if (word == "--") return;
    if (!word.starts_with('-')) throw InputError("unexpected argument " + inQuotes(word));
    std::vector<std::string> known;
    for (const Option& option : options) {
        if (!option.isPlainArgument()) known.push_back(option.longName());
    }
    const std::string name = word.substr(0, word.find('='));
    const std::string nearest = nearestName(name, known);
    throw InputError("unknown option " + inQuotes(name) +
                     (nearest.empty() ? "" : "; did you mean " + inQuotes(nearest) + "?"));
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
    for (const std::string& word : parser.remaining()) refuseLeftover(word, options_);
    for (std::size_t i = 0; i < options_.size(); ++i) handOut(options_[i], parsed[i]->results());
}

}  // namespace plumbline::cli
