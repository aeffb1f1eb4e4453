#include "interpreter/walker.h"

#include <algorithm>
#include <bit>
#include <stdexcept>

#include "hlsl/quad_record.h"
#include "ir/fold.h"
#include "plumbline/shader/samples.h"
#include "plumbline/shader/stages.h"
#include "plumbline/texture/sampler.h"
#include "shader/biased_sample.h"

namespace plumbline::interpreter {
namespace {

std::optional<TextureUse> textureUseOf(const ir::Code& code, ir::Value value) {
    const ir::Op op = code[value].op;
    if (!isSample(op) && op != ir::Op::LoadTexel) return std::nullopt;
    return TextureUse{code.resources[code.constantOperand(value, 0)],
                      isSample(op) ? code.resources[code.constantOperand(value, 1)] : nullptr};
}

}  // namespace

std::vector<TextureUse> textureUsesOf(const ir::Code& code) {
    std::vector<TextureUse> uses;
    for (ir::Value value = 0; value < code.size(); ++value) {
        const std::optional<TextureUse> use = textureUseOf(code, value);
        if (use && std::find(uses.begin(), uses.end(), *use) == uses.end()) uses.push_back(*use);
    }
    return uses;
}

Walker::Walker(const ir::Code& code, std::span<const std::uint32_t> uniforms,
               std::span<const BoundTexture> textures, const ShadowUniforms& shadow)
    : code_(code),
      textures_(textures),
      shadow_(shadow),
      startingValues_(code.size()),
      links_(code.size()) {
    using enum ir::Op;
    const std::vector<TextureUse> uses = textureUsesOf(code);
    ir::Values open;
    for (ir::Value value = 0; value < code.size(); ++value) {
        const ir::Op op = code[value].op;
        if (op == Constant) startingValues_[value] = code[value].immediate;
        if (op == Uniform) startingValues_[value] = uniforms[code[value].immediate];
        if (const std::optional<TextureUse> use = textureUseOf(code, value)) {
            links_[value] =
                static_cast<ir::Value>(std::find(uses.begin(), uses.end(), *use) - uses.begin());
        }
        if (op == Else || op == EndIf || op == EndLoop) {
            links_[open.back()] = value;
            open.pop_back();
        }
        if (op == If || op == Else || op == Loop) open.push_back(value);
    }
}

class Walker::Walk {
public:
    Walk(const Walker& walker, const float* inputs, bool isFront, float* outputs)
        : walker_(walker),
          code_(walker.code_),
          inputs_(inputs),
          isFront_(isFront),
          outputs_(outputs),
          values_(walker.startingValues_),
          slots_(code_.slots.size()),
          gradients_(code_.resources.size()) {}

    bool run() {
        auto* listener = dynamic_cast<WalkListener*>(invocation().probe);
        for (; at_ < code_.size(); ++at_) {
            const ir::Value value = at_;
            if (listener != nullptr) listener->running = value;
            execute(code_[value]);
            if (listener != nullptr) listener->afterInstruction(value, values_);
        }
        if (listener != nullptr) listener->running = ir::kNoValue;
        return hasDiscarded_;
    }

private:
    struct OpenLoop {
        ir::Value start;
        std::uint32_t iterations = 0;
    };
    /// Of a texture's last sample outside a loop.
    struct Gradients {
        bool exist = false;
        Vec2 ddx = {};
        Vec2 ddy = {};
    };

    std::uint32_t word(int operand) const {
        return values_[code_.operands[code_[at_].firstOperand + operand]];
    }
    float number(int operand) const { return std::bit_cast<float>(word(operand)); }
    hlsl::float2 pair(int first) const { return {number(first), number(first + 1)}; }
    void give(float result) { values_[at_] = std::bit_cast<std::uint32_t>(result); }

    SourceLine line() const {
        const Place& place = code_.placeOf(at_);
        return {place.source->path.c_str(), place.line};
    }

    void execute(const ir::Instruction& instruction) {
        using enum ir::Op;
        const std::uint32_t which = instruction.immediate;
        std::uint32_t& result = values_[at_];
        if (isPure(instruction.op)) {
            const std::size_t count = infoOf(instruction.op).operands.size();
            result = ir::fold(instruction.op,
                              {word(0), count > 1 ? word(1) : 0, count > 2 ? word(2) : 0});
            return;
        }
        switch (instruction.op) {
            case Input:
                result = instruction.kind == ir::Kind::Bool
                             ? (isFront_ ? ~0U : 0U)
                             : std::bit_cast<std::uint32_t>(inputs_[which]);
                break;
            case Output: outputs_[which] = number(0); break;
            case Load: result = slots_[which]; break;
            case Initialize:
            case Store: slots_[which] = word(0); break;
            case LoadElement: result = element(which) != nullptr ? *element(which) : 0; break;
            case StoreElement:
                if (std::uint32_t* slot = element(which)) *slot = word(1);
                break;
            case LookUp: {
                const ir::Values& table = code_.tables[which];
                result = word(0) < table.size() ? values_[table[word(0)]] : 0;
                break;
            }
            case Ddx:
            case Ddy:
                takePosition(false);
                give(instruction.op == Ddx ? hlsl::ddx(number(0), line())
                                           : hlsl::ddy(number(0), line()));
                break;
            case Sample:
            case SampleLevel:
            case SampleGrad:
            case LoadTexel: texel_ = std::bit_cast<Vec4>(readTexture(instruction.op)); break;
            case Part: give(texel_[which]); break;  // Parts follow their read at once.
            case ShadowTap: give(tapShadowMap()); break;
            case Discard:
                if (word(0) != 0) hlsl::lanes::discard(line());
                hasDiscarded_ |= word(0) != 0;
                break;
            default: followControl(instruction);
        }
    }

    // The run goes on from the instruction after the one that this moves to.
    void followControl(const ir::Instruction& instruction) {
        using enum ir::Op;
        switch (instruction.op) {
            case If:
                if (word(0) == 0) at_ = walker_.links_[at_];
                break;
            case Else: at_ = walker_.links_[at_]; break;
            case Loop: loops_.push_back({at_}); break;
            case EndLoop: at_ = loops_.back().start; break;
            case BreakUnless:
                if (word(0) == 0) leaveLoop();
                break;
            case Iterate:
                if (loops_.back().iterations++ < instruction.immediate && word(0) != 0) break;
                reportHazard(Hazard::LoopCutOff);
                leaveLoop();
                break;
            case Constant:
            case Uniform:
            case Mention:
            case Note:
            case EndIf:
            case NoteIteration:
            case NoteLoopEnd: break;
            default:
                throw std::logic_error("cannot walk " + std::string(infoOf(instruction.op).name));
        }
    }

    void leaveLoop() {
        at_ = walker_.links_[loops_.back().start];
        loops_.pop_back();
    }

    /// Null if the first operand is out of the array's range.
    std::uint32_t* element(std::uint32_t array) {
        const auto [first, count] = code_.arrays[array];
        return word(0) < count ? &slots_[first + word(0)] : nullptr;
    }

    /// Pixels meet at the same instruction, in the same iteration of every loop around it.
    void takePosition(bool isInLoop) const {
        std::uint64_t path = extendPath(0, at_);
        for (const OpenLoop& loop : loops_) path = extendPath(path, loop.iterations);
        invocation().position = {path, 0, isInLoop ? 1 : 0};
    }

    float tapShadowMap() const {
        const ShadowUniforms& shadow = walker_.shadow_;
        if (shadow.map == nullptr) return 1;
        return hlsl::compareDepthMap(shadow.map, shadow.size, pair(0), number(2));
    }

    hlsl::float4 readTexture(ir::Op op) {
        using namespace hlsl;
        const BoundTexture& texture = walker_.textures_[walker_.links_[at_]];
        if (op == ir::Op::LoadTexel) {
            const auto index = [&](int operand) { return static_cast<int>(word(operand)); };
            return loadTexel(*texture.binding.layout, index(1), index(2), index(3), index(4));
        }
        const Sampler2D sampler(texture.binding, texture.property);
        const float third = number(4);
        const float* layer =
            ir::hasLayers(code_.resources[word(0)]->type.object) ? &third : nullptr;
        if (op == ir::Op::SampleLevel)
            return lanes::sampleLevel(sampler, pair(2), layer, number(6), line());
        if (op == ir::Op::SampleGrad)
            return lanes::sampleGradient(sampler, pair(2), layer, pair(6), pair(9), line());

        const bool isInLoop = word(7) != 0;
        Gradients& held = gradients_[word(0)];
        takePosition(isInLoop);
        if (isInLoop && held.exist) {
            sampler.remembers = true;
            sampler.ddx = held.ddx;
            sampler.ddy = held.ddy;
        }
        const float4 texel = lanes::sampleBiased(sampler, pair(2), layer, number(6), line());
        if (!isInLoop) held = {sampler.remembers, sampler.ddx, sampler.ddy};
        return texel;
    }

    const Walker& walker_;
    const ir::Code& code_;
    const float* inputs_;
    bool isFront_;
    float* outputs_;

    ir::Value at_ = 0;
    std::vector<std::uint32_t> values_;
    std::vector<std::uint32_t> slots_;
    std::vector<Gradients> gradients_;  ///< By resource.
    std::vector<OpenLoop> loops_;
    Vec4 texel_ = {};
    bool hasDiscarded_ = false;
};

bool Walker::run(const float* inputs, bool isFront, float* outputs) const {
    return Walk(*this, inputs, isFront, outputs).run();
}

void Walker::runFragment(const DrawInputs& draw, const void* varyings, void* output) {
    auto& result = *static_cast<hlsl::lanes::FragmentOutput*>(output);
    float outputs[kFragmentOutputs] = {};
    result.discarded = static_cast<const Walker*>(draw.interpreted)
                           ->run(static_cast<const float*>(varyings), result.frontFace, outputs);
    result.color = {outputs[0], outputs[1], outputs[2], outputs[3]};
    result.depth = outputs[kDepthOutput];
    if (void* masks = coverageMasks())
        static_cast<int*>(masks)[1] = std::bit_cast<int>(outputs[kCoverageOutput]);
}

}  // namespace plumbline::interpreter
