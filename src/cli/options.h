// The arguments that a command takes.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace plumbline::cli {

/// Receives one value. It throws InputError to refuse it, and the option's name is added.
using Take = std::function<void(const std::string& value)>;

struct Option {
    std::string names;      ///< "--size", "-o,--output", or "SCENE" for a plain argument.
    std::string valueName;  ///< "WxH". Empty for a flag or a plain argument.
    std::string help;
    Take take;
    bool isRequired = false;
    bool isRepeatable = false;

    bool isPlainArgument() const { return names.front() != '-'; }
    /// "-o" of "-o,--output". An option with one name has it as both.
    std::string shortName() const { return names.substr(0, names.find(',')); }
    std::string longName() const { return names.substr(names.find(',') + 1); }

    Option& required();
    Option& repeatable();
};

class Options {
public:
    Option& argument(std::string name, std::string help, Take take);
    Option& value(std::string names, std::string valueName, std::string help, Take take);
    Option& flag(std::string names, std::string help, bool& target);

    const std::vector<Option>& all() const { return options_; }

    /// Gives each option its values, in the order of their declaration. Throws InputError.
    void parse(const std::vector<std::string>& arguments) const;

private:
    std::vector<Option> options_;
};

// These throw InputError, saying what was expected.
std::int64_t parseInteger(std::string_view text, std::int64_t low, std::int64_t high);
/// Finite, and not negative.
double parseAmount(const std::string& text);
/// The parts between commas, empty ones too.
std::vector<std::string> splitAtCommas(const std::string& list);
/// The index of `text` in `choices`.
std::size_t parseChoice(std::string_view text, const std::vector<std::string>& choices);
/// Two integers with `separator` between them, such as "12,34". `form` shows one in a message.
std::pair<int, int> parsePair(std::string_view text, char separator, int low, int high,
                              std::string_view form);

Take into(std::string& target);
Take into(std::filesystem::path& target);
Take into(std::vector<std::string>& target);
Take into(std::vector<std::filesystem::path>& target);
Take into(int& target, int low, int high);

}  // namespace plumbline::cli
