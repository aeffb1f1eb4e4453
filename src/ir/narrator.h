// Adds notes to scalar code as it is lowered, so that a trace can use the source's own terms:
// which variable got which value, on which line, in which call and which iteration. Notes only
// read values, so they change no result. A render's code has none.
#pragma once

#include <functional>
#include <unordered_map>

#include "ir/builder.h"

namespace plumbline::ir {

/// What one `Op::Note` says of the values that were mentioned just before it.
struct Note {
    enum class Of : std::uint8_t {
        // These four have one scalar, vector or matrix.
        Assignment,
        Argument,
        Result,
        Condition,  ///< Of an `if` or a `switch`.
        Call,
        FoldedCall,  ///< Into code that is not shown.
        Return,
        LoopStart,
        LoopTurn,
        LoopEnd,
        /// The compiler worked out `op`, and got NaN or infinity. The result follows the operands.
        Folding,
    };

    Of of;
    Place place;
    /// Such as "lights[].color". An index that varies is mentioned before the value.
    std::string name = {};
    Type type = {};
    const Function* function = nullptr;  ///< The one that it is in, if any.
    int depth = 0;                       ///< How many calls are open.
    Op op = Op::None;
};

class Narrator {
public:
    /// Of an array or a struct that is assigned as a whole, only so many parts are noted.
    static constexpr int kMostParts = 64;

    struct Interest {
        std::function<bool(const SourceName&)> showsFile;
        /// If set, the only notes are those of the variables and results that it accepts.
        std::function<bool(const Note&)> onlyValues = {};
        /// If set, 16-bit halves are rounded only at the places that it accepts.
        std::function<bool(const Place&)> roundsAt = {};
    };

    /// A variable, or a member or an element of one.
    struct Path {
        std::string name;
        Values indices = {};
    };

    explicit Narrator(Interest interest) : interest_(std::move(interest)) {}

    /// The language's own definitions are never shown.
    bool shows(const Place& place);
    bool roundsAt(const Place& place) const {
        return !interest_.roundsAt || interest_.roundsAt(place);
    }

    void value(Builder& code, Note::Of of, const Place& place, const Path& path, const Type& type,
               std::span<const Value> values);
    void enter(Builder& code, const Function& function, const std::vector<Values>& arguments);
    void leave(Builder& code, const Values& result);
    void loop(Builder& code, Note::Of of, const Place& place);
    void folding(Builder& code, Op op, const Values& operands, Value result);

    std::vector<Note> takeNotes() { return std::move(notes_); }

private:
    struct OpenCall {
        const Function* function;
        Place from;
        std::optional<Note::Of> notedAs;
    };

    const Function* openFunction() const {
        return calls_.empty() ? nullptr : calls_.back().function;
    }
    void addParts(Builder& code, const Note& note, const Values& indices,
                  std::span<const Value> values, int& room);
    void add(Builder& code, Note note, std::span<const Value> values = {});

    Interest interest_;
    std::unordered_map<const SourceName*, bool> isShown_;
    std::vector<OpenCall> calls_;
    std::vector<Note> notes_;
};

}  // namespace plumbline::ir
