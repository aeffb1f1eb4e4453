// Expressions.
#include "base/text.h"
#include "compiler/constant_expression.h"
#include "compiler/parser.h"
#include "compiler/type_names.h"
#include "plumbline/base/limits.h"

namespace plumbline::compiler {

Parser::Override<int> Parser::nest() {
    if (nesting_ >= limits::kCodeNesting) {
        failAt(in_.peek().place, "the code nests past the limit of " +
                                     std::to_string(limits::kCodeNesting) + " levels");
    }
    return {nesting_, nesting_ + 1};
}

// expression = assignment { "," assignment }
Node Parser::parseExpression() {
    Node value = parseAssignment();
    while (in_.accept(",")) value = typer_.sequence(value, parseAssignment());
    return value;
}

// assignment = binary [ "?" expression ":" assignment | ( "=" | "+=" | ... ) assignment ]
Node Parser::parseAssignment() {
    const auto level = nest();
    const Node left = parseBinary(1);
    const Token& sign = in_.peek();
    if (sign.kind != TokenKind::Symbol) return left;
    if (in_.accept("?")) {
        const Node ifTrue = parseExpression();
        in_.expect(":");
        return typer_.apply(*ir::findIntrinsic("?:"), {left, ifTrue, parseAssignment()},
                            sign.place);
    }
    if (!sign.isOneOf({"=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="}))
        return left;
    in_.take();
    return typer_.assign(sign, left, parseAssignment());
}

// binary = unary { operator unary }, with C's precedence
Node Parser::parseBinary(int lowest) {
    Node value = parseUnary();
    for (int precedence = 0; (precedence = precedenceOf(in_.peek())) >= lowest;) {
        const Token& sign = in_.take();
        const auto level = nest();
        value = typer_.apply(*ir::findIntrinsic(sign.text), {value, parseBinary(precedence + 1)},
                             sign.place);
    }
    return value;
}

Node Parser::literalOne(const Token& sign) {
    return typer_.literal({TokenKind::Number, "1", sign.place});
}

// unary = ( "+" | "-" | "!" | "~" | "++" | "--" ) unary | cast | postfix
Node Parser::parseUnary() {
    const Token& sign = in_.peek();
    if (sign.kind != TokenKind::Symbol || !sign.isOneOf({"+", "-", "!", "~", "++", "--"})) {
        const Node cast = acceptCast();
        return cast != nullptr ? cast : parsePostfix();
    }
    const auto level = nest();
    in_.take();
    const Node operand = parseUnary();
    return sign.text.size() == 2 ? typer_.assign(sign, operand, literalOne(sign))
                                 : typer_.prefix(sign, operand);
}

// cast = "(" specifier dimensions ")" unary
Node Parser::acceptCast() {
    const std::size_t start = in_.position();
    const Token& opening = in_.peek();
    if (!in_.accept("(")) return nullptr;
    const bool isCast = in_.peek().isOneOf({"struct", "const"}) ||
                        (acceptTypeName() && in_.peek().isOneOf({")", "["}));
    in_.rewind(start + (isCast ? 1 : 0));
    if (!isCast) return nullptr;
    const auto level = nest();
    const ir::Type type = parseDimensions(parseSpecifier().type);
    in_.expect(")");
    return typer_.cast(parseUnary(), type, opening.place);
}

// postfix = primary { "[" expression "]" | "." member | "++" | "--" }
Node Parser::parsePostfix() {
    Node value = parsePrimary();
    while (true) {
        const Token& sign = in_.peek();
        if (in_.accept(".")) {
            value = parseMemberAccess(value);
        } else if (in_.accept("[")) {
            value = typer_.index(value, parseExpression(), sign.place);
            in_.expect("]");
        } else if (in_.accept("++") || in_.accept("--")) {
            value = typer_.assign(sign, value, literalOne(sign), true);
        } else {
            return value;
        }
    }
}

// member = name [ arguments ] | "mips" "[" expression "]" "[" expression "]"
Node Parser::parseMemberAccess(Node whole) {
    const Token& name = in_.expect(TokenKind::Name, "a member's name");
    if (name.is("mips") && whole->type.is(ir::Type::Kind::Object)) {
        Nodes levelAndPlace;
        for (int i = 0; i < 2; ++i) {
            in_.expect("[");
            levelAndPlace.push_back(parseExpression());
            in_.expect("]");
        }
        return typer_.callBuiltInMethod(whole, {TokenKind::Name, "plMips", name.place},
                                        levelAndPlace);
    }
    if (!in_.peek().is("(")) return typer_.member(whole, name);
    if (whole->type.is(ir::Type::Kind::Struct)) {
        const auto& symbols = structs_.at(whole->type.parts)->symbols;
        if (const auto method = symbols.find(name.text);
            method != symbols.end() && isFunction(method->second)) {
            return callMethod(whole, name, method->second.functions, parseArguments());
        }
    }
    return typer_.callBuiltInMethod(whole, name, parseArguments());
}

// A static method ignores `object`, and a base's method gets it cast to the base.
Node Parser::callMethod(Node object, const Token& name, Overloads methods, Nodes arguments) {
    const std::vector<ir::Variable*>& parameters = methods.front()->parameters;
    if (!parameters.empty() && parameters[0]->name == "this") {
        if (object == nullptr)
            failAt(name.place, "the method " + name.described() + " needs an object");
        const ir::Type& owner = parameters[0]->type;
        arguments.insert(arguments.begin(),
                         object->type == owner ? object : typer_.cast(object, owner, name.place));
    }
    return typer_.call(name, methods, arguments);
}

// arguments = "(" [ assignment { "," assignment } ] ")"
Nodes Parser::parseArguments() {
    Nodes arguments;
    in_.expect("(");
    while (!in_.accept(")")) {
        if (!arguments.empty() && !in_.accept(",")) in_.failExpecting("\",\" or \")\"");
        arguments.push_back(parseAssignment());
    }
    return arguments;
}

// primary = number | "true" | "false" | "(" expression ")" | type name arguments | name
Node Parser::parsePrimary() {
    const Token& first = in_.peek();
    if (first.kind == TokenKind::Number || first.isOneOf({"true", "false"}))
        return typer_.literal(in_.take());
    if (in_.accept("(")) {
        const Node value = parseExpression();
        in_.expect(")");
        return value;
    }
    const bool namesFunction =
        in_.peek(1).is("(") && scope_->find(first.text, isFunction) != nullptr;
    const std::optional<ir::Type> type = namesFunction ? std::nullopt : acceptTypeName();
    if (!type) return parseName();
    const Nodes parts = parseArguments();
    if (!type->isNumeric()) {
        failAt(first.place, "only a numeric type has a constructor; give " + type->described() +
                                " its values in braces");
    }
    return typer_.construct(*type, parts, first.place);
}

// name = qualifiers identifier [ arguments ]
Node Parser::parseName() {
    const Scope* scope = parseQualifiers();
    if (!in_.peek().isName() || isReservedWord(in_.peek())) in_.failExpecting("an expression");
    const Token& name = in_.take();
    const auto self = [&]() -> Node {
        const Symbol* symbol = scope_->find("this", isValue);
        return symbol == nullptr || symbol->variable == nullptr
                   ? nullptr
                   : typer_.name(*symbol->variable, name.place);
    };
    if (!in_.peek().is("(")) {
        const Symbol* symbol = scope->find(name.text, isValue);
        if (symbol == nullptr) failUnknown(name, "variable", scope->names(isValue));
        if (symbol->variable != nullptr) return typer_.name(*symbol->variable, name.place);
        if (const Node object = self()) return typer_.member(object, name);
        failAt(name.place, "the field " + name.described() + " needs an object");
    }

    // The overload that is missing might have been the one to call.
    if (leftOutFunctions_.contains(name.text))
        throw InputError(module_.deferredErrors.at(name.text));
    const Nodes arguments = parseArguments();
    if (const Symbol* symbol = scope->find(name.text, isFunction))
        return callMethod(self(), name, overloadsInView(*symbol, name), arguments);
    if (const Node call = typer_.call(name, {}, arguments)) return call;
    std::vector<std::string> known = scope->names(isFunction);
    for (const auto& more : {typer_.intrinsicNames(), commonTypeNames()})
        known.insert(known.end(), more.begin(), more.end());
    failUnknown(name, "function", known);
}

void Parser::failUnknown(const Token& name, const std::string& kind,
                         const std::vector<std::string>& known) const {
    if (const auto deferred = module_.deferredErrors.find(name.text);
        deferred != module_.deferredErrors.end()) {
        throw InputError(deferred->second);
    }
    std::string advice = suggestion(name.text, known);
    if (advice.empty()) {
        advice =
            "; declare it before this line or, if it is one of Unity's, include its file. The "
            "scene's \"include_dirs\" can name Unity's own";
    }
    failAt(name.place, "unknown " + kind + " " + name.described() + advice);
}

}  // namespace plumbline::compiler
