#pragma once

#include "interpreter/bytecode.h"

namespace plumbline::interpreter {

/// Bytecode with a register for every value. Those below `firstMovable` keep their numbers.
struct Selection {
    Bytecode bytecode;
    std::uint32_t firstMovable = 0;
    /// The copies out of slots, by instruction. Most turn out to be needless.
    std::vector<std::uint32_t> loads;
};

/// Hoists uniform work, turns control flow into masks and jumps, fuses products into sums, and
/// orders each run of arithmetic so that an instruction tends to follow one of its operands.
Selection selectInstructions(const ir::Code& code, int outputs, Lanes lanes);

}  // namespace plumbline::interpreter
