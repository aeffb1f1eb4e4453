#include "emit/spirv.h"

#include <spirv/unified1/GLSL.std.450.h>

#include <bit>
#include <utility>

#include "emit/spirv_resources.h"

namespace plumbline::emit {
namespace {

using ir::Kind;
using ir::Op;
using ir::Value;

/// The operations that are one instruction, on the same operands.
const std::map<Op, spv::Op> kCoreInstructions = {{Op::Add, spv::OpFAdd},
                                                 {Op::Subtract, spv::OpFSub},
                                                 {Op::Multiply, spv::OpFMul},
                                                 {Op::Divide, spv::OpFDiv},
                                                 {Op::Negate, spv::OpFNegate},
                                                 {Op::Less, spv::OpFOrdLessThan},
                                                 {Op::LessEqual, spv::OpFOrdLessThanEqual},
                                                 {Op::Equal, spv::OpFOrdEqual},
                                                 {Op::IsNan, spv::OpIsNan},
                                                 {Op::And, spv::OpLogicalAnd},
                                                 {Op::Or, spv::OpLogicalOr},
                                                 {Op::Not, spv::OpLogicalNot},
                                                 {Op::Select, spv::OpSelect},
                                                 {Op::IntAdd, spv::OpIAdd},
                                                 {Op::IntSubtract, spv::OpISub},
                                                 {Op::IntMultiply, spv::OpIMul},
                                                 {Op::UintDivide, spv::OpUDiv},
                                                 {Op::IntLess, spv::OpSLessThan},
                                                 {Op::UintLess, spv::OpULessThan},
                                                 {Op::IntEqual, spv::OpIEqual},
                                                 {Op::BitAnd, spv::OpBitwiseAnd},
                                                 {Op::BitOr, spv::OpBitwiseOr},
                                                 {Op::BitXor, spv::OpBitwiseXor},
                                                 {Op::ShiftLeft, spv::OpShiftLeftLogical},
                                                 {Op::IntShiftRight, spv::OpShiftRightArithmetic},
                                                 {Op::UintShiftRight, spv::OpShiftRightLogical},
                                                 {Op::IntToFloat, spv::OpConvertSToF},
                                                 {Op::UintToFloat, spv::OpConvertUToF},
                                                 {Op::FloatToInt, spv::OpConvertFToS},
                                                 {Op::FloatToUint, spv::OpConvertFToU},
                                                 {Op::FloatBits, spv::OpBitcast},
                                                 {Op::FromBits, spv::OpBitcast}};

const std::map<Op, GLSLstd450> kExtendedInstructions = {{Op::Abs, GLSLstd450FAbs},
                                                        {Op::Min, GLSLstd450NMin},
                                                        {Op::Max, GLSLstd450NMax},
                                                        {Op::Sqrt, GLSLstd450Sqrt},
                                                        {Op::Rsqrt, GLSLstd450InverseSqrt},
                                                        {Op::Floor, GLSLstd450Floor},
                                                        {Op::Ceil, GLSLstd450Ceil},
                                                        {Op::Trunc, GLSLstd450Trunc},
                                                        {Op::Round, GLSLstd450RoundEven},
                                                        {Op::Frac, GLSLstd450Fract},
                                                        {Op::Exp2, GLSLstd450Exp2},
                                                        {Op::Log2, GLSLstd450Log2},
                                                        {Op::Pow, GLSLstd450Pow},
                                                        {Op::Sin, GLSLstd450Sin},
                                                        {Op::Cos, GLSLstd450Cos}};

std::vector<UniformLocation> locateUniforms(const ir::Code& code, const StageInterface& pipeline,
                                            const std::optional<ExactMode>& exact) {
    std::vector<UniformLocation> locations;
    locations.reserve(code.uniforms.size() + 1);
    for (const ir::UniformWord& word : code.uniforms)
        locations.push_back(pipeline.locateUniform(word));
    if (exact) locations.push_back(exact->zero);
    return locations;
}

class Emitter {
public:
    Emitter(const ir::Code& code, const StageInterface& pipeline,
            const std::optional<ExactMode>& exact)
        : code_(code),
          pipeline_(pipeline),
          exact_(exact),
          uniforms_(locateUniforms(code, pipeline, exact)),
          resources_(writer_, code, pipeline, uniforms_),
          ids_(code.size()) {}

    SpirvWords run() {
        emitPrologue();
        for (Value value = 0; value < code_.size(); ++value) {
            if (ids_[value] == 0) ids_[value] = emitInstruction(value);
        }
        // As in Direct3D, a discarded pixel has run on to feed its neighbours' derivatives.
        if (discarded_ != 0) {
            const Id after = beginIf(load(Kind::Bool, discarded_));
            writer_.emitEffect(spv::OpKill, {});
            beginBlock(after);
        }
        return writer_.finish(declareStage());
    }

private:
    /// The blocks of an open branch or loop.
    struct Region {
        Id end;
        Id other;  ///< A branch's else side, or 0 once that has begun; a loop's header.
        Id latch = 0;
        Id counter = 0;
    };
    /// Where a slot is: in a variable of its own, or at an index of an array.
    struct Slot {
        Id variable = 0;
        Id index = 0;
    };

    Id local(Id type) { return writer_.variable(spv::StorageClassFunction, type); }
    Id load(Kind kind, Id pointer) {
        return writer_.emit(spv::OpLoad, writer_.typeOf(kind), {pointer});
    }
    void store(Id pointer, Id value) { writer_.emitEffect(spv::OpStore, {pointer, value}); }
    void beginBlock(Id label) { writer_.emitEffect(spv::OpLabel, {label}); }
    void branch(Id label) { writer_.emitEffect(spv::OpBranch, {label}); }
    Id onWords(spv::Op op, Id a, Id b, Kind result = Kind::Word) {
        return writer_.emit(op, writer_.typeOf(result), {a, b});
    }

    Id wordArray(std::size_t count) {
        return local(writer_.type(
            spv::OpTypeArray,
            {writer_.typeOf(Kind::Word), writer_.word(static_cast<std::uint32_t>(count))}));
    }
    Id elementOf(Id array, Id index) {
        return writer_.emit(
            spv::OpAccessChain,
            writer_.pointerTo(spv::StorageClassFunction, writer_.typeOf(Kind::Word)),
            {array, index});
    }
    Id pointerToSlot(std::uint32_t index) {
        Slot& slot = slots_[index];
        if (slot.variable == 0) slot.variable = local(writer_.typeOf(code_.slots[index]));
        return slot.index == 0 ? slot.variable : elementOf(slot.variable, slot.index);
    }

    /// Constants and uniforms may be used in any block, so they come first.
    void emitPrologue() {
        if (exact_) zero_ = resources_.readUniform(exact_->zero);
        ir::Values words(code_.size());
        for (Value value = 0; value < code_.size(); ++value) {
            const auto [op, kind, immediate, firstOperand, site] = code_[value];
            if (op != Op::Constant && op != Op::Uniform) continue;
            words[value] = op == Op::Uniform ? resources_.readUniform(uniforms_[immediate])
                                             : writer_.word(immediate);
            if (op == Op::Constant && (kind != Kind::Float || !exact_)) {
                ids_[value] = writer_.constant(kind, immediate);
                continue;
            }
            const Id bits =
                op == Op::Constant ? onWords(spv::OpBitwiseXor, words[value], zero_) : words[value];
            ids_[value] = kind == Kind::Float
                              ? writer_.emit(spv::OpBitcast, writer_.typeOf(kind), {bits})
                              : bits;
        }
        // An index that is out of range goes to one more element, which is read only as 0.
        for (const ir::Values& table : code_.tables) {
            tables_.push_back(wordArray(table.size() + 1));
            for (std::uint32_t i = 0; i < table.size(); ++i)
                store(elementOf(tables_.back(), writer_.word(i)), words[table[i]]);
        }
        slots_.resize(code_.slots.size());
        for (const auto [first, count] : code_.arrays) {
            const Id array = wordArray(count + 1);
            for (std::uint32_t i = 0; i < count; ++i) slots_[first + i] = {array, writer_.word(i)};
        }
        if (code_.find(Op::Discard) != ir::kNoValue) {
            store(discarded_ = local(writer_.typeOf(Kind::Bool)), writer_.constant(Kind::Bool, 0));
        }
    }

    Id emitInstruction(Value value) {
        const auto [op, kind, immediate, firstOperand, site] = code_[value];
        SpirvWords in;
        for (const Value operand : code_.operandsOf(value)) in.push_back(ids_[operand]);
        if (isPure(op)) return emitPure(op, kind, in);
        if (isSample(op) || op == Op::LoadTexel) return resources_.readTexture(value, in);
        const Id fourWords =
            op >= Op::LoadRow && op <= Op::StoreRow ? writer_.typeOf(Kind::Word, 4) : 0;
        switch (op) {
            case Op::Input: return resources_.readInput(immediate, kind);
            case Op::Part:
                return writer_.emit(spv::OpCompositeExtract, writer_.typeOf(kind),
                                    {in[0], immediate});
            case Op::Load: return load(kind, pointerToSlot(immediate));
            case Op::LoadElement:
            case Op::LookUp:
            case Op::StoreElement: return emitIndexing(op, immediate, in);
            case Op::Ddx:
            case Op::Ddy: return emitDerivative(op, code_.constantOperand(value, 1), in[0]);
            case Op::ShadowTap: return resources_.tapShadowMap(in);
            case Op::LoadRow:
                return writer_.emit(spv::OpLoad, fourWords,
                                    {resources_.rowOf(code_.constantOperand(value, 0), in[1])});
            case Op::LoadWords: return resources_.readWords(value, in);
            case Op::Ballot:
                writer_.require(spv::CapabilityGroupNonUniformBallot);
                return writer_.emit(spv::OpGroupNonUniformBallot, fourWords,
                                    {writer_.word(spv::ScopeSubgroup), in[0]});
            case Op::LaneIndex: return resources_.readLaneIndex();
            case Op::Initialize:
            case Op::Store: store(pointerToSlot(immediate), in[0]); break;
            case Op::StoreRow: {
                const Id row =
                    writer_.emit(spv::OpCompositeConstruct, fourWords, {in.begin() + 2, in.end()});
                store(resources_.rowOf(code_.constantOperand(value, 0), in[1]), row);
                break;
            }
            case Op::Output: resources_.writeOutput(immediate, in[0]); break;
            case Op::Discard:
                store(discarded_,
                      onWords(spv::OpLogicalOr, load(Kind::Bool, discarded_), in[0], Kind::Bool));
                break;
            case Op::EmitVertex: writer_.emitEffect(spv::OpEmitVertex, {}); break;
            case Op::EndStrip: writer_.emitEffect(spv::OpEndPrimitive, {}); break;
            default: emitControl(op, immediate, in);
        }
        return 0;
    }

    Id emitPure(Op op, Kind kind, SpirvWords& in) {
        const Id type = writer_.typeOf(kind);
        if (const auto found = kExtendedInstructions.find(op);
            found != kExtendedInstructions.end()) {
            return writer_.emitExtended(found->second, type, in);
        }
        if (op == Op::Saturate) {
            const auto number = [&](float x) {
                return writer_.constant(Kind::Float, std::bit_cast<std::uint32_t>(x));
            };
            return writer_.emitExtended(GLSLstd450NClamp, type, {in[0], number(0), number(1)});
        }
        // A driver that can tell which integers are possible would fold the floats that they
        // become.
        if (exact_ && (op == Op::IntToFloat || op == Op::UintToFloat))
            in[0] = onWords(spv::OpBitwiseXor, in[0], zero_);
        const Id result = writer_.emit(kCoreInstructions.at(op), type, in);
        if (exact_ && op <= Op::Negate) writer_.decorate(result, {spv::DecorationNoContraction});
        return result;
    }

    Id emitIndexing(Op op, std::uint32_t which, const SpirvWords& in) {
        const bool isTable = op == Op::LookUp;
        const Id array = isTable ? tables_[which] : slots_[code_.arrays[which].first].variable;
        const Id count =
            writer_.word(isTable ? static_cast<std::uint32_t>(code_.tables[which].size())
                                 : code_.arrays[which].count);
        const Id word = writer_.typeOf(Kind::Word);
        const Id isInRange = onWords(spv::OpULessThan, in[0], count, Kind::Bool);
        const Id element =
            elementOf(array, writer_.emit(spv::OpSelect, word, {isInRange, in[0], count}));
        if (op != Op::StoreElement)
            return writer_.emit(spv::OpSelect, word,
                                {isInRange, load(Kind::Word, element), writer_.word(0)});
        store(element, in[1]);
        return 0;
    }

    Id emitDerivative(Op op, std::uint32_t kind, Id value) {
        // In the order of ir::DerivativeKind.
        const spv::Op across[] = {spv::OpDPdx, spv::OpDPdxFine, spv::OpDPdxCoarse};
        const spv::Op down[] = {spv::OpDPdy, spv::OpDPdyFine, spv::OpDPdyCoarse};
        if (kind != 0) writer_.require(spv::CapabilityDerivativeControl);
        const spv::Op instruction = op == Op::Ddx ? across[kind % 3] : down[kind % 3];
        return writer_.emit(instruction, writer_.typeOf(Kind::Float), {value});
    }

    /// Begins the block where the condition holds. Returns the block where it does not, which is
    /// also where the two sides meet, unless `end` is.
    Id beginIf(Id condition, Id end = 0) {
        const Id then = writer_.newId();
        const Id otherwise = writer_.newId();
        writer_.emitEffect(spv::OpSelectionMerge,
                           {end != 0 ? end : otherwise, spv::SelectionControlMaskNone});
        writer_.emitEffect(spv::OpBranchConditional, {condition, then, otherwise});
        beginBlock(then);
        return otherwise;
    }

    void beginElse() {
        branch(regions_.back().end);
        beginBlock(std::exchange(regions_.back().other, 0));
    }

    void beginLoop() {
        const Region loop = {writer_.newId(), writer_.newId(), writer_.newId(),
                             local(writer_.typeOf(Kind::Word))};
        const Id body = writer_.newId();
        store(loop.counter, writer_.word(0));
        branch(loop.other);
        beginBlock(loop.other);
        writer_.emitEffect(spv::OpLoopMerge,
                           {loop.end, loop.latch, spv::LoopControlDontUnrollMask});
        branch(body);
        beginBlock(body);
        regions_.push_back(loop);
    }

    void breakUnless(Id condition) {
        const Id next = writer_.newId();
        writer_.emitEffect(spv::OpBranchConditional, {condition, next, regions_.back().end});
        beginBlock(next);
    }

    void emitControl(Op op, std::uint32_t cap, const SpirvWords& in) {
        if (op == Op::If) {
            const Id end = writer_.newId();
            regions_.push_back({end, beginIf(in[0], end)});
        } else if (op == Op::Else) {
            beginElse();
        } else if (op == Op::Loop) {
            beginLoop();
        } else if (op == Op::BreakUnless) {
            breakUnless(in[0]);
        } else if (op == Op::Iterate) {
            const Id done = load(Kind::Word, regions_.back().counter);
            store(regions_.back().counter, onWords(spv::OpIAdd, done, writer_.word(1)));
            breakUnless(onWords(spv::OpLogicalAnd, in[0],
                                onWords(spv::OpULessThan, done, writer_.word(cap), Kind::Bool),
                                Kind::Bool));
        } else if (op == Op::EndIf || op == Op::EndLoop) {
            if (op == Op::EndLoop) {
                branch(regions_.back().latch);
                beginBlock(regions_.back().latch);
            } else if (regions_.back().other != 0) {
                beginElse();
            }
            branch(op == Op::EndLoop ? regions_.back().other : regions_.back().end);
            beginBlock(regions_.back().end);
            regions_.pop_back();
        }
    }

    spv::ExecutionModel declareStage() {
        const DeviceTraits device = exact_ ? exact_->device : DeviceTraits();
        if (device.roundsToNearestEven)
            writer_.requireFloatControl(spv::CapabilityRoundingModeRTE,
                                        spv::ExecutionModeRoundingModeRTE);
        if (device.preservesSpecialValues) {
            writer_.requireFloatControl(spv::CapabilitySignedZeroInfNanPreserve,
                                        spv::ExecutionModeSignedZeroInfNanPreserve);
        }
        if (device.flushesDenormals)
            writer_.requireFloatControl(spv::CapabilityDenormFlushToZero,
                                        spv::ExecutionModeDenormFlushToZero);
        switch (pipeline_.stage) {
            case Stage::Vertex: return spv::ExecutionModelVertex;
            case Stage::Geometry:
                writer_.require(spv::CapabilityGeometry);
                writer_.addExecutionMode({spv::ExecutionModeTriangles});
                writer_.addExecutionMode({spv::ExecutionModeInvocations, 1});
                writer_.addExecutionMode({spv::ExecutionModeOutputTriangleStrip});
                writer_.addExecutionMode({spv::ExecutionModeOutputVertices,
                                          static_cast<std::uint32_t>(pipeline_.maxVertices)});
                return spv::ExecutionModelGeometry;
            case Stage::Fragment:
                writer_.addExecutionMode({spv::ExecutionModeOriginUpperLeft});
                return spv::ExecutionModelFragment;
            case Stage::Compute: break;
        }
        writer_.addExecutionMode({spv::ExecutionModeLocalSize, kGroupSize, 1, 1});
        return spv::ExecutionModelGLCompute;
    }

    const ir::Code& code_;
    const StageInterface& pipeline_;
    const std::optional<ExactMode>& exact_;
    std::vector<UniformLocation> uniforms_;
    SpirvWriter writer_;
    SpirvResources resources_;

    std::vector<Id> ids_;  ///< By value.
    std::vector<Slot> slots_;
    std::vector<Id> tables_;
    std::vector<Region> regions_;
    Id zero_ = 0;
    Id discarded_ = 0;
};

}  // namespace

SpirvWords emitSpirv(const ir::Code& code, const StageInterface& pipeline,
                     const std::optional<ExactMode>& exact) {
    return Emitter(code, pipeline, exact).run();
}

}  // namespace plumbline::emit
