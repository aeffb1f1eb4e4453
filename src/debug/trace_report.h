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

/// Always everything.
Json traceJson(const PixelTrace& trace);
Json traceJson(const VertexTrace& trace);

/// An SVG of the ray over the relief's profile. The scene must still exist. Throws InputError if
/// the fragment watched no "ray" or sampled no relief.
std::string rayPlot(const TracedFragment& fragment, Pixel pixel);

}  // namespace plumbline
