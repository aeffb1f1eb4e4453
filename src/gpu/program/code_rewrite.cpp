#include "gpu/program/code_rewrite.h"

#include <bit>

#include "compiler/number.h"
#include "gpu/program/loop_caps.h"

namespace plumbline::gpu {
namespace {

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

/// The elements that "_m03_m13" or "_14_24" names. None for any other token.
std::vector<std::string> matrixElementsIn(const Token& token) {
    const std::size_t size = token.text.starts_with("_m") ? 4 : 3;
    std::vector<std::string> elements;
    for (std::size_t at = 0; at < token.text.size(); at += size) {
        const std::string& element = elements.emplace_back(token.text.substr(at, size));
        const bool isElement = element.size() == size && element[0] == '_' &&
                               element.find_first_not_of("01234", size - 2) == std::string::npos;
        if (!isElement || elements.size() > 4) return {};
    }
    return elements;
}

/// `m._m03_m13` becomes `float2(m._m03, m._m13)`, since the compiler cannot read the first.
Tokens spellOutMatrixSwizzles(TokenSpan code) {
    constexpr std::size_t kLongestOperand = 64;
    Tokens out;
    for (TokenCursor in(code); !in.atEnd();) {
        const std::vector<std::string> elements =
            in.peek().is(".") ? matrixElementsIn(in.peek(1)) : std::vector<std::string>();
        const std::size_t start = elements.size() < 2 ? 0 : startOfOperand(out);
        if (elements.size() < 2 || out.size() - start > kLongestOperand ||
            in.peek(2).isOneOf({"=", "+=", "-=", "*=", "/="})) {
            out.push_back(in.take());
            continue;
        }
        const Tokens matrix(out.begin() + static_cast<std::ptrdiff_t>(start), out.end());
        out.resize(start);
        in.take();
        const Place& place = in.take().place;
        append(out, place, "float" + std::to_string(elements.size()) + "(");
        for (const std::string& element : elements) {
            append(out, matrix);
            append(out, place, ". " + element + (&element == &elements.back() ? ")" : ","));
        }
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
            if (in.accept("<")) {
                in.takeUntil({">"});
                in.take();
            }
            append(out, token.place, isStream ? options.streamType : "Pl" + token.text);
        } else if (!token.is("triangle")) {
            out.push_back(token);
            // The compiler would round 0.1h to 16 bits, though a `half` has 32.
            if ((token.text.back() | 0x20) == 'h' && floatValue(token)) {
                out.back().text.back() = 'f';
            }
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
        if (token.opens()) {
            inFloatCall.push_back(token.is("(") && i > 0 && foldsAsFloat(code[i - 1]));
        }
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

    Tokens body = capLoops(declaration.body, all, options.exact);
    body = replaceTypes(methodsToFunctions(spellOutMatrixSwizzles(body), options.exact), options);
    append(out, options.exact ? hideLiterals(body) : body);
    return out;
}

}  // namespace plumbline::gpu
