#include "ir/builder.h"

#include <algorithm>
#include <bit>

#include "ir/dead_code.h"
#include "ir/fold.h"
#include "ir/validate.h"
#include "plumbline/base/limits.h"

namespace plumbline::ir {
namespace {

constexpr std::size_t kMaxSteps = std::size_t{12} * limits::kStageOperations;
/// SPIR-V allows 1023, and a device's entry point adds a few.
constexpr std::size_t kMaxRegionDepth = limits::kChainLength + 12;

[[noreturn]] void failTooLarge(const Place& place) {
    failAt(place, "with its calls inlined, the stage is over the limit of " +
                      std::to_string(limits::kStageOperations) +
                      " operations; repeat code with a loop, not with calls or macros");
}

bool isNanOrDenormal(std::uint32_t bits) {
    const std::uint32_t size = bits & 0x7fffffff;
    return size > 0x7f800000 || (size != 0 && size < 0x800000);
}

}  // namespace

std::size_t Builder::KeyHash::operator()(const Key& key) const {
    std::uint64_t hash = static_cast<std::uint64_t>(key.op) << 8 | static_cast<char8_t>(key.kind);
    for (const std::uint32_t word : key.words)
        hash = (hash ^ (hash >> 31) ^ word) * 0x9e3779b97f4a7c15U;
    return hash >> 16;
}

Builder::Builder(const Place& place) : regions_{{0, 0, 0, 0}}, isOpen_{true} {
    code_.sites.push_back({place});
}

void Builder::moveTo(const Place& to, const Expression* operation) {
    if (to.line == place().line && to.column == place().column && to.source == place().source &&
        operation == code_.sites[site_].operation) {
        return;
    }
    spend(4);
    site_ = static_cast<std::uint32_t>(code_.sites.size());
    code_.sites.push_back({to, operation});
}

void Builder::spend(std::size_t steps) {
    steps_ += steps;
    if (steps_ > kMaxSteps) failTooLarge(place());
}

Value Builder::append(Op op, Kind kind, std::span<const Value> operands, std::uint32_t immediate) {
    if (code_.size() >= limits::kStageOperations) failTooLarge(place());
    code_.instructions.push_back(
        {op, kind, immediate, static_cast<std::uint32_t>(code_.operands.size()), site_});
    code_.operands.insert(code_.operands.end(), operands.begin(), operands.end());
    const bool selectsBits =
        op == Op::Select && (holdsBits_[operands[1]] || holdsBits_[operands[2]]);
    holdsBits_.push_back(kind == Kind::Float &&
                         (selectsBits || (op == Op::Constant && isNanOrDenormal(immediate))));
    return code_.size() - 1;
}

Value Builder::constant(Kind kind, std::uint32_t bits) {
    const auto [entry, isNew] = shared_.try_emplace({Op::Constant, kind, {bits}});
    if (isNew) entry->second = {append(Op::Constant, kind, {}, bits), 0};
    return entry->second.value;
}

Value Builder::number(float value) {
    return constant(Kind::Float, std::bit_cast<std::uint32_t>(value));
}

Value Builder::uniform(Kind kind, const UniformWord& word) {
    const auto [entry, isNew] = uniforms_.try_emplace(word);
    if (isNew) {
        entry->second =
            append(Op::Uniform, kind, {}, static_cast<std::uint32_t>(code_.uniforms.size()));
        code_.uniforms.push_back(word);
    }
    return entry->second;
}

// 0 names nothing: it is what a variable of such a type holds before it is set.
Value Builder::resource(const Variable& variable) {
    std::vector<const Variable*>& resources = code_.resources;
    if (resources.empty()) resources.push_back(nullptr);
    const auto index = std::find(resources.begin(), resources.end(), &variable) - resources.begin();
    if (index > limits::kStageResources) {
        failAt(place(), "the stage is over the limit of " +
                            std::to_string(limits::kStageResources) + " textures and samplers");
    }
    if (index == std::ssize(resources)) resources.push_back(&variable);
    return word(static_cast<std::uint32_t>(index));
}

const Variable* Builder::resourceOf(Value handle) const {
    const std::optional<std::uint32_t> index = bitsOf(handle);
    return index && *index < code_.resources.size() ? code_.resources[*index] : nullptr;
}

std::optional<std::uint32_t> Builder::bitsOf(Value value) const {
    if (code_[value].op != Op::Constant) return std::nullopt;
    return code_[value].immediate;
}

Value Builder::emit(Op op, std::span<const Value> operands, std::uint32_t immediate) {
    if (isPure(op)) return emitPure(op, operands);
    return append(op, static_cast<Kind>(infoOf(op).result), operands, immediate);
}

Value Builder::emitPure(Op op, std::span<const Value> operands) {
    if (const Value simpler = simplified(op, operands); simpler != kNoValue) return simpler;
    const Kind kind = op == Op::Select ? kindOf(operands[1]) : static_cast<Kind>(infoOf(op).result);
    Key key = {op, kind, {}};
    std::array<std::uint32_t, 3> bits = {};
    bool isConstant = true;
    for (std::size_t i = 0; i < operands.size(); ++i) {
        key.words[i] = operands[i];
        bits[i] = code_[operands[i]].immediate;
        isConstant &= code_[operands[i]].op == Op::Constant;
    }
    if (isConstant) return constant(kind, fold(op, bits));

    const auto [entry, isNew] = shared_.try_emplace(key);
    if (isNew || !isOpen_[entry->second.region]) {
        entry->second = {append(op, kind, operands, 0), region()};
    }
    return entry->second.value;
}

// Only what is true of every bit pattern, so nothing on floats.
Value Builder::simplified(Op op, std::span<const Value> operands) {
    const Value a = operands[0];
    const Value b = operands.size() > 1 ? operands[1] : a;
    const auto inside = [&](Op inverse) {
        return code_[a].op == inverse ? code_.operandsOf(a)[0] : kNoValue;
    };
    const auto without = [&](std::uint32_t identity) {
        return bitsOf(a) == identity ? b : bitsOf(b) == identity ? a : kNoValue;
    };
    switch (op) {
        case Op::Select:
            if (bitsOf(a)) return bitsOf(a) != 0U ? b : operands[2];
            return b == operands[2] ? b : kNoValue;
        case Op::And: return bitsOf(a) == 0U ? a : bitsOf(b) == 0U ? b : without(~0U);
        case Op::Or: return bitsOf(a) == ~0U ? a : bitsOf(b) == ~0U ? b : without(0);
        case Op::Not: return inside(Op::Not);
        case Op::FloatBits: return inside(Op::FromBits);
        case Op::FromBits: return inside(Op::FloatBits);
        case Op::IntAdd: return without(0);
        case Op::IntMultiply: return without(1);
        default: return kNoValue;
    }
}

Value Builder::part(Value four, Kind kind, std::uint32_t index) {
    return append(Op::Part, kind, std::span(&four, 1), index);
}

Value Builder::toWord(Value value) {
    if (kindOf(value) == Kind::Bool) return emit(Op::Select, {value, word(1), word(0)});
    return kindOf(value) == Kind::Float ? emit(Op::FloatBits, {value}) : value;
}

Value Builder::fromWord(Value value, Kind kind) {
    if (kind == Kind::Bool) return emit(Op::Not, {emit(Op::IntEqual, {value, word(0)})});
    return kind == Kind::Float ? emit(Op::FromBits, {value}) : value;
}

// Processors and devices agree on what a sum does with a denormal, but not a floor or a minimum.
Value Builder::asNumber(Value value) {
    if (!holdsBits_[value]) return value;
    const Value bits = toWord(value);
    const Value isTiny = emit(Op::IntEqual, {emit(Op::BitAnd, {bits, word(0x7f800000)}), word(0)});
    return emit(Op::FromBits,
                {emit(Op::Select, {isTiny, emit(Op::BitAnd, {bits, word(0x80000000)}), bits})});
}

std::uint32_t Builder::addTable(Values entries) {
    spend(entries.size());
    code_.tables.push_back(std::move(entries));
    return static_cast<std::uint32_t>(code_.tables.size() - 1);
}

std::uint32_t Builder::newSlot(Kind kind) {
    code_.slots.push_back(kind);
    return static_cast<std::uint32_t>(code_.slots.size() - 1);
}

Cell Builder::declare(std::span<const Value> values, bool indexed) {
    const auto first = static_cast<Cell>(cells_.size());
    const auto array = indexed ? static_cast<std::uint32_t>(code_.arrays.size()) : kNoValue;
    if (indexed) {
        code_.arrays.push_back({static_cast<std::uint32_t>(code_.slots.size()),
                                static_cast<std::uint32_t>(values.size())});
    }
    for (const Value value : values) {
        cells_.push_back({.slot = indexed ? newSlot(Kind::Word) : 0,
                          .region = region(),
                          .array = array,
                          .kind = kindOf(value)});
        write(static_cast<Cell>(cells_.size() - 1), value);
    }
    return first;
}

void Builder::remember(Cell cell, Value value, bool isWrite) {
    spend(1);
    if (regions_.size() > 1) changes_.push_back({cell, cells_[cell].known, isWrite});
    cells_[cell].known = value;
}

Builder::CellState& Builder::holderOf(Cell cell) {
    const CellState& state = cells_[cell];
    return cells_[state.array == kNoValue ? cell
                                          : cell - (state.slot - code_.arrays[state.array].first)];
}

Value Builder::read(Cell cell) {
    CellState& state = cells_[cell];
    if (state.known != kNoValue) return state.known;
    const Value loaded = append(Op::Load, code_.slots[state.slot], {}, state.slot);
    state.lastStore = kNoValue;
    assume(cell, state.array == kNoValue ? loaded : fromWord(loaded, state.kind));
    if (holderOf(cell).holdsBits) markAsBits(state.known);
    return state.known;
}

void Builder::write(Cell cell, Value value) {
    CellState& state = cells_[cell];
    if (state.known == value) return;
    const bool isOwnRegion = state.region == region();
    if (isOwnRegion && state.array == kNoValue) {
        // A slot of its own, so that the store goes if this value is never loaded.
        state.slot = newSlot(state.kind);
        state.holdsBits = false;
    } else if (state.lastStore != kNoValue && state.lastStore >= barrier_) {
        code_.instructions[state.lastStore].op = Op::None;
    }
    const Value stored = state.array == kNoValue ? value : toWord(value);
    state.lastStore = emit(isOwnRegion ? Op::Initialize : Op::Store, {stored}, state.slot);
    holderOf(cell).holdsBits |= holdsBits_[value];
    remember(cell, value, true);
}

Value Builder::readElement(Cell first, Value index, Kind kind) {
    const Value loaded = emit(Op::LoadElement, {index}, cells_[first].array);
    barrier_ = code_.size();
    const Value value = fromWord(loaded, kind);
    if (cells_[first].holdsBits) markAsBits(value);
    return value;
}

void Builder::writeElement(Cell first, Value index, Value value) {
    const std::uint32_t array = cells_[first].array;
    emit(Op::StoreElement, {index, toWord(value)}, array);
    cells_[first].holdsBits |= holdsBits_[value];
    barrier_ = code_.size();
    spend(code_.arrays[array].count / 64);
    for (Cell cell = first; cell < first + code_.arrays[array].count; ++cell) {
        if (cells_[cell].known != kNoValue) forget(cell);
    }
}

void Builder::beginIf(Value condition) { beginRegion(Op::If, std::span(&condition, 1)); }
void Builder::beginLoop() { beginRegion(Op::Loop, {}); }

void Builder::beginRegion(Op op, std::span<const Value> operands) {
    if (regions_.size() > kMaxRegionDepth) {
        failAt(place(), "with its calls inlined, branches and loops nest past the limit of " +
                            std::to_string(limits::kChainLength));
    }
    regions_.push_back({0, emit(op, operands), changes_.size(), static_cast<Cell>(cells_.size())});
    openRegion();
}

void Builder::openRegion() {
    regions_.back().id = static_cast<std::uint32_t>(isOpen_.size());
    isOpen_.push_back(true);
    barrier_ = code_.size();
}

void Builder::undoRegion() {
    Region& region = regions_.back();
    for (; changes_.size() > region.firstChange; changes_.pop_back()) {
        const Change& change = changes_.back();
        cells_[change.cell].known = change.before;
        if (change.isWrite && change.cell < region.firstCell) region.written.push_back(change.cell);
    }
    isOpen_[region.id] = false;
}

void Builder::beginElse() {
    undoRegion();
    emit(Op::Else, {});
    openRegion();
}

void Builder::breakUnless(Value condition) {
    if (bitsOf(condition) == ~0U) return;
    emit(Op::BreakUnless, {condition});
    barrier_ = code_.size();
}

void Builder::endRegion(Op op) {
    undoRegion();
    emit(op, {});
    barrier_ = code_.size();
    std::vector<Cell> written = std::move(regions_.back().written);
    regions_.pop_back();
    std::sort(written.begin(), written.end());
    written.erase(std::unique(written.begin(), written.end()), written.end());
    for (const Cell cell : written) forget(cell);
}

Code Builder::finish() && {
    Code code = withoutDeadCode(code_);
    validate(code);
    return code;
}

}  // namespace plumbline::ir
