// The top level of a preprocessed program: just enough HLSL to find its uniforms and to call its
// stages. Function bodies are the compiler's business.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "compiler/token.h"

namespace plumbline::gpu {

/// A uniform, a struct's field, a parameter, or a function's result.
struct Variable {
    std::vector<std::string> modifiers;  ///< Such as "out" or "nointerpolation".
    std::string type;
    std::string typeArgument;  ///< The T of TriangleStream<T>.
    Token name;
    std::vector<TokenSpan> dimensions;
    std::optional<Token> semantic;
    TokenSpan initializer;

    bool has(std::string_view modifier) const;
};

struct Declaration {
    enum class Kind { Struct, Function, Uniform, Static, Typedef };

    Kind kind = Kind::Static;
    /// A function's result, under the function's name. One for each name in `static float a, b;`.
    std::vector<Variable> variables;
    std::vector<Variable> members;  ///< A struct's fields, or a function's parameters.
    TokenSpan attributes;           ///< The square brackets before a function.
    TokenSpan head;                 ///< What follows them, up to the body or through the ";".
    TokenSpan body;                 ///< A function's, with its braces. Empty for a prototype.

    const Variable& variable() const { return variables.front(); }
};

/// Points into the tokens, which must outlive it.
class Declarations {
public:
    /// Throws InputError for what cannot be read or is not supported.
    explicit Declarations(TokenSpan tokens);

    const std::vector<Declaration>& all() const { return all_; }
    /// Indices in `all()` of everything with that name, such as a function's overloads.
    const std::vector<std::size_t>& named(const std::string& name) const;
    /// The last one of that kind and name, or null.
    const Declaration* find(Declaration::Kind kind, const std::string& name) const;
    /// An integer expression, which may name static constants.
    std::int64_t evaluate(TokenSpan expression, const Place& place, int depth = 0) const;

private:
    void readOne(TokenCursor& in);
    void add(Declaration declaration);

    std::vector<Declaration> all_;
    std::map<std::string, std::vector<std::size_t>> byName_;
    mutable std::map<std::string, std::int64_t> constants_;
};

/// A scalar, vector or matrix type. "half" and its kin are "float", as on a desktop GPU.
struct NumericType {
    std::string scalar;  ///< "float", "int", "uint" or "bool".
    int rows = 0;        ///< 0 unless it is a matrix.
    int columns = 1;

    /// One row's type, such as "float3".
    std::string rowName() const;
};

std::optional<NumericType> numericType(std::string_view name);

}  // namespace plumbline::gpu
