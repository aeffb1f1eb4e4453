#include "hlsl/quad_record.h"

#include <unwind.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace plumbline {
namespace {

bool sameValue(float a, float b) {
    return std::bit_cast<std::uint32_t>(a) == std::bit_cast<std::uint32_t>(b) ||
           (std::isnan(a) && std::isnan(b));
}

bool sameValue(const Vec2& a, const Vec2& b) {
    return sameValue(a[0], b[0]) && sameValue(a[1], b[1]);
}

Vec2 difference(const Vec2& a, const Vec2& b) { return {a[0] - b[0], a[1] - b[1]}; }

/// A hash of the return addresses on the stack, from here up to the frame at `base`.
std::uint64_t callsSince(const void* base) {
    struct Walk {
        std::uintptr_t base;
        std::uint64_t hash;
    } walk = {reinterpret_cast<std::uintptr_t>(base), 0};
    _Unwind_Backtrace(
        [](_Unwind_Context* frame, void* context) {
            auto& [end, hash] = *static_cast<Walk*>(context);
            if (_Unwind_GetCFA(frame) > end) return _URC_END_OF_STACK;
            hash = extendPath(hash, _Unwind_GetIP(frame));
            return _URC_NO_REASON;
        },
        &walk);
    return walk.hash;
}

}  // namespace

void QuadRecord::clear() {
    for (auto& requests : requests_) requests.clear();
}

Derivatives QuadRecord::ask(int lane, std::uint64_t place, const Vec2& value, const Asker& asker) {
    std::vector<Request>& own = requests_[lane];
    const auto previous = std::find_if(own.rbegin(), own.rend(),
                                       [&](const Request& past) { return past.place == place; });
    const int visit = previous == own.rend() ? 0 : previous->visit + 1;
    Request& request = own.emplace_back(Request{place, visit, value, {}, asker});
    if (stackBase != nullptr) request.asker.stack = callsSince(stackBase);
    request.answer = answer(request, lane, own.size() - 1);
    return request.answer;
}

bool QuadRecord::isSettled(int lane) const {
    for (std::size_t index = 0; index < requests_[lane].size(); ++index) {
        const Request& request = requests_[lane][index];
        const Derivatives now = answer(request, lane, index);
        if (now.wholeQuad != request.answer.wholeQuad || !sameValue(now.ddx, request.answer.ddx) ||
            !sameValue(now.ddy, request.answer.ddy)) {
            return false;
        }
    }
    return true;
}

std::vector<PlainFlowTrap> QuadRecord::suspectedTraps() const {
    std::vector<PlainFlowTrap> suspects;
    const auto add = [&](PlainFlowTrap::Kind kind, SourceLine site) {
        if (std::none_of(suspects.begin(), suspects.end(), [&](const PlainFlowTrap& known) {
                return known.kind == kind && known.site.line == site.line;
            })) {
            suspects.push_back({kind, site});
        }
    };
    for (int lane = 0; lane < kLanes; ++lane) {
        for (std::size_t index = 0; index < requests_[lane].size(); ++index) {
            const Request& request = requests_[lane][index];
            const Asker& asker = request.asker;
            if (asker.address == nullptr) continue;
            if (asker.isSample && request.visit > 0) add(PlainFlowTrap::Kind::Loop, asker.site);
            const Request* next = partner((lane + 1) % kLanes, request, index);
            if (next != nullptr ? next->asker.address != asker.address : request.visit > 0)
                add(PlainFlowTrap::Kind::Branch, asker.site);
        }
    }
    return suspects;
}

std::optional<PlainFlowTrap> QuadRecord::trap() const {
    for (int lane = 0; lane < kLanes; ++lane) {
        const std::vector<Request>& own = requests_[lane];
        for (auto request = own.begin(); request != own.end(); ++request) {
            const Asker& asker = request->asker;
            if (asker.address == nullptr) continue;
            // Only a loop comes to one place by the same calls twice.
            const auto first = std::find_if(own.begin(), request, [&](const Request& past) {
                return past.place == request->place && past.asker.stack == asker.stack;
            });
            if (first != request && first->asker.followsSample)
                return PlainFlowTrap{PlainFlowTrap::Kind::Loop, asker.site};
            const Request* next = partner((lane + 1) % kLanes, *request, request - own.begin());
            if (request->answer.wholeQuad && next != nullptr && next->asker.stack != asker.stack)
                return PlainFlowTrap{PlainFlowTrap::Kind::Branch, asker.site};
        }
    }
    return std::nullopt;
}

const QuadRecord::Request* QuadRecord::partner(int lane, const Request& request,
                                               std::size_t likelyIndex) const {
    const auto matches = [&](const Request& other) {
        return other.place == request.place && other.visit == request.visit;
    };
    const std::vector<Request>& others = requests_[lane];
    if (likelyIndex < others.size() && matches(others[likelyIndex])) return &others[likelyIndex];
    const auto found = std::find_if(others.begin(), others.end(), matches);
    return found == others.end() ? nullptr : &*found;
}

Derivatives QuadRecord::answer(const Request& request, int lane, std::size_t index) const {
    const bool repeated = request.visit > 0;
    std::array<Vec2, kLanes> values{};
    for (int other = 0; other < kLanes; ++other) {
        const Request* match = partner(other, request, index);
        if (match == nullptr) return {.repeated = repeated};
        values[other] = match->value;
    }
    const int row = coarse ? 0 : lane & 2;
    const int column = coarse ? 0 : lane & 1;
    return {difference(values[row + 1], values[row]),
            difference(values[column + 2], values[column]), true, repeated};
}

Derivatives derivativesOf(const Vec2& value, SourceLine site, int subject) {
    const Invocation& run = invocation();
    if (run.quad == nullptr) return {};
    const std::uint64_t place = extendPath(extendPath(run.position.path, site.line), subject);
    return run.quad->ask(run.lane, place, value);
}

Derivatives derivativesOf(const Vec2& value, const Asker& asker, int subject) {
    const Invocation& run = invocation();
    if (run.quad == nullptr) return {};
    const std::uint64_t line = extendPath(extendPath(run.position.path, asker.site.line), subject);
    return run.quad->ask(run.lane, extendPath(line, asker.site.column), value, asker);
}

}  // namespace plumbline
