// Follows each NaN of a walk from the operation that made it to where it ends up. So one that the
// shader throws away, as in the unused half of a `?:`, is never blamed for another.
#pragma once

#include "debug/narration.h"
#include "plumbline/debug/trace.h"

namespace plumbline {

class NanFinder final : public interpreter::WalkListener {
public:
    struct Finding {
        NanOrigin origin;
        std::int64_t time = 0;  ///< How many instructions had run when it was made.
        std::optional<std::uint32_t> input = {};  ///< If the stage was given it.
    };

    /// With `onlyOutput`, it looks for the NaN in that one float of the stage's outputs.
    explicit NanFinder(const Narration& narration, std::optional<std::uint32_t> onlyOutput = {});

    void afterInstruction(ir::Value value, std::span<const std::uint32_t> values) override;
    void onHazard(Hazard hazard) override;
    void onDiscard(SourceLine) override { hasDiscarded_ = true; }

    /// Of the NaNs that went furthest, the first to get there.
    std::optional<Finding> finding() const;

private:
    /// Where a NaN or an infinity first appeared.
    struct Origin {
        ir::Value at;
        ir::Op op;
        std::int64_t time;
        std::vector<float> operands = {};
        std::shared_ptr<const Origin> infinity = {};  ///< Of the operand that led to a NaN.
    };
    using OriginPtr = std::shared_ptr<const Origin>;

    float numberOf(ir::Value value) const;
    bool isNan(ir::Value value) const;
    OriginPtr originOf(ir::Value value);
    OriginPtr explain(ir::Value at, ir::Op op, std::span<const ir::Value> operands, float result);
    OriginPtr* elementOf(ir::Value access);
    void followNote(ir::Value value);
    void arrive(NanReach reach, ir::Value value);
    NonFiniteSource describe(const Origin& origin) const;

    const Narration& narration_;
    const ir::Code& code_;
    std::optional<std::uint32_t> onlyOutput_;

    std::span<const std::uint32_t> values_;
    std::int64_t time_ = 0;
    bool hasDiscarded_ = false;
    std::vector<OriginPtr> origins_;  ///< By value.
    std::vector<OriginPtr> slots_;
    ir::Values mentioned_;
    std::array<OriginPtr, 3> arrivals_;  ///< By NanReach.
};

}  // namespace plumbline
