// Integer hashes, and noise made from them.
#ifndef UNITY_RANDOM_INCLUDED
#define UNITY_RANDOM_INCLUDED

// Hagit Schechter and Robert Bridson, "Evolving Sub-Grid Turbulence for Smoke Animation", 2008.
float Hash(uint x) {
    const uint goldenRatio = 2654435769u;
    x = (x ^ 2747636419u) * goldenRatio;
    x = (x ^ x >> 16) * goldenRatio;
    x = (x ^ x >> 16) * goldenRatio;
    return x / 4294967296.0;
}

float2 InitRandom(float2 seed) {
    return float2(Hash(seed.x * 0xffffffffu), Hash(seed.y * 0xffffffffu));
}

// One round of Bob Jenkins's one-at-a-time hash.
uint JenkinsHash(uint x) {
    x *= 1025u;
    x = (x ^ x >> 6) * 9u;
    return (x ^ x >> 11) * 32769u;
}

uint JenkinsHash(uint2 v) { return JenkinsHash(v.x ^ JenkinsHash(v.y)); }
uint JenkinsHash(uint3 v) { return JenkinsHash(v.x ^ JenkinsHash(v.yz)); }
uint JenkinsHash(uint4 v) { return JenkinsHash(v.x ^ JenkinsHash(v.yzw)); }

// The low 23 bits, as a fraction.
float ConstructFloat(uint bits) { return (bits & 0x7fffffu) / 8388608.0; }

float GenerateHashedRandomFloat(uint seed) { return ConstructFloat(JenkinsHash(seed)); }
float GenerateHashedRandomFloat(uint2 seed) { return ConstructFloat(JenkinsHash(seed)); }
float GenerateHashedRandomFloat(uint3 seed) { return ConstructFloat(JenkinsHash(seed)); }
float GenerateHashedRandomFloat(uint4 seed) { return ConstructFloat(JenkinsHash(seed)); }

// Jorge Jimenez, "Next Generation Post Processing in Call of Duty: Advanced Warfare", 2014.
float InterleavedGradientNoise(float2 pixel, int frame) {
    pixel += frame * float2(2.083, 4.867);
    return frac(52.9829189 * frac(dot(pixel, float2(0.06711056, 0.00583715))));
}

// George Marsaglia, "Xorshift RNGs", 2003.
uint XorShift(inout uint state) {
    state ^= state << 13;
    state ^= state >> 17;
    return state ^= state << 5;
}

#endif
