#include "hlsl/transposes.h"

#include <cstring>

namespace plumbline::hlsl::inline PL_LANES::lanes {

#if defined(PL_SIMD)

namespace {

/// Calls move(first float, address of a lane's) for each four floats. The last four may overlap.
template <class Record, class Move>
PL_INLINE void forEachFour(Record* records, std::ptrdiff_t stride, int count, int floats,
                           const Move& move) {
    std::ptrdiff_t offsets[kLanes];
    for (int lane = 0; lane < kLanes; ++lane)
        offsets[lane] = (lane < count ? lane : count - 1) * stride;
    for (int next = 0; next < floats; next += 4) {
        const int first = next + 4 <= floats ? next : floats - 4;
        move(first, [&](int lane) { return records + first + offsets[lane]; });
    }
}

}  // namespace

[[gnu::flatten]] void recordsToLanes(const float* records, std::ptrdiff_t stride, int count,
                                     int floats, void* out) {
    forEachFour(records, stride, count, floats, [&](int first, const auto& address) {
        loadToLanes(address, static_cast<Float*>(out) + first);
    });
}

[[gnu::flatten]] void lanesToRecords(const void* in, int floats, int count, float* records,
                                     std::ptrdiff_t stride) {
    forEachFour(records, stride, count, floats, [&](int first, const auto& address) {
        storeFromLanes(static_cast<const Float*>(in) + first, address);
    });
}

#else

void recordsToLanes(const float* records, std::ptrdiff_t, int, int floats, void* out) {
    std::memcpy(out, records, floats * sizeof(float));
}

void lanesToRecords(const void* in, int floats, int, float* records, std::ptrdiff_t) {
    std::memcpy(records, in, floats * sizeof(float));
}

#endif

}  // namespace plumbline::hlsl::inline PL_LANES::lanes
