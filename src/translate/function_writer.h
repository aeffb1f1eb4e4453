// Writes one function as C++ that is right on plain floats and on lanes.
//
// An expression becomes a Value. Whatever C++ would do in another order, or cannot do inside an
// expression, is written first as statements of its own.
#pragma once

#include <deque>

#include "translate/variant_writer.h"

namespace plumbline::translate {

class FunctionWriter {
public:
    /// `key` is the same for the function in every variant.
    explicit FunctionWriter(VariantWriter& variant, const std::string& key = "",
                            const KnownPowers* powers = nullptr);
    FunctionWriter(const FunctionWriter&) = delete;
    FunctionWriter& operator=(const FunctionWriter&) = delete;

    // write_statements.cpp
    void writeFunction(const ir::Function& function, FunctionItem& item);
    void add(const std::string& statement, Line::Kind kind = Line::Kind::Statement);
    /// Declares a variable of ours. Without an initial value it starts as zeros.
    Value temporary(const std::string& wanted, const ir::Type& type, const Value* initial = nullptr,
                    bool isConst = false);
    /// Keeps a name from the variables that are declared from now on.
    void avoid(const std::string& name) { avoided_.insert(name); }
    Lines finish();

    // write_values.cpp
    /// Any statements that it needs go into a lambda.
    Value inOneExpression(const ir::Expression& expression);
    Value zero(const ir::Type& type);
    Value convert(const Value& value, const ir::Type& type);
    /// Rounded, if its type has 16 bits.
    Value narrowed(const Value& value) const;
    /// Builds a value from the first scalars of `parts`, and takes those away.
    Value gather(std::deque<Value>& parts, const ir::Type& type);
    /// A struct's fields, an array's elements, a matrix's rows or a vector's components.
    Values partsOf(const Value& whole);

private:
    using Expression = ir::Expression;
    using Expressions = std::span<const Expression* const>;
    using Jump = std::optional<ir::Jump::To>;

    struct Local {
        Value value;
        int id = 0;
        /// For a loop's counter, the number that it stays below, if it starts at 0 or more.
        std::optional<std::uint32_t> bound = {};
    };
    /// A loop or a switch, which `break` leaves.
    struct Breakable {
        bool isLoop;
        bool needsMark = false;  ///< For a `continue`, or for a `break` from inside a case.
    };

    // write_statements.cpp
    std::string newName(const std::string& wanted, const std::string& type, const ir::Variable* of);
    Local& addLocal(const ir::Variable& variable, const std::string& type, bool isPlain);
    /// The lines that `write` adds, in a scope of their own.
    Lines nested(const std::function<void()>& write, bool isMarked = false);
    /// `atEnd` is the jump that would change nothing as the statement's last.
    void statement(const ir::Statement& statement, Jump atEnd = {});
    void statements(std::span<const ir::Statement* const> list, Jump atEnd);
    /// The inside of a branch, a loop or a function.
    void contents(const ir::Statement& statement, Jump atEnd);
    void declare(const ir::Variable& variable);
    void startOutParameters(const ir::Function& function);

    // write_control.cpp
    void branch(const ir::If& branch, Jump atEnd);
    void addBranch(const Value& condition, const std::function<void()>& then,
                   const std::function<void()>& otherwise = nullptr);
    bool returnsOneOfTwo(const ir::Statement& first, const ir::Statement* second);
    void loop(const ir::Statement& statement, const ir::Statement* start);
    std::optional<std::string> counterOf(const ir::Statement& statement,
                                         const ir::Statement& start);
    std::string stepOf(const Expression& step);
    void choose(const ir::Switch& choice);
    void jump(const ir::Jump& jump, Jump atEnd);
    void leaveFunction(const std::string& result);

    // write_values.cpp
    bool hasFloat16() const { return variant_.compiled.module->hasFloat16; }
    Value value(const Expression& expression);
    Value retyped(const Value& value, ir::Scalar scalar) const;
    /// In HLSL's order, whichever C++ chooses.
    Values operands(Expressions list);
    Value name(const ir::Variable& variable, bool isRead);
    Value swizzle(const Value& whole, const std::vector<int>& scalars, const Expression* source);
    Value index(const Expression& expression);
    /// The index, if it needs no check: a constant, or the counter of a loop that stays in range.
    std::optional<std::string> safeSubscript(const Expression& expression);
    Value gatherVector(std::deque<Value>& parts, const ir::Type& type);
    void fill(const Value& target, std::deque<Value>& parts);
    /// What it is now, whatever statements follow.
    Value snapshot(const Value& value, const std::string& wanted = "value");
    /// Fit to be written several times in one statement.
    Value repeatable(const Value& value, const std::string& wanted = "value");
    std::optional<ir::Constant> constantOf(const Expression& expression) const;

    // write_assignments.cpp
    /// For its effects alone.
    void evaluate(const Expression& expression);
    Value assign(const Expression& expression, bool wantsValue);
    /// Works out the target's indices, so that it names the same thing from now on.
    void pinIndices(const Expression& target, bool always);
    /// The target as C++ can assign to it, if it can.
    std::optional<Value> lvalue(const Expression& target);
    /// The same, or `components(...)`.
    std::optional<Value> assignable(const Expression& target);
    void store(const Expression& target, const Value& value);

    // write_operations.cpp
    Value operation(const Expression& expression);
    Value applyOperator(std::string_view sign, Value left, Value right, const ir::Type& type);
    Value applyToScalars(const Expression& expression, Values arguments);
    Value applyDefinition(const Expression& expression, const Values& arguments);
    Value select(const Value& condition, const Value& a, const Value& b, const ir::Type& type);
    Value power(const Expression& expression);
    Value withOutputs(const Expression& expression);

    // write_calls.cpp
    Value call(const Expression& expression);
    std::optional<Value> sample(const Expression& expression);
    Value primitive(const Expression& expression);
    bool passesItself(const Expression& call, std::size_t argument);

    VariantWriter& variant_;
    Facts& facts_;
    std::map<std::string, std::string> ownMeanings_;
    /// For each local name, the type and scope depth that it has in every variant.
    std::map<std::string, std::string>& meanings_;
    const KnownPowers* powers_;
    const ir::Function* function_ = nullptr;
    Comments comments_;

    Lines lines_;
    Place place_;
    std::vector<std::set<std::string>> scopes_ = {{}};
    std::set<std::string> avoided_;       ///< Names from outside that the function needs.
    std::set<std::string> authorsNames_;  ///< Which temporaries leave free.
    std::map<const ir::Variable*, Local> locals_;
    std::set<int> read_;
    int nextLocal_ = 0;
    std::map<const Expression*, Value> pinned_;

    std::vector<Breakable> breakables_;
    int markedDepth_ = 0;  ///< Of PL_IF, loops and switches.
    bool returnsEarly_ = false;
};

}  // namespace plumbline::translate
