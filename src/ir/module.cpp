#include "ir/module.h"

namespace plumbline::ir {

Variable* Expression::root() const {
    const Expression* part = this;
    while (part->as<Member>() || part->as<Swizzle>() || part->as<Index>() || part->as<Convert>()) {
        part = part->operands[0];
    }
    const Name* name = part->as<Name>();
    return name == nullptr ? nullptr : name->variable;
}

const Function* Module::find(std::string_view name) const {
    const auto found = overloads.find(name);
    return found == overloads.end() ? nullptr : found->second.front();
}

Children childrenOf(const Statement& statement) {
    Children children = match(
        statement,
        [](const Block& block) {
            return Children{{}, block.statements};
        },
        [](const Declare& declare) { return Children{{declare.variable->initializer}}; },
        [](const Evaluate& evaluate) { return Children{{evaluate.expression}}; },
        [](const If& branch) {
            return Children{{branch.condition}, {branch.then, branch.otherwise}};
        },
        [](const Loop& loop) {
            return Children{{loop.condition, loop.step}, {loop.body}};
        },
        [](const Switch& choice) {
            Children inside = {{choice.selector}};
            for (const Case& option : choice.cases) inside.statements.push_back(option.body);
            return inside;
        },
        [](const Jump& jump) { return Children{{jump.value}}; },
        [](const Discard&) { return Children(); });
    std::erase(children.expressions, nullptr);
    std::erase(children.statements, nullptr);
    return children;
}

}  // namespace plumbline::ir
