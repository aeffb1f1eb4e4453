#include "debug/half_blame.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "plumbline/base/portable_math.h"

namespace plumbline {
namespace {

/// What a discard counts as, or a vertex that is lost.
constexpr double kLargestChange = 255;

const CpuProgram& programWithFloat16(const InterpretedDraw& draw) {
    PassVariant variant = draw.variant();
    variant.hasFloat16 = true;
    return draw.shader().cpuProgram(variant);
}

bool haveSameLayout(const CpuProgram& a, const CpuProgram& b) {
    const auto isSame = [](const VaryingInfo& x, const VaryingInfo& y) {
        return x.floats == y.floats;
    };
    return a.attributes == b.attributes && a.vertexFloats == b.vertexFloats &&
           std::ranges::equal(a.varyings, b.varyings, isSame);
}

std::optional<Place> placeOf(const OverflowListener& listener, const Narration& narration) {
    if (!listener.overflow) return std::nullopt;
    return narration.code.placeOf(*listener.overflow);
}

}  // namespace

double changeBetween(const Vec4& a, const Vec4& b, ColorSpace colorSpace) {
    double widest = 0;
    for (int c = 0; c < 4; ++c) {
        if (a[c] == b[c]) continue;
        const auto encoded = [&](double value) {
            value = value > 0 ? std::min(value, 1.0) : 0;
            return c < 3 && colorSpace == ColorSpace::Linear ? portable::linearToSrgb(value)
                                                             : value;
        };
        widest = std::max(widest, kLargestChange * std::abs(encoded(a[c]) - encoded(b[c])));
    }
    return widest;
}

HalfBlamer::Stages HalfBlamer::lower(const PassDraw& draw, bool showsIncludes,
                                     const std::function<bool(const Place&)>& roundsAt) {
    const CpuProgram& program = programWithFloat16(*draw.interpreted);
    const ir::Narrator::Interest interest = {ShownFiles(*draw.interpreted, showsIncludes),
                                             [](const ir::Note&) { return false; }, roundsAt};
    const auto narrate = [&](ShaderStage stage) {
        return std::make_shared<const Narration>(program, stage, interest);
    };
    return {program.geometry ? nullptr : narrate(ShaderStage::Vertex),
            narrate(ShaderStage::Fragment)};
}

const HalfBlamer::Pass* HalfBlamer::passOf(const PassDraw& draw, bool showsIncludes) {
    if (!draw.interpreted) return nullptr;
    const CpuProgram& own = draw.interpreted->program();
    const auto [entry, isNew] = passes_.try_emplace({&own, showsIncludes});
    if (isNew && haveSameLayout(own, programWithFloat16(*draw.interpreted))) {
        Pass pass;
        std::set<Line> seen;
        pass.rounded = lower(draw, showsIncludes, [&](const Place& place) {
            if (seen.emplace(place.source.get(), place.line).second) pass.lines.push_back(place);
            return true;
        });
        pass.unrounded = lower(draw, showsIncludes, [](const Place&) { return false; });
        if (!pass.lines.empty()) entry->second = std::move(pass);
    }
    return entry->second ? &*entry->second : nullptr;
}

// The triangle keeps its place and its weights, and gets the varyings that these stages make.
HalfBlamer::Run HalfBlamer::run(const InspectedFragment& fragment, const Stages& stages) {
    const PassDraw& draw = fragment.draw;
    const ViewUniforms& view = draw.fragment.inputs.pass->view;
    Run result;
    Triangle triangle = fragment.triangle;
    std::array<std::vector<float>, 3> vertices;
    if (stages.vertex) {
        const NarratedDraw narrated(stages.vertex, draw);
        OverflowListener listener;
        for (std::size_t i = 0; i < 3; ++i) {
            const std::uint32_t vertex =
                draw.draw->mesh->indices[std::size_t{3} * triangle.index + i];
            const std::vector<float>& own = vertices[i] = narrated.shadeVertex(vertex, listener);
            triangle.vertices[i] = own.data();
            result.corners[i] = {own[0] / own[3] * static_cast<float>(view.width) / 2,
                                 own[1] / own[3] * static_cast<float>(view.height) / 2};
        }
        result.overflow = placeOf(listener, *stages.vertex);
    }
    const NarratedDraw narrated(stages.fragment, draw);
    Quad quad = quadOf(fragment);
    quad.triangle = &triangle;
    QuadRunner runner;
    narrated.shadeQuad(quad, runner);
    OverflowListener listener;
    result.pixel = NarratedDraw::replay(runner, fragment.lane, listener);
    if (!result.overflow) result.overflow = placeOf(listener, *stages.fragment);
    return result;
}

double HalfBlamer::changeBetween(const Run& a, const Run& b, bool isHidden) const {
    if (a.pixel.discarded != b.pixel.discarded) return kLargestChange;
    double change = isHidden || a.pixel.discarded
                        ? 0
                        : plumbline::changeBetween(a.pixel.color, b.pixel.color, colorSpace_);
    // As in `verify`, an 8-bit step weighs as much as a 2000th of the distance.
    const float nearer = std::max(a.pixel.testedDepth(), b.pixel.testedDepth());
    if (nearer > 0)
        change = std::max(
            change, 2000.0 * std::abs(a.pixel.testedDepth() - b.pixel.testedDepth()) / nearer);
    // Any shift of a vertex may uncover a pixel on an edge, so a shift counts only by its length.
    for (int i = 0; i < 6; ++i) {
        const float from = a.corners[i / 2][i % 2];
        const float to = b.corners[i / 2][i % 2];
        if (std::isfinite(from) != std::isfinite(to)) return kLargestChange;
        if (std::isfinite(from)) change = std::max<double>(change, std::abs(to - from));
    }
    return change;
}

std::optional<Place> HalfBlamer::search(
    const PassDraw& draw, const std::function<std::optional<Place>(const Pass&, bool)>& find) {
    const Pass* pass = passOf(draw, showsIncludes_);
    if (pass == nullptr) return std::nullopt;
    std::optional<Place> place = find(*pass, showsIncludes_);
    if (!place || pass->rounded.fragment->shows(*place)) return place;
    return find(*passOf(draw, true), true);
}

std::optional<Place> HalfBlamer::firstOverflow(const InspectedFragment& fragment) {
    return search(fragment.draw,
                  [&](const Pass& pass, bool) { return run(fragment, pass.rounded).overflow; });
}

std::optional<Place> HalfBlamer::firstOverflow(const PassDraw& draw, std::uint32_t vertex) {
    return search(draw, [&](const Pass& pass, bool) -> std::optional<Place> {
        if (!pass.rounded.vertex) return std::nullopt;
        OverflowListener listener;
        NarratedDraw(pass.rounded.vertex, draw).shadeVertex(vertex, listener);
        return placeOf(listener, *pass.rounded.vertex);
    });
}

// A bisection: of two sets of lines it keeps the one that, rounding alone, moves the fragment more.
std::optional<HalfBlamer::Blame> HalfBlamer::worstRounding(const InspectedFragment& fragment,
                                                           bool isHidden) {
    double change = 0;
    const auto bisect = [&](const Pass& pass, bool showsIncludes) -> std::optional<Place> {
        const Run unrounded = run(fragment, pass.unrounded);
        change = changeBetween(unrounded, run(fragment, pass.rounded), isHidden);
        if (change == 0) return std::nullopt;
        const auto effectOf = [&](std::span<const Place> places) {
            std::set<Line> lines;
            for (const Place& place : places) lines.emplace(place.source.get(), place.line);
            const Stages stages = lower(fragment.draw, showsIncludes, [&](const Place& place) {
                return lines.contains({place.source.get(), place.line});
            });
            return changeBetween(unrounded, run(fragment, stages), isHidden);
        };
        std::span<const Place> suspects = pass.lines;
        while (suspects.size() > 1) {
            const auto early = suspects.first(suspects.size() / 2);
            const auto late = suspects.subspan(early.size());
            suspects = effectOf(early) >= effectOf(late) ? early : late;
        }
        return suspects.front();
    };
    const std::optional<Place> place = search(fragment.draw, bisect);
    if (!place) return std::nullopt;
    return Blame{*place, change};
}

}  // namespace plumbline
