#include "gpu/spirv/exact_rewrite.h"

#include <algorithm>
#include <unordered_set>

#include "gpu/spirv/exact_arithmetic.h"
#include "plumbline/base/limits.h"

namespace plumbline::gpu {
namespace {

/// The library's functions are named plLikeThis, which no function of a shader's is likely to be.
bool isLibraryName(const std::string& name) {
    return name.size() > 2 && name.starts_with("pl") && name[2] >= 'A' && name[2] <= 'Z';
}

/// The operands of an instruction that are values, and so may be float constants.
std::span<std::uint32_t> valueOperands(Instruction& instruction) {
    const std::span<std::uint32_t> all = instruction.operands;
    const auto first = [&](std::size_t count) { return all.first(std::min(count, all.size())); };
    switch (instruction.op) {
        case spv::OpCompositeExtract: return first(1);
        case spv::OpStore:
        case spv::OpCompositeInsert:
        case spv::OpVectorShuffle: return first(2);
        case spv::OpExtInst: return all.subspan(first(2).size());
        case spv::OpFunctionCall:
        case spv::OpReturnValue:
        case spv::OpCompositeConstruct:
        case spv::OpVectorExtractDynamic:
        case spv::OpSelect:
        case spv::OpTranspose: return all;
        default: break;
    }
    const bool isArithmetic = instruction.op >= spv::OpFNegate && instruction.op <= spv::OpDot;
    return isArithmetic ? all : first(0);
}

class FunctionRewriter {
public:
    FunctionRewriter(SpirvBuilder& builder, const DeviceTraits& device, const std::string& name)
        : builder_(builder),
          arithmetic_(builder, device.roundsDivision, isLibraryName(name)),
          isLibrary_(isLibraryName(name)),
          keepsOperations_(name.starts_with("plDevice")) {}

    Instructions run(Instructions function) {
        // Hidden constants are made once, just after the first block's variables.
        const auto start = std::find_if(function.begin(), function.end(), [](const Instruction& i) {
            return i.op != spv::OpFunction && i.op != spv::OpFunctionParameter &&
                   i.op != spv::OpLabel && i.op != spv::OpVariable;
        });
        prologue_.assign(function.begin(), start);
        for (auto next = start; next != function.end(); ++next) rewrite(std::move(*next));
        prologue_.insert(prologue_.end(), body_.begin(), body_.end());
        return std::move(prologue_);
    }

private:
    void rewrite(Instruction instruction) {
        if (!isLibrary_) {
            builder_.appendTo(prologue_);
            for (std::uint32_t& operand : valueOperands(instruction)) operand = hidden(operand, 0);
            followLoops(instruction);
        }
        builder_.appendTo(body_);
        if (instruction.op == spv::OpFunctionCall && !openLoops_.empty()) {
            const Id wasInLoop = builder_.call("plExactEnterLoop", {});
            builder_.append(std::move(instruction));
            builder_.call("plExactLeaveLoop", {wasInLoop});
        } else if (const Id value = keepsOperations_ ? 0 : arithmetic_.spellOut(instruction)) {
            builder_.append({spv::OpCopyObject, instruction.type, instruction.result, {value}});
        } else {
            builder_.append(std::move(instruction));
        }
    }

    // Blocks come in structured order, so a loop's lie between its header and its merge block.
    void followLoops(const Instruction& instruction) {
        if (instruction.op == spv::OpLoopMerge) openLoops_.insert(instruction.operand(0));
        if (instruction.op == spv::OpLabel) openLoops_.erase(instruction.result);
    }

    /// A float constant's bits XOR a zero that the driver cannot know. Any other value as it is.
    Id hidden(Id value, int depth) {
        const Instruction* found = builder_.global(value);
        if (found == nullptr || depth > limits::kNesting) return value;
        if (const auto known = hidden_.find(value); known != hidden_.end()) return known->second;
        Instruction constant = *found;
        hidden_[value] = value;
        if (constant.op == spv::OpConstantComposite) {
            for (std::uint32_t& part : constant.operands) part = hidden(part, depth + 1);
            hidden_[value] =
                builder_.emit(spv::OpCompositeConstruct, constant.type, constant.operands);
        } else if (constant.op == spv::OpConstant && builder_.holdsFloats(constant.type)) {
            if (zero_ == 0) zero_ = builder_.call("plExactZero", {});
            const Id bits = builder_.uintConstant(constant.operand(0));
            const Id masked = builder_.emit(spv::OpBitwiseXor, builder_.uintType(), {bits, zero_});
            hidden_[value] = builder_.emit(spv::OpBitcast, constant.type, {masked});
        }
        return hidden_[value];
    }

    SpirvBuilder& builder_;
    ExactArithmetic arithmetic_;
    bool isLibrary_;
    bool keepsOperations_;  ///< The library's way to the device's own operations.
    Instructions prologue_;
    Instructions body_;
    std::map<Id, Id> hidden_;
    Id zero_ = 0;
    std::set<Id> openLoops_;  ///< By their merge blocks.
};

Id entryFunction(const SpirvModule& module) {
    for (const Instruction& instruction : module.preamble) {
        if (instruction.op == spv::OpEntryPoint) return instruction.operand(1);
    }
    failMalformedSpirv("it has no entry point");
}

/// Rewrites the entry function and all that it comes to call, and drops the rest.
void rewriteCalledFunctions(SpirvModule& module, const DeviceTraits& device) {
    SpirvBuilder builder(module);
    std::map<Id, Instructions> waiting;
    for (Instructions& function : module.functions) {
        const Id id = function.front().result;
        waiting[id] = std::move(function);
    }
    module.functions.clear();
    for (std::vector<Id> called = {entryFunction(module)}; !called.empty();) {
        auto node = waiting.extract(called.back());
        called.pop_back();
        if (node.empty()) continue;
        FunctionRewriter rewriter(builder, device, builder.nameOf(node.key()));
        module.functions.push_back(rewriter.run(std::move(node.mapped())));
        for (const Instruction& instruction : module.functions.back()) {
            if (instruction.op == spv::OpFunctionCall) called.push_back(instruction.operand(0));
        }
    }
}

void dropNamesAndOrphanedDecorations(SpirvModule& module) {
    std::unordered_set<Id> defined;
    for (const Instruction& global : module.globals) defined.insert(global.result);
    for (const Instructions& function : module.functions) {
        for (const Instruction& instruction : function) defined.insert(instruction.result);
    }
    module.debug.clear();
    std::set<SpirvWords> seen;
    std::erase_if(module.decorations, [&](const Instruction& decoration) {
        return !defined.contains(decoration.operand(0)) || !seen.insert(decoration.operands).second;
    });
}

// Vulkan wants every integer input of a fragment shader flat, and glslang forgets this one.
void makeLaneIndexFlat(SpirvModule& module) {
    const SpirvWords isLaneIndex = {spv::DecorationBuiltIn, spv::BuiltInSubgroupLocalInvocationId};
    const auto found = std::find_if(module.decorations.begin(), module.decorations.end(),
                                    [&](const Instruction& decoration) {
                                        return decoration.operands.size() == 3 &&
                                               std::equal(isLaneIndex.begin(), isLaneIndex.end(),
                                                          decoration.operands.begin() + 1);
                                    });
    if (found == module.decorations.end()) return;
    module.decorations.push_back({spv::OpDecorate, 0, 0, {found->operand(0), spv::DecorationFlat}});
}

SpirvWords stringOperand(std::string_view text) {
    SpirvWords words(text.size() / 4 + 1);
    for (std::size_t i = 0; i < text.size(); ++i) {
        words[i / 4] |= static_cast<std::uint32_t>(text[i]) << (i % 4 * 8);
    }
    return words;
}

void addFloatControls(SpirvModule& module, const DeviceTraits& device) {
    const Id entry = entryFunction(module);
    Instructions& preamble = module.preamble;
    const std::size_t sizeBefore = preamble.size();
    const auto add = [&](bool supported, spv::Capability capability, spv::ExecutionMode mode) {
        if (!supported) return;
        preamble.insert(preamble.begin(), {spv::OpCapability, 0, 0, {capability}});
        preamble.push_back({spv::OpExecutionMode, 0, 0, {entry, mode, 32}});
    };
    add(device.roundsToNearestEven, spv::CapabilityRoundingModeRTE,
        spv::ExecutionModeRoundingModeRTE);
    add(device.preservesSpecialValues, spv::CapabilitySignedZeroInfNanPreserve,
        spv::ExecutionModeSignedZeroInfNanPreserve);
    add(device.flushesDenormals, spv::CapabilityDenormFlushToZero,
        spv::ExecutionModeDenormFlushToZero);
    if (preamble.size() == sizeBefore) return;
    const auto afterCapabilities =
        std::find_if(preamble.begin(), preamble.end(),
                     [](const Instruction& i) { return i.op != spv::OpCapability; });
    preamble.insert(afterCapabilities,
                    {spv::OpExtension, 0, 0, stringOperand("SPV_KHR_float_controls")});
}

}  // namespace

void rewriteForExactMode(SpirvModule& module, const DeviceTraits& device) {
    rewriteCalledFunctions(module, device);
    makeLaneIndexFlat(module);
    dropNamesAndOrphanedDecorations(module);
    addFloatControls(module, device);
}

}  // namespace plumbline::gpu
