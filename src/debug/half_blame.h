// Finds the line of a .shader file at which 16-bit halves overflow, or do most to change a
// fragment. It lowers the pass again, so the draw itself may have either precision.
#pragma once

#include <map>

#include "debug/narration.h"

namespace plumbline {

/// Records the first overflow before any discard.
class OverflowListener final : public interpreter::WalkListener {
public:
    void afterInstruction(ir::Value, std::span<const std::uint32_t>) override {}
    void onDiscard(SourceLine) override { hasDiscarded_ = true; }
    void onHazard(Hazard hazard) override {
        if (hazard == Hazard::HalfOverflow && !hasDiscarded_ && !overflow) overflow = running;
    }

    std::optional<ir::Value> overflow;  ///< In a walk, its instruction.

private:
    bool hasDiscarded_ = false;
};

/// Keeps what it has lowered, for the next fragment. Not for two threads at once.
class HalfBlamer {
public:
    struct Blame {
        Place place;
        double change = 0;  ///< How far all the halves together move the fragment, in 8-bit steps.
    };

    HalfBlamer(ColorSpace colorSpace, bool showsIncludes)
        : colorSpace_(colorSpace), showsIncludes_(showsIncludes) {}

    /// In the fragment's vertices, or else in the fragment.
    std::optional<Place> firstOverflow(const InspectedFragment& fragment);
    std::optional<Place> firstOverflow(const PassDraw& draw, std::uint32_t vertex);
    /// Nothing if they do not change it. The colour of one that is hidden does not count.
    std::optional<Blame> worstRounding(const InspectedFragment& fragment, bool isHidden);

private:
    using Line = std::pair<const SourceName*, int>;
    struct Stages {
        std::shared_ptr<const Narration> vertex;  ///< Null if there is a geometry stage.
        std::shared_ptr<const Narration> fragment;
    };
    struct Pass {
        Stages rounded;
        Stages unrounded;
        std::vector<Place> lines;  ///< Those that round.
    };
    struct Run {
        ShadedPixel pixel;
        std::array<Vec2, 3> corners = {};  ///< In pixels from the frame's centre.
        std::optional<Place> overflow = {};
    };

    /// Null if it has no halves, or passes other varyings with 16 bits than the draw does.
    const Pass* passOf(const PassDraw& draw, bool showsIncludes);
    static Stages lower(const PassDraw& draw, bool showsIncludes,
                        const std::function<bool(const Place&)>& roundsAt);
    static Run run(const InspectedFragment& fragment, const Stages& stages);
    double changeBetween(const Run& a, const Run& b, bool isHidden) const;
    /// Tries without Unity's includes, and with them if no line of the user's is to blame.
    std::optional<Place> search(const PassDraw& draw,
                                const std::function<std::optional<Place>(const Pass&, bool)>& find);

    ColorSpace colorSpace_;
    bool showsIncludes_;
    std::map<std::pair<const CpuProgram*, bool>, std::optional<Pass>> passes_;
};

/// In 8-bit steps of the colour PNG, for the channel that differs most.
double changeBetween(const Vec4& a, const Vec4& b, ColorSpace colorSpace);

}  // namespace plumbline
