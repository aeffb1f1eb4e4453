#include "debug/value_formula.h"

#include <algorithm>
#include <cstdlib>

#include "base/text.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// A variable, or a swizzle of one. Empty if there is none.
std::vector<float> lookUp(const Variables& variables, std::string_view name) {
    if (const auto whole = variables.find(name); whole != variables.end()) return whole->second;
    const std::size_t dot = name.rfind('.');
    const auto owner = variables.find(name.substr(0, dot));
    if (owner == variables.end()) return {};
    std::vector<float> parts;
    for (const char letter : name.substr(dot + 1)) {
        const std::size_t index = std::string_view("xyzwrgba").find(letter);
        if (index == std::string_view::npos || index % 4 >= owner->second.size()) return {};
        parts.push_back(owner->second[index % 4]);
    }
    return parts;
}

}  // namespace

ValueFormula::ValueFormula(std::string_view text, const std::string& option) : sums_(1) {
    std::string rest(text);
    std::erase(rest, ' ');
    for (char before = ','; before != '\0';) {
        const std::size_t end = std::min(rest.find_first_of(",+-"), rest.size());
        const std::string word = rest.substr(0, end);
        const char after = rest[end];
        rest.erase(0, end + 1);
        if (word.empty() && (before != ',' || after != '-')) {
            throw InputError(option + ": " + inQuotes(text) +
                             " should be variables with commas between them, or sums of those, "
                             "as in uv+offset,1-height");
        }
        const float sign = before == '-' ? -1.0f : 1.0f;
        if (word.find_first_not_of("0123456789.") != std::string::npos) {
            sums_.back().push_back({sign, word});
        } else {
            sums_.back().push_back({sign * std::strtof(word.c_str(), nullptr), {}});
        }
        if (after == ',') sums_.emplace_back();
        before = after;
    }
}

std::optional<std::vector<float>> ValueFormula::evaluate(const Variables& variables) const {
    std::vector<float> all;
    for (const std::vector<Term>& terms : sums_) {
        std::vector<float> sum = {0};
        for (const auto& [factor, name] : terms) {
            const std::vector<float> value =
                name.empty() ? std::vector{1.0f} : lookUp(variables, name);
            if (sum.size() == 1) sum.resize(value.size(), sum[0]);
            if (value.empty() || (value.size() > 1 && value.size() != sum.size())) return {};
            for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * value[i % value.size()];
        }
        all.insert(all.end(), sum.begin(), sum.end());
    }
    return all;
}

bool ValueFormula::reads(std::string_view variable) const {
    const auto isIt = [&](const Term& term) {
        return term.name == variable || term.name.substr(0, term.name.rfind('.')) == variable;
    };
    return std::any_of(sums_.begin(), sums_.end(), [&](const std::vector<Term>& terms) {
        return std::any_of(terms.begin(), terms.end(), isIt);
    });
}

}  // namespace plumbline
