// Statements.
#include <algorithm>

#include "base/text.h"
#include "compiler/parser.h"
#include "compiler/type_names.h"
#include "plumbline/base/limits.h"

namespace plumbline::compiler {
namespace {

/// Whether a `break` or a `return` inside the statement leaves it.
bool jumpsOut(const ir::Statement& statement, ir::Jump::To to) {
    if (const ir::Jump* jump = statement.as<ir::Jump>()) return jump->to == to;
    if (to == ir::Jump::To::Break && (statement.as<ir::Loop>() || statement.as<ir::Switch>()))
        return false;
    const std::vector<const ir::Statement*> inside = childrenOf(statement).statements;
    return std::any_of(inside.begin(), inside.end(),
                       [&](const ir::Statement* inner) { return jumpsOut(*inner, to); });
}

}  // namespace

const ir::Statement* Parser::add(ir::Statement::Kind kind, const Place& place) {
    return &module_.statements.emplace_back(ir::Statement{std::move(kind), place});
}

// block = "{" { statement } "}"
const ir::Statement* Parser::parseBlock() {
    const Place place = in_.peek().place;
    Scope own = {scope_};
    const Override inside(scope_, &own);
    ir::Block block;
    in_.expect("{");
    while (!in_.accept("}")) block.statements.push_back(parseStatement());
    return add(std::move(block), place);
}

// statement = attributes ( block | if | loop | switch | jump | typedef | declaration
//                        | expression ";" )
const ir::Statement* Parser::parseStatement() {
    const auto level = nest();
    const Attributes attributes = parseAttributes();
    const Token& first = in_.peek();
    if (first.is("{")) return parseBlock();
    if (first.is("if")) return parseIf();
    if (first.isOneOf({"for", "while", "do"})) return parseLoop(attributes);
    if (first.is("switch")) return parseSwitch();
    if (first.isOneOf({"break", "continue", "return", "discard"})) return parseJump();
    if (first.is("typedef")) {
        parseTypedef();
        return add(ir::Block{}, first.place);
    }
    return parseDeclarationOrExpression(false);
}

const ir::Statement* Parser::parseScopedStatement() {
    Scope own = {scope_};
    const Override inside(scope_, &own);
    return parseStatement();
}

bool Parser::atDeclaration() {
    if (atModifier() || in_.peek().isOneOf({"struct", "class"})) return true;
    // Two names in a row can be nothing else, even if the first is misspelt.
    if (in_.peek().isName() && in_.peek(1).isName())
        return !isReservedWord(in_.peek()) ||
               in_.peek().isOneOf({"vector", "matrix", "unsigned", "void", "string"});
    const std::size_t start = in_.position();
    const bool declares = acceptTypeName() && !in_.peek().is("(");
    in_.rewind(start);
    return declares;
}

// declaration = specifier variables
const ir::Statement* Parser::parseDeclarationOrExpression(bool inLoopHeader) {
    const Place place = in_.peek().place;
    if (in_.accept(";")) return add(ir::Block{}, place);
    if (atDeclaration()) {
        std::vector<const ir::Statement*> declared = parseVariables(parseSpecifier(), inLoopHeader);
        return declared.size() == 1 ? declared[0] : add(ir::Block{std::move(declared)}, place);
    }
    const Node expression = parseExpression();
    in_.expect(";");
    return add(ir::Evaluate{expression}, place);
}

// condition = "(" expression ")"
Node Parser::parseCondition() {
    in_.expect("(");
    const Node condition = typer_.condition(parseExpression());
    in_.expect(")");
    return condition;
}

// if = "if" condition statement [ "else" statement ]
const ir::Statement* Parser::parseIf() {
    const Place place = in_.take().place;
    const Override chain(chainLength_, chainLength_ + 1);
    if (chainLength_ > limits::kChainLength) {
        failAt(place, "this chain of \"else if\" is over the limit of " +
                          std::to_string(limits::kChainLength) + "; use a switch");
    }
    ir::If branch = {parseCondition(), nullptr, nullptr};
    branch.then = parseScopedStatement();
    if (in_.accept("else")) {
        const std::size_t start = in_.position();
        parseAttributes();
        const bool chains = in_.peek().is("if");
        if (!chains) in_.rewind(start);
        branch.otherwise = chains ? parseIf() : parseScopedStatement();
    }
    return add(branch, place);
}

// loop = "while" condition statement | "do" statement "while" condition ";"
//      | "for" "(" start [ expression ] ";" [ expression ] ")" statement
// start = declaration | [ expression ] ";"
const ir::Statement* Parser::parseLoop(const Attributes& attributes) {
    const Token& keyword = in_.take();
    ir::Loop loop = {.testsLast = keyword.is("do"), .cap = limits::kLoopTurns};
    if (const auto unroll = attributes.find("unroll");
        unroll != attributes.end() && !unroll->second.arguments.empty()) {
        const std::int64_t count = attributeNumber(unroll->second);
        if (count < 0)
            failAt(unroll->second.name->place, "[unroll(N)] needs an N that is not negative");
        if (count > 0) loop.cap = static_cast<int>(std::min<std::int64_t>(count, loop.cap));
    }
    const ir::Statement* start = nullptr;
    if (keyword.is("for")) {
        in_.expect("(");
        start = parseDeclarationOrExpression(true);
        if (!in_.peek().is(";")) loop.condition = typer_.condition(parseExpression());
        in_.expect(";");
        if (!in_.peek().is(")")) loop.step = parseExpression();
        in_.expect(")");
    } else if (!loop.testsLast) {
        loop.condition = parseCondition();
    }

    loops_.push_back(&loop);
    const Override inSwitch(inSwitch_, false);
    loop.body = parseScopedStatement();
    loops_.pop_back();
    if (loop.testsLast) {
        in_.expect("while");
        loop.condition = parseCondition();
        in_.expect(";");
    }
    const ir::Statement* statement = add(loop, keyword.place);
    return start == nullptr ? statement : add(ir::Block{{start, statement}}, keyword.place);
}

// switch = "switch" "(" expression ")" "{" labels { statement } { labels { statement } } "}"
const ir::Statement* Parser::parseSwitch() {
    const Place place = in_.take().place;
    in_.expect("(");
    const Node selector = parseExpression();
    in_.expect(")");
    const ir::Scalar scalar =
        isUnsigned(selector->type.scalar) ? ir::Scalar::Uint : ir::Scalar::Int;
    ir::Switch choice = {typer_.convert(selector, ir::Type::scalarOf(scalar)), {}};

    const Override inSwitch(inSwitch_, true);
    std::set<std::int64_t> used;
    in_.expect("{");
    do {
        const Place label = in_.peek().place;
        ir::Case option;
        parseCaseLabels(option, used);
        Scope own = {scope_};
        const Override inside(scope_, &own);
        ir::Block block;
        while (!in_.peek().isOneOf({"case", "default", "}"}))
            block.statements.push_back(parseStatement());
        option.body = add(std::move(block), label);
        if (!dialect_.isLenient && mayComplete(*option.body)) {
            failAt(label, "this case must end in \"break\" or \"return\"");
        }
        option.fallsThrough = !option.body->as<ir::Block>()->statements.empty() &&
                              !option.body->as<ir::Block>()->statements.back()->as<ir::Jump>();
        choice.cases.push_back(std::move(option));
    } while (!in_.accept("}"));
    return add(std::move(choice), place);
}

// labels = ( "case" constant | "default" ) ":" [ labels ]
void Parser::parseCaseLabels(ir::Case& option, std::set<std::int64_t>& used) {
    constexpr std::int64_t kDefault = -1;
    do {
        const Place place = in_.peek().place;
        std::int64_t label = kDefault;
        if (in_.accept("default")) {
            option.isDefault = true;
        } else {
            in_.expect("case");
            option.labels.push_back(static_cast<std::uint32_t>(
                typer_.constantInteger(parseExpression(), "a case's label")));
            label = option.labels.back();
        }
        if (!used.insert(label).second) failAt(place, "the switch already has this case");
        in_.expect(":");
    } while (in_.peek().isOneOf({"case", "default"}));
}

// jump = ( "break" | "continue" | "discard" | "return" [ expression ] ) ";"
const ir::Statement* Parser::parseJump() {
    using To = ir::Jump::To;
    const Token& word = in_.take();
    ir::Jump jump = {word.is("break")      ? To::Break
                     : word.is("continue") ? To::Continue
                                           : To::Return};
    if (word.is("return")) {
        const ir::Type& result = function_->result;
        const bool hasValue = !in_.peek().is(";");
        if (hasValue == result.is(ir::Type::Kind::Void)) {
            failAt(word.place,
                   inQuotes(function_->name) + (hasValue ? " is void, and returns no value"
                                                         : " must return " + result.described()));
        }
        if (hasValue) jump.value = typer_.convert(parseExpression(), result);
        for (ir::Loop* loop : loops_) loop->hasExit = true;
    } else if (!word.is("discard") && !(word.is("break") && inSwitch_)) {
        if (loops_.empty()) failAt(word.place, word.described() + " is not inside a loop");
        (word.is("break") ? loops_.back()->hasExit : loops_.back()->hasContinue) = true;
    }
    in_.expect(";");
    return word.is("discard") ? add(ir::Discard{}, word.place) : add(jump, word.place);
}

// FXC decides this after it has unrolled and folded, so a loop that holds a `return` is trusted.
bool Parser::mayComplete(const ir::Statement& statement) const {
    const auto is = [&](Node condition, bool value) {
        return typer_.fold(condition) == ir::Constant{value ? 1U : 0U};
    };
    return match(
        statement,
        [&](const ir::Block& block) {
            return std::all_of(block.statements.begin(), block.statements.end(),
                               [&](const ir::Statement* inner) { return mayComplete(*inner); });
        },
        [&](const ir::If& branch) {
            return (!is(branch.condition, true) &&
                    (branch.otherwise == nullptr || mayComplete(*branch.otherwise))) ||
                   (!is(branch.condition, false) && mayComplete(*branch.then));
        },
        [&](const ir::Loop&) { return !jumpsOut(statement, ir::Jump::To::Return); },
        [&](const ir::Switch& choice) {
            const auto& cases = choice.cases;
            return std::none_of(cases.begin(), cases.end(),
                                [](const ir::Case& option) { return option.isDefault; }) ||
                   std::any_of(cases.begin(), cases.end(), [](const ir::Case& option) {
                       return jumpsOut(*option.body, ir::Jump::To::Break);
                   });
        },
        [](const ir::Jump&) { return false; }, [](const auto&) { return true; });
}

}  // namespace plumbline::compiler
