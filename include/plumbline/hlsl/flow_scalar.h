// Control flow and derivatives on plain floats. Include flow.h instead.
#pragma once

#include <bit>

#include "plumbline/hlsl/call_site.h"
#include "plumbline/hlsl/invocation.h"

#define PL_IF(condition) if (const ::plumbline::hlsl::Branch plBranch{condition}; plBranch.taken())

#define PL_BREAK_IF(condition) \
    if (condition) break

namespace plumbline::hlsl::inline scalar {

class Branch {
public:
    explicit Branch(bool taken);
    ~Branch();
    Branch(const Branch&) = delete;
    Branch& operator=(const Branch&) = delete;

    PL_INLINE bool taken() const { return taken_; }

private:
    FlowPosition outer_;
    bool taken_;
};

class Loop {
public:
    explicit Loop(SourceLine site = {});
    ~Loop();
    Loop(const Loop&) = delete;
    Loop& operator=(const Loop&) = delete;

    bool nextTurn(bool condition);

private:
    FlowPosition outer_;
    SourceLine site_;
    int cap_;
    int turns_ = 0;
};

void unroll(int maxTurns);

float2 ddx(const float2& value, CallSite site = {});
float2 ddy(const float2& value, CallSite site = {});
/// These match a quad's pixels by the line alone.
float2 ddx(const float2& value, SourceLine site);
float2 ddy(const float2& value, SourceLine site);

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name.
#define PL_DERIVATIVE_FROM_PAIRS(name)                                                    \
    PL_INLINE Float name(Float v, CallSite site = {}) { return name(float2(v), site).x; } \
    PL_INLINE float3 name(const float3& v, CallSite site = {}) {                          \
        return {name(v.xy(), site), name(v.z, site)};                                     \
    }                                                                                     \
    PL_INLINE float4 name(const float4& v, CallSite site = {}) {                          \
        return {name(v.xy(), site), name(v.zw(), site)};                                  \
    }
// NOLINTEND(bugprone-macro-parentheses)
PL_DERIVATIVE_FROM_PAIRS(ddx)
PL_DERIVATIVE_FROM_PAIRS(ddy)
#undef PL_DERIVATIVE_FROM_PAIRS

/// Names a Float or a vector for `plumbline trace` and `--buffers`. It changes no result.
template <class T>
PL_INLINE void watch(const char* name, const T& value, SourceLine site = {}) {
    static_assert(Vector<T> || std::is_same_v<T, float>, "watch takes a Float or a vector");
    if (Probe* probe = invocation().probe) [[unlikely]] {
        using Floats = std::array<float, sizeof(T) / 4>;
        probe->onValue(name, std::bit_cast<Floats>(value), site);
    }
}

namespace lanes {

PL_INLINE const DrawInputs& draw() { return *invocation().draw; }
PL_INLINE int nextProperty() { return invocation().nextProperty++; }
PL_INLINE int nextUniform() { return invocation().nextUniform++; }
PL_INLINE Bool frontFace() { return invocation().frontFace; }
void discard(SourceLine site);

}  // namespace lanes
}  // namespace plumbline::hlsl::inline scalar
