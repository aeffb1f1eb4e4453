#include <algorithm>
#include <utility>

#include "hlsl/quad_record.h"
#include "plumbline/hlsl/flow.h"

namespace plumbline::hlsl::inline scalar {
namespace {

/// Counts a new branch or loop, and returns the position to go back to after it.
FlowPosition beginConstruct() {
    FlowPosition& position = invocation().position;
    ++position.constructs;
    return position;
}

/// The position inside one side of a branch, or one iteration of a loop.
FlowPosition inside(const FlowPosition& outer, int sideOrTurn, int addedLoops) {
    return {extendPath(extendPath(outer.path, outer.constructs), sideOrTurn), 0,
            outer.loopDepth + addedLoops};
}

Derivatives checkedDerivatives(const float2& value, const auto& from) {
    constexpr int kNoTexture = -1;
    const Derivatives result = derivativesOf({value.x, value.y}, from, kNoTexture);
    if (!result.wholeQuad) reportHazard(Hazard::DivergentDerivative);
    return result;
}

}  // namespace

Branch::Branch(bool taken) : outer_(beginConstruct()), taken_(taken) {
    invocation().position = inside(outer_, taken ? 1 : 0, 0);
}

Branch::~Branch() { invocation().position = outer_; }

Loop::Loop(SourceLine site)
    : outer_(beginConstruct()),
      site_(site),
      cap_(std::exchange(invocation().nextLoopCap, limits::kLoopTurns)) {
    invocation().position = inside(outer_, 0, 1);
}

Loop::~Loop() {
    invocation().position = outer_;
    if (Probe* probe = invocation().probe) probe->onLoopEnd(site_, turns_);
}

bool Loop::nextTurn(bool condition) {
    if (!condition) return false;
    if (turns_ >= cap_) {
        reportHazard(Hazard::LoopCutOff);
        return false;
    }
    Invocation& run = invocation();
    run.position = inside(outer_, ++turns_, 1);
    if (run.probe != nullptr) run.probe->onLoopTurn(site_, turns_);
    return true;
}

void unroll(int maxTurns) { invocation().nextLoopCap = std::min(maxTurns, limits::kLoopTurns); }

float2 ddx(const float2& value, SourceLine site) {
    return float2(checkedDerivatives(value, site).ddx);
}

float2 ddy(const float2& value, SourceLine site) {
    return float2(checkedDerivatives(value, site).ddy);
}

float2 ddx(const float2& value, CallSite site) {
    return float2(checkedDerivatives(value, Asker{site, __builtin_return_address(0)}).ddx);
}

float2 ddy(const float2& value, CallSite site) {
    return float2(checkedDerivatives(value, Asker{site, __builtin_return_address(0)}).ddy);
}

void lanes::discard(SourceLine site) {
    Invocation& run = invocation();
    if (run.probe != nullptr && !run.discarded) run.probe->onDiscard(site);
    run.discarded = true;
}

}  // namespace plumbline::hlsl::inline scalar
