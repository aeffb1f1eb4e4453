#include "gpu/program/declarations.h"

#include <algorithm>

#include "base/text.h"
#include "compiler/constant_expression.h"
#include "plumbline/base/limits.h"

namespace plumbline::gpu {
namespace {

using Kind = Declaration::Kind;

bool isModifier(const Token& token) {
    return token.isOneOf(
        {"static",   "const",           "uniform",      "extern",  "inline",      "precise",
         "volatile", "row_major",       "column_major", "in",      "out",         "inout",
         "linear",   "nointerpolation", "centroid",     "sample",  "point",       "noperspective",
         "line",     "triangle",        "lineadj",      "typedef", "triangleadj", "groupshared"});
}

/// The modifiers and the type, which the names after them share.
Variable readType(TokenCursor& in) {
    Variable variable;
    while (isModifier(in.peek())) variable.modifiers.push_back(in.take().text);
    in.accept("struct");
    variable.type = in.expect(TokenKind::Name, "a type").text;
    if (in.accept("<")) {
        variable.typeArgument = spelling(in.takeUntil({">"}));
        in.expect(">");
    }
    return variable;
}

void readSemantic(TokenCursor& in, Variable& variable) {
    while (in.accept(":")) {
        const Token& name = in.expect(TokenKind::Name, "a semantic");
        if (name.isOneOf({"register", "packoffset"})) {
            in.takeBracketed();
        } else {
            variable.semantic = name;
        }
    }
}

Variable readDeclarator(TokenCursor& in, Variable variable) {
    variable.name = in.expect(TokenKind::Name, "a name after the type " + inQuotes(variable.type));
    while (in.peek().is("[")) variable.dimensions.push_back(in.takeBracketed());
    readSemantic(in, variable);
    if (in.accept("=")) variable.initializer = in.takeUntil({",", ";"});
    return variable;
}

/// `a, b[2] : TEXCOORD0;`
void readDeclarators(TokenCursor& in, const Variable& type, std::vector<Variable>& variables) {
    do {
        variables.push_back(readDeclarator(in, type));
    } while (in.accept(","));
    in.expect(";");
}

std::vector<Variable> readFields(TokenCursor& outer) {
    if (!outer.peek().is("{")) outer.failExpecting("\"{\"");
    TokenCursor in(outer.takeBracketed());
    std::vector<Variable> fields;
    while (!in.atEnd()) {
        if (in.accept(";")) continue;
        const Variable type = readType(in);
        if (in.peek(1).is("(")) {
            failAt(in.peek().place, "member functions are not supported; move " +
                                        in.peek().described() + " out of the braces");
        }
        readDeclarators(in, type, fields);
    }
    return fields;
}

void readFunction(TokenCursor& in, Variable result, Declaration& function) {
    function.kind = Kind::Function;
    result.name = in.expect(TokenKind::Name, "a function's name");
    TokenCursor parameters(in.takeBracketed());
    parameters.accept("void");
    while (!parameters.atEnd()) {
        if (!function.members.empty()) parameters.expect(",");
        function.members.push_back(readDeclarator(parameters, readType(parameters)));
    }
    readSemantic(in, result);
    function.variables = {std::move(result)};
    if (!in.peek().is("{")) in.expect(";");
}

}  // namespace

bool Variable::has(std::string_view modifier) const {
    return std::find(modifiers.begin(), modifiers.end(), modifier) != modifiers.end();
}

Declarations::Declarations(TokenSpan tokens) {
    for (TokenCursor in(tokens); !in.atEnd();) {
        if (!in.accept(";")) readOne(in);
    }
}

void Declarations::readOne(TokenCursor& in) {
    Declaration declaration;
    const std::size_t attributesStart = in.position();
    while (in.peek().is("[")) in.takeBracketed();
    declaration.attributes = in.since(attributesStart);
    const std::size_t start = in.position();

    std::vector<Variable> uniforms;
    if (in.peek().isOneOf({"namespace", "class", "interface", "tbuffer", "template", "enum"})) {
        failAt(in.peek().place, in.peek().described() + " is not supported");
    } else if (in.accept("cbuffer")) {
        in.takeUntil({"{"});
        uniforms = readFields(in);
    } else if (in.peek().is("struct") && in.peek(2).is("{")) {
        in.take();
        declaration.kind = Kind::Struct;
        declaration.variables.emplace_back().name = in.expect(TokenKind::Name, "a struct's name");
        declaration.members = readFields(in);
        in.expect(";");
    } else if (Variable type = readType(in); in.peek(1).is("(")) {
        readFunction(in, std::move(type), declaration);
    } else if (in.peek().is("(")) {
        failAt(in.peek().place, inQuotes(type.type) + " is not a macro that Plumbline knows");
    } else if (type.has("static") || type.has("typedef")) {
        declaration.kind = type.has("static") ? Kind::Static : Kind::Typedef;
        readDeclarators(in, type, declaration.variables);
    } else {
        readDeclarators(in, type, uniforms);
    }

    declaration.head = in.since(start);
    if (declaration.kind == Kind::Function && !declaration.head.back().is(";")) {
        const std::size_t bodyStart = in.position();
        in.takeBracketed();
        declaration.body = in.since(bodyStart);
    }
    if (!declaration.variables.empty()) add(std::move(declaration));
    for (Variable& uniform : uniforms) {
        Declaration one;
        one.kind = Kind::Uniform;
        one.variables = {std::move(uniform)};
        add(std::move(one));
    }
}

void Declarations::add(Declaration declaration) {
    for (const Variable& variable : declaration.variables) {
        const Token& name = variable.name;
        if (const Declaration* earlier = find(Kind::Uniform, name.text)) {
            failAt(name.place, name.described() + " is already declared at " +
                                   earlier->variable().name.place.text());
        }
        byName_[name.text].push_back(all_.size());
    }
    all_.push_back(std::move(declaration));
}

const std::vector<std::size_t>& Declarations::named(const std::string& name) const {
    static const std::vector<std::size_t> none;
    const auto found = byName_.find(name);
    return found == byName_.end() ? none : found->second;
}

const Declaration* Declarations::find(Kind kind, const std::string& name) const {
    const Declaration* last = nullptr;
    for (const std::size_t index : named(name)) {
        if (index < all_.size() && all_[index].kind == kind) last = &all_[index];
    }
    return last;
}

std::int64_t Declarations::evaluate(TokenSpan expression, const Place& place, int depth) const {
    return evaluateConstant(expression, place, [&](const Token& name) {
        if (constants_.contains(name.text)) return constants_[name.text];
        const Declaration* constant = find(Kind::Static, name.text);
        if (constant != nullptr && constant->variable().has("const") && depth < limits::kNesting) {
            for (const Variable& variable : constant->variables) {
                if (!variable.name.is(name.text)) continue;
                const std::int64_t value = evaluate(variable.initializer, name.place, depth + 1);
                return constants_[name.text] = value;
            }
        }
        failAt(name.place, name.described() +
                               " must be a macro or a static const integer outside any function");
    });
}

std::string NumericType::rowName() const {
    return columns == 1 ? scalar : scalar + std::to_string(columns);
}

std::optional<NumericType> numericType(std::string_view name) {
    const std::pair<std::string_view, const char*> scalars[] = {
        {"float", "float"},      {"half", "float"},       {"real", "float"}, {"fixed", "float"},
        {"min16float", "float"}, {"min10float", "float"}, {"int", "int"},    {"min16int", "int"},
        {"uint", "uint"},        {"min16uint", "uint"},   {"bool", "bool"}};
    const auto isSize = [](char c) { return c >= '1' && c <= '4'; };
    for (const auto& [prefix, scalar] : scalars) {
        if (!name.starts_with(prefix)) continue;
        const std::string_view size = name.substr(prefix.size());
        if (size.empty()) return NumericType{scalar, 0, 1};
        if (size.size() == 1 && isSize(size[0])) return NumericType{scalar, 0, size[0] - '0'};
        if (size.size() == 3 && isSize(size[0]) && size[1] == 'x' && isSize(size[2])) {
            return NumericType{scalar, size[0] - '0', size[2] - '0'};
        }
    }
    return std::nullopt;
}

}  // namespace plumbline::gpu
