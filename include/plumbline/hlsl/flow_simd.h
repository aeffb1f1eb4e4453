// Control flow and derivatives on SIMD lanes. Include flow.h instead.
#pragma once

#include "plumbline/base/limits.h"
#include "plumbline/hlsl/call_site.h"

// The `for` makes one pass for each side that has a lane, so a plain `else` can follow.
#define PL_IF(condition)                                                      \
    for (::plumbline::hlsl::Branch plBranch{condition}; plBranch.nextSide();) \
        if (plBranch.taken())

#define PL_BREAK_IF(condition) ::plumbline::hlsl::lanes::breakWhere(condition)

namespace plumbline {
struct DrawInputs;
}

namespace plumbline::hlsl::inline PL_LANES {

namespace lanes {

/// The state of the shader that this thread is running, beside `idle`.
struct Batch {
    const DrawInputs* draw;
    int nextProperty;
    Mask frontFace;
    Mask discarded;
    Mask broken;  ///< Lanes that left the innermost loop by PL_BREAK_IF.
    int nesting;
    int loopDepth;
    int nextLoopCap;
    bool jumpedOutOfBranch;
    Mask skipping;  ///< Lanes that wait for the end of an Exit (jumps.h).
    int nextUniform;
};

PL_INLINE Batch& batch() { return ofThisThread<Batch>(); }

PL_INLINE void beginBatch(const DrawInputs& inputs, const Bool& frontFace) {
    const Bool none = false;
    idle() = none;
    batch() = {&inputs, 0, frontFace, none, none, 0, 0, limits::kLoopTurns, false, none, 0};
}

PL_INLINE const DrawInputs& draw() { return *batch().draw; }
PL_INLINE int nextProperty() { return batch().nextProperty++; }
PL_INLINE int nextUniform() { return batch().nextUniform++; }
PL_INLINE Bool frontFace() { return batch().frontFace; }
PL_INLINE void discard(SourceLine) { batch().discarded = batch().discarded || !Bool(idle()); }

// The mask of a loop changes only in a branch. While the processor predicts that no lane leaves, it
// can start the next iteration without waiting for this one's sample.

PL_INLINE void breakWhere(const Bool& condition) {
    const Bool leaving = condition && !Bool(idle());
    if (!any(leaving)) return;
    batch().broken = batch().broken || leaving;
    idle() = idle() || leaving;
}

PL_INLINE void leaveLoopUnless(const Bool& condition) {
    if (!all(condition || idle())) idle() = idle() || !condition;
}

/// Zeroes every quad that has an idle lane.
PL_INLINE FloatVector inWholeQuads(FloatVector value, MaskVector idleLanes) {
    const FloatVector lane = hn::VecFromMask(kFloats, idleLanes);
    const FloatVector row = hn::Or(lane, hn::Shuffle2301(lane));
    return hn::AndNot(hn::Or(row, hn::Shuffle1032(row)), value);
}

PL_INLINE Float inWholeQuads(const Float& value) {
    if (batch().nesting == 0) return value;
    return PL_EACH(inWholeQuads(value.v[i], idle().v[i]));
}

// A quad's lanes are 0 1 above 2 3.
PL_INLINE FloatVector rightMinusLeft(FloatVector v) {
    return hn::Sub(hn::DupOdd(v), hn::DupEven(v));
}

PL_INLINE FloatVector bottomMinusTop(FloatVector v) {
    const auto rows = hn::BitCast(hn::ScalableTag<std::uint64_t>(), v);
    return hn::Sub(hn::BitCast(kFloats, hn::DupOdd(rows)), hn::BitCast(kFloats, hn::DupEven(rows)));
}

}  // namespace lanes

class Branch {
public:
    PL_INLINE explicit Branch(const Bool& condition)
        : condition_(condition), outer_(lanes::idle()) {
        ++lanes::batch().nesting;
    }
    PL_INLINE ~Branch() {
        lanes::idle() = outer_ || lanes::batch().broken || lanes::batch().skipping;
        --lanes::batch().nesting;
        if (side_ != Side::Done) lanes::batch().jumpedOutOfBranch = true;
    }
    Branch(const Branch&) = delete;
    Branch& operator=(const Branch&) = delete;

    PL_INLINE bool nextSide() {
        if (side_ == Side::None && enter(Side::Then, condition_)) return true;
        if (side_ == Side::Then && enter(Side::Else, !condition_)) return true;
        side_ = Side::Done;
        return false;
    }
    PL_INLINE bool taken() const { return side_ == Side::Then; }

private:
    enum class Side { None, Then, Else, Done };

    PL_INLINE bool enter(Side side, const Bool& members) {
        side_ = side;
        lanes::idle() = outer_ || !members;
        return !all(lanes::idle());
    }

    Bool condition_;
    Bool outer_;
    Side side_ = Side::None;
};

class Loop {
public:
    PL_INLINE Loop()
        : outerIdle_(lanes::idle()),
          outerBroken_(lanes::batch().broken),
          turnsLeft_(lanes::batch().nextLoopCap) {
        lanes::batch().broken = Bool(false);
        lanes::batch().nextLoopCap = limits::kLoopTurns;
        ++lanes::batch().nesting;
        ++lanes::batch().loopDepth;
    }
    PL_INLINE ~Loop() {
        lanes::idle() = Bool(outerIdle_) || lanes::batch().skipping;
        lanes::batch().broken = outerBroken_;
        --lanes::batch().nesting;
        --lanes::batch().loopDepth;
    }
    Loop(const Loop&) = delete;
    Loop& operator=(const Loop&) = delete;

    PL_INLINE bool nextTurn(const Bool& condition) {
        lanes::leaveLoopUnless(condition);
        return turnsLeft_-- > 0 && !all(lanes::idle());
    }

private:
    lanes::Mask outerIdle_;
    lanes::Mask outerBroken_;
    int turnsLeft_;
};

PL_INLINE void unroll(int maxTurns) {
    lanes::batch().nextLoopCap = maxTurns < limits::kLoopTurns ? maxTurns : limits::kLoopTurns;
}

PL_INLINE Float ddx(const Float& value, CallSite = {}) {
    return lanes::inWholeQuads(PL_EACH(lanes::rightMinusLeft(value.v[i])));
}

PL_INLINE Float ddy(const Float& value, CallSite = {}) {
    return lanes::inWholeQuads(PL_EACH(lanes::bottomMinusTop(value.v[i])));
}

#define PL_TAKES_V_AND_SITE(V, name) name(const V& a, CallSite = {})
PL_FOR_EACH_VECTOR(PL_TAKES_V_AND_SITE, PL_CALL_V, ddx)
PL_FOR_EACH_VECTOR(PL_TAKES_V_AND_SITE, PL_CALL_V, ddy)
#undef PL_TAKES_V_AND_SITE

template <class T>
PL_INLINE void watch(const char*, const T&, SourceLine = {}) {}

}  // namespace plumbline::hlsl::inline PL_LANES
