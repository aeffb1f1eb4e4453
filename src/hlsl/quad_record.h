// Derivatives for shaders that run one pixel at a time.
//
// A derivative needs the neighbours' values, which do not exist until they have run. So each run
// records what it asked for, and is answered from the other three lanes' latest records. A lane
// whose answers have since gone stale runs again, until none has. Each round settles at least one
// more link in the chain of derivatives that depend on derivatives.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "plumbline/base/types.h"
#include "plumbline/hlsl/call_site.h"
#include "plumbline/hlsl/invocation.h"

namespace plumbline {

struct Derivatives {
    Vec2 ddx = {};
    Vec2 ddy = {};
    bool wholeQuad = false;  ///< If not, both are zero.
    bool repeated = false;   ///< The run has asked here before: a plain loop, or a helper.
};

/// Who in a C++ shader asks for a derivative. Plain control flow leaves no other trace.
struct Asker {
    CallSite site;
    const void* address = nullptr;  ///< That the call returns to. Null if it is not to be checked.
    bool isSample = false;          ///< Of a mipmapped texture, outside every marked loop.
    bool followsSample = false;     ///< And the texture has had such a sample before.
    std::uint64_t stack = 0;
};

/// A request that plain control flow has given another answer than HLSL's would.
struct PlainFlowTrap {
    enum class Kind {
        Branch,  ///< The quad's pixels came to it by different calls.
        Loop,    ///< The loop rule should have applied to it.
    };

    Kind kind;
    SourceLine site;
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
    Derivatives ask(int lane, std::uint64_t place, const Vec2& value, const Asker& asker = {});

    /// Whether the lane's last run got the answers that it would get now.
    bool isSettled(int lane) const;

    /// If set, each request notes the calls that led to it from this frame of the stack.
    const void* stackBase = nullptr;
    /// What may be a trap. An optimiser copies and merges calls, so only `trap` is sure.
    std::vector<PlainFlowTrap> suspectedTraps() const;
    /// After each lane has run unoptimised, with `stackBase` set.
    std::optional<PlainFlowTrap> trap() const;

private:
    struct Request {
        std::uint64_t place;
        int visit;
        Vec2 value;
        Derivatives answer;
        Asker asker;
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
/// The same, where the column tells them apart too.
Derivatives derivativesOf(const Vec2& value, const Asker& asker, int subject);

}  // namespace plumbline
