#include "gpu/program/code_rewrite.h"

#include <algorithm>
#include <bit>

#include "base/text.h"
#include "gpu/shaderlab/number.h"
#include "plumbline/base/limits.h"

namespace plumbline::gpu {
namespace {

void append(Tokens& out, TokenSpan tokens) { out.insert(out.end(), tokens.begin(), tokens.end()); }
void append(Tokens& out, const Place& place, const std::string& code) {
    append(out, tokensAt(place, code));
}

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

/// Where the operand that ends `out` begins: a name, or a chain such as `a.b[i]` or `(a)`.
std::size_t startOfOperand(const Tokens& out) {
    std::size_t start = out.size();
    int open = 0;
    while (start > 0) {
        const Token& token = out[--start];
        open += token.closes() ? 1 : token.opens() ? -1 : 0;
        const bool continues =
            start > 0 &&
            (token.isOneOf({".", "["}) || out[start - 1].is(".") ||
             (token.is("(") && out[start - 1].isName() && !out[start - 1].is("return")));
        if (open <= 0 && !continues) break;
    }
    return start;
}

bool becomesFunction(const Token& method, bool exact) {
    if (method.isOneOf({"Append", "RestartStrip"})) return true;
    if (!exact) return false;
    if (method.isOneOf(
            {"Sample", "SampleLevel", "SampleBias", "SampleGrad", "Load", "GetDimensions"})) {
        return true;
    }
    failAt(method.place, "exact mode does not support the method " + method.described());
}

/// `a.Method(b)` becomes `plMethod(a, b)`.
Tokens methodsToFunctions(TokenSpan code, bool exact) {
    Tokens out;
    for (TokenCursor in(code); !in.atEnd();) {
        const Token& method = in.peek(1);
        if (!in.peek().is(".") || !in.peek(2).is("(") || !becomesFunction(method, exact)) {
            out.push_back(in.take());
            continue;
        }
        const Tokens call = tokensAt(method.place, "pl" + method.text + "(");
        out.insert(out.begin() + static_cast<std::ptrdiff_t>(startOfOperand(out)), call.begin(),
                   call.end());
        for (int i = 0; i < 3; ++i) in.take();
        if (!in.peek().is(")")) append(out, method.place, ",");
    }
    return out;
}

Tokens replaceTypes(TokenSpan code, const RewriteOptions& options) {
    Tokens out;
    for (TokenCursor in(code); !in.atEnd();) {
        const Token& token = in.take();
        const bool isStream = token.is("TriangleStream");
        if (isStream ||
            (options.exact && token.isOneOf({"Texture2D", "Texture2DArray", "SamplerState"}))) {
            if (in.accept("<")) in.takeUntil({">"}), in.take();
            append(out, token.place, isStream ? options.streamType : "Pl" + token.text);
        } else if (!token.is("triangle")) {
            out.push_back(token);
        }
    }
    return out;
}

/// Whether the compiler would fold a call of `callee` on integer literals as floats.
bool foldsAsFloat(const Token& callee) {
    const std::optional<NumericType> type = numericType(callee.text);
    return (type && type->scalar == "float") ||
           callee.isOneOf({"sqrt", "rsqrt", "rcp", "exp", "exp2", "log", "log2", "pow", "sin",
                           "cos", "tan", "radians", "degrees"});
}

Tokens hideLiterals(TokenSpan code) {
    Tokens out;
    std::vector<bool> inFloatCall = {false};
    for (std::size_t i = 0; i < code.size(); ++i) {
        const Token& token = code[i];
        if (token.opens())
            inFloatCall.push_back(token.is("(") && i > 0 && foldsAsFloat(code[i - 1]));
        if (token.closes() && inFloatCall.size() > 1) inFloatCall.pop_back();

        if (integerValue(token)) {
            const std::string hidden = "(" + token.text + " ^ asint(plZero))";
            append(out, token.place, inFloatCall.back() ? hidden : token.text);
        } else if (const std::optional<float> value = floatValue(token)) {
            const std::string bits = std::to_string(std::bit_cast<std::uint32_t>(*value));
            append(out, token.place, "asfloat(" + bits + "u ^ plZero)");
        } else {
            out.push_back(token);
        }
    }
    return out;
}

}  // namespace

Tokens rewriteDeclaration(const Declaration& declaration, const Declarations& all,
                          const RewriteOptions& options) {
    Tokens out;
    if (declaration.variable().name.place.source->isMachinery) {
        for (const TokenSpan part : {declaration.attributes, declaration.head, declaration.body}) {
            append(out, part);
        }
        return out;
    }
    out = replaceTypes(declaration.head, options);
    if (declaration.kind == Declaration::Kind::Static && options.exact) return hideLiterals(out);
    if (declaration.body.empty()) return out;

    Tokens body = LoopCapper(all, options.exact).run(declaration.body);
    body = replaceTypes(methodsToFunctions(body, options.exact), options);
    append(out, options.exact ? hideLiterals(body) : body);
    return out;
}

}  // namespace plumbline::gpu
