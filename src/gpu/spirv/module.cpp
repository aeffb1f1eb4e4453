#include "gpu/spirv/module.h"

#include "plumbline/base/error.h"

namespace plumbline::gpu {
namespace {

constexpr std::size_t kHeaderWords = 5;
constexpr Id kMaxBound = 4'194'303;  // The specification's universal limit.

Instruction readInstruction(std::span<const std::uint32_t> words, Id bound) {
    Instruction instruction;
    const std::uint32_t opcode = words[0] & spv::OpCodeMask;
    instruction.op = static_cast<spv::Op>(opcode);
    bool hasResult = false;
    bool hasType = false;
    spv::HasResultAndType(instruction.op, &hasResult, &hasType);
    std::size_t next = 1;
    const auto readId = [&] {
        if (next == words.size()) failMalformedSpirv("an instruction is too short");
        if (words[next] == 0 || words[next] >= bound) failMalformedSpirv("an id is out of range");
        return words[next++];
    };
    if (hasType) instruction.type = readId();
    if (hasResult) instruction.result = readId();
    instruction.operands.assign(words.begin() + static_cast<std::ptrdiff_t>(next), words.end());
    return instruction;
}

Instructions& sectionFor(spv::Op op, SpirvModule& module) {
    switch (op) {
        case spv::OpCapability:
        case spv::OpExtension:
        case spv::OpExtInstImport:
        case spv::OpMemoryModel:
        case spv::OpEntryPoint:
        case spv::OpExecutionMode: return module.preamble;
        case spv::OpString:
        case spv::OpSource:
        case spv::OpSourceExtension:
        case spv::OpName:
        case spv::OpMemberName:
        case spv::OpModuleProcessed: return module.debug;
        case spv::OpDecorate:
        case spv::OpMemberDecorate: return module.decorations;
        default: return module.globals;
    }
}

void writeInstructions(const Instructions& instructions, SpirvWords& words) {
    for (const Instruction& instruction : instructions) {
        const std::size_t start = words.size();
        words.push_back(instruction.op);
        if (instruction.type != 0) words.push_back(instruction.type);
        if (instruction.result != 0) words.push_back(instruction.result);
        words.insert(words.end(), instruction.operands.begin(), instruction.operands.end());
        words[start] |= static_cast<std::uint32_t>(words.size() - start) << spv::WordCountShift;
    }
}

}  // namespace

void failMalformedSpirv(const std::string& why) {
    throw InputError("the HLSL compiler's SPIR-V is malformed: " + why);
}

std::uint32_t Instruction::operand(std::size_t index) const {
    if (index >= operands.size()) failMalformedSpirv("an instruction lacks an operand");
    return operands[index];
}

std::string Instruction::text(std::size_t index) const {
    for (std::string text;;) {
        const auto c = static_cast<char>(operand(index + text.size() / 4) >> (text.size() % 4 * 8));
        if (c == '\0') return text;
        text += c;
    }
}

SpirvModule::SpirvModule(std::span<const std::uint32_t> words) {
    if (words.size() < kHeaderWords || words[0] != spv::MagicNumber) {
        failMalformedSpirv("it has no header");
    }
    version = words[1];
    bound = words[3];
    if (bound == 0 || bound > kMaxBound) failMalformedSpirv("its bound on ids is out of range");
    bool inFunction = false;
    for (words = words.subspan(kHeaderWords); !words.empty();) {
        const std::size_t length = words[0] >> spv::WordCountShift;
        if (length == 0 || length > words.size()) failMalformedSpirv("an instruction is cut off");
        Instruction instruction = readInstruction(words.first(length), bound);
        words = words.subspan(length);

        const spv::Op op = instruction.op;
        if (op == spv::OpFunction) {
            if (inFunction) failMalformedSpirv("a function begins inside another");
            functions.emplace_back();
            inFunction = true;
        }
        (inFunction ? functions.back() : sectionFor(op, *this)).push_back(std::move(instruction));
        if (op == spv::OpFunctionEnd) inFunction = false;
    }
    if (inFunction) failMalformedSpirv("a function has no end");
}

SpirvWords SpirvModule::words() const {
    SpirvWords words = {spv::MagicNumber, version, 0, bound, 0};
    for (const Instructions* section : {&preamble, &debug, &decorations, &globals}) {
        writeInstructions(*section, words);
    }
    for (const Instructions& function : functions) writeInstructions(function, words);
    return words;
}

std::set<std::uint32_t> inputLocations(std::span<const std::uint32_t> words) {
    const SpirvModule module(words);
    std::set<Id> inputs;
    for (const Instruction& global : module.globals) {
        if (global.op == spv::OpVariable && global.operand(0) == spv::StorageClassInput) {
            inputs.insert(global.result);
        }
    }
    std::set<std::uint32_t> locations;
    for (const Instruction& decoration : module.decorations) {
        if (decoration.op == spv::OpDecorate && inputs.contains(decoration.operand(0)) &&
            decoration.operand(1) == spv::DecorationLocation) {
            locations.insert(decoration.operand(2));
        }
    }
    return locations;
}

}  // namespace plumbline::gpu
