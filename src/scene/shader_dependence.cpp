// Each value is followed through the stages as unchanged, negated or changed in some other way. So
// signs that cancel are seen to, as in abs(ddy(x)) or in clip y times _ProjectionParams.x.
#include "scene/shader_dependence.h"

#include <algorithm>
#include <functional>

namespace plumbline {
namespace {

/// As bits, so that a value that may be either of two has both. Zero is both the same and negated.
enum class Change : std::uint8_t { StaysZero = 0, Same = 1, Negated = 2, Any = 3 };

Change eitherOf(Change a, Change b) {
    return static_cast<Change>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

Change productOf(Change a, Change b) {
    if (a == Change::StaysZero || b == Change::StaysZero) return Change::StaysZero;
    if (a == Change::Any || b == Change::Any) return Change::Any;
    return a == b ? Change::Same : Change::Negated;
}

bool isWithin(Change change, Change allowed) { return eitherOf(change, allowed) == allowed; }
bool isSame(Change change) { return isWithin(change, Change::Same); }

Change changeBetween(std::uint32_t one, std::uint32_t other) {
    constexpr std::uint32_t kSign = 0x8000'0000;
    if (one == other) return one == 0 ? Change::StaysZero : Change::Same;
    return (one ^ other) == kSign ? Change::Negated : Change::Any;
}

using Changes = std::vector<Change>;

class StageAnalysis {
public:
    /// `rows` is what happens to the direction in which `ddy` looks.
    StageAnalysis(const ir::Code& code, Changes uniforms, const Changes& inputs, Change rows)
        : code_(code),
          uniforms_(std::move(uniforms)),
          inputs_(inputs),
          rows_(rows),
          values_(code.size()),
          slots_(code.slots.size()) {}

    /// Nothing if the stage may take another path, or discard other pixels.
    std::optional<Changes> findOutputs() {
        // A loop carries a change back by one variable in each round.
        constexpr int kMostRounds = 64;
        for (int round = 0; round < kMostRounds; ++round) {
            const Changes slotsBefore = slots_;
            for (ir::Value value = 0; value < code_.size(); ++value) {
                if (code_[value].kind != ir::Kind::Nothing) {
                    values_[value] = changeOf(value);
                } else if (!followEffect(value)) {
                    return std::nullopt;
                }
            }
            if (slots_ == slotsBefore) return outputs_;
        }
        return std::nullopt;
    }

private:
    Change operand(ir::Value value, int index) const {
        return values_[code_.operandsOf(value)[index]];
    }

    /// For a function of which nothing is known.
    Change functionOf(std::span<const ir::Value> operands) const {
        const auto stays = [&](ir::Value value) { return isSame(values_[value]); };
        return std::all_of(operands.begin(), operands.end(), stays) ? Change::Same : Change::Any;
    }

    /// For a function that ignores each operand's sign.
    Change evenFunctionOf(std::span<const ir::Value> operands) const {
        const auto isAny = [&](ir::Value value) { return values_[value] == Change::Any; };
        return std::any_of(operands.begin(), operands.end(), isAny) ? Change::Any : Change::Same;
    }

    std::span<Change> slotsOf(std::uint32_t array) {
        return std::span(slots_).subspan(code_.arrays[array].first, code_.arrays[array].count);
    }

    Change changeOf(ir::Value value) {
        using enum ir::Op;
        const std::uint32_t number = code_[value].immediate;
        const std::span<const ir::Value> operands = code_.operandsOf(value);
        switch (code_[value].op) {
            case Constant: return changeBetween(number, number);
            case Uniform: return uniforms_[number];
            case Input: return number < inputs_.size() ? inputs_[number] : Change::Same;
            case Load: return slots_[number];
            case LoadElement: {
                Change change = Change::StaysZero;
                for (const Change slot : slotsOf(number)) change = eitherOf(change, slot);
                return isSame(operand(value, 0)) ? change : Change::Any;
            }
            case LookUp: return eitherOf(functionOf(operands), functionOf(code_.tables[number]));
            case Add:
            case Subtract: return eitherOf(operand(value, 0), operand(value, 1));
            case Multiply: return productOf(operand(value, 0), operand(value, 1));
            case Divide:
                return operand(value, 1) == Change::StaysZero
                           ? functionOf(operands)
                           : productOf(operand(value, 0), operand(value, 1));
            case Select:
                return isSame(operand(value, 0)) ? eitherOf(operand(value, 1), operand(value, 2))
                                                 : Change::Any;
            case Negate:
            case Trunc:
            case Round:
            case Sin:
            case Asin:
            case Sinh:
            case Tanh:
            case FloatBits:
            case FromBits:
            case Ddx: return operand(value, 0);
            case Ddy: return productOf(operand(value, 0), rows_);
            case Abs:
            case Cos:
            case Cosh:
            case IsNan: return evenFunctionOf(operands);
            case SampleGrad: {
                // Only the gradients' lengths choose the level.
                constexpr std::size_t kGradientFloats = 6;
                return eitherOf(functionOf(operands.first(operands.size() - kGradientFloats)),
                                evenFunctionOf(operands.last(kGradientFloats)));
            }
            default: return functionOf(operands);
        }
    }

    /// False if the change may steer the stage.
    bool followEffect(ir::Value value) {
        using enum ir::Op;
        const std::uint32_t number = code_[value].immediate;
        switch (code_[value].op) {
            case Initialize:
            case Store: slots_[number] = eitherOf(slots_[number], operand(value, 0)); return true;
            case StoreElement:
                for (Change& slot : slotsOf(number)) slot = eitherOf(slot, operand(value, 1));
                return isSame(operand(value, 0));
            case Output:
                if (number >= outputs_.size()) outputs_.resize(number + 1);
                outputs_[number] = eitherOf(outputs_[number], operand(value, 0));
                return true;
            default: return isSame(functionOf(code_.operandsOf(value)));
        }
    }

    const ir::Code& code_;
    const Changes uniforms_;
    const Changes& inputs_;  ///< Those past its end stay the same.
    const Change rows_;
    Changes values_;
    Changes slots_;  ///< Of all that is ever stored in each.
    Changes outputs_;
};

using UniformChanges = std::function<Changes(std::span<const ir::UniformWord>)>;

bool mayChange(const CpuProgram& program, const Changes& attributes, const UniformChanges& uniforms,
               bool turnsOver) {
    const Change rows = turnsOver ? Change::Negated : Change::Same;
    const auto run = [&](const interpreter::Program& stage, const Changes& inputs) {
        return StageAnalysis(stage.code(), uniforms(stage.code().uniforms), inputs, rows)
            .findOutputs();
    };
    std::optional<Changes> vertex = run(*program.vertex, attributes);
    if (vertex && program.geometry) {
        vertex->resize(program.vertexFloats);
        Changes corners;
        for (int i = 0; i < 3; ++i) corners.insert(corners.end(), vertex->begin(), vertex->end());
        vertex = run(*program.geometry, corners);
    }
    if (!vertex) return true;

    // A triangle stays where it is in the upright frame only if its clip y follows the rows.
    vertex->resize(std::max<std::size_t>(vertex->size(), 4));
    for (int i = 0; i < 4; ++i) {
        if (!isWithin((*vertex)[i], i == 1 ? rows : Change::Same)) return true;
        (*vertex)[i] = i == 1 && turnsOver ? Change::Any : Change::Same;  // Now SV_Position.
    }
    const std::optional<Changes> results = run(*program.fragment, *vertex);
    return !results || !std::all_of(results->begin(), results->end(), isSame);
}

}  // namespace

bool mayDifferBetween(const CpuProgram& program, const MaterialBinding& binding,
                      const EngineValues& one, const EngineValues& other) {
    const auto uniforms = [&](std::span<const ir::UniformWord> words) {
        const std::vector<std::uint32_t> before = binding.uniforms(words, one);
        const std::vector<std::uint32_t> after = binding.uniforms(words, other);
        Changes changes(words.size(), Change::Same);
        for (std::size_t i = 0; i < words.size(); ++i) {
            if (!ObjectBlock::indexOf(words[i])) changes[i] = changeBetween(before[i], after[i]);
        }
        return changes;
    };
    return mayChange(program, {}, uniforms,
                     isUpsideDown(one.pass().view) != isUpsideDown(other.pass().view));
}

bool mayDependOn(const CpuProgram& program, MeshAttribute attribute) {
    Changes attributes;
    for (const MeshAttribute read : program.attributes)
        attributes.insert(attributes.end(), 4, read == attribute ? Change::Any : Change::Same);
    const auto uniforms = [](std::span<const ir::UniformWord> words) {
        return Changes(words.size(), Change::Same);
    };
    return mayChange(program, attributes, uniforms, false);
}

}  // namespace plumbline
