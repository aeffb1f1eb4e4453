// From the typed IR to scalar code. One walk inlines calls, splits values into scalars, turns jumps
// into flags, caps loops and unrolls the short ones. The lower_*.cpp files define it.
#pragma once

#include <functional>
#include <unordered_map>

#include "ir/builder.h"
#include "ir/effects.h"

namespace plumbline::ir {

class Narrator;

/// Every function throws InputError for what can be found only once calls are inlined.
class Lowering {
public:
    /// `prelude` defines the intrinsics. A function of `device`, if there is one, replaces the
    /// operation of its name, as `plSin` does `Sin`.
    Lowering(Builder& builder, const Module& prelude, const Module* device = nullptr);

    Builder& builder() { return builder_; }
    /// Has `narrator` add its notes to all that is lowered from now on.
    void narrateTo(Narrator& narrator) { narrator_ = &narrator; }
    /// From now on halves have 16 bits: see Module::hasFloat16.
    void useFloat16();

    /// Gives the module's static variables their initial values.
    void initialize(const Module& module);
    /// `arguments` has the scalars of each parameter. Those that are copied out are replaced.
    Values call(const Function& function, std::vector<Values>& arguments);
    /// Calls a function of `device`, whose parameters take `arguments` in turn.
    Values callDevice(std::string_view name, const Values& arguments = {});
    Values evaluate(const Expression& expression);

    /// An operation, or what the device runs in its place.
    Value emit(Op op, std::initializer_list<Value> operands);
    Value convert(Value value, Scalar from, Scalar to);
    Values zeros(const Type& type);
    /// What a variable of that type makes of a float that comes from outside the stage.
    Value narrowInput(Value value, Scalar type, const Place& declaration);

    /// What a geometry stage's stream does. Unset in any other stage.
    std::function<void(const Values& vertex)> onAppend;
    std::function<void()> onRestartStrip;
    /// Told of each `pow` that multiplies, and of the calls that lead to it.
    std::function<void(const Expression& power, std::span<const Expression* const> calls)>
        onMultipliedPower;

private:
    /// Some scalars of a variable or of a temporary value.
    struct Reference {
        const Variable* variable = nullptr;
        Values temporary = {};
        /// The scalars in order, if a swizzle or a cast has chosen them. Otherwise a run.
        std::vector<int> scalars = {};
        int first = 0;
        /// Added to each at run time, where `isInRange` holds.
        Value offset = kNoValue;
        Value isInRange = kNoValue;
        std::vector<int> possibleOffsets = {0};  ///< Empty once an array's index varies.
        Value index = kNoValue;                  ///< The last one that was applied.

        int at(int i) const { return scalars.empty() ? first + i : scalars[i]; }
    };

    /// A construct that a jump can leave, and the flag that says that one has.
    struct Exit {
        enum class Of { Function, Loop, Iteration, Switch };
        Of of;
        Cell flag;
        std::uint32_t region;
    };

    struct Frame {
        const Function* function;
        Cell result;
    };

    // lower_references.cpp
    Values initialValue(const Variable& variable);
    void declare(const Variable& variable, const Values& values);
    Cell cellOf(const Variable& variable);
    Reference refer(const Expression& expression);
    Reference referToPart(const Expression& expression);
    Reference referToElement(const Expression& expression);
    Value scalarOf(const Reference& reference, int scalar, Scalar type);
    Value uniformScalar(const Variable& variable, int scalar, Scalar type);
    Values load(const Reference& reference, const Type& type);
    Values loadElements(const Reference& reference, const Type& type);
    void store(const Reference& reference, const Type& type, const Values& values);

    // lower_expressions.cpp
    Values convert(const Values& values, const Type& from, const Type& to);
    Values construct(const Expression& expression);
    Values assign(const Expression& expression, const Assign& how);
    Values inlineCall(const Expression& expression, const Function& function);
    Values callWithScalars(const Function& function, std::span<const Value> scalars,
                           Values* outputs = nullptr);
    void copyOut(const Expression& argument, const Reference& target, const Values& values,
                 const Type& type);
    Reference referForCopyOut(const Expression& argument);

    // lower_intrinsics.cpp
    Values emitAll(Op op, std::span<const Value> given);
    Values operate(const Expression& expression, const Intrinsic& intrinsic);
    Values operateOnFloats(const Expression& expression, const Intrinsic& intrinsic);
    Value operateOnScalars(const Intrinsic& intrinsic, Scalar type, Values operands,
                           Values* outputs = nullptr);
    const Function& definitionOf(const Intrinsic& intrinsic, Scalar type, int size);
    Values multiply(const Expression& expression, const Values& left, const Values& right);
    Values powerByMultiplying(const Values& base, const Values& exponent);
    Value reinterpret(Value value, Kind to, bool isMachinery);
    Values callPrimitive(const Function& function, const Values& operands);
    const Variable& requireResource(Value handle);

    // lower_halves.cpp
    /// Rounds a float to the bits that the type has.
    Value narrow(Value value, Scalar type);
    /// A constant was rounded as it was typed, before a narrator could choose where to round.
    Values narrowAgain(const Variable& constant);

    // lower_statements.cpp
    void lower(const Statement& statement);
    void lowerBlock(std::span<const Statement* const> statements);
    bool guard(int& guards);
    void lowerIf(const If& branch, const Place& place);
    void lowerSwitch(const Switch& choice, const Place& place);
    void jump(Jump::To to, Value condition);
    void beginExit(Exit::Of of);

    // lower_loops.cpp
    void lowerLoop(const Loop& loop, const Place& place);
    std::optional<int> countIterations(const Loop& loop, const Effects& ofBody);
    void unroll(const Loop& loop, int iterations, const Place& place);
    void repeat(const Loop& loop, const Effects& effects, const Place& place);
    void lowerIteration(const Loop& loop, const Place& place);
    void breakUnless(const Expression* condition);

    // lower_notes.cpp
    void moveTo(const Place& place, const Expression* operation = nullptr);
    void noteDeclaration(const Variable& variable);
    void noteAssignment(const Expression& target, const Place& place);
    void noteCondition(const char* keyword, const Place& place, const Expression& condition,
                       Value value);
    void noteResult(const Place& place, const Values& values);

    Builder& builder_;
    const Module& prelude_;
    const Module* device_;
    std::array<const Function*, std::size(kOps)> replacements_ = {};
    EffectFinder effects_;
    std::vector<const Expression*> calls_;
    bool hasFloat16_ = false;
    Narrator* narrator_ = nullptr;
    /// With a narrator, what each expression last referred to. Its indices are not evaluated twice.
    std::unordered_map<const Expression*, Reference> referred_;
    std::unordered_map<const Variable*, Values> narrowedAgain_;

    std::unordered_map<const Variable*, Cell> cells_;
    std::unordered_map<const Variable*, std::uint32_t> tables_;
    std::vector<Frame> frames_;
    std::vector<Exit> exits_;
    int depth_ = 0;

    int shaderLoops_ = 0;         ///< Those around this point, unrolled or not.
    std::size_t unrolledBy_ = 1;  ///< The copies that unrolling makes of this point.
    std::vector<Cell> firstCellInLoop_;
    std::optional<Cell> nestedIterations_;
};

/// The value of an expression that `isConstant`, if it can be worked out now.
std::optional<Constant> foldConstant(const Expression& expression, const Module& prelude,
                                     bool hasFloat16 = false);

}  // namespace plumbline::ir
