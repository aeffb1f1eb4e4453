#include "translate/conditions.h"

#include "translate/cpp_text.h"

namespace plumbline::translate {
namespace {

struct Literal {
    Switch* of;
    bool isOn;
};
using Term = std::vector<Literal>;

VariantSet whereItMayHold(const Term& term) {
    VariantSet all = ~VariantSet();
    for (const auto& [of, isOn] : term) all &= ~(isOn ? of->isOff : of->isOn);
    return all;
}

VariantSet whereItHolds(const Term& term) {
    VariantSet all = ~VariantSet();
    for (const auto& [of, isOn] : term) all &= isOn ? of->isOn : of->isOff;
    return all;
}

/// A short conjunction that holds in the variant and in none of `unwanted`. It starts from every
/// switch that the variant decides, and drops each that is not needed.
Term termAround(std::size_t variant, const VariantSet& unwanted, std::vector<Switch>& switches) {
    Term term;
    for (Switch& one : switches) {
        if (one.isOn[variant] || one.isOff[variant]) term.push_back({&one, one.isOn[variant]});
    }
    for (const bool dropsPositive : {false, true}) {
        for (auto at = std::ssize(term); at-- > 0;) {
            if (term[at].isOn != dropsPositive) continue;
            Term shorter = term;
            shorter.erase(shorter.begin() + at);
            if ((whereItMayHold(shorter) & unwanted).none()) term = std::move(shorter);
        }
    }
    return term;
}

}  // namespace

std::string conditionFor(const VariantSet& wanted, const VariantSet& unwanted,
                         std::vector<Switch>& switches) {
    if (wanted.none()) return "false";
    if (unwanted.none()) return "true";
    std::vector<Term> terms;
    VariantSet left = wanted;
    for (std::size_t variant = 0; variant < left.size(); ++variant) {
        if (left[variant]) {
            left &= ~whereItHolds(terms.emplace_back(termAround(variant, unwanted, switches)));
        }
    }

    std::vector<std::string> texts;
    for (const Term& term : terms) {
        std::vector<std::string> factors;
        for (const auto& [of, isOn] : term) {
            of->isUsed = true;
            factors.push_back((isOn ? "" : "!") + of->name);
        }
        const std::string text = joined(factors, " && ");
        texts.push_back(terms.size() > 1 && term.size() > 1 ? "(" + text + ")" : text);
    }
    return joined(texts, " || ");
}

}  // namespace plumbline::translate
