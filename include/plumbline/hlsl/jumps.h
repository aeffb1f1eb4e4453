// Jumps that may differ from pixel to pixel, beside flow.h's PL_BREAK_IF. Each goes to the end of a
// scope that is marked first. On plain floats they are `return`, `continue` and `break`.
//
//   Float f(const Float& x) const {
//       PL_MAY_RETURN(Float);
//       PL_WHILE (...) {
//           PL_MAY_CONTINUE();
//           PL_IF (...) { PL_CONTINUE(); }
//           PL_IF (...) { PL_RETURN_EARLY(x); }
//       }
//       PL_SWITCH { PL_IF (...) { PL_LEAVE_SWITCH(); } ... }
//       PL_RETURN(0.0f);  // Outside every PL_IF and loop.
//   }
#pragma once

#include <type_traits>

#include "plumbline/hlsl/flow.h"

#if !defined(PL_SIMD)

// The Branch lets a quad's pixels meet again after the scope, however much of it each has run.
#define PL_MAY_RETURN(...) const ::plumbline::hlsl::Branch plFunction(true)
#define PL_RETURN_EARLY(...) return __VA_ARGS__
#define PL_RETURN(...) return __VA_ARGS__
#define PL_MAY_CONTINUE() const ::plumbline::hlsl::Branch plIteration(true)
#define PL_CONTINUE() continue
#define PL_SWITCH                                              \
    switch (const ::plumbline::hlsl::Branch plSwitch(true); 0) \
    default:
#define PL_LEAVE_SWITCH() break

#else

#define PL_MAY_RETURN(...) ::plumbline::hlsl::lanes::Returns<__VA_ARGS__> plFunction
#define PL_RETURN_EARLY(...) plFunction.leave(__VA_ARGS__)
#define PL_RETURN(...) return plFunction.finish(__VA_ARGS__)
#define PL_MAY_CONTINUE() ::plumbline::hlsl::lanes::Exit plIteration
#define PL_CONTINUE() plIteration.leave()
#define PL_SWITCH if (::plumbline::hlsl::lanes::Exit plSwitch; true)
#define PL_LEAVE_SWITCH() plSwitch.leave()

namespace plumbline::hlsl::inline PL_LANES::lanes {

/// Lanes that leave are idle until it ends.
class Exit {
public:
    PL_INLINE Exit() { ++batch().nesting; }
    PL_INLINE ~Exit() {
        batch().skipping = batch().skipping && !Bool(left_);
        idle() = idle() && !Bool(left_);
        --batch().nesting;
    }
    Exit(const Exit&) = delete;
    Exit& operator=(const Exit&) = delete;

    PL_INLINE void leave() {
        const Bool running = !Bool(idle());
        left_ = left_ || running;
        batch().skipping = batch().skipping || running;
        idle() = Bool(true);
    }

private:
    Mask left_ = Bool(false);
};

template <class Result>
class Returns {
public:
    PL_INLINE void leave(const Result& value) {
        result_ = value;
        exit_.leave();
    }
    PL_INLINE Result finish(const Result& value) {
        result_ = value;
        return result_;
    }

private:
    Result result_ = {};
    Exit exit_;
};

template <>
class Returns<void> : public Exit {
public:
    PL_INLINE void finish() {}
};

}  // namespace plumbline::hlsl::inline PL_LANES::lanes

#endif
