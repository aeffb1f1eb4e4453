// It includes little, since it is compiled again whenever the list of builds changes.
#include "plumbline/base/isa.h"

namespace plumbline::interpreter {

struct Engine;

namespace engines {
// handlers.cpp defines one of these each time that it is compiled.
extern const Engine scalar, sse4, avx2, avx512, neon;
}  // namespace engines

const Engine& engineFor([[maybe_unused]] Isa isa) {
#if defined(PL_HAS_SSE4)
    if (isa == Isa::Sse4) return engines::sse4;
#endif
#if defined(PL_HAS_AVX2)
    if (isa == Isa::Avx2) return engines::avx2;
#endif
#if defined(PL_HAS_AVX512)
    if (isa == Isa::Avx512) return engines::avx512;
#endif
#if defined(PL_HAS_NEON)
    if (isa == Isa::Neon) return engines::neon;
#endif
    return engines::scalar;
}

}  // namespace plumbline::interpreter
