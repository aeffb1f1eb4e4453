#include "gpu/spirv/builder.h"

namespace plumbline::gpu {
namespace {

SpirvWords identityOf(const Instruction& global) {
    SpirvWords key = {global.op, global.type};
    key.insert(key.end(), global.operands.begin(), global.operands.end());
    return key;
}

bool isFloatArithmetic(spv::Op op) {
    return op == spv::OpFAdd || op == spv::OpFSub || op == spv::OpFMul || op == spv::OpFDiv ||
           op == spv::OpFNegate || op == spv::OpVectorTimesScalar;
}

bool hasParts(const Instruction* type) {
    return type != nullptr && (type->op == spv::OpTypeVector || type->op == spv::OpTypeMatrix);
}

}  // namespace

SpirvBuilder::SpirvBuilder(SpirvModule& module) : module_(module) {
    for (std::size_t i = 0; i < module.globals.size(); ++i) {
        const Instruction& global = module.globals[i];
        if (global.result == 0) continue;
        globals_[global.result] = i;
        types_[global.result] = global.type;
        interned_.emplace(identityOf(global), global.result);
    }
    for (const Instruction& debug : module.debug) {
        if (debug.op != spv::OpName) continue;
        const std::string name = debug.text(1);
        names_[debug.operand(0)] = name.substr(0, name.find('('));
    }
    for (const Instructions& function : module.functions) {
        functions_[nameOf(function.front().result)] = function.front().result;
        for (const Instruction& instruction : function) {
            types_[instruction.result] = instruction.type;
        }
    }
}

const Instruction* SpirvBuilder::global(Id id) const {
    const auto found = globals_.find(id);
    return found == globals_.end() ? nullptr : &module_.globals[found->second];
}

std::string SpirvBuilder::nameOf(Id id) const {
    const auto found = names_.find(id);
    return found == names_.end() ? "" : found->second;
}

Id SpirvBuilder::typeOf(Id value) const {
    const auto found = types_.find(value);
    if (found == types_.end() || found->second == 0) failMalformedSpirv("a value has no type");
    return found->second;
}

bool SpirvBuilder::holdsFloats(Id type, int depth) const {
    const Instruction* found = global(type);
    if (found == nullptr || depth > 2) return false;
    return hasParts(found) ? holdsFloats(found->operand(0), depth + 1)
                           : found->op == spv::OpTypeFloat;
}

Id SpirvBuilder::intern(const Instruction& global) {
    Id& id = interned_[identityOf(global)];
    if (id != 0) return id;
    id = module_.newId();
    globals_[id] = module_.globals.size();
    types_[id] = global.type;
    module_.globals.push_back({global.op, global.type, id, global.operands});
    return id;
}

void SpirvBuilder::append(Instruction instruction) {
    if (isFloatArithmetic(instruction.op)) {
        module_.decorations.push_back(
            {spv::OpDecorate, 0, 0, {instruction.result, spv::DecorationNoContraction}});
    }
    types_[instruction.result] = instruction.type;
    code_->push_back(std::move(instruction));
}

Id SpirvBuilder::emit(spv::Op op, Id type, SpirvWords operands) {
    const Id result = module_.newId();
    append({op, type, result, std::move(operands)});
    return result;
}

Id SpirvBuilder::call(const std::string& function, const SpirvWords& arguments) {
    const auto found = functions_.find(function);
    if (found == functions_.end()) failMalformedSpirv("it lacks the function " + function);
    SpirvWords operands = {found->second};
    operands.insert(operands.end(), arguments.begin(), arguments.end());
    return emit(spv::OpFunctionCall, typeOf(found->second), std::move(operands));
}

SpirvWords SpirvBuilder::split(Id value) {
    const Instruction* type = global(typeOf(value));
    if (!hasParts(type)) return {value};
    const Id part = type->operand(0);
    const std::uint32_t count = type->operand(1);
    if (count == 0 || count > 4) failMalformedSpirv("a vector's size is out of range");
    SpirvWords parts(count);
    for (std::uint32_t i = 0; i < count; ++i) {
        parts[i] = emit(spv::OpCompositeExtract, part, {value, i});
    }
    return parts;
}

Id SpirvBuilder::join(Id type, const SpirvWords& parts) {
    return hasParts(global(type)) ? emit(spv::OpCompositeConstruct, type, parts) : parts.front();
}

Id SpirvBuilder::partType(Id type) const {
    return hasParts(global(type)) ? global(type)->operand(0) : type;
}

}  // namespace plumbline::gpu
