#include "ir/print.h"

#include <bit>

#include "base/wording.h"
#include "ir/intrinsics.h"

namespace plumbline::ir {
namespace {

std::string textOf(const Expression& node);

std::string argumentList(const Expression& node) {
    std::string text;
    for (const Expression* operand : node.operands) {
        text += (text.empty() ? "" : ", ") + textOf(*operand);
    }
    return "(" + text + ")";
}

std::string swizzleText(const Swizzle& swizzle, const Type& of) {
    std::string text = ".";
    for (const int scalar : swizzle.scalars) {
        text += of.is(Type::Kind::Matrix) ? "_m" + std::to_string(scalar / of.columns) +
                                                std::to_string(scalar % of.columns)
                                          : std::string(1, "xyzw"[scalar]);
    }
    return text;
}

std::string textOf(const Expression& node) {
    const auto operand = [&](int i) { return textOf(*node.operands[i]); };
    return match(
        node, [](const Literal& literal) { return literal.text; },
        [](const Name& name) { return name.variable->name; },
        [&](const Member& member) {
            return operand(0) + "." + node.operands[0]->type.parts->fields[member.field].name;
        },
        [&](const Swizzle& swizzle) {
            return operand(0) + swizzleText(swizzle, node.operands[0]->type);
        },
        [&](const Index&) { return operand(0) + "[" + operand(1) + "]"; },
        [&](const Convert&) { return "((" + node.type.text() + ")" + operand(0) + ")"; },
        [&](const Construct&) { return node.type.text() + argumentList(node); },
        [&](const Operation& operation) {
            const Intrinsic& intrinsic = *operation.intrinsic;
            const std::string name(intrinsic.name);
            if (intrinsic.form == Intrinsic::Form::Select) {
                return "(" + operand(0) + " ? " + operand(1) + " : " + operand(2) + ")";
            }
            if (intrinsic.form != Intrinsic::Form::Operator &&
                intrinsic.form != Intrinsic::Form::Shift) {
                return name + argumentList(node);
            }
            if (intrinsic.arguments == 1) return "(" + name.substr(1) + operand(0) + ")";
            return "(" + operand(0) + " " + name + " " + operand(1) + ")";
        },
        [&](const Assign& assign) {
            const std::string name(assign.combine != nullptr ? assign.combine->name : "");
            if (assign.givesOldValue) return "(" + operand(0) + name + name + ")";
            return "(" + operand(0) + " " + name + "= " + operand(1) + ")";
        },
        [&](const Call& call) { return call.function->name + argumentList(node); },
        [&](const Sequence&) { return argumentList(node); });
}

std::string declarationText(const Variable& variable) {
    using enum Variable::Storage;
    std::string text = variable.storage == Static    ? "static "
                       : variable.storage == Uniform ? "uniform "
                                                     : "";
    if (variable.isOut) text += variable.isIn ? "inout " : "out ";
    if (variable.isConst) text += "const ";
    text += variable.type.text() + " " + variable.name;
    if (!variable.semantic.empty()) text += " : " + variable.semantic;
    return variable.initializer != nullptr ? text + " = " + textOf(*variable.initializer) : text;
}

class StatementPrinter {
public:
    explicit StatementPrinter(std::string& out) : out_(out) {}

    void printInside(const std::string& heading, const Statement& body) {
        line(heading);
        ++depth_;
        print(body);
        --depth_;
    }

private:
    void line(const std::string& text) {
        out_ += std::string(std::size_t{4} * depth_, ' ') + text + "\n";
    }

    void print(const Statement& statement) {
        match(
            statement,
            [&](const Block& block) {
                for (const Statement* inner : block.statements) print(*inner);
            },
            [&](const Declare& declare) { line(declarationText(*declare.variable)); },
            [&](const Evaluate& evaluate) { line(textOf(*evaluate.expression)); },
            [&](const If& branch) {
                printInside("if " + textOf(*branch.condition), *branch.then);
                if (branch.otherwise != nullptr) printInside("else", *branch.otherwise);
            },
            [&](const Loop& loop) { printLoop(loop); },
            [&](const Switch& choice) { printSwitch(choice); },
            [&](const Jump& jump) {
                const char* const words[] = {"break", "continue", "return"};
                line(words[static_cast<int>(jump.to)] +
                     (jump.value != nullptr ? " " + textOf(*jump.value) : ""));
            },
            [&](const Discard&) { line("discard"); });
    }

    void printLoop(const Loop& loop) {
        std::string heading = "loop at most " + std::to_string(loop.cap);
        if (loop.condition != nullptr) {
            heading += (loop.testsLast ? ", again while " : ", while ") + textOf(*loop.condition);
        }
        if (loop.step != nullptr) heading += ", step " + textOf(*loop.step);
        printInside(heading, *loop.body);
    }

    void printSwitch(const Switch& choice) {
        line("switch " + textOf(*choice.selector));
        for (const Case& option : choice.cases) {
            std::string heading = option.isDefault ? "case default" : "case";
            for (const std::uint32_t label : option.labels) {
                heading += " " + std::to_string(static_cast<std::int32_t>(label));
            }
            printInside(heading, *option.body);
        }
    }

    std::string& out_;
    int depth_ = 0;
};

std::string operandText(const Code& code, Value value) {
    const Instruction& instruction = code[value];
    if (instruction.op == Op::Uniform) {
        const UniformWord& word = code.uniforms[instruction.immediate];
        const char* const roles[] = {"", ".shape", ".sampling", ".storage"};
        return word.variable->name + roles[static_cast<int>(word.role)] + "[" +
               std::to_string(word.scalar) + "]";
    }
    if (instruction.op != Op::Constant) return "%" + std::to_string(value);
    if (instruction.kind == Kind::Bool) return instruction.immediate != 0 ? "true" : "false";
    if (instruction.kind == Kind::Word) {
        return std::to_string(static_cast<std::int32_t>(instruction.immediate));
    }
    return shortestText(std::bit_cast<float>(instruction.immediate)) + "f";
}

bool hasImmediate(Op op) {
    return (op >= Op::Input && op <= Op::LookUp) ||
           (op >= Op::Initialize && op <= Op::StoreElement) || op == Op::Output || op == Op::Note ||
           op == Op::Iterate || op >= Op::NoteIteration;
}

}  // namespace

std::string print(const Module& module) {
    std::string text;
    for (const Variable* global : module.globals) text += declarationText(*global) + "\n";
    for (const Function& function : module.functions) {
        if (function.body == nullptr) continue;
        std::string parameters;
        for (const Variable* parameter : function.parameters) {
            parameters += (parameters.empty() ? "" : ", ") + declarationText(*parameter);
        }
        std::string heading = function.result.text() + " " + function.name + "(" + parameters + ")";
        if (!function.semantic.empty()) heading += " : " + function.semantic;
        StatementPrinter(text).printInside(heading, *function.body);
    }
    return text;
}

std::string print(const Code& code) {
    std::string text;
    std::size_t depth = 0;
    for (Value value = 0; value < code.size(); ++value) {
        const auto [op, kind, immediate, firstOperand, site] = code[value];
        if (op == Op::Constant || op == Op::Uniform) continue;
        if (op == Op::Else || op == Op::EndIf || op == Op::EndLoop) --depth;
        text.append(4 * depth, ' ');
        if (kind != Kind::Nothing) text += "%" + std::to_string(value) + " = ";
        text += infoOf(op).name;
        if (hasImmediate(op)) text += " #" + std::to_string(immediate);
        for (const Value operand : code.operandsOf(value)) text += " " + operandText(code, operand);
        text += "\n";
        if (op == Op::If || op == Op::Else || op == Op::Loop) ++depth;
    }
    return text;
}

}  // namespace plumbline::ir
