// Control flow that may differ from pixel to pixel, and derivatives, which depend on it.
//
//   PL_IF (condition) { ... } else { ... }
//   PL_WHILE (condition) { ... }
//   PL_FOR (int i = 0, i < count, ++i) { ...; PL_BREAK_IF(condition); ... }
//   unroll(30);  // Like [unroll(30)] under FXC: the next loop makes at most 30 iterations.
//
// On plain floats these are `if`, `while`, `for` and `break`. On SIMD lanes they switch lanes off,
// and only assignments to Float, Int, Bool and their vectors notice. So do not `return` from inside
// PL_IF, and change a plain `int` only as a loop's counter. A condition that is the same for the
// whole draw needs no macro.
//
// ddx and ddy are fine derivatives. Where a quad's four pixels did not arrive together they are 0.
#pragma once

#include "plumbline/hlsl/intrinsics.h"

#if defined(PL_SIMD)
#include "plumbline/hlsl/flow_simd.h"
#else
#include "plumbline/hlsl/flow_scalar.h"
#endif

// NOLINTBEGIN(bugprone-macro-parentheses): `init` is a declaration.
#define PL_FOR(init, condition, step)         \
    if (::plumbline::hlsl::Loop plLoop; true) \
        for (init; plLoop.nextTurn(condition); step)
// NOLINTEND(bugprone-macro-parentheses)

#define PL_WHILE(condition) PL_FOR (, condition, )

namespace plumbline::hlsl::inline PL_LANES {

template <class T>
PL_INLINE T fwidth(const T& value, CallSite site = {}) {
    const T across = ddx(value, site);
    return abs(across) + abs(ddy(value, site));
}

}  // namespace plumbline::hlsl::inline PL_LANES
