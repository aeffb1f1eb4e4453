// The hashes of Shader Graph's noise nodes. A name ends in the sizes of its input and its output.
#pragma once

// Chris Tchou's hashes of a lattice point.
void Hash_Tchou_2_3_uint(uint2 cell, out uint3 hash) {
    uint y = cell.y ^ 1103515245u;
    uint x = (cell.x + y) * y;
    hash.x = (x ^ x >> 5) * 0x27d4eb2du;
    hash.y = y ^ hash.x << 3;
    hash.z = hash.x ^ hash.y << 5;
}

void Hash_Tchou_3_3_uint(uint3 cell, out uint3 hash) {
    uint x = cell.x ^ 1103515245u;
    uint y = (cell.y ^ x + cell.z) * 134775813u;
    uint z = cell.z + (x ^ y);
    y += x ^ z;
    hash.x = (x + y * z) * 0x27d4eb2du;
    hash.z = z ^ hash.x << 3;
    hash.y = y + (hash.z << 3);
}

// The shorter hashes are the first components of the longest.
#define PLUMBLINE_TCHOU_PART(from, to)                                    \
    void Hash_Tchou_##from##_##to##_uint(uint##from cell, out uint##to hash) { \
        uint3 whole;                                                      \
        Hash_Tchou_##from##_3_uint(cell, whole);                          \
        hash = (uint##to)whole;                                           \
    }
PLUMBLINE_TCHOU_PART(2, 1)
PLUMBLINE_TCHOU_PART(2, 2)
PLUMBLINE_TCHOU_PART(3, 1)

#define PLUMBLINE_TCHOU(T, from, to)                                      \
    void Hash_Tchou_##from##_##to##_##T(T##from at, out T##to hash) {     \
        uint3 whole;                                                      \
        Hash_Tchou_##from##_3_uint((int##from)round(at), whole);          \
        hash = (uint##to)whole / 4294967296.0;                            \
    }

#define PLUMBLINE_HASHES(T)                                                            \
    PLUMBLINE_TCHOU(T, 2, 1) PLUMBLINE_TCHOU(T, 2, 2) PLUMBLINE_TCHOU(T, 2, 3)         \
    PLUMBLINE_TCHOU(T, 3, 1) PLUMBLINE_TCHOU(T, 3, 3)                                  \
    void Hash_LegacySine_2_1_##T(T##2 at, out T hash) {                                \
        hash = frac(43758.5453 * sin(dot(at, T##2(12.9898, 78.233))));                 \
    }                                                                                  \
    void Hash_BetterSine_2_1_##T(T##2 at, out T hash) {                                \
        hash = frac(43758.5453 * sin(dot(at, T##2(12.9898, 78.233) / 1000.0)));        \
    }                                                                                  \
    void Hash_LegacySine_2_2_##T(T##2 at, out T##2 hash) {                             \
        hash = frac(sin(at.x * T##2(15.27, 47.63) + at.y * T##2(99.41, 89.98)));       \
    }                                                                                  \
    void Hash_LegacyMod_2_1_##T(T##2 at, out T hash) {                                 \
        float first = PlumblinePermute(at.x % 289) + at.y % 289;                       \
        hash = 2 * frac(PlumblinePermute(first) / 41) - 1;                             \
    }

// Ian McEwan and others, "Efficient computational noise in GLSL", 2012.
float PlumblinePermute(float x) { return (34 * x + 1) * x % 289; }

PLUMBLINE_HASHES(float)
PLUMBLINE_HASHES(half)
