#include "debug/note_listener.h"

#include <bit>

namespace plumbline {

void NoteListener::afterInstruction(ir::Value value, std::span<const std::uint32_t> values) {
    const ir::Code& code = narration_.code;
    if (code[value].op == ir::Op::Mention) mentioned_.push_back(values[code.operandsOf(value)[0]]);
    if (code[value].op != ir::Op::Note) return;
    onNote(narration_.notes[code[value].immediate], mentioned_);
    mentioned_.clear();
}

NamedValue typedValue(std::string name, const ir::Type& type,
                      std::span<const std::uint32_t> words) {
    NamedValue named = {std::move(name), {}, ValueRole::Assigned, type.text()};
    for (const std::uint32_t word : words) {
        if (isFloating(type.scalar)) {
            named.value.push_back(std::bit_cast<float>(word));
            continue;
        }
        const std::int64_t whole = type.scalar == ir::Scalar::Bool ? std::int64_t{word != 0}
                                   : isUnsigned(type.scalar)
                                       ? std::int64_t{word}
                                       : std::int64_t{static_cast<std::int32_t>(word)};
        named.integers.push_back(whole);
        named.value.push_back(static_cast<float>(whole));
    }
    return named;
}

NamedValue valueOfNote(const ir::Note& note, std::span<const std::uint32_t> words) {
    std::string name = note.name;
    for (const std::uint32_t index : words.first(words.size() - note.type.size()))
        name.insert(name.find("[]") + 1, std::to_string(static_cast<std::int32_t>(index)));
    NamedValue named = typedValue(std::move(name), note.type, words.last(note.type.size()));
    if (note.of == ir::Note::Of::Argument) named.role = ValueRole::Argument;
    if (note.of == ir::Note::Of::Result) named.role = ValueRole::Result;
    if (note.of == ir::Note::Of::Condition) named.role = ValueRole::Condition;
    return named;
}

}  // namespace plumbline
