#include "plumbline/raster/render.h"

#include <algorithm>

#include "plumbline/base/error.h"
#include "raster/inspection.h"
#include "raster/pass.h"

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

Target targetIn(Frame& frame, const DrawList& list) {
    frame.width = list.colorPass.view.width;
    frame.height = list.colorPass.view.height;
    frame.colorSpace = list.colorSpace;
    frame.depthRange = list.depthRange;
    frame.color.resize(static_cast<std::size_t>(frame.width) * frame.height);
    frame.depth.resize(frame.color.size());
    return {frame.width, frame.height, frame.color.data(), frame.depth.data(),
            isUpsideDown(list.colorPass.view)};
}

void drawFrame(const DrawList& list, Frame& frame, Isa isa, const Inspection& inspection) {
    const Buffer<float> shadowMap =
        drawShadowMap(list, inspection.deviation != nullptr ? Isa::Scalar : isa, inspection.threads,
                      inspection.deviation);
    PassUniforms uniforms = list.colorPass;
    if (!shadowMap.empty()) uniforms.shadow.map = shadowMap.data();

    const Target target = targetIn(frame, list);
    PassOptions options = {inspection.threads, list.background, inspection.progress};
    if (inspection.onFragment) {
        options.makeInspectingSink = [&] { return makeInspectingSink(target, inspection); };
        if (inspection.onlyPixel)
            options.onlyRow = framePixelOf(*inspection.onlyPixel, uniforms.view).y;
    }
    const bool plainFloats = inspection.onFragment || inspection.deviation != nullptr;
    runPass(prepareDraws(list, uniforms, plainFloats ? Isa::Scalar : isa, inspection.deviation),
            target, options);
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
