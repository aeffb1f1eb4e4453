// The IR's two forms, through its printer and its validator.
#include "compiled_text.h"
#include "ir/print.h"
#include "ir/validate.h"

namespace plumbline::test {
namespace {

std::string brokenRule(const ir::Code& code) {
    try {
        ir::validate(code);
    } catch (const std::logic_error& error) {
        return error.what();
    }
    return "";
}

}  // namespace

TEST_CASE("the typed IR spells out each conversion, and keeps half apart from float") {
    CHECK(ir::print(*moduleOf("half2 frag(half x, int n) { return x * 2 + n; }")) ==
          "half2 frag(half x, int n)\n"
          "    return ((half2)((x * ((half)2)) + ((half)n)))\n");
}

TEST_CASE("scalar code has calls inlined, constants folded, and nothing that is not used") {
    const auto module = moduleOf(R"(
        float _Scale;
        float2 scaled(float2 v) { return v * _Scale * (1 + 2); }
        float frag(float2 v) {
            float x = scaled(v).y;
            while (x < 9) x += x;
            return x;
        })");
    CHECK(ir::print(codeOf(*module)) == R"(%0 = Input #1
%2 = Multiply %0 _Scale[0]
%4 = Multiply %2 3f
Initialize #0 %4
Loop
    %8 = Load #0
    %10 = Less %8 9f
    BreakUnless %10
    Iterate #16384 true
    %13 = Add %8 %8
    Store #0 %13
EndLoop
%16 = Load #0
Output #0 %16
)");
}

TEST_CASE("the validator names the rule that code breaks") {
    const auto module = moduleOf("float frag(float x) { if (x < 1) x = sin(x); return x; }");
    const ir::Code good = codeOf(*module);
    CHECK(brokenRule(good).empty());
    const auto withOperand = [&](ir::Op user, ir::Op source) {
        ir::Code code = good;
        code.operands[code[code.find(user)].firstOperand] = code.find(source);
        return brokenRule(code);
    };
    CHECK(contains(withOperand(ir::Op::Sin, ir::Op::Less), "the kind that its operation takes"));
    CHECK(contains(withOperand(ir::Op::Less, ir::Op::Sin), "within its region"));
    CHECK(contains(withOperand(ir::Op::Output, ir::Op::Sin), "within its region"));
    ir::Code unclosed = good;
    unclosed.instructions[good.find(ir::Op::EndIf)].op = ir::Op::EndLoop;
    CHECK(contains(brokenRule(unclosed), "only a loop's own instructions"));
}

TEST_CASE("the validator finds an expression of the wrong type") {
    const auto module = moduleOf("float frag(float x) { return x + 1; }");
    for (const ir::Expression& expression : module->expressions) {
        if (expression.as<ir::Name>())
            const_cast<ir::Type&>(expression.type).scalar = ir::Scalar::Int;
    }
    CHECK_THROWS_AS(ir::validate(*module), std::logic_error);
}

}  // namespace plumbline::test
