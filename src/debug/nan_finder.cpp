#include "debug/nan_finder.h"

#include <bit>
#include <cmath>

#include "base/text.h"
#include "debug/step_text.h"
#include "ir/intrinsics.h"

namespace plumbline {
namespace {

std::string operationName(const ir::Expression& operation) {
    if (const auto* call = operation.as<ir::Call>()) return call->function->name;
    if (const auto* assign = operation.as<ir::Assign>()) return std::string(assign->combine->name);
    return std::string(operation.as<ir::Operation>()->intrinsic->name);
}

/// "0 / 0" or "sqrt(-1)".
std::string arithmeticText(ir::Op op, std::span<const float> operands) {
    using enum ir::Op;
    if (op == Part) return "a texel";
    if (op == FromBits) return "an integer's bits";
    if (op == Ddx || op == Ddy) return "a neighbouring pixel's value";
    for (const auto& [known, sign] :
         {std::pair(Add, " + "), {Subtract, " - "}, {Multiply, " * "}, {Divide, " / "}}) {
        if (op == known) return floatsText(operands.first(1)) + sign + floatsText(operands.last(1));
    }
    const std::string list = floatsText(operands);
    return lowerCase(infoOf(op).name) + (operands.size() == 1 ? "(" + list + ")" : list);
}

}  // namespace

NanFinder::NanFinder(const Narration& narration, std::optional<std::uint32_t> onlyOutput)
    : narration_(narration),
      code_(narration.code),
      onlyOutput_(onlyOutput),
      origins_(code_.size()),
      slots_(code_.slots.size()) {}

float NanFinder::numberOf(ir::Value value) const { return std::bit_cast<float>(values_[value]); }

bool NanFinder::isNan(ir::Value value) const {
    return code_[value].kind == ir::Kind::Float && std::isnan(numberOf(value));
}

// Constants and uniforms may be used without having been run.
NanFinder::OriginPtr NanFinder::originOf(ir::Value value) {
    if (!origins_[value] && code_[value].kind == ir::Kind::Float && !std::isfinite(numberOf(value)))
        origins_[value] = std::make_shared<const Origin>(Origin{value, code_[value].op, time_});
    return origins_[value];
}

NanFinder::OriginPtr NanFinder::explain(ir::Value at, ir::Op op,
                                        std::span<const ir::Value> operands, float result) {
    if (std::isfinite(result)) return nullptr;
    Origin origin = {at, op, time_};
    for (const ir::Value operand : operands) {
        if (code_[operand].kind != ir::Kind::Float) continue;
        if (isNan(operand) && std::isnan(result)) return originOf(operand);
        if (std::isinf(numberOf(operand)) && !origin.infinity) origin.infinity = originOf(operand);
        origin.operands.push_back(numberOf(operand));
    }
    if (std::isinf(result) && origin.infinity) return origin.infinity;
    return std::make_shared<const Origin>(std::move(origin));
}

NanFinder::OriginPtr* NanFinder::elementOf(ir::Value access) {
    const auto [first, count] = code_.arrays[code_[access].immediate];
    const std::uint32_t index = values_[code_.operandsOf(access)[0]];
    return index < count ? &slots_[first + index] : nullptr;
}

void NanFinder::afterInstruction(ir::Value value, std::span<const std::uint32_t> values) {
    using enum ir::Op;
    values_ = values;
    ++time_;
    const auto [op, kind, immediate, firstOperand, site] = code_[value];
    const std::span<const ir::Value> operands = code_.operandsOf(value);
    OriginPtr& origin = origins_[value];
    switch (op) {
        case Constant:
        case Uniform: break;
        case Select: origin = originOf(operands[values[operands[0]] != 0 ? 1 : 2]); break;
        case FloatBits: origin = originOf(operands[0]); break;
        case FromBits:
            origin = origins_[operands[0]];
            originOf(value);
            break;
        case Load: origin = slots_[immediate]; break;
        case Initialize:
        case Store: slots_[immediate] = originOf(operands[0]); break;
        case LoadElement: origin = elementOf(value) != nullptr ? *elementOf(value) : nullptr; break;
        case StoreElement:
            if (OriginPtr* element = elementOf(value)) *element = originOf(operands[1]);
            break;
        case LookUp: {
            const ir::Values& table = code_.tables[immediate];
            const std::uint32_t index = values[operands[0]];
            origin = index < table.size() ? originOf(table[index]) : nullptr;
            break;
        }
        case Part:
            origin = explain(value, op, code_.operandsOf(operands[0]), numberOf(value));
            break;
        case Mention: mentioned_.push_back(operands[0]); break;
        case Note: followNote(value); break;
        case Output:
            if (onlyOutput_.value_or(immediate) == immediate) arrive(NanReach::Output, operands[0]);
            break;
        default:
            if (kind == ir::Kind::Float) origin = explain(value, op, operands, numberOf(value));
    }
}

void NanFinder::followNote(ir::Value value) {
    const ir::Note& note = narration_.notes[code_[value].immediate];
    if (note.of == ir::Note::Of::Folding) {
        const ir::Value result = mentioned_.back();
        mentioned_.pop_back();
        origins_[result] = explain(value, note.op, mentioned_, numberOf(result));
    } else {
        for (const ir::Value mentioned : mentioned_) arrive(NanReach::Variable, mentioned);
    }
    mentioned_.clear();
}

void NanFinder::onHazard(Hazard hazard) {
    if (hazard != Hazard::NotFinite || running == ir::kNoValue) return;
    for (const ir::Value operand : code_.operandsOf(running)) arrive(NanReach::Hazard, operand);
}

void NanFinder::arrive(NanReach reach, ir::Value value) {
    OriginPtr& first = arrivals_[static_cast<int>(reach)];
    if (!first && !hasDiscarded_ && isNan(value)) first = originOf(value);
}

NonFiniteSource NanFinder::describe(const Origin& origin) const {
    using enum ir::Op;
    if (origin.op == Input) return {"input", "an input of the stage"};
    if (origin.op == Uniform) {
        const ir::Variable& uniform = *code_.uniforms[code_[origin.at].immediate].variable;
        return {"uniform", "the uniform " + uniform.name};
    }
    const ir::Site& site = code_.sites[code_[origin.at].site];
    NonFiniteSource source = {"constant", "a constant"};
    const Place* place = &site.place;
    if (origin.op != Constant) {
        source.arithmetic = arithmeticText(origin.op, origin.operands);
        source.operation = lowerCase(infoOf(origin.op).name);
    }
    if (origin.op != Constant && site.operation != nullptr) {
        source.operation = operationName(*site.operation);
        const Place& own = site.operation->place;
        if (!narration_.shows(site.place)) {
            place = &own;
        } else if (!narration_.shows(own)) {
            source.foldedPlace = own.source->path + ":" + std::to_string(own.line);
        }
    }
    source.file = place->source->path;
    source.line = place->line;
    source.column = place->column;
    return source;
}

std::optional<NanFinder::Finding> NanFinder::finding() const {
    for (const NanReach reach : {NanReach::Output, NanReach::Hazard, NanReach::Variable}) {
        const OriginPtr& origin = arrivals_[static_cast<int>(reach)];
        if (!origin || (onlyOutput_ && reach != NanReach::Output)) continue;
        Finding found = {{describe(*origin), {}, reach}, origin->time};
        if (origin->infinity) found.origin.infinity = describe(*origin->infinity);
        if (origin->op == ir::Op::Input) found.input = code_[origin->at].immediate;
        return found;
    }
    return std::nullopt;
}

}  // namespace plumbline
