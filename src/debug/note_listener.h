// Receives a narration's notes as the stage runs, each with its values.
#pragma once

#include "debug/narration.h"
#include "plumbline/debug/trace.h"

namespace plumbline {

class NoteListener : public interpreter::WalkListener {
public:
    explicit NoteListener(const Narration& narration) : narration_(narration) {}

    void afterInstruction(ir::Value value, std::span<const std::uint32_t> values) override;

protected:
    const Narration& narration() const { return narration_; }

    /// `words` are the bits of what was mentioned.
    virtual void onNote(const ir::Note& note, std::span<const std::uint32_t> words) = 0;

private:
    const Narration& narration_;
    std::vector<std::uint32_t> mentioned_;
};

/// A scalar, vector or matrix of that type, from its scalars' bits.
NamedValue typedValue(std::string name, const ir::Type& type, std::span<const std::uint32_t> words);
/// The value of a note that has one, with the indices in its name filled in.
NamedValue valueOfNote(const ir::Note& note, std::span<const std::uint32_t> words);

}  // namespace plumbline
