#include "cli/options.h"

#include <charconv>
#include <cmath>
#include <cstdlib>

#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"

namespace plumbline::cli {
namespace {

std::filesystem::path parsePath(const std::string& text) {
    if (text.empty()) throw InputError("the path is empty");
    return pathFromUtf8(text);
}

}  // namespace

Option& Option::required() {
    isRequired = true;
    return *this;
}

Option& Option::repeatable() {
    isRepeatable = true;
    return *this;
}

Option& Options::argument(std::string name, std::string help, Take take) {
    return value(std::move(name), "", std::move(help), std::move(take));
}

Option& Options::value(std::string names, std::string valueName, std::string help, Take take) {
    options_.push_back({std::move(names), std::move(valueName), std::move(help), std::move(take)});
    return options_.back();
}

Option& Options::flag(std::string names, std::string help, bool& target) {
    return value(std::move(names), "", std::move(help), [&target](const std::string& value) {
        target = parseChoice(value, {"false", "true"}) == 1;
    });
}

std::int64_t parseInteger(std::string_view text, std::int64_t low, std::int64_t high) {
    std::int64_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || value < low || value > high) {
        throw InputError("expected a whole number from " + std::to_string(low) +
                         " to the limit of " + std::to_string(high) + ", not " + inQuotes(text));
    }
    return value;
}

double parseAmount(const std::string& text) {
    char* end = nullptr;
    const double value = std::strtod(text.c_str(), &end);
    if (text.empty() || *end != '\0' || !std::isfinite(value) || value < 0) {
        throw InputError("expected a number that is 0 or more, not " + inQuotes(text));
    }
    return value;
}

std::vector<std::string> splitAtCommas(const std::string& list) {
    std::vector<std::string> parts(1);
    for (const char character : list) {
        if (character == ',') {
            parts.emplace_back();
        } else {
            parts.back() += character;
        }
    }
    return parts;
}

std::size_t parseChoice(std::string_view text, const std::vector<std::string>& choices) {
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (choices[i] == text) return i;
    }
    throw InputError("expected " + listOfChoices(choices) + ", not " + inQuotes(text));
}

std::pair<int, int> parsePair(std::string_view text, char separator, int low, int high,
                              std::string_view form) {
    const std::size_t at = text.find(separator);
    if (at == std::string_view::npos) {
        throw InputError("expected " + std::string(form) + ", not " + inQuotes(text));
    }
    const auto first = static_cast<int>(parseInteger(text.substr(0, at), low, high));
    return {first, static_cast<int>(parseInteger(text.substr(at + 1), low, high))};
}

Take into(std::string& target) {
    return [&target](const std::string& value) { target = value; };
}

Take into(std::filesystem::path& target) {
    return [&target](const std::string& value) { target = parsePath(value); };
}

Take into(std::vector<std::string>& target) {
    return [&target](const std::string& value) { target.push_back(value); };
}

Take into(std::vector<std::filesystem::path>& target) {
    return [&target](const std::string& value) { target.push_back(parsePath(value)); };
}

Take into(int& target, int low, int high) {
    return [&target, low, high](const std::string& value) {
        target = static_cast<int>(parseInteger(value, low, high));
    };
}

}  // namespace plumbline::cli
