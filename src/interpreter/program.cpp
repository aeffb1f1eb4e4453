#include "interpreter/program.h"

#include <algorithm>
#include <memory>

#include "base/system.h"
#include "hlsl/invocation_scope.h"
#include "ir/fold.h"

namespace plumbline::interpreter {

namespace {

std::uint32_t registerBytes(const Engine& engine) {
    return static_cast<std::uint32_t>(engine.lanes * sizeof(float));
}

Step link(const Instruction& instruction, const Engine& engine) {
    const bool stores = instruction.result != kNoRegister;
    Step step = {nullptr,
                 stores ? instruction.result * registerBytes(engine) : 0,
                 {},
                 instruction.extra,
                 {}};
    for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
        const auto [source, index] = instruction.operands[i];
        step.sources[i] = source;
        step.operands[i] = source == Source::Register ? index * registerBytes(engine) : index;
    }
    step.handler = engine.handlerFor(instruction.opcode, step.sources, stores);
    return step;
}

}  // namespace

std::byte* registerMemory(std::size_t bytes) {
    struct alignas(64) Line {
        std::byte bytes[64];
    };
    thread_local std::vector<Line> memory;
    if (bytes > memory.size() * sizeof(Line)) memory.resize(bytes / sizeof(Line) + 1);
    return memory.front().bytes;
}

Program::Program(ir::Code code, int outputs)
    : code_(std::move(code)),
      outputs_(outputs),
      onLanes_(makeBytecode(code_, outputs, Lanes::Many)) {}

const Program::Build& Program::buildFor(Isa isa) const {
    const std::lock_guard lock(mutex_);
    if (const auto found = builds_.find(isa); found != builds_.end()) return found->second;
    if (isa == Isa::Scalar) onPlainFloats_ = makeBytecode(code_, outputs_, Lanes::One);
    Build build = {isa == Isa::Scalar ? &onPlainFloats_ : &onLanes_, {}};
    for (const Instruction& instruction : build.bytecode->instructions) {
        build.steps.push_back(link(instruction, engineFor(isa)));
    }
    return builds_[isa] = std::move(build);
}

BoundProgram::BoundProgram(const Program& program, Isa isa, std::span<const std::uint32_t> uniforms,
                           std::span<const BoundTexture> textures, const ShadowUniforms& shadow)
    : engine_(engineFor(isa)) {
    const Program::Build& build = program.buildFor(isa);
    const Bytecode& bytecode = *build.bytecode;
    uniforms_ = bytecode.uniforms;
    std::copy(uniforms.begin(), uniforms.end(), uniforms_.begin());

    const system::ShaderFloatMode floatMode;
    const InvocationScope unwatched({});
    for (const auto& [op, result, operands] : bytecode.hoisted) {
        uniforms_[result] =
            ir::fold(op, {uniforms_[operands[0]], uniforms_[operands[1]], uniforms_[operands[2]]});
    }
    stage_ = {build.steps.data(),
              bytecode.textureReads.data(),
              uniforms_.data(),
              textures.data(),
              &shadow,
              std::size_t{bytecode.registers} * registerBytes(engine_),
              &bytecode,
              &program.code()};
}

BoundProgram::Batch BoundProgram::makeBatch(int inputs, VertexStream* stream) const {
    const std::size_t each = registerBytes(engine_);
    std::byte* registers = registerMemory(stage_.registerBytes + inputs * each);
    auto* first = reinterpret_cast<float*>(registers + stage_.registerBytes);
    return {first,
            reinterpret_cast<const float*>(registers + Bytecode::kFirstOutput * each),
            {&stage_, registers, stream}};
}

}  // namespace plumbline::interpreter
