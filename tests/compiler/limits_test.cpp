// Programs that are far too deep or too large are refused with their line, and large ones are not.
#include "plumbline/base/limits.h"

#include "compiled_text.h"

namespace plumbline::test {
namespace {

std::string repeated(const std::string& text, int count) {
    std::string all;
    for (int i = 0; i < count; ++i) all += text;
    return all;
}

std::string inFrag(const std::string& body) {
    return "float frag(float x) {\n" + body + "\nreturn x; }";
}

/// Each function calls the one before it, `calls` times.
std::string chainOfCalls(int functions, int calls) {
    std::string text = "float f0(float x) { return sin(x); }";
    for (int i = 1; i <= functions; ++i) {
        text += "float f" + std::to_string(i) + "(float x) {" +
                repeated("x = f" + std::to_string(i - 1) + "(x);", calls) + "return x; }";
    }
    return text + "float frag(float x) { return f" + std::to_string(functions) + "(x); }";
}

}  // namespace

TEST_CASE("a program past a limit is refused, with the line and the limit") {
    constexpr int kMany = 20000;
    const std::string programs[] = {
        inFrag("x = " + repeated("(", kMany) + "x" + repeated(")", kMany) + ";"),
        inFrag(repeated("{", kMany) + repeated("}", kMany)),
        inFrag("x = " + repeated("!", kMany) + "x;"),
        inFrag("x = x" + repeated("+ x", kMany) + ";"),
        inFrag("x = x" + repeated(".x", kMany) + ";"),
        inFrag(repeated("x = ", kMany) + "1;"),
        inFrag("x = " + repeated("x ? 1 : ", kMany) + "0;"),
        inFrag(repeated("if (x > 1) x = 1; else ", kMany) + "x = 0;"),
        inFrag(repeated("while (x > 1) ", kMany) + "x = 0;"),
        inFrag("float a[65537];"),
        inFrag("float4 a[65536][65536];"),
        inFrag("float a" + repeated("[1]", kMany) + ";"),
        inFrag("float a[" + repeated("1 + ", kMany) + "1];"),
        repeated("namespace a {", kMany),
        repeated("struct a {", kMany),
        chainOfCalls(40, 2),
        chainOfCalls(5000, 1),
    };
    for (const std::string& program : programs) {
        const std::string message = errorIn(program);
        CAPTURE(program.substr(0, 60), message);
        CHECK(message.starts_with("a.hlsl:"));
        CHECK((contains(message, "limit") || contains(message, "from 1 to 65536")));
        CHECK(message.size() < 500);
    }
}

TEST_CASE("a program that is large, but within the limits, compiles") {
    const std::string programs[] = {
        inFrag("x = " + repeated("(", 100) + "x" + repeated(")", 100) + ";"),
        inFrag("x = x" + repeated("+ x", limits::kChainLength - 10) + ";"),
        inFrag(repeated("if (x > 1) x = 1; else ", 500) + "x = 0;"),
        inFrag(repeated("if (x > 1) return 1; x *= 2;", 5000)),
        inFrag("float a[65536]; a[x] = 1; x = a[x + 1];"),
        chainOfCalls(12, 2),
        chainOfCalls(100, 1),
    };
    for (const std::string& program : programs) {
        CAPTURE(program.substr(0, 60));
        CHECK(errorIn(program) == "(no error)");
    }
}

}  // namespace plumbline::test
