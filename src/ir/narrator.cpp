#include "ir/narrator.h"

#include <bit>
#include <cmath>

namespace plumbline::ir {

bool Narrator::shows(const Place& place) {
    if (!place.source || place.isMachinery()) return false;
    const auto [entry, isNew] = isShown_.try_emplace(place.source.get());
    if (isNew) entry->second = interest_.showsFile(*place.source);
    return entry->second;
}

void Narrator::value(Builder& code, Note::Of of, const Place& place, const Path& path,
                     const Type& type, std::span<const Value> values) {
    if (!shows(place) || (interest_.onlyValues && of == Note::Of::Condition)) return;
    int room = kMostParts;
    addParts(code, {of, place, path.name, type, openFunction()}, path.indices, values, room);
}

void Narrator::addParts(Builder& code, const Note& note, const Values& indices,
                        std::span<const Value> values, int& room) {
    const Type& type = note.type;
    const auto addPart = [&](const std::string& suffix, const Type& part, int offset) {
        if (room == 0 || part.size() == 0) return;
        addParts(code, {note.of, note.place, note.name + suffix, part, note.function}, indices,
                 values.subspan(offset, part.size()), room);
    };
    if (type.is(Type::Kind::Struct)) {
        for (const Field& field : type.parts->fields)
            addPart("." + field.name, field.type, field.offset);
    } else if (type.is(Type::Kind::Array)) {
        const Type element = type.element();
        for (int i = 0; i < type.length() && room > 0; ++i)
            addPart("[" + std::to_string(i) + "]", element, i * element.size());
    } else if (type.isNumeric()) {
        --room;
        if (interest_.onlyValues && !interest_.onlyValues(note)) return;
        for (const Value index : indices) code.emit(Op::Mention, {index});
        add(code, note, values);
    }
}

void Narrator::enter(Builder& code, const Function& function,
                     const std::vector<Values>& arguments) {
    const bool isFromShown = !calls_.empty() && shows(calls_.back().function->place);
    OpenCall call = {&function, isFromShown ? code.place() : function.place, {}};
    if (!interest_.onlyValues && !function.place.isMachinery() && shows(call.from)) {
        call.notedAs = shows(function.place) ? Note::Of::Call : Note::Of::FoldedCall;
        add(code, {*call.notedAs, call.from, function.name});
    }
    calls_.push_back(call);
    for (std::size_t i = 0; i < arguments.size() && shows(function.place); ++i) {
        const Variable& parameter = *function.parameters[i];
        if (!parameter.isIn) continue;
        value(code, Note::Of::Argument, function.place, {parameter.name}, parameter.type,
              arguments[i]);
    }
}

void Narrator::leave(Builder& code, const Values& result) {
    const auto [function, from, notedAs] = calls_.back();
    // A function that is shown has told its result at its `return`.
    if (notedAs == Note::Of::FoldedCall && function->result.isNumeric())
        value(code, Note::Of::Result, from, {function->name}, function->result, result);
    calls_.pop_back();
    if (notedAs) add(code, {Note::Of::Return, from, function->name});
}

void Narrator::loop(Builder& code, Note::Of of, const Place& place) {
    if (!interest_.onlyValues && shows(place)) add(code, {of, place});
}

void Narrator::folding(Builder& code, Op op, const Values& operands, Value result) {
    const std::optional<std::uint32_t> bits = code.bitsOf(result);
    if (interest_.onlyValues || !bits || code.kindOf(result) != Kind::Float ||
        std::isfinite(std::bit_cast<float>(*bits))) {
        return;
    }
    for (const Value operand : operands) code.emit(Op::Mention, {operand});
    add(code, {.of = Note::Of::Folding, .place = code.place(), .op = op}, {&result, 1});
}

void Narrator::add(Builder& code, Note note, std::span<const Value> values) {
    note.function = openFunction();
    note.depth = static_cast<int>(calls_.size());
    for (const Value value : values) code.emit(Op::Mention, {value});
    code.emit(Op::Note, {}, static_cast<std::uint32_t>(notes_.size()));
    notes_.push_back(std::move(note));
}

}  // namespace plumbline::ir
