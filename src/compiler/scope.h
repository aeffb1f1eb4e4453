// What names mean at one point of a program.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "ir/module.h"

namespace plumbline::compiler {

struct Scope;

/// One name may be several of these at once, as in `float length = length(v)`.
struct Symbol {
    ir::Variable* variable = nullptr;
    /// FXC lets a loop's variable outlive the loop, and lets another of that name replace it.
    bool isLoopVariable = false;
    bool isField = false;  ///< Of the struct whose method this is.
    std::optional<ir::Type> type = {};
    std::vector<ir::Function*> functions = {};
    Scope* inner = nullptr;  ///< A namespace's, or a struct's.
};

struct Scope {
    Scope* outer = nullptr;
    std::string prefix = {};  ///< Such as "Noise::", for the names of its functions.
    std::unordered_map<std::string, Symbol> symbols = {};

    /// The nearest symbol of that name that `isWanted`, or null.
    template <class Predicate>
    const Symbol* find(const std::string& name, const Predicate& isWanted) const {
        for (const Scope* scope = this; scope != nullptr; scope = scope->outer) {
            const auto found = scope->symbols.find(name);
            if (found != scope->symbols.end() && isWanted(found->second)) return &found->second;
        }
        return nullptr;
    }

    /// The names in view that `isWanted`, in order.
    template <class Predicate>
    std::vector<std::string> names(const Predicate& isWanted) const {
        std::vector<std::string> all;
        for (const Scope* scope = this; scope != nullptr; scope = scope->outer) {
            for (const auto& [name, symbol] : scope->symbols) {
                if (isWanted(symbol)) all.push_back(name);
            }
        }
        std::sort(all.begin(), all.end());
        return all;
    }
};

inline bool isValue(const Symbol& symbol) { return symbol.variable != nullptr || symbol.isField; }
inline bool isType(const Symbol& symbol) { return symbol.type.has_value(); }
inline bool isFunction(const Symbol& symbol) { return !symbol.functions.empty(); }

}  // namespace plumbline::compiler
