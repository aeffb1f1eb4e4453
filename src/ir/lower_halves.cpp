// 16-bit halves. Each is held in a float, and is rounded where it is made: by an operation, a
// conversion or a literal, or as it enters the stage. So a copy needs no rounding.
#include <algorithm>
#include <bit>
#include <cmath>

#include "ir/fold.h"
#include "ir/lowering.h"
#include "ir/narrator.h"

namespace plumbline::ir {
namespace {

bool overflowsHalf(std::uint32_t bits) {
    return std::isfinite(std::bit_cast<float>(bits)) &&
           std::isinf(std::bit_cast<float>(fold(Op::RoundToHalf, {bits})));
}

}  // namespace

void Lowering::useFloat16() {
    hasFloat16_ = true;
    // Vulkan's own conversions may round either way, and may flush denormals.
    if (device_ != nullptr)
        replacements_[static_cast<int>(Op::RoundToHalf)] = prelude_.find("plRoundToHalf");
}

Value Lowering::narrow(Value value, Scalar type) {
    if (!hasFloat16_ || !isHalf(type)) return value;
    if (narrator_ != nullptr && !narrator_->roundsAt(builder_.place())) return value;
    // An overflow is left unfolded, so that a probe reports it when it runs.
    const std::optional<std::uint32_t> bits = builder_.bitsOf(value);
    if (bits && device_ == nullptr && overflowsHalf(*bits))
        return builder_.emitUnfolded(Op::RoundToHalf, value);
    return emit(Op::RoundToHalf, {value});
}

Values Lowering::narrowAgain(const Variable& constant) {
    if (const auto found = narrowedAgain_.find(&constant); found != narrowedAgain_.end())
        return found->second;
    const std::uint32_t site = builder_.site();
    moveTo(constant.place);
    Values values = evaluate(*constant.initializer);
    builder_.moveTo(site);
    const auto isKnown = [&](Value value) { return builder_.bitsOf(value).has_value(); };
    if (std::all_of(values.begin(), values.end(), isKnown)) narrowedAgain_[&constant] = values;
    return values;
}

Value Lowering::narrowInput(Value value, Scalar type, const Place& declaration) {
    if (!hasFloat16_ || !isHalf(type)) return value;
    const std::uint32_t site = builder_.site();
    moveTo(declaration);
    const Value narrowed = narrow(value, type);
    builder_.moveTo(site);
    return narrowed;
}

}  // namespace plumbline::ir
