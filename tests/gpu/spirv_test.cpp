#include <algorithm>
#include <cstring>

#include "gpu/spirv/exact_rewrite.h"
#include "gpu/spirv/hlsl_rules.h"
#include "plumbline/base/files.h"
#include "support/catch.h"
#include "support/helpers.h"

namespace plumbline::test {
namespace {

/// A fragment shader with a loop, constants, matrix products, a division and several intrinsics.
gpu::SpirvWords sampleModule() {
    const std::string bytes = readFile(sourcePath("fuzz/seeds/spirv/every_rewrite.spv"), 1 << 20);
    gpu::SpirvWords words(bytes.size() / sizeof(std::uint32_t));
    std::memcpy(words.data(), bytes.data(), bytes.size());
    return words;
}

gpu::SpirvModule rewritten(const gpu::SpirvWords& words, const gpu::DeviceTraits& device = {}) {
    gpu::SpirvModule module(words);
    gpu::applyHlslRules(module);
    gpu::rewriteForExactMode(module, device);
    return module;
}

std::ptrdiff_t countOf(const gpu::Instructions& instructions, spv::Op op) {
    return std::count_if(instructions.begin(), instructions.end(),
                         [&](const gpu::Instruction& instruction) { return instruction.op == op; });
}

}  // namespace

TEST_CASE("a module is written as it was read, but for the generator's number") {
    gpu::SpirvWords words = sampleModule();
    const gpu::SpirvWords written = gpu::SpirvModule(words).words();
    words[2] = 0;
    CHECK(written == words);
    CHECK(gpu::inputLocations(words) == std::set<std::uint32_t>{0});
}

TEST_CASE("the exact rewrite leaves a device no float operation to round its own way") {
    const gpu::SpirvModule module = rewritten(sampleModule());
    std::set<gpu::Id> uncontracted;
    for (const gpu::Instruction& decoration : module.decorations) {
        if (decoration.operand(1) == spv::DecorationNoContraction) {
            uncontracted.insert(decoration.operand(0));
        }
    }
    REQUIRE(uncontracted.size() > 10);
    for (const gpu::Instructions& function : module.functions) {
        for (const spv::Op op : {spv::OpFDiv, spv::OpFMod, spv::OpFRem, spv::OpDot, spv::OpExtInst,
                                 spv::OpMatrixTimesMatrix, spv::OpMatrixTimesScalar,
                                 spv::OpMatrixTimesVector, spv::OpVectorTimesMatrix}) {
            CHECK(countOf(function, op) == 0);
        }
        for (const gpu::Instruction& instruction : function) {
            if (instruction.op != spv::OpFAdd && instruction.op != spv::OpFMul) continue;
            CHECK(uncontracted.contains(instruction.result));
        }
    }
}

TEST_CASE("the exact rewrite asks only for the float controls that the device has") {
    const auto modes = [](const gpu::DeviceTraits& device) {
        return countOf(rewritten(sampleModule(), device).preamble, spv::OpExecutionMode);
    };
    CHECK(modes({.roundsToNearestEven = true, .flushesDenormals = true}) == modes({}) + 2);
}

TEST_CASE("a module that is cut off or corrupt is refused or rewritten, never a crash") {
    const gpu::SpirvWords whole = sampleModule();
    CHECK(contains(errorOf([&] { rewritten({whole.begin(), whole.begin() + 4}); }), "no header"));
    CHECK(contains(errorOf([&] { rewritten({whole.begin(), whole.end() - 1}); }), "has no end"));
    Random random(13);
    int refused = 0;
    for (int round = 0; round < 500; ++round) {
        gpu::SpirvWords words = whole;
        words[random.next() % words.size()] ^= 1u << random.integer(0, 19);
        refused += contains(errorOf([&] { rewritten(words); }), "malformed") ? 1 : 0;
    }
    CHECK(refused > 100);
}

}  // namespace plumbline::test
