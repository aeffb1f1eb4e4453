// What lowering tells a narrator, if it has one.
#include "ir/lowering.h"
#include "ir/narrator.h"

namespace plumbline::ir {

void Lowering::moveTo(const Place& place, const Expression* operation) {
    if (narrator_ == nullptr) {
        if (!place.isEmbedded()) builder_.moveTo(place);
    } else if (narrator_->shows(place)) {
        builder_.moveTo(place, operation);
    } else if (operation != nullptr && !place.isMachinery()) {
        builder_.moveTo(Place(builder_.place()), operation);
    }
}

void Lowering::noteDeclaration(const Variable& variable) {
    if (narrator_ == nullptr || variable.initializer == nullptr) return;
    if (!narrator_->shows(variable.place)) return;
    narrator_->value(builder_, Note::Of::Assignment, variable.place, {variable.name}, variable.type,
                     load({&variable}, variable.type));
}

// A write to some of a vector or a matrix shows all of it, as a debugger would.
void Lowering::noteAssignment(const Expression& target, const Place& place) {
    if (narrator_ == nullptr || !narrator_->shows(place)) return;
    std::vector<const Expression*> chain = {&target};
    while (!chain.back()->as<Name>()) chain.push_back(chain.back()->operands[0]);

    const Expression* named = chain.back();
    Narrator::Path path = {named->as<Name>()->variable->name};
    for (auto part = chain.rbegin() + 1; part != chain.rend(); named = *part++) {
        if (const Member* member = (*part)->as<Member>()) {
            path.name += "." + named->type.parts->fields[member->field].name;
        } else if ((*part)->as<Index>() && named->type.is(Type::Kind::Array)) {
            const Value index = referred_.at(*part).index;
            const std::optional<std::uint32_t> known = builder_.bitsOf(index);
            path.name += known ? "[" + std::to_string(static_cast<int>(*known)) + "]" : "[]";
            if (!known) path.indices.push_back(index);
        } else {
            break;
        }
    }
    narrator_->value(builder_, Note::Of::Assignment, place, path, named->type,
                     load(referred_.at(named), named->type));
}

void Lowering::noteCondition(const char* keyword, const Place& place, const Expression& condition,
                             Value value) {
    if (narrator_ == nullptr) return;
    narrator_->value(builder_, Note::Of::Condition, place, {keyword}, condition.type, {&value, 1});
}

void Lowering::noteResult(const Place& place, const Values& values) {
    if (narrator_ == nullptr) return;
    const Function& function = *frames_.back().function;
    narrator_->value(builder_, Note::Of::Result, place, {function.name}, function.result, values);
}

}  // namespace plumbline::ir
