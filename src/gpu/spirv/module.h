// A SPIR-V module as a list of instructions (SPIR-V 1.3, sections 2.3 and 2.4).
#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <vector>

#define SPV_ENABLE_UTILITY_CODE
#include <spirv/unified1/spirv.hpp>

namespace plumbline::gpu {

using SpirvWords = std::vector<std::uint32_t>;
using Id = std::uint32_t;

struct Instruction {
    spv::Op op = spv::OpNop;
    Id type = 0;    ///< 0 if it has none.
    Id result = 0;  ///< Likewise.
    SpirvWords operands = {};

    /// Throws InputError if there is no such operand.
    std::uint32_t operand(std::size_t index) const;
    /// The string that starts at that operand.
    std::string text(std::size_t index) const;
};

using Instructions = std::vector<Instruction>;

/// Throws InputError.
[[noreturn]] void failMalformedSpirv(const std::string& why);

struct SpirvModule {
    /// Checks the framing and the range of ids, not the meaning. Throws InputError.
    explicit SpirvModule(std::span<const std::uint32_t> words);
    SpirvWords words() const;

    Id newId() { return bound++; }

    std::uint32_t version = 0;
    Id bound = 0;
    Instructions preamble;                ///< Capabilities, imports, entry points and their modes.
    Instructions debug;                   ///< Names and sources.
    Instructions decorations;             ///< Each has its target as its first operand.
    Instructions globals;                 ///< Types, constants and variables.
    std::vector<Instructions> functions;  ///< Each from OpFunction to OpFunctionEnd.
};

/// The locations of the module's input variables.
std::set<std::uint32_t> inputLocations(std::span<const std::uint32_t> words);

}  // namespace plumbline::gpu
