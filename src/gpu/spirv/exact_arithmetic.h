// The float operations that Vulkan lets a device round in its own way, spelled out as the CPU does
// them. Those on vectors and matrices are here; those on scalars are in
// gpu/library/exact_math.hlsl.
#pragma once

#include "gpu/spirv/builder.h"

namespace plumbline::gpu {

class ExactArithmetic {
public:
    /// `convertsInRange` says that no float too big for an integer is converted to one.
    ExactArithmetic(SpirvBuilder& builder, bool deviceRoundsDivision, bool convertsInRange)
        : builder_(builder),
          deviceRoundsDivision_(deviceRoundsDivision),
          convertsInRange_(convertsInRange) {}

    /// Appends what computes the instruction's value, and returns that value. 0, with nothing
    /// appended, if the instruction is exact as it stands. Throws InputError if it cannot be.
    Id spellOut(const Instruction& instruction);

private:
    Id spellOutIntrinsic(const Instruction& instruction);
    /// Calls a scalar function of the library on each component of the arguments.
    Id eachComponent(const std::string& function, Id type, const SpirvWords& arguments);
    Id scaled(Id value, Id factor);
    Id dot(Id a, Id b);
    Id length(Id v);
    Id cross(Id a, Id b);
    Id weightedColumns(Id matrix, Id weights);

    SpirvBuilder& builder_;
    bool deviceRoundsDivision_;
    bool convertsInRange_;
};

}  // namespace plumbline::gpu
