// It includes little, since it is compiled again whenever the list of builds changes.
#include "plumbline/base/isa.h"

namespace plumbline {

struct LaneRoutines;

namespace routines {
// simd/routines.cpp defines one of these each time that it is compiled.
extern const LaneRoutines sse4, avx2, avx512, neon;
}  // namespace routines

const LaneRoutines* laneRoutinesFor([[maybe_unused]] Isa isa) {
#if defined(PL_HAS_SSE4)
    if (isa == Isa::Sse4) return &routines::sse4;
#endif
#if defined(PL_HAS_AVX2)
    if (isa == Isa::Avx2) return &routines::avx2;
#endif
#if defined(PL_HAS_AVX512)
    if (isa == Isa::Avx512) return &routines::avx512;
#endif
#if defined(PL_HAS_NEON)
    if (isa == Isa::Neon) return &routines::neon;
#endif
    return nullptr;
}

}  // namespace plumbline
