#include "gpu/program/loop_caps.h"

#include <algorithm>

#include "base/text.h"
#include "plumbline/base/limits.h"

namespace plumbline::gpu {
namespace {

/// Copies a function's body statement by statement, giving each loop a counter.
class LoopCapper {
public:
    LoopCapper(const Declarations& all, bool exact) : all_(all), exact_(exact) {}

    Tokens run(TokenSpan body) {
        TokenCursor in(body);
        copyStatement(in, 0);
        return std::move(out_);
    }

private:
    struct Hints {
        std::int64_t turns = limits::kLoopTurns;
        std::string attribute;
    };

    void copyStatement(TokenCursor& in, int depth) {
        if (depth > 4 * limits::kNesting) failAt(in.peek().place, "statements nest too deeply");
        const Hints hints = readHints(in);
        const Token& first = in.peek();
        if (first.isOneOf({"for", "while", "do"})) return copyLoop(in, hints, depth);
        append(out_, first.place, hints.attribute);
        if (first.is("{")) {
            const std::size_t start = in.position();
            out_.push_back(first);
            for (TokenCursor inner(in.takeBracketed()); !inner.atEnd();) {
                copyStatement(inner, depth + 1);
            }
            out_.push_back(in.since(start).back());
        } else if (first.isOneOf({"if", "switch"})) {
            copyHeader(in);
            copyStatement(in, depth + 1);
            if (!first.is("if") || !in.peek().is("else")) return;
            out_.push_back(in.take());
            copyStatement(in, depth + 1);
        } else {
            append(out_, in.takeUntil({first.isOneOf({"case", "default"}) ? ":" : ";"}));
            if (in.atEnd()) in.failExpecting("\";\"");
            out_.push_back(in.take());
        }
    }

    /// A keyword and the brackets after it.
    void copyHeader(TokenCursor& in) {
        const std::size_t start = in.position();
        in.take();
        if (!in.peek().is("(")) in.failExpecting("\"(\"");
        in.takeBracketed();
        append(out_, in.since(start));
    }

    // A capped loop stays a loop: drivers without real branches would run every unrolled turn.
    Hints readHints(TokenCursor& in) const {
        Hints hints;
        while (in.peek().is("[")) {
            const Place place = in.peek().place;
            TokenCursor attribute(in.takeBracketed(), place);
            const std::string name = lowerCase(attribute.take().text);
            if (name == "unroll" && !attribute.atEnd()) {
                const std::int64_t turns = all_.evaluate(attribute.takeBracketed(), place);
                if (turns < 0) failAt(place, "[unroll(N)] needs an N that is not negative");
                if (turns > 0) hints.turns = std::min(turns, hints.turns);
                hints.attribute = "[loop]";
            } else if (name == "loop" || (!exact_ && (name == "branch" || name == "flatten"))) {
                hints.attribute = "[" + name + "]";
            }
        }
        return hints;
    }

    void copyLoop(TokenCursor& in, const Hints& hints, int depth) {
        const Place place = in.peek().place;
        const std::string turn = "plTurn" + std::to_string(loops_++);
        const bool testsLast = in.peek().is("do");
        append(out_, place, "{ int " + turn + " = 0; " + hints.attribute);
        if (testsLast) {
            out_.push_back(in.take());
        } else {
            copyHeader(in);
        }
        append(out_, place, "{ if (" + turn + "++ >= " + std::to_string(hints.turns) + ") break;");
        copyStatement(in, depth + 1);
        append(out_, out_.back().place, "}");
        if (testsLast) copyHeader(in);
        if (testsLast) in.expect(";");
        append(out_, out_.back().place, testsLast ? "; }" : "}");
    }

    const Declarations& all_;
    bool exact_;
    int loops_ = 0;
    Tokens out_;
};

}  // namespace

Tokens capLoops(TokenSpan body, const Declarations& all, bool exact) {
    return LoopCapper(all, exact).run(body);
}

}  // namespace plumbline::gpu
