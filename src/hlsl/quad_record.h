// Derivatives for shaders that run one pixel at a time.
//
// A derivative needs the neighbours' values, which do not exist until they have run. So each run
// records what it asked for, and is answered from the other three lanes' latest records. A lane
// whose answers have since gone stale runs again, until none has. Each round settles at least one
// more link in the chain of derivatives that depend on derivatives.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "plumbline/base/types.h"
#include "plumbline/hlsl/invocation.h"

namespace plumbline {

struct Derivatives {
    Vec2 ddx = {};
    Vec2 ddy = {};
    bool wholeQuad = false;  ///< If not, both are zero.
    bool repeated = false;   ///< The run has asked here before: a plain loop, or a helper.
};

/// Lanes are 0 1 above 2 3.
class QuadRecord {
public:
    static constexpr int kLanes = 4;

    bool coarse = false;
    /// Whether samples of textures without mips ask for gradients too, to show them in a trace.
    bool wantsAllGradients = false;

    void clear();
    void beginRun(int lane) { requests_[lane].clear(); }

    /// Lanes are matched by `place`, and by how often each has asked there.
    Derivatives ask(int lane, std::uint64_t place, const Vec2& value);

    /// Whether the lane's last run got the answers that it would get now.
    bool isSettled(int lane) const;

private:
    struct Request {
        std::uint64_t place;
        int visit;
        Vec2 value;
        Derivatives answer;
    };

    const Request* partner(int lane, const Request& request, std::size_t likelyIndex) const;
    Derivatives answer(const Request& request, int lane, std::size_t index) const;

    std::array<std::vector<Request>, kLanes> requests_;
};

/// Folds `value` into a hash of the way that a run has come.
constexpr std::uint64_t extendPath(std::uint64_t path, std::uint64_t value) {
    const std::uint64_t mixed = (path + value + 1) * 0x9e3779b97f4a7c15U;
    return mixed ^ (mixed >> 29);
}

/// The derivatives of `value` for the running pixel. `subject` tells apart requests on one line.
Derivatives derivativesOf(const Vec2& value, SourceLine site, int subject);

}  // namespace plumbline
