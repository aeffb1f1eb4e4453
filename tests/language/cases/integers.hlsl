// Integers have 32 bits and wrap round.
void cases() {
    SHOW(V(int4(7, -7, 7, -7)) / V(int4(2, 2, -2, -2)));  // = 3 -3 -3 3
    SHOW(V(int4(7, -7, 7, -7)) % V(int4(2, 2, -2, -2)));  // = 1 -1 1 -1
    SHOW(V(1) / V(2) * 2.0);  // = 0
    SHOW(V(4000000000u) / V(1000000000u));  // = 4
    SHOW(V(16777217) - V(16777216));  // = 1
    SHOW(V(2147483647) + V(1) == int(0x80000000));  // = 1
    SHOW(V(0x10001u) * V(0x10001u) == 0x20001u);  // = 1
    SHOW(V(0u) - V(1u) == 0xffffffffu);  // = 1
    SHOW(V(int(0x80000000)) / V(-1) == int(0x80000000));  // = 1
    SHOW(int3(010, 0x10, 10));  // = 8 16 10
    SHOW(float2(3000000000, 3000000000u));  // = -1294967296 3000000000

    // A division by zero gives all ones, with the signs that the operands call for.
    SHOW(uint2(V(5u) / V(0u), V(5u) % V(0u)) == 0xffffffffu);  // = 1 1
    SHOW(int4(V(int2(5, -5)) / V(0), V(int2(5, -5)) % V(0)));  // = -1 1 -1 1

    SHOW(int4(V(12) & V(10), V(12) | V(10), V(12) ^ V(10), ~V(12)));  // = 8 14 6 -13
    SHOW(V(int2(1, -1)) << V(4));  // = 16 -16
    SHOW(V(-16) >> V(int2(2, 31)));  // = -4 -1
    SHOW(V(0x80000000u) >> V(31));  // = 1
    SHOW(V(1) << V(int2(33, -31)));  // = 2 2
    SHOW(V(1) | V(2) & V(4) == 0);  // = 1
    SHOW(V(1) << V(2) + V(1));  // = 8
    int bits = V(6);
    bits <<= 3, bits |= 1, bits ^= 0x10, bits &= 0x2f, bits >>= 1;
    SHOW(bits);  // = 16

    // With an unsigned operand, the other becomes unsigned too.
    SHOW(float2(V(-1) < V(1), V(-1) < V(1u)));  // = 1 0
    SHOW(int3(min(V(-1), V(1)), max(V(-1), V(1)), abs(V(-3))));  // = -1 1 3
    SHOW(min(V(0xffffffffu), V(2u)));  // = 2
    SHOW(clamp(V(int3(-5, 1, 5)), -2, 2));  // = -2 1 2
    SHOW(sign(V(int3(-5, 0, 5))));  // = -1 0 1
    SHOW(dot(V(int2(3, 4)), V(int2(5, 6))) / 2);  // = 19
    SHOW(mad(V(3), V(4), V(5)) / 2);  // = 8

    SHOW(countbits(V(uint3(0, 0xf0f0, 0xffffffff))));  // = 0 8 32
    SHOW(reversebits(V(0x12345678u)) == 0x1e6a2c48u);  // = 1
    SHOW((int3)firstbithigh(V(uint3(0, 1, 0x80000001))));  // = -1 0 31
    SHOW(firstbithigh(V(int3(-1, -2, 6))));  // = -1 0 2
    SHOW((int3)firstbitlow(V(uint3(0, 12, 0x80000000))));  // = -1 2 31
    SHOW(msad4(V(0x00000102u), V(uint2(0x04030201, 0x08070605)), uint4(10, 0, 0, 0)));  // = 12 2 4 6

    // Mark Jarzynski and Marc Olano's PCG hash, against a value worked out with 64-bit integers.
    uint state = V(1u) * 747796405u + 2891336453u;
    uint word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
    SHOW(((word >> 22u) ^ word) == 2831084092u);  // = 1
}
