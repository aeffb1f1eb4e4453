// Float, Int and Bool: one value for each pixel that a shader runs on at a time.
//
// A shader's file is compiled several times (cmake/Lanes.cmake), each build in its own namespace:
//
//   PL_BUILD                   PL_LANES   Float
//   scalar                     scalar     float
//   debug                      scalar     float, unoptimised and with debug information
//   sse4, avx2, avx512, neon   the same   four vectors, holding one 2x2 quad in each 128 bits
#pragma once

#if defined(__FAST_MATH__)
#error "-ffast-math changes a shader's bits; build shaders with plumbline_add_shaders()"
#endif

#ifndef PL_BUILD
#define PL_BUILD scalar
#endif

#if defined(__OPTIMIZE__)
#define PL_INLINE [[gnu::always_inline]] inline
#else
#define PL_INLINE inline
#endif

#if defined(PL_SIMD)
#define PL_LANES PL_BUILD
#include "plumbline/hlsl/lanes_simd.h"
#else
#define PL_LANES scalar
#include "plumbline/hlsl/lanes_scalar.h"
#endif
