// A trace as text, as JSON and as a picture.
#pragma once

#include <string>

#include "base/json.h"
#include "plumbline/debug/trace.h"

namespace plumbline {

enum class Detail {
    Concise,     ///< One fragment's steps, without the texels in loops or the middle of long ones.
    Everything,  ///< Every step of every fragment.
};

/// `chosen` is the fragment whose steps a concise text shows.
std::string traceText(const PixelTrace& trace, std::optional<std::size_t> chosen, Detail detail);
std::string traceText(const VertexTrace& trace, Detail detail);
/// `object 2 "floor", material "stone", pom_depth (published)`.
std::string drawText(const TracedDraw& draw);

/// "won", "overwritten by fragment 2" and so on.
std::string fateText(const PixelTrace& trace, std::size_t index);

/// Always everything.
Json traceJson(const TracedFragment& fragment);
Json traceJson(const PixelTrace& trace);
Json traceJson(const VertexTrace& trace);

/// One self-contained HTML page that steps through the source. It opens at the fragment `chosen`.
std::string tracePage(const PixelTrace& trace, std::size_t chosen, ColorSpace colorSpace);
std::string tracePage(const VertexTrace& trace);

/// Which of a .shader file's values make its march, as --ray, --hit and --surface take them.
struct RayNames {
    std::string ray = {};
    std::string hit = {};
    std::string surface = {};
};

/// An SVG of the ray over the relief's profile. The scene must still exist. Throws InputError if
/// the fragment marched no such ray.
std::string rayPlot(const TracedFragment& fragment, Pixel pixel, const RayNames& names = {});

inline bool wroteColor(const TracedFragment& fragment) {
    return fragment.fate == FragmentFate::Won || fragment.fate == FragmentFate::Overwritten ||
           fragment.fate == FragmentFate::ShowsThrough;
}

constexpr bool beginsCall(ValueRole role) {
    return role == ValueRole::Call || role == ValueRole::FoldedCall;
}

}  // namespace plumbline
