#include "ir/fold.h"

#include "ir/operations.h"

namespace plumbline::ir {

std::uint32_t fold(Op op, const std::array<std::uint32_t, 3>& operands) {
    using Compute = float(const float&, const float&, const float&);
#define PL_OP_FUNCTION(name, operands, result) hlsl::bits::compute<Op::name>,
    static constexpr Compute* kFunctions[] = {PL_PURE_OPS(PL_OP_FUNCTION)};
#undef PL_OP_FUNCTION
    const auto [a, b, c] = std::bit_cast<std::array<float, 3>>(operands);
    const float result = kFunctions[static_cast<int>(op)](a, b, c);
    // Processors disagree on the bits of a NaN that arithmetic makes.
    const bool keepsBits = infoOf(op).result != 'f' || op == Op::FromBits;
    return !keepsBits && std::isnan(result) ? 0x7fc00000 : std::bit_cast<std::uint32_t>(result);
}

}  // namespace plumbline::ir
