#include "emit/spirv_writer.h"

namespace plumbline::emit {
namespace {

constexpr std::uint32_t kVersion13 = 0x00010300;

void append(SpirvWords& out, spv::Op op, const SpirvWords& first, const SpirvWords& rest = {}) {
    const auto length = static_cast<std::uint32_t>(1 + first.size() + rest.size());
    out.push_back(length << spv::WordCountShift | op);
    out.insert(out.end(), first.begin(), first.end());
    out.insert(out.end(), rest.begin(), rest.end());
}

SpirvWords wordsOf(std::string_view text) {
    SpirvWords words(text.size() / 4 + 1);
    for (std::size_t i = 0; i < text.size(); ++i) {
        words[i / 4] |= static_cast<std::uint32_t>(text[i]) << (i % 4 * 8);
    }
    return words;
}

}  // namespace

void SpirvWriter::requireFloatControl(spv::Capability capability, spv::ExecutionMode mode) {
    hasFloatControls_ = true;
    require(capability);
    addExecutionMode({mode, 32});
}

void SpirvWriter::addExecutionMode(const SpirvWords& mode) {
    append(modes_, spv::OpExecutionMode, {function_}, mode);
}

void SpirvWriter::decorate(Id target, const SpirvWords& decoration) {
    append(decorations_, spv::OpDecorate, {target}, decoration);
}

void SpirvWriter::decorateFirstMember(Id type, const SpirvWords& decoration) {
    append(decorations_, spv::OpMemberDecorate, {type, 0}, decoration);
}

Id SpirvWriter::type(spv::Op op, const SpirvWords& operands) {
    SpirvWords key = operands;
    key.push_back(op);
    Id& id = shared_[key];
    if (id == 0) id = uniqueType(op, operands);
    return id;
}

Id SpirvWriter::uniqueType(spv::Op op, const SpirvWords& operands) {
    const Id id = newId();
    append(globals_, op, {id}, operands);
    return id;
}

Id SpirvWriter::typeOf(ir::Kind kind, int size) {
    if (size > 1) return type(spv::OpTypeVector, {typeOf(kind), static_cast<std::uint32_t>(size)});
    if (kind == ir::Kind::Float) return type(spv::OpTypeFloat, {32});
    return kind == ir::Kind::Word ? type(spv::OpTypeInt, {32, 0}) : type(spv::OpTypeBool);
}

Id SpirvWriter::pointerTo(spv::StorageClass storage, Id pointee) {
    return type(spv::OpTypePointer, {storage, pointee});
}

Id SpirvWriter::constant(ir::Kind kind, std::uint32_t bits) {
    const Id ownType = typeOf(kind);
    Id& id = shared_[{ownType, bits, spv::OpConstant}];
    if (id != 0) return id;
    id = newId();
    if (kind == ir::Kind::Bool) {
        append(globals_, bits != 0 ? spv::OpConstantTrue : spv::OpConstantFalse, {ownType, id});
    } else {
        append(globals_, spv::OpConstant, {ownType, id, bits});
    }
    return id;
}

Id SpirvWriter::variable(spv::StorageClass storage, Id pointee) {
    const Id pointer = pointerTo(storage, pointee);
    const Id id = newId();
    append(storage == spv::StorageClassFunction ? locals_ : globals_, spv::OpVariable,
           {pointer, id, storage});
    if (storage == spv::StorageClassInput || storage == spv::StorageClassOutput)
        ports_.push_back(id);
    return id;
}

Id SpirvWriter::emit(spv::Op op, Id resultType, const SpirvWords& operands) {
    const Id id = newId();
    append(body_, op, {resultType, id}, operands);
    return id;
}

void SpirvWriter::emitEffect(spv::Op op, const SpirvWords& operands) {
    append(body_, op, operands);
}

Id SpirvWriter::emitExtended(std::uint32_t instruction, Id resultType, SpirvWords operands) {
    operands.insert(operands.begin(), {extendedSet_, instruction});
    return emit(spv::OpExtInst, resultType, operands);
}

SpirvWords SpirvWriter::finish(spv::ExecutionModel model) {
    const Id nothing = type(spv::OpTypeVoid);
    const Id signature = type(spv::OpTypeFunction, {nothing});
    const Id firstBlock = newId();
    SpirvWords words = {spv::MagicNumber, kVersion13, 0, bound_, 0};
    const auto add = [&](const SpirvWords& section) {
        words.insert(words.end(), section.begin(), section.end());
    };

    for (const spv::Capability capability : capabilities_)
        append(words, spv::OpCapability, {capability});
    if (hasFloatControls_) append(words, spv::OpExtension, wordsOf("SPV_KHR_float_controls"));
    append(words, spv::OpExtInstImport, {extendedSet_}, wordsOf("GLSL.std.450"));
    append(words, spv::OpMemoryModel, {spv::AddressingModelLogical, spv::MemoryModelGLSL450});
    SpirvWords nameAndPorts = wordsOf("main");
    nameAndPorts.insert(nameAndPorts.end(), ports_.begin(), ports_.end());
    append(words, spv::OpEntryPoint, {model, function_}, nameAndPorts);
    add(modes_);
    add(decorations_);
    add(globals_);
    append(words, spv::OpFunction, {nothing, function_, spv::FunctionControlMaskNone, signature});
    append(words, spv::OpLabel, {firstBlock});
    add(locals_);
    add(body_);
    append(words, spv::OpReturn, {});
    append(words, spv::OpFunctionEnd, {});
    return words;
}

}  // namespace plumbline::emit
