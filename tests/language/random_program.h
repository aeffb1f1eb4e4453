// Seeded HLSL with branches, loops, jumps, calls and arrays, in which neighbouring pixels diverge.
#pragma once

#include <string>
#include <vector>

#include "support/helpers.h"

namespace plumbline::test {

class RandomProgram {
public:
    explicit RandomProgram(std::uint64_t seed) : random_(seed) {}

    /// Defines `frag`, which samples `_MainTex`.
    std::string write() {
        std::string text =
            "sampler2D _MainTex; static float g[3]; static uint u;\n"
            "static const float kTable[4] = {0.5, -2, 3, 0};\n";
        for (functions_ = 0; functions_ < 2; ++functions_) {
            text += "float f" + std::to_string(functions_) + "(float a, inout float b, int i) {\n" +
                    locals() + block(2);
            text += "return " + number(2) + "; }\n";
        }
        inMain_ = true;
        text +=
            "float4 frag(float4 p : SV_Position) : SV_Target {\n"
            "float a = p.x * 0.37 - 1.5, b = p.y - 2.5; int i = p.x + p.y * 3 - 9; u = i * "
            "7919;\n" +
            locals() + block(3);
        return text + block(3) + "return " + result() + "; }\n";
    }

private:
    static std::string locals() {
        return "float3 v = float3(a, b, i); float r[4]; int j = i % 3;\n";
    }
    static std::string result() {
        return "float4(a, b + v.x, v.y + r[j & 3] + g[1], v.z + j + (u >> 12))";
    }

    std::string oneOf(const std::vector<std::string>& choices) {
        return choices[random_.integer(0, static_cast<int>(choices.size()) - 1)];
    }

    /// One of `patterns`, with a float for each @F, an integer for each @I and a bool for each @B.
    std::string fill(const std::vector<std::string>& patterns, int depth) {
        const std::string pattern = oneOf(patterns);
        std::string text;
        for (std::size_t at = 0; at < pattern.size(); ++at) {
            if (pattern[at] != '@') {
                text += pattern[at];
                continue;
            }
            const char kind = pattern[++at];
            text += kind == 'F'   ? number(depth - 1)
                    : kind == 'I' ? integer(depth - 1)
                                  : truth(depth - 1);
        }
        return text;
    }

    std::string number(int depth) {
        if (depth <= 0)
            return oneOf({"a", "b", "v.x", "v.y", "v.z", "0.5", "-3.0", "0.0", "r[1]", "g[0]"});
        if (functions_ > 0 && random_.integer(0, 24) == 0) {
            const std::string name = "f" + std::to_string(random_.integer(0, functions_ - 1));
            return name + fill({"(@F, b, @I)", "(@F, r[@I + j], j)", "(a, v.y, @I)"}, depth);
        }
        return fill({"(@F + @F)",
                     "(@F - @F)",
                     "(@F * @F)",
                     "(@F + @F * @F)",
                     "(@F / (abs(@F) + 0.5))",
                     "(@B ? @F : @F)",
                     "min(@F, @F)",
                     "max(@F, @F)",
                     "frac(@F)",
                     "floor(@F)",
                     "saturate(@F)",
                     "sin(@F)",
                     "atan2(@F, @F)",
                     "sqrt(abs(@F))",
                     "exp2(clamp(@F, -4, 4))",
                     "tanh(@F)",
                     "lerp(@F, @F, @F)",
                     "dot(v, @F)",
                     "(-(@F))",
                     "(float)(@I % 64)",
                     "r[@I + j]",
                     "g[@I + j]",
                     "v[@I + j]",
                     "kTable[@I + j]",
                     "ddx(@F)",
                     "ddy(@F)",
                     "tex2D(_MainTex, float2(@F, @F)).g",
                     "a++"},
                    depth);
    }

    std::string integer(int depth) {
        if (depth <= 0) return oneOf({"i", "j", "1", "2", "(int)u"});
        return fill({"(@I + @I)", "(@I - @I)", "(@I * @I)", "(@I / (@I + j))", "(@I % (@I + j))",
                     "(@I & @I)", "(@I ^ @I)", "(@I << @I)", "(@I >> @I)", "(int)(u >> @I)",
                     "(int)@F", "(@B ? @I : @I)", "min(@I, @I)", "(@I & 3)", "j"},
                    depth);
    }

    std::string truth(int depth) {
        if (depth <= 0) return oneOf({"(a < b)", "(j > 0)", "((i & 1) == 0)", "(b > 0)"});
        return fill({"(@F < @F)", "(@F >= @F)", "(@I < @I)", "(@I != @I)", "(@B && @B)",
                     "(@B || @B)", "!@B", "any(v > @F)"},
                    depth);
    }

    std::string block(int depth) {
        std::string text = "{\n";
        for (int count = random_.integer(1, 3); count > 0; --count) text += statement(depth) + "\n";
        return text + "}";
    }

    std::string loop(int depth) {
        const std::string counter = "n" + std::to_string(counters_++);
        const std::string limit = oneOf({"3", "(i & 3)", "2 + j"});
        ++loops_;
        const std::string body = block(depth - 1);
        --loops_;
        const std::string test = "++" + counter + " < min(" + limit + ", 5)";
        return oneOf({"for (int " + counter + " = 0; " + counter + " < min(" + limit + ", 5); ++" +
                          counter + ")" + body,
                      "int " + counter + " = 0; while (" + test + ")" + body,
                      "int " + counter + " = 0; do " + body + " while (" + test + ");"});
    }

    std::string jump() {
        const std::string test = "if (" + truth(1) + ") ";
        if (loops_ > 0 && random_.integer(0, 3) > 0) return test + oneOf({"break;", "continue;"});
        if (random_.integer(0, 9) == 0) return "if (i == 4) discard;";
        return test + "return " + (inMain_ ? result() : number(1)) + ";";
    }

    std::string statement(int depth) {
        const int kind = random_.integer(depth > 0 ? 0 : 5, 10);
        if (kind <= 1) return loop(depth);
        if (kind == 5) return jump();
        if (kind > 5) {
            return fill({"a = @F;", "b += @F;", "v.zx = float2(@F, @F);", "v[@I + j] = @F;",
                         "r[@I + j] = @F;", "r[1] -= @F;", "g[@I + j] += @F;", "i += @I;",
                         "j = @I % 4;", "u = u * 31 + @I;"},
                        3);
        }
        std::string text = kind == 2 ? "switch (" + integer(1) + " & 3) { case 0: case 2: "
                                     : "if (" + truth(2) + ")";
        text += block(depth - 1);
        if (kind == 3) return text;
        text += kind == 2 ? " break; default: " : " else ";
        return text + block(depth - 1) + (kind == 2 ? " break; }" : "");
    }

    Random random_;
    int functions_ = 0;  ///< Those that may be called from here.
    int loops_ = 0;
    int counters_ = 0;
    bool inMain_ = false;
};

}  // namespace plumbline::test
