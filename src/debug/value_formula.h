// What a user types to pick values out of a trace: sums of variables and numbers, with commas
// between them, as in "uv + offset, 1 - p.y".
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace plumbline {

using Variables = std::map<std::string, std::vector<float>, std::less<>>;

class ValueFormula {
public:
    /// Throws InputError, which names `option`.
    ValueFormula(std::string_view text, const std::string& option);

    /// The floats of all its sums in turn. Nothing if a variable is missing, or sizes do not fit.
    std::optional<std::vector<float>> evaluate(const Variables& variables) const;
    bool reads(std::string_view variable) const;

private:
    struct Term {
        float factor;
        std::string name;  ///< Empty for a number, which is then `factor`.
    };
    std::vector<std::vector<Term>> sums_;
};

}  // namespace plumbline
