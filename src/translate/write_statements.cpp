// Functions, blocks and variables.
#include <algorithm>

#include "ir/intrinsics.h"
#include "translate/cpp_text.h"
#include "translate/function_writer.h"

namespace plumbline::translate {
namespace {

void forEachDeclared(const ir::Statement& whole,
                     const std::function<void(const ir::Variable&)>& visit) {
    if (const ir::Declare* declaration = whole.as<ir::Declare>()) visit(*declaration->variable);
    for (const ir::Statement* inner : childrenOf(whole).statements) forEachDeclared(*inner, visit);
}

/// The names that C++ may write for the expression itself.
void addNamesOf(const ir::Expression& expression, std::set<std::string>& names) {
    static const std::map<std::string_view, std::vector<std::string>> helpers = {
        {"%", {"fmod"}},       {"sincos", {"sin", "cos"}},
        {"ddx_fine", {"ddx"}}, {"ddx_coarse", {"ddx"}},
        {"ddy_fine", {"ddy"}}, {"ddy_coarse", {"ddy"}},
        {"dot", {"mul"}},      {"?:", {"any"}}};
    const ir::Assign* assign = expression.as<ir::Assign>();
    const ir::Operation* operation = expression.as<ir::Operation>();
    const ir::Intrinsic* intrinsic = operation != nullptr ? operation->intrinsic
                                     : assign != nullptr  ? assign->combine
                                                          : nullptr;
    if (intrinsic != nullptr) {
        names.emplace(intrinsic->name);
        if (const auto found = helpers.find(intrinsic->name); found != helpers.end())
            names.insert(found->second.begin(), found->second.end());
    }
    if (const ir::Call* call = expression.as<ir::Call>()) {
        const std::string& name = call->function->name;
        names.insert({identifierFor(name), name.substr(name.rfind(':') + 1)});
    }
    const ir::Name* name = expression.as<ir::Name>();
    if (name != nullptr && name->variable->storage >= ir::Variable::Storage::Static)
        names.insert(name->variable->name);
    if (expression.type.is(ir::Type::Kind::Struct)) names.insert(expression.type.parts->name);
}

/// The last line of the statement's own expressions.
int lastLineOf(const ir::Statement& statement) {
    int last = statement.place.line;
    if (!childrenOf(statement).statements.empty()) return last;
    forEachPart(statement, [&](const ir::Expression& part) {
        if (part.place.source == statement.place.source) last = std::max(last, part.place.line);
    });
    return last;
}

/// A `for` with what it starts with, as the front end gives it.
bool isLoopWithStart(const ir::Statement& statement) {
    const ir::Block* block = statement.as<ir::Block>();
    if (block == nullptr || block->statements.size() != 2) return false;
    const ir::Statement& loop = *block->statements[1];
    return loop.as<ir::Loop>() && loop.place.line == statement.place.line &&
           loop.place.column == statement.place.column && !block->statements[0]->as<ir::Loop>();
}

/// `float a, b;`, or nothing at all.
bool onlyDeclares(const ir::Block& block) {
    return std::all_of(block.statements.begin(), block.statements.end(),
                       [](const ir::Statement* inner) { return inner->as<ir::Declare>(); });
}

void markReads(Lines& lines, const std::set<int>& read) {
    for (Line& line : lines) {
        if (line.local >= 0) line.isRead = read.contains(line.local);
        markReads(line.body, read);
        markReads(line.otherwise, read);
    }
}

}  // namespace

FunctionWriter::FunctionWriter(VariantWriter& variant, const std::string& key,
                               const KnownPowers* powers)
    : variant_(variant),
      facts_(variant.facts),
      meanings_(key.empty() ? ownMeanings_ : variant.unit.locals[key]),
      powers_(powers),
      comments_(variant.unit.sources) {}

void FunctionWriter::writeFunction(const ir::Function& function, FunctionItem& item) {
    function_ = &function;
    place_ = function.place;
    forEachPart(*function.body, [&](const Expression& part) { addNamesOf(part, avoided_); });
    forEachDeclared(*function.body, [&](const ir::Variable& variable) {
        authorsNames_.insert(variable.name);
        if (variable.type.is(ir::Type::Kind::Struct)) avoid(variable.type.parts->name);
    });
    Lines comments = comments_.above(function.place);
    const bool isNew = item.body.variants().none();
    if (isNew) item.comments = std::move(comments);

    for (const ir::Variable* parameter : function.parameters) {
        if (parameter->type.is(ir::Type::Kind::Struct)) avoid(parameter->type.parts->name);
    }
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
        const ir::Variable& parameter = *function.parameters[i];
        const std::string type = variant_.parameterType(parameter);
        Local& local = addLocal(parameter, "", false);
        if (isNew) item.parameters.push_back({type, local.value.text});
        // It is a copy if any variant assigns to it.
        if (parameter.isAssigned) item.parameters[i].type = type;
        scopes_.back().insert(local.value.text = item.parameters[i].name);
        local.value.isFixed |= isPreludeHandle(parameter);
    }
    startOutParameters(function);
    contents(*function.body, ir::Jump::To::Return);

    const bool hasResult = !function.result.is(ir::Type::Kind::Void);
    const auto last = std::find_if(lines_.rbegin(), lines_.rend(),
                                   [](const Line& line) { return line.isCode(); });
    if (returnsEarly_ && hasResult && last->kind != Line::Kind::Return) {
        leaveFunction(zero(function.result).text);
    }
    if (returnsEarly_) {
        lines_.insert(lines_.begin(), {Line::Kind::Preamble, "PL_MAY_RETURN(" + item.result + ");",
                                       function.place});
    }
    for (std::size_t i = 0; i < function.parameters.size(); ++i) {
        item.parameters[i].isRead |= read_.contains(locals_.at(function.parameters[i]).id);
    }
    item.body.add(finish(), variant_.variant);
}

// An `out` parameter starts as zeros, which shows unless the first thing done is to assign to it.
void FunctionWriter::startOutParameters(const ir::Function& function) {
    for (const ir::Variable* parameter : function.parameters) {
        if (parameter->isIn) continue;
        bool isSetFirst = false;
        for (const ir::Statement* inner : function.body->as<ir::Block>()->statements) {
            const ir::Evaluate* evaluation = inner->as<ir::Evaluate>();
            const int times = timesNamed(*inner, parameter);
            if (times == 0 && (evaluation != nullptr || inner->as<ir::Declare>())) continue;
            const ir::Assign* how =
                evaluation != nullptr ? evaluation->expression->as<ir::Assign>() : nullptr;
            if (how == nullptr || how->combine != nullptr || times != 1) break;
            const ir::Name* target = evaluation->expression->operands[0]->as<ir::Name>();
            isSetFirst = target != nullptr && target->variable == parameter;
            break;
        }
        if (!isSetFirst)
            add(name(*parameter, true).text + " = " + zero(parameter->type).text + ";");
    }
}

Lines FunctionWriter::finish() {
    markReads(lines_, read_);
    return std::move(lines_);
}

void FunctionWriter::add(const std::string& statement, Line::Kind kind) {
    lines_.push_back({kind, statement, place_});
}

std::string FunctionWriter::newName(const std::string& wanted, const std::string& type,
                                    const ir::Variable* of) {
    const bool isForDebugger = variant_.unit.isForDebugger;
    const std::string base = wanted == "this" ? "self" : identifierFor(wanted);
    // Variants are merged by their text, so in them all a name has one type, in one scope.
    const std::string meaning = type.empty() ? "" : type + std::to_string(scopes_.size());
    const auto isFree = [&](const std::string& name) {
        if (avoided_.contains(name) || name.starts_with("tex2D") || scopes_.back().contains(name))
            return false;
        if (of == nullptr && (authorsNames_.contains(name) || isLanguageFunction(name)))
            return false;
        if (name != base && variant_.unit.names.has(name)) return false;
        const bool hides = std::any_of(scopes_.begin(), scopes_.end(),
                                       [&](const auto& scope) { return scope.contains(name); });
        if (isForDebugger) {
            // It may hide another, unless its initial value reads that.
            bool readsOther = false;
            if (of != nullptr && of->initializer != nullptr) {
                forEachPart(*of->initializer, [&](const Expression& part) {
                    readsOther |=
                        part.as<ir::Name>() && part.as<ir::Name>()->variable->name == wanted;
                });
            }
            return !hides || (of != nullptr && !readsOther);
        }
        return !hides &&
               (meaning.empty() || meanings_.try_emplace(name, meaning).first->second == meaning);
    };
    std::string name = base;
    for (int number = 2; !isFree(name); ++number) {
        const bool isOutsiders = number == 2 && avoided_.contains(base);
        name =
            base + (base.ends_with('_') ? "" : "_") + (isOutsiders ? "" : std::to_string(number));
    }
    scopes_.back().insert(name);
    variant_.unit.words.insert(name);
    return name;
}

FunctionWriter::Local& FunctionWriter::addLocal(const ir::Variable& variable,
                                                const std::string& type, bool isPlain) {
    const Value value = {newName(variable.name, type, &variable),
                         variable.type,
                         Value::Binding::Postfix,
                         isPlain,
                         true,
                         !variable.isAssigned};
    return locals_[&variable] = {value, nextLocal_++};
}

Value FunctionWriter::temporary(const std::string& wanted, const ir::Type& type,
                                const Value* initial, bool isConst) {
    const bool isPlain = isConst && initial->isPlain;
    const std::string typeName = isPlain ? scalarName(type.scalar, true) : variant_.typeName(type);
    const std::string name = newName(wanted, typeName, nullptr);
    lines_.push_back({.kind = Line::Kind::Declaration,
                      .text = initial != nullptr ? initial->text
                              : type.isSingle()  ? zero(type).text
                                                 : "",
                      .place = place_,
                      .type = typeName,
                      .name = name,
                      .isConst = isConst});
    return {name, type, Value::Binding::Postfix, isPlain, true, isConst};
}

Lines FunctionWriter::nested(const std::function<void()>& write, bool isMarked) {
    Lines outer = std::exchange(lines_, {});
    const Place place = place_;
    scopes_.emplace_back();
    markedDepth_ += isMarked ? 1 : 0;
    write();
    markedDepth_ -= isMarked ? 1 : 0;
    scopes_.pop_back();
    place_ = place;
    return std::exchange(lines_, std::move(outer));
}

void FunctionWriter::declare(const ir::Variable& variable) {
    const Expression* initializer = variable.initializer;
    const ir::Type& type = variable.type;
    // A struct's list of values is written field by field.
    const bool isList = initializer != nullptr && initializer->as<ir::Construct>() &&
                        type.is(ir::Type::Kind::Struct);
    const Values parts = isList ? operands(initializer->operands) : Values();
    Value initial;
    if (initializer != nullptr && !isList) initial = value(*initializer);
    if (initializer == nullptr && type.isSingle()) initial = zero(type);
    if (type.isAggregate() && initial.text == zero(type).text) initial.text.clear();

    const bool isConst = !variable.isAssigned && !initial.text.empty();
    // Another variant may assign to it, unless the author says that none does.
    const bool isPlain = variable.isConst && initial.isPlain;
    const std::string typeName = isPlain ? scalarName(type.scalar, true) : variant_.typeName(type);
    const Local& local = addLocal(variable, typeName, isPlain);
    lines_.push_back({.kind = Line::Kind::Declaration,
                      .text = initial.text,
                      .place = place_,
                      .type = typeName,
                      .name = local.value.text,
                      .isConst = isConst,
                      .local = local.id});
    std::deque<Value> list(parts.begin(), parts.end());
    if (isList) fill(local.value, list);
}

void FunctionWriter::contents(const ir::Statement& whole, Jump atEnd) {
    const ir::Block* block = whole.as<ir::Block>();
    if (block == nullptr || isLoopWithStart(whole)) return statement(whole, atEnd);
    statements(block->statements, atEnd);
    if (block->statements.empty()) return;
    const ir::Statement& last = *block->statements.back();
    if (!childrenOf(last).statements.empty()) return;
    for (Line& line : comments_.beforeBrace({last.place.source, lastLineOf(last)}))
        lines_.push_back(std::move(line));
}

void FunctionWriter::statements(std::span<const ir::Statement* const> list, Jump atEnd) {
    for (std::size_t i = 0; i < list.size(); ++i) {
        const bool isLast = i + 1 == list.size();
        if (i + 2 >= list.size() && atEnd == ir::Jump::To::Return &&
            returnsOneOfTwo(*list[i], isLast ? nullptr : list[i + 1])) {
            return;
        }
        statement(*list[i], isLast ? atEnd : Jump());
        if (list[i]->as<ir::Jump>()) return;
    }
}

void FunctionWriter::statement(const ir::Statement& whole, Jump atEnd) {
    place_ = whole.place;
    for (Line& line : comments_.above(whole.place)) lines_.push_back(std::move(line));
    const std::string comment = comments_.beside(whole.place, lastLineOf(whole));
    const std::size_t first = lines_.size();
    match(
        whole,
        [&](const ir::Block& block) {
            if (isLoopWithStart(whole)) return loop(*block.statements[1], block.statements[0]);
            if (onlyDeclares(block)) return statements(block.statements, {});
            Lines body = nested([&] { contents(whole, atEnd); });
            lines_.push_back({.kind = Line::Kind::Block, .place = place_, .body = std::move(body)});
        },
        [&](const ir::Declare& declaration) { declare(*declaration.variable); },
        [&](const ir::Evaluate& evaluation) { evaluate(*evaluation.expression); },
        [&](const ir::If& choice) { branch(choice, atEnd); },
        [&](const ir::Loop&) { loop(whole, nullptr); },
        [&](const ir::Switch& choice) { choose(choice); },
        [&](const ir::Jump& own) { jump(own, atEnd); },
        [&](const ir::Discard&) {
            variant_.unit.discards = true;
            add("discard();");
        });
    if (comment.empty()) return;
    if (lines_.size() > first && lines_.back().isCode() && lines_.back().comment.empty()) {
        lines_.back().comment = comment;
    } else {
        lines_.insert(lines_.begin() + static_cast<std::ptrdiff_t>(first),
                      {Line::Kind::Comment, comment});
    }
}

}  // namespace plumbline::translate
