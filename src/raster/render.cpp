#include "plumbline/raster/render.h"

#include <algorithm>

#include "plumbline/base/error.h"
#include "raster/frame_drawing.h"

namespace plumbline {
namespace {

void requireIsa(Isa isa) {
    const std::vector<Isa>& available = availableIsas();
    if (std::find(available.begin(), available.end(), isa) != available.end()) return;
    std::string names;
    for (const Isa other : available) {
        names += (names.empty() ? "" : ", ") + std::string(isaName(other));
    }
    throw EnvironmentError("this processor or build lacks the instruction set " +
                           std::string(isaName(isa)) + "; it has " + names);
}

}  // namespace

void render(const Scene& scene, Frame& frame, const RenderOptions& options) {
    requireIsa(options.isa);
    drawFrame(makeDrawList(scene), frame, options.isa,
              {.threads = options.threads, .progress = options.progress});
}

Frame render(const Scene& scene, const RenderOptions& options) {
    Frame frame;
    render(scene, frame, options);
    return frame;
}

Frame renderInspected(const DrawList& list, const Inspection& inspection) {
    Frame frame;
    drawFrame(list, frame, widestIsa(), inspection);
    return frame;
}

}  // namespace plumbline
