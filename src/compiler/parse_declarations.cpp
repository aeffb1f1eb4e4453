// The top level of a program, and variables wherever they are declared.
#include <algorithm>
#include <utility>

#include "base/text.h"
#include "compiler/parser.h"
#include "compiler/type_names.h"

namespace plumbline::compiler {

using ir::Type;
using Storage = ir::Variable::Storage;

Parser::Parser(TokenSpan tokens, const Dialect& dialect, ir::Module& module,
               const ir::Module& prelude)
    : in_(tokens), dialect_(dialect), module_(module), typer_(module, prelude) {}

// program = { global }
void Parser::parseProgram() {
    while (!in_.atEnd()) parseGlobalOrDefer();
}

// globals = "{" { global } "}"
void Parser::parseGlobals() {
    const auto level = nest();
    in_.expect("{");
    while (!in_.accept("}")) {
        if (in_.atEnd()) in_.failExpecting("\"}\"");
        parseGlobalOrDefer();
    }
}

void Parser::chooseGlobalScope() {
    if (scope_ != global_) return;
    const bool isStandIn = in_.peek().place.isEmbedded();
    Scope& other = isStandIn ? usersGlobals_ : standInGlobals_;
    scope_ = global_ = isStandIn ? &standInGlobals_ : &usersGlobals_;
    global_->outer = &other;
    other.outer = nullptr;
}

void Parser::parseGlobalOrDefer() {
    chooseGlobalScope();
    const std::size_t start = in_.position();
    try {
        parseGlobal();
    } catch (const InputError& error) {
        if (!dialect_.isLenient) throw;
        std::string message;
        deferError(error, message);
        // It is left out, and a later use of any name outside its brackets repeats the error.
        in_.rewind(start);
        for (bool hasParameters = false, hasValue = false; !in_.accept(";");) {
            const Token& token = in_.peek();
            if (in_.atEnd() || token.closes()) throw;
            if (!token.opens()) {
                hasValue |= token.is("=");
                module_.deferredErrors.emplace(in_.take().text, message);
                if (!hasParameters && !hasValue && in_.peek().is("("))
                    leftOutFunctions_.insert(token.text);
                continue;
            }
            in_.takeBracketed();
            hasParameters |= token.is("(");
            if (token.is("{") && hasParameters) break;
        }
    }
}

// global = "namespace" name globals | "cbuffer" [ name ] semantic globals | typedef
//        | attributes specifier ( function | variables )
void Parser::parseGlobal() {
    if (in_.accept(";")) return;
    if (in_.peek().is("typedef")) return parseTypedef();
    if (in_.accept("cbuffer") || in_.accept("tbuffer")) {
        if (in_.peek().isName()) in_.take();
        parseSemantic();
        return parseGlobals();
    }
    if (in_.accept("namespace")) {
        const Token& name = parseNewName("a namespace's name");
        Scope*& inner = scope_->symbols[name.text].inner;
        if (inner == nullptr)
            inner = &namedScopes_.emplace_back(Scope{scope_, scope_->prefix + name.text + "::"});
        const Override inside(scope_, inner);
        return parseGlobals();
    }
    const Attributes attributes = parseAttributes();
    const Specifier specifier = parseSpecifier();
    if (!atFunctionName()) {
        parseVariables(specifier);
        return;
    }
    const Symbol* owner = in_.peek(1).is("::") ? scope_->find(in_.peek().text, isType) : nullptr;
    const Override inside(scope_, parseQualifiers());
    if (ir::Function* function =
            parseFunctionHead(attributes, specifier, owner != nullptr ? &*owner->type : nullptr)) {
        parseFunctionBody(*function);
    }
}

// typedef = "typedef" specifier declarator { "," declarator } ";"
void Parser::parseTypedef() {
    in_.expect("typedef");
    const Specifier specifier = parseSpecifier();
    allowOnly(specifier, {"const"}, "a typedef");
    do {
        const Declarator alias = parseDeclarator(specifier.type);
        std::optional<Type>& type = scope_->symbols[alias.name->text].type;
        const bool isBuiltIn = scope_ == global_ &&
                               lowerCase(alias.name->text) == alias.name->text &&
                               builtInType(*alias.name, dialect_.hasFixed);
        if (type || isBuiltIn)
            failAt(alias.name->place,
                   "the type " + alias.name->described() + " is already declared");
        type = alias.type;
    } while (in_.accept(","));
    in_.expect(";");
}

// initializer = assignment | list
Node Parser::parseInitializer(Declarator& declarator) {
    const Place place = in_.peek().place;
    const bool isList = in_.peek().is("{");
    Nodes parts;
    if (isList) {
        parseInitializerList(parts);
    } else {
        parts = {parseAssignment()};
    }
    if (std::exchange(declarator.isUnsized, false)) {
        std::int64_t given = 0;
        for (const Node part : parts) given += part->type.size();
        const std::int64_t each = std::max(declarator.type.size(), 1);
        declarator.type = Type::arrayOf(declarator.type, (given + each - 1) / each, place);
    }
    return isList ? typer_.construct(declarator.type, parts, place)
                  : typer_.convert(parts[0], declarator.type);
}

// list = "{" [ initializer { "," initializer } [ "," ] ] "}", whose inner braces mean nothing
void Parser::parseInitializerList(Nodes& parts) {
    const auto level = nest();
    in_.expect("{");
    while (!in_.accept("}")) {
        if (in_.peek().is("{")) {
            parseInitializerList(parts);
        } else {
            parts.push_back(parseAssignment());
        }
        if (!in_.peek().is("}")) in_.expect(",");
    }
}

// variables = [ declarator [ "=" initializer ] { "," declarator [ "=" initializer ] } ] ";"
std::vector<const ir::Statement*> Parser::parseVariables(const Specifier& specifier,
                                                         bool inLoopHeader) {
    const bool isGlobal = function_ == nullptr;
    const Storage storage = specifier.has("static") ? Storage::Static
                            : isGlobal              ? Storage::Uniform
                                                    : Storage::Local;
    if (storage == Storage::Uniform) {
        allowOnly(specifier, {"const", "uniform", "extern", "shared", "volatile"}, "a uniform");
    } else {
        allowOnly(specifier, {"const", "static", "volatile", "nointerpolation"},
                  isGlobal ? "a static variable" : "a local variable");
    }
    if (specifier.type.is(Type::Kind::Struct) && !specifier.type.parts->name.empty() &&
        in_.accept(";"))
        return {};

    std::vector<const ir::Statement*> statements;
    do {
        Declarator declarator = parseDeclarator(specifier.type, true);
        const Token& name = *declarator.name;
        if (isGlobal && lowerCase(name.text) == name.text && builtInType(name, dialect_.hasFixed)) {
            failAt(name.place, name.described() + " is a type, and cannot name a global variable");
        }
        // Unity ignores a sampler's state block, and goes by its name.
        if (declarator.type.is(Type::Kind::Object) && in_.peek(1).is("sampler_state"))
            in_.takeUntil({"{"});
        if (declarator.type.is(Type::Kind::Object) && in_.peek().is("{")) in_.takeBracketed();
        if (in_.peek().is("<"))
            refuseAt(in_.peek().place, "annotations are effects syntax, which is not supported");
        const Node initializer = in_.accept("=") ? parseInitializer(declarator) : nullptr;
        if (declarator.isUnsized)
            failAt(name.place,
                   "the array " + name.described() + " needs a length or an initial value");

        ir::Variable& variable = addVariable(specifier, declarator, storage);
        variable.initializer = initializer;
        if (variable.isConst && storage == Storage::Local && initializer == nullptr) {
            failAt(name.place, name.described() + " is const, and needs an initial value");
        }
        if (variable.isConst && storage != Storage::Uniform && initializer != nullptr) {
            variable.constant = typer_.fold(initializer);
        }
        addToScope(variable, inLoopHeader);
        if (storage == Storage::Local) {
            statements.push_back(add(ir::Declare{&variable}, name.place));
        } else {
            module_.globals.push_back(&variable);
        }
    } while (in_.accept(","));
    in_.expect(";");
    return statements;
}

ir::Variable& Parser::addVariable(const Specifier& specifier, const Declarator& declarator,
                                  Storage storage) {
    const Token& name = *declarator.name;
    return module_.variables.emplace_back(
        ir::Variable{.name = name.text,
                     .type = declarator.type,
                     .place = name.place,
                     .storage = storage,
                     .isConst = specifier.has("const"),
                     .isVolatile = specifier.has("volatile") && name.place.isMachinery(),
                     .isIn = specifier.has("in") || !specifier.has("out"),
                     .isOut = specifier.has("out") || specifier.has("inout"),
                     .semantic = declarator.semantic,
                     .interpolation = specifier.interpolation(),
                     .isCentroid = specifier.isCentroid()});
}

void Parser::addToScope(ir::Variable& variable, bool isLoopVariable) {
    Symbol& symbol = scope_->symbols[variable.name];
    if (symbol.variable != nullptr && !isLoopVariable && !symbol.isLoopVariable) {
        failAt(variable.place, inQuotes(variable.name) + " is already declared at " +
                                   symbol.variable->place.text());
    }
    symbol.variable = &variable;
    symbol.isLoopVariable = isLoopVariable;
}

void Parser::allowOnly(const Specifier& specifier, std::initializer_list<std::string_view> allowed,
                       const char* what) {
    for (const auto& [word, token] : specifier.modifiers) {
        if (token->isOneOf(allowed) ||
            token->isOneOf({"precise", "row_major", "column_major", "snorm", "unorm"}))
            continue;
        failAt(token->place, std::string(what) + " cannot be " + token->described());
    }
}

}  // namespace plumbline::compiler
