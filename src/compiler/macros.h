// The preprocessor's macros.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "compiler/token.h"

namespace plumbline {

class Macros {
public:
    /// `line` is what follows "#define".
    void define(TokenSpan line, const Place& place);
    void undefine(const std::string& name) { macros_.erase(name); }
    bool isDefined(const std::string& name) const { return macros_.contains(name); }

    /// Appends to `result`. A macro's tokens take the place of its use, so that errors point at the
    /// user's line.
    void expand(TokenSpan tokens, Tokens& result) { expand(tokens, result, 0); }
    /// The same for an #if, in which `defined` becomes 0 or 1, even if a macro brings it.
    Tokens expandCondition(TokenSpan tokens);

private:
    struct Macro {
        bool takesArguments = false;
        std::vector<std::string> parameters;
        Tokens body;
        bool isExpanding = false;
    };

    class Input;

    void expand(TokenSpan tokens, Tokens& result, int depth);
    std::vector<Tokens> takeArguments(const Token& use, const Macro& macro, Input& input);
    Tokens substitute(const Token& use, const Macro& macro, const std::vector<Tokens>& arguments,
                      int depth);
    Token takeDefined(const Token& word, Input& input);
    void spend(const Token& use, std::size_t amount);

    std::unordered_map<std::string, Macro> macros_;
    std::size_t spent_ = 0;
    bool inCondition_ = false;
};

}  // namespace plumbline
