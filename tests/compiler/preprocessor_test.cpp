#include "compiler/preprocessor.h"

#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

/// Every #include gives `included`.
Preprocessed runPreprocessor(const std::string& code, const std::set<std::string>& keywords = {},
                             const std::string& included = "") {
    return preprocess({}, tokenize(code, {"a.shader"}), keywords,
                      [&](const std::string& path, const Place&) {
                          return std::make_shared<Tokens>(tokenize(included, {path}));
                      });
}

std::string expanded(const std::string& code, const std::set<std::string>& keywords = {},
                     const std::string& included = "") {
    std::string text;
    for (const Token& token : runPreprocessor(code, keywords, included).tokens) {
        text += (text.empty() ? "" : " ") + token.text;
    }
    return text;
}

}  // namespace

TEST_CASE("macros expand as in C") {
    CHECK(expanded("#define A B + A\n#define B 1\nA") == "1 + A");
    CHECK(expanded("#define F(x, y) y x\nF((a, b), F(1, 2))") == "2 1 ( a , b )");
    CHECK(expanded("#define ST(n) n##_ST\n#define _Map no\nST(_Map)") == "_Map_ST");
    CHECK(expanded("#define F(x) x\n#define G F\nF; G(2)") == "F ; 2");
    CHECK(expanded("#define F (x)\nF") == "( x )");
    CHECK(expanded("#define V(a, ...) a(__VA_ARGS__)\nV(f, 1, 2) V(g)") == "f ( 1 , 2 ) g ( )");
    CHECK(expanded("#define LONG a \\\n b\nLONG\n#undef LONG\nLONG") == "a b LONG");
}

TEST_CASE("a macro that names itself is expanded once, also as another macro's argument") {
    CHECK(expanded("#define A A * 2\n#define F(x) x\nF(A) F(F(A))") == "A * 2 A * 2");
    // From the example in section 6.10.3.5 of C11.
    CHECK(expanded("#define x 2\n#define f(a) f(x * (a))\n#define z z[0]\nf(f(z))") ==
          "f ( 2 * ( f ( 2 * ( z [ 0 ] ) ) ) )");
}

TEST_CASE("conditions choose one branch") {
    CHECK(expanded("#if 1 + 2 * 3 == 7 && !defined(X)\na\n#else\nb\n#endif") == "a");
    CHECK(expanded("#define N 2\n#if N < 2\na\n#elif N == 2\nb\n#elif 1\nc\n#endif") == "b");
    CHECK(expanded("#if 0\n#if 1\na\n#else\nb\n#endif\n#error no\n#endif\nc") == "c");
    CHECK(expanded("#if UNKNOWN || (0 && 1 / 0)\na\n#endif").empty());
}

TEST_CASE("a keyword pragma defines the enabled keyword, or else its first") {
    const std::string uses = "\n#ifdef A\na\n#endif\n#ifdef B\nb\n#endif";
    CHECK(expanded("#pragma multi_compile A B" + uses) == "a");
    CHECK(expanded("#pragma multi_compile A B" + uses, {"B"}) == "b");
    CHECK(expanded("#pragma multi_compile_fragment _ A" + uses).empty());
    CHECK(expanded("#pragma shader_feature A" + uses).empty());
    CHECK(expanded("A\n#pragma shader_feature_local A", {"A"}) == "1");
    CHECK(expanded(uses, {"A"}).empty());
}

TEST_CASE("in code, a declared keyword is 1 or 0") {
    CHECK(expanded("#pragma multi_compile _ A B\nA B C _", {"B", "C"}) == "0 1 C _");
    CHECK(expanded("#pragma shader_feature A\nif (A)") == "if ( 0 )");
}

TEST_CASE("tokens keep their place through includes and macros") {
    const Tokens tokens =
        runPreprocessor("#include \"b.hlsl\"\n\n  M", {}, "#define M m\n\n\nb").tokens;
    REQUIRE(tokens.size() == 2);
    CHECK(tokens[0].place.text() == "b.hlsl:4:1");
    CHECK(tokens[1].place.text() == "a.shader:3:3");
    CHECK(expanded("#include \"b\"\n#include \"b\"", {}, "#pragma once\nb") == "b");
}

TEST_CASE("bad directives are refused at their line") {
    const auto failure = [](const std::string& code) {
        const std::string message = errorOf([&] { expanded(code); });
        return message.substr(0, message.find('\n'));
    };
    CHECK(failure("\n#if 1") == "a.shader:2:2: this #if has no #endif");
    CHECK(failure("#endif") == "a.shader:1:2: this #endif has no #if");
    CHECK(failure("#error Not this") == "a.shader:1:2: #error Not this");
    CHECK(failure("#define F(a) a\nF(1, 2)") == "a.shader:2:1: F takes 1 argument, not 2");
    CHECK(failure("#if defined(A") == "a.shader:1:13: expected \")\", not the end");
    CHECK(contains(failure("#pragma hull main"), "\"#pragma hull\" is not supported"));
    CHECK(failure("float a；") == "a.shader:1:8: the character \"；\" is not HLSL");
}

TEST_CASE("input that would expand without end is refused") {
    std::string bomb = "#define M0 x\n";
    for (int i = 1; i <= 40; ++i) {
        const std::string last = "M" + std::to_string(i - 1);
        bomb.append("#define M").append(std::to_string(i));
        bomb.append(" ").append(last).append(" ").append(last).append("\n");
    }
    CHECK(contains(errorOf([&] { expanded(bomb + "M40"); }), "too much code"));
    CHECK(
        contains(errorOf([] { expanded("#include \"b\"", {}, "#include \"b\""); }), "too deeply"));
    CHECK(contains(errorOf([] { expanded("#if " + std::string(9999, '(')); }), "too deeply"));
}

}  // namespace plumbline::test
