#include "plumbline/base/isa.h"

#include <array>

#include "base/system.h"

namespace plumbline {
namespace {

constexpr std::array<std::string_view, 5> kIsaNames = {"scalar", "sse4", "avx2", "avx512", "neon"};

}  // namespace

std::string_view isaName(Isa isa) { return kIsaNames[static_cast<std::size_t>(isa)]; }

std::optional<Isa> isaFromName(std::string_view name) {
    for (std::size_t i = 0; i < kIsaNames.size(); ++i) {
        if (kIsaNames[i] == name) return static_cast<Isa>(i);
    }
    return std::nullopt;
}

const std::vector<Isa>& availableIsas() {
    static const std::vector<Isa> available = [] {
        constexpr std::string_view kBuilt = "scalar," PLUMBLINE_SIMD_BUILDS;
        std::vector<Isa> isas;
        for (const std::string_view name : kIsaNames) {
            const Isa isa = *isaFromName(name);
            const bool built = kBuilt.find(name) != std::string_view::npos;
            if (built && system::processorHas(isa)) isas.push_back(isa);
        }
        return isas;
    }();
    return available;
}

Isa widestIsa() { return availableIsas().back(); }

}  // namespace plumbline
